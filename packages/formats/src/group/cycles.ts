import { defineFormat, integerOption, type Detection } from '@rigidify/framework';
import { toCycles, type PermutationGroup } from '@rigidify/group';
import { groupType } from '@rigidify/problems';
import { graphOptions } from '../meaning.js';
import { inPieces } from '../text.js';
import type { GroupOptions } from './reader.js';
import { isBareImages, MAGMA_HEADING, plainSpelling, SAGE_HEADING } from './spellings.js';

function detect(head: readonly string[], complete: boolean): Detection {
  const line = head.find((line) => !/^(#|\/\/)/.test(line));
  if (line === undefined) return complete ? 'no' : 'undecided';
  const first = plainSpelling(line.slice(0, 1000)).trim();
  if (/^(return\s+|\w+\s*:?=\s*|\[\s*)?(\w*group\w*|sub|sym|alt)\s*[(<]/i.test(first)) return 'certain';
  if (MAGMA_HEADING.test(first) || SAGE_HEADING.test(first)) return 'certain';
  if (/^(\w+\s*:?=\s*)?[[<{\s'"]*(permutation|permlist)?\(\s*[\d)[]/i.test(first) || /^\w+\s*:=/.test(first))
    return 'likely';
  return isBareImages(first) || /^\[[\s[]*(\d|$)/.test(first) ? 'possible' : 'no';
}

function* text(group: PermutationGroup): Generator<string> {
  yield `# degree ${group.degree}\nGroup([`;
  const generators = group.generators.filter((generator) => generator.points.length > 0);
  for (const [i, generator] of generators.entries()) {
    yield i === 0 ? ' ' : ',\n  ';
    for (const cycle of toCycles(generator)) yield `(${cycle.map((point) => point + 1).join(',')})`;
  }
  yield generators.length === 0 ? ' () ]);\n' : ' ]);\n';
}

export const cycleNotation = defineFormat<PermutationGroup, GroupOptions>({
  id: 'gap',
  description: 'generators in cycle notation, bare or as GAP, Magma and Sage write them, or lists of images',
  instanceType: groupType,
  extensions: ['gap', 'g', 'grp', 'perm', 'perms', 'gens', 'magma', 'sage'],
  options: {
    colorBy: graphOptions.colorBy,
    degree: integerOption({
      description: 'the number of points of a group, if it is more than the generators name',
      placeholder: 'N',
      fallback: 0,
    }),
  },
  detect,
  createReader: async (context) => new (await import('../readers.js')).GroupReader(context),
  write(group, note) {
    if (typeof group.labels === 'object')
      note('GAP cannot hold names; the points are numbered from 1 in the order read');
    return inPieces(text(group));
  },
});
