import { Random } from '@rigidify/core';
import { read } from '@rigidify/framework';
import { fromImages, groupOrder, toCycles, toImages, type PermutationGroup } from '@rigidify/group';
import { groupType } from '@rigidify/problems';
import { graphReader, lacks, peer, readAll, seeds, upTo } from '@rigidify/testing';
import fc from 'fast-check';
import { lastValueFrom, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import * as exported from '../index.js';

const { container } = graphReader(exported);

/** The generators that move any point, with the points counted from 0. */
function cyclesOf({ generators }: PermutationGroup, shift = 0): number[][][] {
  return generators
    .map((g) => toCycles(g).map((cycle) => cycle.map((point) => point + shift)))
    .filter(({ length }) => length > 0);
}

/** Involutions and other permutations of many short cycles, which break between two cycles most often. */
const groups = seeds.map((seed): PermutationGroup => {
  const random = new Random(seed);
  const degree = 20 + random.below(45);
  const generators = upTo(1 + random.below(3)).map(() => {
    const points = random.permutation(degree);
    const length = [2, 2, 3, 7, degree][random.below(5)];
    const images = upTo(degree);
    for (let at = 0; at + length <= degree; at += length)
      for (let i = 0; i < length; i++) images[points[at + i]] = points[at + ((i + 1) % length)];
    return fromImages(images);
  });
  return { degree, generators };
});

/** Fills lines with the parts of a text, which may break after each match of `where`. */
function wrap(text: string, where: RegExp, width: number, indent = ''): string {
  const lines = [''];
  for (const part of text.split(where)) {
    if (lines.at(-1).length + part.length > width && lines.at(-1).trim() !== '') lines.push(indent);
    lines[lines.length - 1] += part;
  }
  return lines.join('\n');
}

const spell = (group: PermutationGroup, comma: string, first = 1, pad = 0) =>
  cyclesOf(group, first).map((cycles) =>
    cycles.map((cycle) => `(${cycle.map((point) => `${point}`.padStart(pad)).join(comma)})`).join(''),
  );
const images = (group: PermutationGroup, first = 1) =>
  group.generators.map((g) => [...toImages(g, group.degree)].map((image) => image + first));
const GAP = /(?<=[,)])/;
const NAUTY = /(?<=\))|(?= )/;
const backslashes = (text: string) => text.replace(/(.{78})(?=.)/g, '$1\\\n');
const nauty = (group: PermutationGroup) =>
  `1 orbit; grpsize=${groupOrder(group)}; 2 gens; 6 nodes; maxlev=3\ncpu time = 0.00 seconds\n 0:9 (10);`;

