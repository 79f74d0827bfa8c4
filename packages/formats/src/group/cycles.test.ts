import { labelAt } from '@rigidify/core';
import { toCycles, type PermutationGroup } from '@rigidify/group';
import { groupType } from '@rigidify/problems';
import { graphReader, groups, readAll } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as exported from '../index.js';

const { container } = graphReader(exported);

/** The number of points, and the generators that move any. */
function outline({ degree, generators, labels = 1 }: PermutationGroup): string {
  const cycle = (points: number[]): string => `(${points.map((point) => labelAt(labels, point)).join(' ')})`;
  return `${degree}: ${generators
    .map((generator) => toCycles(generator).map(cycle).join(''))
    .filter(Boolean)
    .join(', ')}`;
}

async function readGroups(content: string, options = {}): Promise<string> {
  const { items } = await readAll(groupType, content, { container, options });
  return items.map((item) => item.error?.message ?? outline(item.value)).join('\n');
}

test.each([
  'Group((1,2,3),(1,2)(3,4))',
  'gap> G := Group([ (1,2,3), (1,2)(3,4) ]);;',
  'a := (1,2,3);\nb := (1,2)(3,4);\nG := GROUP(a, b);',
  'gens := [ (1,2,3),\n  (1,2)\n  (3,4) ];',
  'Group(PermList([2,3,1]), (1,2)*(3,4))',
  'G := PermutationGroup< 4 | (1,2,3), (1,2)(3,4) >;',
  'G<a,b> := PermutationGroup< 4 | (1,2,3), (1,2)(3,4) >;',
  'sub< Sym(4) | (1,2,3), \\[2,1,4,3] >',
  'Permutation group G acting on a set of cardinality 4\nOrder = 12 = 2^2 * 3\n    (1, 2, 3)\n    (1, 2)(3, 4)',
  'PermutationGroup([[(1,2,3)], [(1,2),(3,4)]])',
  'sage: G = PermutationGroup(["(1,2,3)", "(1,2)(3,4)"])',
  'Permutation Group with generators [(1,2,3), (1,2)(3,4)]',
  '<(1 2 3), (1 2)(3 4)>',
  'G = ⟨(1 2 3), (1 2)(3 4)⟩',
  '(1 2 3)\n(1 2) (3 4)',
  '(1,2,3), (1,2)(3,4)',
  '2 3 1 4\n2 1 4 3',
  '[2,3,1,4]\n[2,1,4,3]',
  '[[2, 3, 1, 4],\n [2, 1, 4, 3]]',
])('%j is the alternating group on four points', async (content) => {
  expect(await readGroups(content)).toBe('4: (1 2 3), (1 2)(3 4)');
});

test.each([
  ['PermutationGroup([\n  Permutation(3)(0, 1)])', '4: (0 1)'],
  ['1 0 2', '3: (0 1)'],
  ['2 1 3 4 5 6 7 8 9', '9: (1 2)'],
  ['# degree 5\nGroup((1,2))\nGroup((1,2))', '5: (1 2)\n2: (1 2)'],
  ['Group((1,1\\\n2))', '12: (1 12)'],
  ['Alt([0..1])', '2: '],
])('%j acts as %j', async (content, expected) => {
  expect(await readGroups(content)).toBe(expected);
});

test.each([
  ['Group((1,2),\n(1,2)(2,3))', /line 2: the point 2 is in one generator twice/],
  ['(123)(45)', /one point or several/],
  ['[1,1,2]', /each of 1 to 3 once/],
  ['Group((1,-2))', /"-" stands/],
  ['Group((1,2)\nGroup((1,3))', /^input, line 1: .*\n3: \(1 3\)$/],
  ['(1,2), (3,4)\n(5,6)', /a line may also continue/],
  ['Group((1,2000000000))', /limit/],
  ['Group((1,2))^2', /"\^" stands/],
])('%j is refused', async (content, message) => {
  expect(await readGroups(content)).toMatch(message);
});

test('--degree adds points, and --color-by is refused', async () => {
  expect(await readGroups('(1,2)', { degree: 4 })).toBe('4: (1 2)');
  expect(await readGroups('(1,2)', { colorBy: 'kind' })).toContain('--color-by needs');
});

test('a group is read back as it was written', async () => {
  await fc.assert(
    fc.asyncProperty(groups(14), async (group) => {
      const text = [...exported.cycleNotation.write(group, () => undefined)].join('');
      expect(await readGroups(text)).toBe(outline(group));
    }),
  );
});
