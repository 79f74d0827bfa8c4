import { compareGraphs } from '@rigidify/graph';
import { colorClasses, GRAPH_SAMPLES, graphReader } from '@rigidify/testing';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import * as exported from './index.js';

const { readGraphs } = graphReader(exported);
const PATH = '1-2 2-3 4';

describe.each(Object.entries(GRAPH_SAMPLES))('%s', (format, sample) => {
  test.each<[string, string | Uint8Array]>([
    ['as it is', sample],
    ['with Windows line ends and a byte-order mark', `\ufeff${sample.replaceAll('\n', '\r\n')}`],
    ['with old Mac line ends', sample.replaceAll('\n', '\r')],
    ['without its last line end', sample.trimEnd()],
    ['with padding and blank lines', `\n\n${sample.replaceAll(/^(.+)$/gm, '  $1 \n')}`],
    ['in UTF-16', Buffer.from(`\ufeff${sample}`, 'utf16le')],
    ['in big-endian UTF-16 without a mark', Buffer.from(sample, 'utf16le').swap16()],
    ['in gzip', gzipSync(sample)],
  ])('is found and read %s', async (_, content) => {
    expect((await readGraphs(content)).text).toBe(PATH);
    expect((await readGraphs(content, { format })).text).toBe(PATH);
  });

  test('is known by its content under a misleading extension', async () => {
    for (const name of ['a.txt', 'A.CSV', 'a.edges'])
      expect((await readGraphs(sample, { name })).text).toBe(PATH);
  });

  test('has keywords in any letter case', async () => {
    const keywords =
      /\b(graph|node|edge|source|target|id|nodes|links|strict|vertices|edges|p|e|n|g|real|general)\b/gi;
    expect((await readGraphs(sample.replace(keywords, (word) => word.toUpperCase()))).text).toBe(PATH);
  });

  test('has colors only on request, and refuses an attribute that it lacks', async () => {
    const plain = await readGraphs(sample);
    expect(plain.graph.colors).toBeUndefined();
    expect(plain.notes).toContain('vertices without edges count');
    expect((await readGraphs(sample, { colorBy: 'shade' })).text).toMatch(
      /--color-by needs|no vertex has.*"shade"/,
    );
    if (!sample.includes('kind')) return;
    expect(plain.notes).toMatch(/attributes are ignored.*"kind"/);
    expect(colorClasses((await readGraphs(sample, { colorBy: 'kind' })).graph)).toBe('1|2 3 4');
  });

  test('keeps to the limits on vertices and edges', async () => {
    expect((await readGraphs(sample, { limits: { vertices: 3, edges: 9 } })).text).toContain(
      '--max-vertices',
    );
    expect((await readGraphs(sample, { limits: { vertices: 9, edges: 1 } })).text).toContain('--max-edges');
    expect((await readGraphs(sample, { limits: { vertices: 4, edges: 2 } })).text).toBe(PATH);
  });
});

const NODES = '<node id="1"/><node id="2"/>';

test.each([
  'p sp 2 1\na 1 2 5',
  '# Directed graph\n1 2',
  '% asym unweighted\n1 2',
  'Source,Target,Type\n1,2,Directed',
  'graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]',
  `<graphml><graph edgedefault="directed">${NODES}<edge source="1" target="2"/></graph></graphml>`,
  `<graphml><graph edgedefault="undirected">${NODES}<edge source="1" target="2" directed="true"/></graph></graphml>`,
  `<gexf><graph defaultedgetype="directed"><nodes>${NODES}</nodes><edges><edge source="1" target="2"/></edges></graph></gexf>`,
  'digraph { 1 -> 2 }',
  'graph { 1 -- 2 [dir=forward] }',
  '*Vertices 2\n*Arcs\n1 2',
  '*Vertices 2\n*Matrix\n0 1\n0 0',
  '%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n1 2',
  ',1,2\n1,0,1\n2,0,0',
  'd n=2 $=1 g 1: 2.',
  '{"nodes": [{"id": 1}, {"id": 2}], "edges": [{"source": 1, "target": 2}], "directed": true}',
  '{"nodes": [{"key": "1"}, {"key": "2"}], "edges": [{"source": "1", "target": "2"}]}',
])('a directed graph needs --undirected: %j', async (content) => {
  expect((await readGraphs(content)).text).toMatch(/^input, line \d+: .*directed; --undirected/);
  const { text, notes } = await readGraphs(content, { undirected: true });
  expect(text).toBe('1-2');
  expect(notes).toContain('directions of edges are ignored');
});

test.each([
  'p edge 2 3\ne 1 1\ne 1 2 7\ne 2 1',
  '1 1 1\n1 2 7\n2 1 7\n2 1 7',
  'graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 1 ] edge [ source 1 target 2 w 7 ] edge [ source 2 target 1 ] ]',
  `<graphml><graph>${NODES}<edge source="1" target="1"/><edge source="1" target="2"><data key="w">7</data></edge><edge source="2" target="1"/></graph></graphml>`,
  'graph { 1 -- 1 -- 2 -- 1 [weight=7] }',
  '*Vertices 2\n*Edges\n1 1\n1 2 7\n2 1',
  '%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 1\n2 1 7\n2 1 7',
  '{"nodes": [1, 2], "links": [[1, 1], [1, 2, 7], [2, 1]]}',
])('loops mark, repeats merge and weights are ignored, with one note each: %j', async (content) => {
  const { text, notes } = await readGraphs(content);
  expect(text).toBe('1-1 1-2');
  for (const word of [/a loop/g, /repeated/g, /weights/g]) expect(notes.match(word)).toHaveLength(1);
});

test.each([
  '__proto__ constructor\nconstructor 007\n007 7',
  'graph { __proto__ -- constructor -- 007 -- 7 }',
  'graph [ node [ id "__proto__" ] node [ id "constructor" ] node [ id "007" ] node [ id 7 ] ' +
    'edge [ source "__proto__" target "constructor" ] edge [ source "007" target "constructor" ] edge [ source "007" target 7 ] ]',
  '{"nodes": ["__proto__", "constructor", "007", 7], "edges": [["__proto__", "constructor"], ["007", "constructor"], ["007", 7]]}',
])('any name is safe: %j', async (content) => {
  expect((await readGraphs(content)).text).toBe('007-7 007-constructor __proto__-constructor');
});

test('a value has one color in every file, and different values different ones', async () => {
  const colored = async (text: string) => (await readGraphs(`graph { ${text} }`, { colorBy: 'c' })).graph;
  const graph = await colored('a [c=red] b [c=blue]');
  expect(compareGraphs(graph, await colored('x [c=red] y [c=blue]'))).toBe(0);
  expect(compareGraphs(graph, await colored('x [c=red] y [c=green]'))).not.toBe(0);
  expect(colorClasses(await colored(`a [c=0] b c [c=""] d [c=red] e [c=${graph.colors[0]}]`))).toBe(
    'a|b|c|d|e',
  );
});
