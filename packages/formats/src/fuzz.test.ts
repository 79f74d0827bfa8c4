import { isInputError, Random } from '@rigidify/core';
import { compareGraphs, createGraph, type Graph } from '@rigidify/graph';
import { createGroup, toCycles, type PermutationGroup } from '@rigidify/group';
import type { Circuit, Formula, SetSystem } from '@rigidify/problems';
import { edgesOf, GRAPH_SAMPLES, graphReader, readAll, seeds } from '@rigidify/testing';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import * as exported from './index.js';

const { formats, container } = graphReader(exported);

const SAMPLES: [string, string][] = [
  ...Object.entries(GRAPH_SAMPLES),
  ['graph6', '>>graph6<<IheA@GUAo\nC~\n&BP_\n'],
  ['sparse6', ':Fa@x^\n:~?@?_GEA\n'],
  ['dimacs', 'p edge 3 2\nn 1 7\ne 1 2\ne 3 3\np tw 2 1\n1 2\n'],
  ['dreadnaut', 'At -a n=4 $=1 g 2 4; 3; 4. f=[1|2:4] x $$ f=2 x q\n'],
  ['pajek', '*Network a\n*Vertices 3 1\n1 "a b" 0.1 0.2 box ic Red\n*Matrix\n0 1\n*Edgeslist\n1 2 3\n'],
  ['matrix', '[[0, 1, 0],\n [1, 0, 1],\n [0, 1, 0]]\n'],
  ['matrix', 'A title\n010\n101\n010\n'],
  ['matrix-market', '%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n'],
  [
    'json',
    '{"nodes": [{"id": [0, {"a": 1}]}, {"key": "b", "attributes": {}}], "adjacency": [[{"id": "b"}], []]}',
  ],
  [
    'gap',
    '# degree 6\na := (1,2)(3,4);\nG := Group([ a, (1,\\\n5), PermList([2,1]) ]);\nSym([1..4])\nAlt(3)\n',
  ],
  ['gap', 'sub< Sym(4) | (1,2), [2,1,4,3] >\n(0 1 2)\n2 1 0\nPermutationGroup([[(1,2),(3,4)]])\n'],
  ['cnf', 'c two\np cnf 3 2\n1 -2 0\n3\n0\n%\n0\np cnf 1 1\n-1 0\n'],
  ['bench', '# one\nINPUT(a)\nINPUT(b)\nOUTPUT(z)\nz = AND(y, b)\ny = OR(a, b, a)\n'],
  ['set-cover', '4 2\n1 2 3\n2 3 4\n'],
  ['or-library', '2 3\n1 2.5 1\n2\n1 2\n1\n3\n'],
  ['steiner', '4 2\n1 2 3\n2 3 4\n'],
];

const INSERTS = [
  ...'"\'\\\n\t ,;:.-[]{}()<>#%*=&|!0\0\xff\xc3',
  '99999999999999999999',
  '-1',
  '1e9',
  '__proto__',
];

/** A sample that is cut, mutated and spliced with others, a few times over. */
function damaged(sample: string, random: Random): Uint8Array {
  const pick = <T>(list: readonly T[]): T => list[random.below(list.length)];
  const stretch = (text: string): string =>
    text.slice(random.below(text.length + 1)).slice(0, random.below(60));
  let text = sample;
  for (let steps = 1 + random.below(3); steps > 0; steps--) {
    const at = random.below(text.length + 1);
    const [before, after] = [text.slice(0, at), text.slice(at)];
    text = pick([
      before,
      before + after.slice(1 + random.below(8)),
      before + pick(INSERTS) + after.slice(random.below(2)),
      before + String.fromCharCode(random.below(256)) + after.slice(1),
      before + stretch(text) + after,
      before + stretch(pick(SAMPLES)[1]) + after.slice(random.below(30)),
    ]);
  }
  if (random.below(20) > 0) return Buffer.from(text, 'latin1');
  const packed = gzipSync(text);
  packed[random.below(packed.length)] ^= random.below(256);
  return packed;
}

/** Building an instance again checks that all its parts are in range. */
function expectWellFormed(instance: Graph | PermutationGroup | Formula | SetSystem | Circuit): void {
  const expectBelow = (values: readonly number[], bound: number): void =>
    expect(values.filter((value) => !(Number.isInteger(value) && value >= 0 && value < bound))).toEqual([]);
  if ('clauses' in instance)
    return expectBelow(
      instance.clauses.flat().map((literal) => Math.abs(literal) - 1),
      instance.variableCount,
    );
  if ('sets' in instance) return expectBelow(instance.sets.flat(), instance.universe);
  if ('gates' in instance) {
    const wires = [...instance.gates.map(({ operands }) => operands), [instance.output]];
    return wires.forEach((operands, i) => expectBelow(operands, instance.inputs.length + i));
  }
  if ('degree' in instance) return void createGroup(instance.degree, instance.generators.map(toCycles));
  expect(compareGraphs(createGraph(instance.vertexCount, edgesOf(instance), instance), instance)).toBe(0);
  if (typeof instance.labels === 'object') expect(new Set(instance.labels).size).toBe(instance.vertexCount);
}

test('every format has a sample to damage', () => {
  expect(new Set(SAMPLES.map(([id]) => id))).toEqual(new Set(formats.map(({ id }) => id)));
});

test.each(SAMPLES)(
  'damaged %s ends in an instance or in an input error with its place (%#)',
  async (id, sample) => {
    const format = formats.find((candidate) => candidate.id === id);
    await fc.assert(
      fc.asyncProperty(seeds, async (seed) => {
        const random = new Random(seed);
        const content = damaged(sample, random);
        const { items } = await readAll(format.instanceType, content, {
          container,
          format: random.below(3) > 0 ? format : undefined,
          options: {
            undirected: random.below(2) > 0,
            colorBy: sample.includes('kind') && seed % 2 ? 'kind' : undefined,
          },
          limits: { vertices: 10_000, edges: 100_000 },
        });
        const shown = JSON.stringify(Buffer.from(content).toString('latin1'));
        expect(items, shown).not.toEqual([]);
        for (const { error, value } of items) {
          if (!error) expectWellFormed(value as Graph | PermutationGroup);
          else {
            expect(isInputError(error), `${error.message} in ${shown}`).toBe(true);
            // Only a fault of the file as a whole has no line.
            expect(error.message, shown).toMatch(
              /^input(, line [1-9]\d*: |: (the file|this is|the gzip|--color-by))/,
            );
          }
        }
      }),
    );
  },
);
