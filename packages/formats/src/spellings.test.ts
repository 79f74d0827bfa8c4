import { Random } from '@rigidify/core';
import { compareGraphs, createGraph, neighborsOf, permuteGraph, type Graph } from '@rigidify/graph';
import { edgesOf, graphReader, graphs, sketch, upTo } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as exported from './index.js';

const { readGraphs } = graphReader(exported);

/** Breaks a text at its spaces, as a pretty-printer does. */
function wrap(text: string, width: number, indent: string): string {
  return text.replace(new RegExp(`(.{${width - 12},${width}}) `, 'g'), `$1\n${indent}`);
}

const lists = (graph: Graph, first = 0) =>
  upTo(graph.vertexCount).map((v) => [...neighborsOf(graph, v)].map((w) => w + first));
const arcs = (graph: Graph) => lists(graph).flatMap((row, v) => row.map((w) => [v, w]));
const ends = (graph: Graph) => [0, 1].map((end) => arcs(graph).map((arc) => arc[end]));
const matrix = (graph: Graph) =>
  lists(graph).map((row, _, all) => all.map((_, w) => Number(row.includes(w))));
const python = (rows: unknown[][], open = '[', close = ']') =>
  rows.map((row) => `${open}${row.join(', ')}${close}`).join(', ');

/** Each spelling, with the number of its first vertex, and whether it holds vertices without edges. */
const SPELLINGS: Record<string, [(graph: Graph) => string, number, boolean]> = {
  'a list of tuples': [(g) => wrap(`[${python(edgesOf(g), '(', ')')}]`, 79, ' '), 0, false],
  'an EdgeView': [(g) => `EdgeView([${python(edgesOf(g), '(', ')')}])`, 0, false],
  'pairs in JSON': [(g) => JSON.stringify(edgesOf(g), null, 2), 0, false],
  'a pair on each line': [
    (g) =>
      edgesOf(g)
        .map((edge) => `[${edge.join(', ')}]`)
        .join('\n'),
    0,
    false,
  ],
  'objects in JSON': [
    (g) => JSON.stringify(edgesOf(g).map(([source, target]) => ({ source, target }))),
    0,
    false,
  ],
  'a NumPy array': [
    (g) =>
      `[${edgesOf(g)
        .map((edge) => `[${edge.map((v) => `${v}`.padStart(2)).join(' ')}]`)
        .join('\n ')}]`,
    0,
    false,
  ],
  'a tensor': [(g) => wrap(`tensor([${python(ends(g))}], device='cuda:0')`, 80, '         '), 0, false],
  'an edge_index in JSON': [
    (g) => JSON.stringify({ edge_index: ends(g), num_nodes: g.vertexCount }),
    0,
    true,
  ],
  'two rows': [
    (g) =>
      ends(g)
        .map((row) => row.join(' '))
        .join('\n'),
    0,
    false,
  ],
  'a dictionary': [
    (g) =>
      wrap(
        `{${lists(g)
          .map((row, v) => `${v}: [${row.join(', ')}]`)
          .join(', ')}}`,
        79,
        ' ',
      ),
    0,
    true,
  ],
  'a dictionary in JSON': [(g) => JSON.stringify({ ...lists(g) }), 0, true],
  'a dictionary of dictionaries': [
    (g) =>
      `{${lists(g)
        .map((row, v) => `${v}: {${row.map((w) => `${w}: {}`).join(', ')}}`)
        .join(', ')}}`,
    0,
    true,
  ],
  "Mathematica's edges": [
    (g) =>
      wrap(
        `{${edgesOf(g)
          .map(([u, v]) => `${u} \\[UndirectedEdge] ${v}`)
          .join(', ')}}`,
        70,
        ' ',
      ),
    0,
    false,
  ],
  "Mathematica's Graph": [
    (g) =>
      `Graph[{${upTo(g.vertexCount).join(', ')}}, {${edgesOf(g).map((edge) => `UndirectedEdge[${edge}]`)}}]`,
    0,
    true,
  ],
  listg: [
    (g) =>
      `\nGraph 1, order ${g.vertexCount}.\n${lists(g)
        .map((row, v) => wrap(`  ${v} : ${row.join(' ')};`, 30, '  '))
        .join('\n')}`,
    0,
    true,
  ],
  'listg -e': [
    (g) =>
      `\nGraph 1, order ${g.vertexCount}.\n${g.vertexCount} ${g.edgeCount}\n${wrap(
        edgesOf(g)
          .map((edge) => edge.join(' '))
          .join('  '),
        78,
        '',
      )}`,
    0,
    true,
  ],
  'the House of Graphs': [
    (g) =>
      lists(g, 1)
        .map((row, v) => `${v + 1}: ${row.join(' ')}`)
        .join('\n'),
    1,
    true,
  ],
  METIS: [
    (g) =>
      `% made\n${g.vertexCount} ${g.edgeCount}\n${lists(g, 1)
        .map((row) => `${row.join(' ')}\n`)
        .join('')}`,
    1,
    true,
  ],
  'METIS with weights': [
    (g) =>
      `${g.vertexCount} ${g.edgeCount} 011\n${lists(g, 1)
        .map((row) => `9 ${row.map((w) => `${w} 1`).join(' ')}\n`)
        .join('')}`,
    1,
    true,
  ],
  'a matrix in brackets': [(g) => `array([${python(matrix(g))}])`, 0, true],
};

