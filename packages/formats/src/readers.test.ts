import { colorClasses, edgesOf, graphReader, upTo } from '@rigidify/testing';
import { describe, expect, test } from 'vitest';
import * as exported from './index.js';

const { readGraphs } = graphReader(exported);

/** Each text is read as the graphs sketched beside it, or is refused with a message that matches. */
function readsAs(cases: [string, string | RegExp][]): void {
  test.each(cases)('%j gives %s', async (content, expected) => {
    const { text } = await readGraphs(content);
    if (typeof expected === 'string') expect(text).toBe(expected);
    else expect(text).toMatch(expected);
  });
}

describe('DIMACS', () => {
  readsAs([
    ['p edge 2 1\ne 1 2\np edge 1 0', '1-2\n1'],
    ['p edge 2 1\ne 1 3\np edge 1 0', /^input, line 2: there is no vertex 3.*\n1$/],
    ['p edge 3 1\ne 1 2\ne 2 3\ne 1 3', /line 1: the header declares 1 edges, but 3/],
    ['p edge 2 0\nn 1 1\nn 1 2', /line 3: vertex 1 already has/],
    ['e 1 2\ne 2 3', /line 1: .*must come first/],
  ]);
});

describe('GML', () => {
  readsAs([
    [
      'graph [ node [ id 0 label "a &amp; b" ] node [ id 1 label "]" ] edge [ source 0 target 1 ] ]',
      ']-a & b',
    ],
    ['graph [ node [ id 0 label "a" ] node [ id 1 label "a" ] ]', '0 1'],
    ['graph [ node [ id 0 ] ]\ngraph [ node [ id 5 ] ]', '0\n5'],
    ['graph [\nnode [ id 0 ]\nnode [ id 0 ] ]', /line 3: the vertex "0" is declared twice/],
    ['graph [\nnode [ id 0 ]\nedge [ source 0 target 1 ]\n]', /line 3: an edge ends at "1"/],
    ['\n\ngraph [\nnode [ id 0 ]', /line 4: the file ends/],
    ['graph [\nnode [ id 0\nnode [ id 1 ] ] ]', /line 3: .*"]" missing/],
  ]);
});

describe('XML', () => {
  readsAs([
    ['<g:graphml xmlns:g="x"><g:graph><g:node id="a&lt;"/></g:graph></g:graphml>', 'a<'],
    ['<graphml><graph><node id="a"><data key="k"><node id="b"/></data></node></graph></graphml>', 'a'],
    ['<graphml><graph>\n<node id="a"/>', /line 2: the XML is not well-formed/],
    ['<graphml><graph>\n<hyperedge/></graph></graphml>', /line 2: <hyperedge> is not read/],
    ['<graphml><graph><node id="a"><graph/></node></graph></graphml>', /<graph> is not read/],
    ['<gexf><graph><nodes><node id="a"><nodes/></node></nodes></graph></gexf>', /<nodes> is not read/],
    [
      '<!DOCTYPE graphml [<!ENTITY a "b">]><graphml><graph><node id="&a;"/></graph></graphml>',
      /undefined entity/,
    ],
  ]);

  test('numbers that are spelled differently are one color', async () => {
    const nodes = ['1', '1.0', '2'].map(
      (value, id) => `<node id="${id}"><data key="k">${value}</data></node>`,
    );
    const content = `<graphml><key id="k" attr.type="double"/><graph>${nodes.join('')}</graph></graphml>`;
    expect(colorClasses((await readGraphs(content, { colorBy: 'k' })).graph)).toBe('0 1|2');
  });
});

describe('DOT', () => {
  readsAs([
    ['graph{a--b}', 'a-b'],
    ['graph\n{\n{a b} -- {c d}\n}', 'a-c a-d b-c b-d'],
    ['graph { a, b -- c:p:n; nodes -- "node" }', 'a-c b-c node-nodes'],
    ['graph { subgraph s { a } b -- subgraph s { c } }', 'a-b b-c'],
    ['graph { "a\\"b" -- "c\\\nd" -- Zoë -- -1.5 }', '-1.5-Zoë Zoë-cd a"b-cd'],
    ['graph { a } graph { b }', 'a\nb'],
    ['graph {\na -> b }', /line 2: .*written "--"/],
    ['graph {\n1a -- b }', /line 2: "1a" stands/],
    ['graph {\na -- "b }', /line 2: .*never closed/],
  ]);

  test('defaults reach only the vertices that first appear after them, within their subgraph', async () => {
    const content = 'graph { a; node [c=1]; a; b; { node [c=2]; b; c } d }';
    expect(colorClasses((await readGraphs(content, { colorBy: 'c' })).graph)).toBe('a|b d|c');
  });
});

