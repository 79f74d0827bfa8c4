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
  [
    'gap',
    'gap> G := M(4);\nGroup([ (1,2,3),\n  (1,2) ])\ngap> Size(G);\n6\ngap> H := N();\n<permutation group of size 2 with 1 generators>\ngap> GeneratorsOfGroup(H);\n[ (1,2) ]\n',
  ],
  [
    'gap',
    '(1 3)\n   (4 5)\nlevel 1:  1 orbit; 0 fixed; index 2\n 1 0 2\n4 orbits; grpsize=1.2e1; 2 gens;\n 0:1 (2); 2;\nGenerator: (1,2)\n|Aut|: 2\n',
  ],
  [
    'gap',
    '/* a */ X := rec(isGraph := true, order := 4, group := Group((1,2)), names := ["a", -1]);\nprint "<";\nPermutation group G acting on a set of cardinality 3\nOrder = 2 * 3^1\n  (1, 2)\n  (2, 3)\n',
  ],
  ['meataxe', '12 1 3 2\n2\n3\n1\n2 1 3\npermutation degree=3\n1 3 2\n'],
  ['digraph6', '&BP_\n&@_\n'],
  ['json', '{"edge_index": [[0, 1], [1, 0]], "x": [[1], [2], [2]], "edge_attr": [1, 2], "num_nodes": 3}'],
  [
    'literal',
    "g = [(0, 'a', {'kind': 1.5}), ((1, 2), 0)]\n{0: [1], 1: {0: {}}}\ntensor([[0, 1, 2], [1, 2, 0]], dtype=torch.int64)\n",
  ],
  [
    'literal',
    'Graph[{1, 2, 3}, {1 <-> 2, DirectedEdge[2, 3]}, A -> B]\n[[1, 2], [0], [0]]\nDigraph([[2], []]);\n',
  ],
  ['pairs', '[0, 1]\n[1, 2, 5]\n'],
  ['edge-index', '0 1 2 3 4\n1 2 3 4 4\n'],
  ['neighbors', 'Graph 1, order 3.\n 0 : 1\n 2;\n 1 : 0;\n 2 : 0;\nGraph 2, order 2.\n2 1\n0 1\n'],
  ['neighbors', '3 bc,a,a\n1: 2\n2: 1\n\n1: [2]\n2: [1]\n'],
  ['metis', '% weights\n4 2 011 2\n1 1 2 5\n1 2 1 5 3 6\n1 1 2 6\n0 0\n'],
  ['tu', '1, 2\n2, 1\n3, 4\n'],
  ['ogb', '0,1\n1,0\n0,1\n'],
  ['cnf', 'c two\np cnf 3 2\n1 -2 0\n3\n0\n%\n0\np cnf 1 1\n-1 0\n'],
  ['bench', '# one\nINPUT(a)\nINPUT(b)\nOUTPUT(z)\nz = AND(y, b)\ny = OR(a, b, a)\n'],
  ['set-cover', '4 2\n1 2 3\n2 3 4\n'],
  ['or-library', '2 3\n1 2.5 1\n2\n1 2\n1\n3\n'],
  ['steiner', '4 2\n1 2 3\n2 3 4\n'],
];

/** The files beside a data set's edges. */
const BESIDE: Record<string, string> = {
  'X_graph_indicator.txt': '1\n1\n2\n2\n',
  'X_edge_labels.txt': '0\n0\n1\n',
  'num-node-list.csv': '2\n2\n',
  'num-edge-list.csv': '2\n1\n',
  'edge-feat.csv': '0,1\n0,1\n2,2\n',
};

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
  const simple = { ...instance, arcs: undefined };
  expect(compareGraphs(createGraph(instance.vertexCount, edgesOf(simple), simple), simple)).toBe(0);
  expectBelow([...(instance.arcs?.heads ?? [])], instance.vertexCount);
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
        const name = { tu: 'X_A.txt', ogb: 'edge.csv' }[id];
        const content = name && random.below(2) ? Buffer.from(sample) : damaged(sample, random);
        const beside = (other: string) =>
          other in BESIDE
            ? { name: other, content: random.below(3) ? BESIDE[other] : damaged(BESIDE[other], random) }
            : undefined;
        const { items } = await readAll(format.instanceType, content, {
          name,
          beside,
          container,
          format: random.below(3) > 0 ? format : undefined,
          options: {
            undirected: random.below(2) > 0,
            edgeColorBy: [
              undefined,
              undefined,
              undefined,
              'multiplicity',
              'weight',
              { tu: 'label', ogb: 'feat.1' }[id],
            ][random.below(6)],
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
              /^[\w.-]+(, line [1-9]\d*: |: (the file|this (is|may be)|the gzip|[\d.e+]+ \w+ are over|--(edge-)?color-by))/,
            );
          }
        }
      }),
    );
  },
);