test.each(Object.entries(SPELLINGS))('a graph is read back from %s', async (_, [spell, first, holdsLone]) => {
  await fc.assert(
    fc.asyncProperty(graphs(24, { plain: true }), async (graph) => {
      fc.pre(graph.edgeCount > 3 && (holdsLone || lists(graph).every(({ length }) => length > 0)));
      const content = spell(graph);
      const { text } = await readGraphs(content);
      // A union of cycles has pairs that may be its lists of neighbors as well.
      fc.pre(!text.includes('more than one way'));
      expect(text, content).toBe(sketch({ ...graph, labels: first }));
    }),
    { numRuns: 25 },
  );
});

test('several matrices in a file are read back, whatever their sizes', async () => {
  const several = fc.array(
    graphs(16, { plain: true }).filter(({ vertexCount }) => vertexCount > 2),
    { minLength: 2, maxLength: 4 },
  );
  await fc.assert(
    fc.asyncProperty(several, fc.constantFrom('', ' ', ','), fc.boolean(), async (all, separator, headed) => {
      const texts = all.map(
        (graph, i) =>
          (headed ? `Graph ${i + 1}, order ${graph.vertexCount}.\n` : '') +
          matrix(graph)
            .map((row) => row.join(separator))
            .join('\n'),
      );
      expect((await readGraphs(texts.join('\n\n'))).text, texts.join('\n\n')).toBe(
        all.map(sketch).join('\n'),
      );
    }),
  );
});

test('a long METIS file is found from its first lines, with vertices that have no edges', async () => {
  const random = new Random(1);
  const edges = upTo(4000).map((i): [number, number] => [i % 1500, 1500 + random.below(1500)]);
  const graph = permuteGraph(createGraph(3100, edges), random.permutation(3100));
  expect(compareGraphs((await readGraphs(SPELLINGS.METIS[0](graph))).graph, graph)).toBe(0);
});

test.each<[string, string | RegExp]>([
  ['"V1","V2"\n"a","b"\n"b","c"', 'a-b b-c'],
  ['"","X1","X2"\n"1",7,8\n"2",8,9', '7-8 8-9'],
  ['"from" "to"\n"1" 7 8\n"2" 8 9', '7-8 8-9'],
  [',0,1\n0,a,b\n1,b,c', 'a-b b-c'],
  ['"V1","V2"\n"",""\n"a","b"\n"",""\n"b","c"', 'a-b b-c'],
  ['V1 V2\nV3 V4', 'V1-V2 V3-V4'],
  ['a,b,friend\nb,c,foe', 'a-b b-c'],
  ['4 bcd,adc,abd,acb\n3 bc,ca,ab', 'a-b a-c a-d b-c b-d c-d\na-b a-c b-c'],
  ['1: 2\n2: 1\n\n1: 2 3\n2: 1\n3: 1', '1-2\n1-2 1-3'],
  ['a: [b, c]\nb: [a]\nc: [a]', 'a-b a-c'],
  ['[((0, 0), (0, 1)), ((0, 1), (1, 1))]', '[0,0]-[0,1] [0,1]-[1,1]'],
  ["edges = [('a', 'b'), ('b', \"c'd\")]", "a-b b-c'd"],
  ['[(np.int64(0), np.int64(1))]', '0-1'],
  ['{(0, 1), (1, 2)}', '0-1 1-2'],
  ['(0, 1)\n(1, 2)', '0-1 1-2'],
  ['(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}', '[0,0]-[0,1] [0,1]-[1,1]'],
  ['src,0,1,2,3,4\ndst,1,2,3,4,0', '0-1 0-4 1-2 2-3 3-4'],
  [',0,1,2,3,4\n0,0,1,2,3,4\n1,1,2,3,4,0', '0-1 0-4 1-2 2-3 3-4'],
  ['0,1,2,3,4\n0,1,2,3,4\n1,2,3,4,0', '0-1 0-4 1-2 2-3 3-4'],
  ['0 3\n1 {}\n1 0', /no format known for a graph/],
  ['4 4\n2 4\n1 3\n2 4 1\n1 3', /METIS/],
  ['OutEdgeView([(0, 1)])', '0>1'],
  ['{1 -> 2, 2 <-> 3}', '1>2 2>3 3>2'],
  ['{{1, 2}, {2, 3}, {3, 4}}', '1-2 2-3 3-4'],
  ['Digraph([[2], [3], []]);', '1>2 2>3'],
  ['[[1, 2], [0], [0], []]', '0-1 0-2 3'],
  ['tensor([[0, 3],\n        [3, 0]])', '0-3 1 2'],
  ['tensor([[0, 1],\n        [1, 0]])', '0-1'],
  ['[[[0, 1], [1, 2], [2, 3]], [[0, 1]]]', '0-1 1-2 2-3\n0-1'],
  ['[{"nodes": [1], "links": []}, {"nodes": [2], "links": []}]', '1\n2'],
  [
    "{'directed': True, 'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'source': 'a', 'target': 'b'}]}",
    'a>b',
  ],
  ['tensor([[0, 1, ..., 9],\n [1, 2, ..., 0]])', /not printed/],
  ['[(0, 1), (1, 2), 3]', /^input, line 1: .*\(read as literal\)$/],
  ['[(1, 2, 3, 4), (2, 3), (5,)]', /read as literal/],
  ['0 1\n1 2\n2 3\nGraph two\n0 1\n1 3', /line 4: "Graph two" stands among rows of numbers/],
  ['1 2 3\n0 2 3\n0 1 3\n0 1 2', /neighbors of the vertices in turn/],
  ['Graph 1, order 3.\n0 : 1;\n1 : 0;', /declares 3 vertices/],
])('%j gives %s', async (content, expected) => {
  const { text } = await readGraphs(content);
  if (typeof expected === 'string') expect(text).toBe(expected);
  else expect(text).toMatch(expected);
});