describe('Pajek', () => {
  readsAs([
    ['*Network x\n*vertices 2\n1 "a b" 0.1 0.2 ellipse\n2 c\n*edges\n1 2', 'a b-c'],
    ['*Vertices 3\n1 "a"\n*Edgeslist\n1 2 3', '1-2 1-3'],
    ['*Vertices 3 1\n*Matrix\n0 1', '1-3 2'],
    ['*Vertices 2\n*Matrix\n0 1\n1', /ends after 3 of its 4/],
    ['*Vertices 2\n*Edges\n0 1', /line 3: there is no vertex 0/],
    ['*Vertices 2\n1 "a\n', /line 2: .*never closed/],
  ]);
});

describe('Matrix Market', () => {
  readsAs([
    ['%%MatrixMarket matrix array real symmetric\n3 3\n0\n0\n1\n0\n1\n0', '1-3 2-3'],
    ['%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n-1', '1-2 2-3'],
    ['%%MatrixMarket matrix coordinate complex hermitian\n3 3 2\n2 1 0 1\n3 1 0.0 0', '1-2 3'],
    ['%%MatrixMarket matrix coordinate pattern general\n2 3 0', /line 2: .*square/],
    ['%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1', /line 2: .*2 entries, but 1/],
  ]);
});

describe('adjacency matrices', () => {
  const numbered = [
    '0 1 0\n1 0 1\n0 1 0',
    '0,2.5,0\n2.5,0,1\n0,1,0',
    '0;0,5;0\n0,5;0;1\n0;1;0',
    '0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00',
    '\nGraph 1, order 3.\n010\n101\n010',
    '3\n0 1 0\n1 0 1\n0 1 0',
    'My graph\n0 1 0\n1 0 1\n0 1 0',
    '0,1,2\n0,1,0\n1,0,1\n0,1,0',
    '[[0, 1, 0], [1, 0, 1], [0, 1, 0]]',
    '[[0. 1.\n 0.]\n [1. 0. 1.]\n [0. 1. 0.]]',
    '[0 1 0; 1 0 1; 0 1 0]',
  ];
  const named = [
    ',a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0',
    '\ta\tb\tc\na\t0\t1\t0\nb\t1\t0\t1\nc\t0\t1\t0',
    'name;a;b;c\nb;1;;1\na;;1;\nc;;1;',
    '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0',
    'a,b,c\nFALSE,TRUE,FALSE\nTRUE,FALSE,TRUE\nFALSE,TRUE,FALSE',
    'a 0 1 0\nb 1 0 1\nc 0 1 0',
  ];
  readsAs([
    ...numbered.map((text): [string, string] => [text, '0-1 1-2']),
    ...named.map((text): [string, string] => [text, 'a-b b-c']),
    ['0 0\n0 0', '0 1'],
    ['0 1 0 1\n1 0 1 0\n0 1 0 1', /4 columns, but 3 rows/],
    ['0 1 0\n1 0\n0 1 0', /line 2: the row has 2 entries/],
    ['name,x,y,z\na,0,1,0\nb,1,0,1', /3 columns, but 2 rows/],
  ]);
});

describe('dreadnaut', () => {
  readsAs([
    ['n=3 g 1; 2;;', '0-1 1-2'],
    ['At\n-a n=2 g 0:1. x n=1 g . x q junk', '0-1\n0'],
    ['n=3 g\n0: 1', /line 2: the file ends/],
    ['n=3 g 0:1.\n_ x', /line 2: "_" stands/],
    ['n=3 g . f=[0,1|1]', /in the partition twice/],
  ]);

  test('a graph counts once for each partition that it is run with', async () => {
    const { items } = await readGraphs('n=4 g 0:1. f=[0|1:2] x x f=3 x -f g 2:3.');
    expect(items.map((item) => colorClasses(item.value))).toEqual(['0|1 2|3', '0 1 2|3', '0 1 2 3']);
  });
});

describe('JSON', () => {
  readsAs([
    [
      '{"adjacency": [[{"id": "b"}], [{"id": "a"}], []], "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}]}',
      'a-b c',
    ],
    [
      '{"elements": {"nodes": [{"data": {"id": "a"}}], "edges": [{"data": {"source": "a", "target": "a"}}]}}',
      'a-a',
    ],
    [
      '{"nodes": [{"id": [0, 1]}, {"id": [1, 1]}], "edges": [{"source": [0, 1], "target": [1, 1]}]}',
      '[0,1]-[1,1]',
    ],
    ['{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', '0-1'],
    ['{"nodes": [9007199254740992, 9007199254740993], "links": []}', '9007199254740992 9007199254740993'],
    ['{"nodes": [1], "links": []}\n{"nodes": [2], "links": []}', '1\n2'],
    ['{"a": ["b"], "b": ["a"]}', 'a-b'],
    ['{"name": "b"}', /needs "nodes"/],
    ['{"nodes": [1],\n"links": [[1, 2]]}', /line 2: an edge ends at "2"/],
    ['{"nodes": [1],\n"links": [', /line 2: the file ends/],
  ]);
});

