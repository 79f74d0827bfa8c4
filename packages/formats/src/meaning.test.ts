import { alignColors, compareGraphs } from '@rigidify/graph';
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
])('a graph that says so is directed, unless --undirected is given: %j', async (content) => {
  expect((await readGraphs(content)).text).toBe('1>2');
  const { text, notes, graph } = await readGraphs(content, { undirected: true });
  expect(text).toBe('1-2');
  expect(notes).toContain('directions of edges are ignored');
  expect(graph.ignored).toContain('directions');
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
  expect((await readGraphs(content)).graph.ignored).toEqual([
    'repeated edges',
    expect.stringMatching(/^edge data: w/),
  ]);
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

const DATA = (value: string) => `<data key="w">${value}</data>`;

test.each([
  'p edge 3 3\ne 1 2 7\ne 2 3 7.0\ne 3 1 1',
  '1 2 7\n2 3 0.7e1\n3 1 1',
  "1 2 {'weight': 7}\n2 3 {'weight': 7.0, 'x': (1, 2)}\n3 1 {'weight': 1}",
  'Source;Target;Weight\n1;2;7,0\n2;3;7\n3;1;1',
  'graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 weight 7 ] edge [ source 2 target 3 weight 7.0 ] edge [ source 3 target 1 weight 1 ] ]',
  `<graphml><key id="w" for="edge" attr.name="weight" attr.type="double"><default>7</default></key><graph>${NODES}<node id="3"/><edge source="1" target="2"/><edge source="2" target="3">${DATA('7.00')}</edge><edge source="3" target="1">${DATA('1')}</edge></graph></graphml>`,
  `<gexf><graph><nodes>${NODES}<node id="3"/></nodes><edges><edge source="1" target="2" weight="7"/><edge source="2" target="3" weight="7.0"/><edge source="3" target="1"/></edges></graph></gexf>`,
  'graph { { edge [weight=7] 1 -- 2 -- 3 } 3 -- 1 [weight=1] }',
  'strict graph { 1 -- 2 -- 3 -- 1 [weight=7]; 1 -- 3 [weight=1] }',
  '*Vertices 3\n*Edges\n1 2 7\n2 3 7 c Red\n3 1',
  '*Vertices 3\n*Matrix\n0 7 1\n7 0 7\n1 7 0',
  '%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 7\n3 2 0.7D+01\n3 1 1',
  ',1,2,3\n1,0,7,1\n2,7,0,7\n3,1,7,0',
  '3 3 1\n2 7 3 1\n1 7 3 7\n1 1 2 7',
  '{"nodes": [1, 2, 3], "links": [[1, 2, 7], [2, 3, {"weight": 7}], {"source": 3, "target": 1, "weight": 1}]}',
  '[(1, 2, 7), (2, 3, 7.0), (3, 1, 1)]',
  "{1: {2: {'weight': 7}, 3: {'weight': 1}}, 2: {1: {'weight': 7}, 3: {'weight': 7}}, 3: {1: {'weight': 1}, 2: {'weight': 7}}}",
  '{1: [(2, 7), (3, 1)], 2: [(1, 7), (3, 7)], 3: [(1, 1), (2, 7)]}',
])('weights are edge colors on request: %j', async (content) => {
  expect((await readGraphs(content, { edgeColorBy: 'weight' })).text).toBe('1-2:7 1-3:1 2-3:7');
  expect((await readGraphs(content, { edgeColorBy: 'shade' })).text).toContain(
    'no edge has the attribute "shade"',
  );
  expect((await readGraphs(content)).graph.ignored).toContainEqual(
    expect.stringMatching(/^edge data: weight$/i),
  );
});

test.each<[string, object, string]>([
  ['a b\nb a\nb c', { edgeColorBy: 'multiplicity' }, 'a-b×2 b-c'],
  ['a b\nb a\na b', { edgeColorBy: 'multiplicity', directed: true }, 'a>b×2 b>a'],
  ['{1: [2, 2], 2: [1, 1, 3], 3: [2]}', { edgeColorBy: 'multiplicity' }, '1-2×2 2-3'],
  ['tensor([[0, 1, 1, 2], [1, 0, 2, 1]])', { edgeColorBy: 'multiplicity' }, '0-1 1-2'],
  ['from,to,k\na,b,x\na,b,y\na,b,x', { edgeColorBy: 'k' }, 'a-b:x a-b:y'],
  ['from,to,k\na,b,x\na,b,y\na,b,x', { edgeColorBy: ['multiplicity', 'k'] }, 'a-b:x×2 a-b:y'],
  ['from,to,j,k\na,b,"x,y",z\nb,c,x,"y,z"', { edgeColorBy: ['k', 'j'] }, 'a-b:["x,y","z"] b-c:["x","y,z"]'],
  ['from,to,type\na,b,single\nb,c,double', { edgeColorBy: 'type' }, 'a-b:single b-c:double'],
  ['from,to,Type\na,b,Directed\nb,c,Undirected', {}, 'a>b b>c c>b'],
  ['*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3', {}, '1>2 2>3 3>2'],
  ['digraph { a -> b [dir=back]; b -> c [dir=none] }', {}, 'b>a b>c c>b'],
  ['graph { a -- b }', { directed: true }, 'a-b'],
  ['0 1 2\n1 0 3\n2 4 0', { format: 'matrix', edgeColorBy: 'weight' }, '0>1:1 0>2:2 1>0:1 1>2:3 2>0:2 2>1:4'],
  [
    '%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 5',
    { edgeColorBy: 'weight' },
    '1>2:-5 2>1:5',
  ],
])('%j with %j is %s', async (content, options, expected) => {
  expect((await readGraphs(content, { ...options })).text).toBe(expected);
});

test('equal numbers are one color, and unequal values never are', async () => {
  const classes = async (...values: string[]) => {
    const nodes = values.map((value, id) => `{"id": ${id}, "c": ${value}}`);
    return colorClasses((await readGraphs(`{"nodes": [${nodes}], "links": []}`, { colorBy: 'c' })).graph);
  };
  expect(await classes('0', '-0.0', '0e5', '100', '1e2', '100.00', '0.5', '5E-1')).toBe('0 1 2|3 4 5|6 7');
  const unequal = [
    '1',
    '"1"',
    '"1.0"',
    'true',
    '"true"',
    'null',
    '""',
    '[1]',
    '["1"]',
    '1e400',
    '1e401',
    '1e-999',
  ];
  unequal.push('9007199254740992', '9007199254740993', '0.1', '0.10000000000000000001');
  expect((await classes(...unequal)).split('|')).toHaveLength(unequal.length);
});

test('a text and the number that is its hash are not matched across two files', async () => {
  const colored = async (value: string | number) =>
    (await readGraphs(`graph { a [c=${value}] }`, { colorBy: 'c' })).graph;
  const red = await colored('red');
  expect(compareGraphs(...alignColors(red, await colored(red.colors[0])))).not.toBe(0);
  expect(compareGraphs(...alignColors(red, await colored('red')))).toBe(0);
});