const SPELLINGS: Record<string, (group: PermutationGroup) => string> = {
  "GAP's View": (g) => wrap(`Group([ ${spell(g, ',').join(', ')} ])`, GAP, 78, '  '),
  "GAP's String": (g) => backslashes(`"Group( [ ${spell(g, ',').join(', ')} ] )"`),
  "GAP's PrintTo with names": (g) =>
    `${spell(g, ',', 1, 2)
      .map((text, i) => wrap(`g${i} := ${text};`, GAP, 78))
      .join('\n')}\nG := Group(${upTo(g.generators.length).map((i) => `g${i}`)});`,
  'names without a group': (g) =>
    spell(g, ',', 1, 2)
      .map((text, i) => wrap(`g${i} := ${text};`, GAP, 78))
      .join('\n'),
  'generators between commas': (g) =>
    spell(g, ',', 1, 2)
      .map((text) => wrap(text, GAP, 78))
      .join(',\n'),
  "GAP's Print of each generator": (g) =>
    spell(g, ',', 1, 2)
      .map((text) => wrap(text, GAP, 78))
      .join('\n'),
  'a GAP log': (g) =>
    `gap> G := Something(1);\n<permutation group with 2 generators>\ngap> Size(G);\n${backslashes(`${groupOrder(g)}`)}\ngap> Orbits(G);\n[ [ 1, 2 ] ]\n` +
    `gap> GeneratorsOfGroup(G);\n${wrap(`[ ${spell(g, ',').join(', ')} ]`, GAP, 78, '  ')}\ngap> LogTo();`,
  GRAPE: (g) =>
    wrap(
      `X := rec( isGraph := true, order := ${g.degree}, group := Group( ${spell(g, ',', 1, 3).join(', ')} ), schreierVector := [ -1, 1 ] );`,
      GAP,
      78,
      '    ',
    ),
  "the ATLAS's Magma": (g) =>
    `/*\nwww-ATLAS (2:2\n*/\nG<x,y>:=PermutationGroup<${g.degree}|${images(g)
      .map((row) => `\\[\n${wrap(`${row}]`, GAP, 72)}`)
      .join('\n,')}\n>;\nprint "G < Sym(3";`,
  AtlasRep: (g) =>
    `local result;\nresult:= rec();\nresult.comment:=\n"M (as 2\\n\\\n";\nresult.generators:=[\n${images(g)
      .map((row) => `PermList( [\n${wrap(`${row}`, GAP, 72)}] )`)
      .join('\n,')}];\nreturn result;`,
  "Magma's print": (g) =>
    `Permutation group G acting on a set of cardinality ${g.degree}\nOrder = ${groupOrder(g)}\n${spell(
      g,
      ', ',
    )
      .map((text) => wrap(`    ${text}`, GAP, 80, '        '))
      .join('\n')}`,
  MeatAxe: (g) =>
    images(g)
      .map((row) => `12     1 ${g.degree}     1\n${row.join('\n')}`)
      .join('\n'),
  'MeatAxe in words': (g) =>
    images(g)
      .map((row) => `permutation degree=${g.degree}\n${wrap(row.join(' '), NAUTY, 60)}`)
      .join('\n'),
  "dreadnaut's generators": (g) =>
    spell(g, ' ', 0)
      .map((text) => wrap(text, NAUTY, 78, '   '))
      .join('\n'),
  "dreadnaut's output": (g) =>
    `${spell(g, ' ', 0)
      .map((text) => `${wrap(text, NAUTY, 78, '   ')}\nlevel 1:  1 orbit; 0 fixed; index 2\n`)
      .join('')}${nauty(g)}`,
  "dreadnaut's images": (g) =>
    `${images(g, 0)
      .map((row) => `${wrap(` ${row.join(' ')}`, NAUTY, 78, '   ')}\nlevel 1:  1 orbit; 0 fixed; index 2\n`)
      .join('')}${nauty(g)}`,
  Traces: (g) =>
    `${spell(g, ' ', 0)
      .map((text, i) => `Gen(A) #${i + 1}: ${wrap(text, NAUTY, 78, '   ')}\n`)
      .join('')}${nauty(g)}`,
  bliss: (g) =>
    `${spell(g, ',')
      .map((text) => `Generator: ${text}\n`)
      .join('')}Nodes:          10\n|Aut|:          ${groupOrder(g)}\nTotal time:\t0.00 seconds`,
  Sage: (g) => `Permutation Group with generators [${spell(g, ',').join(', ')}]`,
  SymPy: (g) =>
    `PermutationGroup([\n    ${spell(g, ', ', 0)
      .map((text) => `Permutation${text}`)
      .join(',\n    ')}])`,
};

test.each(Object.entries(SPELLINGS))('a group is read back from %s', async (name, print) => {
  await fc.assert(
    fc.asyncProperty(groups, async (group) => {
      fc.pre(group.generators.length > 1 || !name.includes('commas'));
      const content = print(group);
      // Only here can nothing tell a line that goes on from one that does not.
      const options = name.includes('of each') ? { wrapped: 'yes' } : {};
      const { results } = await readAll(groupType, content, { container, options });
      const first = /dreadnaut|Traces|SymPy/.test(name) ? 0 : 1;
      const found = results.map((result) =>
        typeof result === 'string' ? result : cyclesOf(result, result.labels as number),
      );
      expect(found, content).toEqual([cyclesOf(group, first)]);
    }),
    { numRuns: 15 },
  );
});

test('bare lines that were wrapped are refused, or read right, but never read as more generators', async () => {
  await fc.assert(
    fc.asyncProperty(groups, fc.constantFrom(72, 78, 80, 120), fc.nat(2), async (group, width, pad) => {
      const content = spell(group, ',', 1, pad)
        .map((text) => wrap(text, /(?<=\))/, width))
        .join('\n');
      fc.pre(
        cyclesOf(group)
          .flat()
          .every(({ length }) => length < 4),
      );
      const [result] = (await readAll(groupType, content, { container })).results;
      if (typeof result === 'string') expect(result).toContain('--wrapped');
      else expect(cyclesOf(result, result.labels as number), content).toEqual(cyclesOf(group, 1));
    }),
  );
});

test('short bare lines of cycles stay a generator each', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 2, maxLength: 6 }),
      fc.constantFrom('', '  '),
      async (counts, indent) => {
        let point = 0;
        const lines = counts.map(
          (count) =>
            indent +
            upTo(count)
              .map(() => `(${++point},${++point})`)
              .join(''),
        );
        const [result] = (await readAll(groupType, lines.join('\n'), { container })).results;
        expect(cyclesOf(result as PermutationGroup).map(({ length }) => length)).toEqual(counts);
      },
    ),
  );
});

/** Each group's degree and order, or each error. */
async function orders(content: string, timeout?: number): Promise<string> {
  const { results } = await readAll(groupType, content, { container, timeout });
  return results
    .map((result) =>
      typeof result === 'string' ? result : `${result.degree}:${groupOrder({ ...result, order: undefined })}`,
    )
    .join(' ');
}

const FULL = upTo(12)
  .map((i) => `(${2 * i + 1},${2 * i + 2})`)
  .join('');

test.each<[string, string | RegExp]>([
  ['(0 1)\n1 orbit; grpsize=6; 1 gen;', /order 6, but its generators give 2/],
  ['1 orbit; grpsize=6; 2 gens; 6 nodes;', /no generators are printed/],
  ['5 orbits; grpsize=1; 0 gens; 1 node;', '5:1'],
  ['(1 2)\nlevel 1:  3 orbits; 1 fixed; index 2\n3 orbits; grpsize=2; 1 gen;', '4:2'],
  ['(1 2)\nlevel 2:  3 orbits; 1 fixed; index 2', /ends before its summary/],
  [
    `(0 1)\n(${upTo(30).join(' ')})\n1 orbit; grpsize=2.652528598122e32; 2 gens;`,
    '30:265252859812191058636308480000000',
  ],
  [
    `(0 1)\n(${upTo(30).join(' ')})\n1 orbit; grpsize=1.326264299061e32; 2 gens;`,
    /states that the group has order/,
  ],
  [
    'Generator: (1,2)\nCanonical labeling: (1,3)\n|Aut|:          2\nGenerator: (1,2,3)\n|Aut|:          3',
    '2:2 3:3',
  ],
  ['Graph read in 0.00 seconds\nGenerator: (1,3)\nLevel 0: orbits=2, index=2/2\n|Aut|:          2', '3:2'],
  ['order 2, 1 orbit\norbits: {0,1}\ngenerator: (0,1)', '2:2'],
  [
    'Permutation group G acting on a set of cardinality 4\nOrder = 2^3 *\n  3\n  (1, 2, 3)',
    /order 24, but its generators give 3/,
  ],
  [`Permutation group G acting on a set of cardinality 26\nOrder = 2\n${FULL}\n(25,26)`, '26:2'],
  [`Permutation group G acting on a set of cardinality 26\nOrder = 4\n${FULL}\n(25,26)`, '26:4'],
  ['G := Group((1,2));\nSetSize(G, 4);', /order 4/],
  ['G := Group((1,2));\nGroup([ (1,2) ])\nSize(G);\n2\nLogTo();', '2:2'],
  ['gap> G := Group((1,2));;\ngap> Size(G);\n4', /order 4/],
  [
    'gap> G := Group((1,2),\n> (2,3));\nGroup([ (1,2), (2,3) ])\ngap> G;\nGroup([ (1,2), (2,3) ])\ngap> Stabilizer(G,1);\nGroup([ (2,3) ])\ngap> Size(last);\n2',
    '3:6 3:2',
  ],
  ['gap> G := Group((1,2),(2,3));;\ngap> G := DerivedSubgroup(G);;\ngap> Size(G);\n3', '3:6'],
  ['gap> l := [(1,2)];;\ngap> Add(l, (2,3));\ngap> G := Group(l);\nGroup([ (1,2), (2,3) ])', '3:6'],
  ['gap> l := [(1,2)];;\ngap> Add(l, (2,3));\ngap> G := Group(l);;', /"l" is not a permutation/],
  ['gap> a := (1,2);\n(1,2)\ngap> b := (2,3)\n> (4,5);\n(2,3)(4,5)', '5:12'],
  ['gap> G := PSL(2,47);\n<permutation group of size 51888 with 2 generators>', /without its generators/],
  ['gap> G := PSL(2,47);;\ngap> Size(G);\n51888', /generators of no group/],
  [
    '> G := sub< Sym(3) | (1,2) >;\n> G;\nPermutation group G acting on a set of cardinality 3\n    (1, 2)\n> #G;\n2',
    '3:2',
  ],
  ['sage: G = DihedralGroup(3)\nsage: G.gens()\n[(1,2,3), (1,3)]\nsage: G.order()\n6', '3:6'],
  ['X := rec(isGraph := true, order := 5, group := Group((1,2)), autGroup := Group((1,2,3)));', '5:2'],
  ['1 2 2 2\n01\n10', /a matrix/],
  ['12 1 3 1\n2\n1', /ends after 2 of 3/],
])('%j gives %s', async (content, expected) => {
  if (typeof expected === 'string') expect(await orders(content)).toBe(expected);
  else expect(await orders(content)).toMatch(expected);
});

test('an order that there was no time to check is not passed on as proved', async () => {
  const { results } = await readAll(groupType, 'Generator: (1,2)\n|Aut|: 7\nGroup((1,3))', {
    container,
    timeout: 0,
  });
  expect(results).toMatchObject([{ degree: 2, ignored: [expect.stringContaining('order')] }, { degree: 3 }]);
  expect(results[0]).not.toHaveProperty('order');
});

test('the files of a set are one group, and a fault names its own file', async () => {
  const readFiles = async (files: Record<string, string>) => {
    const inputs = Object.entries(files).map(([name, content]) => ({ name, content }));
    const items = await lastValueFrom(read(groupType, inputs, { container }).pipe(toArray()));
    return items.map(({ error, value }) => error?.message ?? Number(groupOrder(value)));
  };
  expect(
    await readFiles({ 'a.g1': 'x := (1,2);', 'b.g1': '(1,2,3)', 'a.g2': 'x := (2,3);', 'b.g2': '  (4,5)' }),
  ).toEqual([6, 6]);
  expect(await readFiles({ 'a.m1': '12 1 2 1\n2\n1', 'a.m2': '\n12 1 3 1\n2\n1\n3' })).toEqual([
    expect.stringMatching(/^a.m2, line 2: .*3 points/),
  ]);
});

test.skipIf(lacks('dreadnaut')).each(['An', 'As', 'At', 'An p', 'An c', 'At c', 'An $=1 l=30', 'An -m'])(
  'all that dreadnaut prints with %s is the group',
  async (mode) => {
    const first = Number(mode.includes('$'));
    const edges = upTo(60)
      .map((v) => `${v + first}:${((v + 1) % 30) + 30 * Math.floor(v / 30) + first}`)
      .join(' ');
    const script = `${mode} +a n=63 g ${edges} 60:61. x o ${mode.includes('c') ? 'b z' : ''}\n`.replace(
      '60:61',
      `${60 + first}:${61 + first}`,
    );
    expect(await orders(peer('dreadnaut', [], script + script))).toBe('63:14400 63:14400');
  },
);