describe('edge tables', () => {
  readsAs([
    ['a b', 'a-b'],
    ['c d\nc e', 'c-d c-e'],
    ['1 2\n3 4', '1-2 3-4'],
    ['0 1\n1 0', '0-1'],
    ['1 2 3\n2 3 1\n3 1 2', '1-2 1-3 2-3'],
    ['0 1 1\n1 2 1\n2 0 1', '0-1 0-2 1-2'],
    ['1 2 0,5\n2 3 1,5', '1-2 2-3'],
    ['1\t2\n2 3 # an edge\n3  4', '1-2 2-3 3-4'],
    ["a b {'weight': 2, 'c': 'x y'}\nb c {}", 'a-b b-c'],
    ['weight,Target,Source\n5,a,b\n6,b,c', 'a-b b-c'],
    [',source,target\n0,a,b\n1,b,c', 'a-b b-c'],
    ['```csv\nfrom,to\na,b\n```', 'a-b'],
    ['Zoe\u0308,a\nZoë,b', 'Zoë-a Zoë-b'],
    ['A report\n# FromNodeId ToNodeId\n1 2\n2 3', '1-2 2-3'],
    ['u v\n1 2\n2 3', '1-2 2-3'],
    ['sep=;\na,b;c', 'a,b-c'],
    ['Lee, Ann\tBo\nBo\tCy, Jr', 'Bo-Cy, Jr Bo-Lee, Ann'],
    ['from,to\n"a,""b""","c\nd"\n5" disk,e', '5" disk-e a,"b"-c\nd'],
    ['from,to\na,b\nfrom,to\nb,#c\n#c,d', '#c-b #c-d a-b'],
    ['source a\na b\nb target', 'a-b a-source b-target'],
    ['<http://a> <http://b>\n<http://b> <http://c>', '<http://a>-<http://b> <http://b>-<http://c>'],
    ['# Nodes: 4 Edges: 1\n0 2', '0-2 1 3'],
    ['Boss,Worker\nAnn,Bob\nBob,Cyd', /line 1: "Boss Worker" may be a header/],
    ['Friends\nAnn,Bob\nCyd,Dan', /line 1: "Friends" may be a header/],
    ['u,v\nAnn,Bob\nBob,Cyd', /line 1: "u v" may be a header/],
    ['5 3\n1 2\n2 3\n3 5', /line 1: "5 3" may be the graph's size/],
    ['5\n1 2\n4 5', /line 1: "5" may be the graph's size/],
    ['5 5 2\n2 1 0.5\n3 2 0.5', /line 1: "5 5 2" may be the graph's size/],
    ['a #b\n#b c', /line 2: this may be a comment or an edge/],
    ['a,"b\nc,d', /line 1: a quote is never closed/],
    ['from,to\nLee, Ann,Bob', /line 2: .*is a quote missing/],
    ['Ann Lee Bob\nBob Cy Young', /line 1: "Bob" is no weight/],
  ]);

  test('--header settles a doubt either way, and a size keeps the vertices without edges', async () => {
    const content = '5 3\n1 2\n2 3\n3 5';
    expect((await readGraphs(content, { header: 'yes' })).text).toBe('1-2 2-3 3-5 4');
    expect((await readGraphs(content, { header: 'no' })).text).toBe('1-2 2-3 3-5');
  });

  test('a header that comes again far down is no edge', async () => {
    expect((await readGraphs(`from,to\n${'a,b\n'.repeat(300)}from,to\nb,c`)).text).toBe('a-b b-c');
  });

  test.each([
    ['from,to\n1,2\n3,NA', '"NA" is read as a vertex'],
    ['from,to\n1,2.0\n2,3.0', '"2.0" and "2" are different names'],
    ['from,to', 'no rows'],
  ])('%j comes with a warning', async (content, warning) => {
    expect((await readGraphs(content)).notes).toContain(warning);
  });

  test.each(['', ' 1.5'])(
    'a long table keeps its edges, and its names in order, with the weight %j',
    async (weight) => {
      const name = (i: number): string => (i % 3 ? `v${i}` : i % 100 ? `${i}` : `"a ${i}"`);
      const rows = upTo(1000).map((i) => `${name(i)} ${name(i + 1)}${weight}`);
      const { graph } = await readGraphs(rows.join('\n'));
      expect(graph.labels).toEqual(upTo(1001).map((i) => name(i).replaceAll('"', '')));
      expect(edgesOf(graph)).toEqual(upTo(1000).map((i) => [i, i + 1]));
    },
  );

  test('rows far down a table are read as those at its top', async () => {
    const rows = '0 1\n'.repeat(300) + '01 1\n0\t2\n 2 3\n16777216 0\n4\n';
    expect((await readGraphs(rows)).text).toBe('0-1 0-16777216 0-2 01-1 2-3 4');
    expect((await readGraphs(`${rows}1 2 3`)).text).toMatch(/line 306: the row has 3 fields/);
  });
});
