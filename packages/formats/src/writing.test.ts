import type { Format } from '@rigidify/framework';
import { compareGraphs, createGraph, type Graph } from '@rigidify/graph';
import { edgesOf, graphReader, graphs, sketch } from '@rigidify/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as exported from './index.js';

const { readGraphs } = graphReader(exported);
const { csv, digraph6, dimacs, dot, edgeList, graph6, graphml, sparse6, tsv } = exported;

function write(format: Format<Graph>, graph: Graph): { text: string; notes: string } {
  const notes: string[] = [];
  const text = [...format.write(graph, (note) => notes.push(note))].join('');
  return { text, notes: notes.join('\n') };
}

function named(graph: Graph, names: string[]): Graph {
  return { ...graph, labels: names.slice(0, graph.vertexCount) };
}

test.each([graph6, sparse6, dimacs, graphml, dot, edgeList, csv, tsv])(
  '$id reads back all that it wrote, and says what it dropped',
  async (format) => {
    await fc.assert(
      fc.asyncProperty(graphs(20), async (graph) => {
        const { text, notes } = write(format, graph);
        const colorBy = /--color-by (\w+)/.exec(notes)?.[1];
        const back = await readGraphs(text, { colorBy });
        const edges = edgesOf(graph).filter(([from, to]) => from !== to || !notes.includes('hold loops'));
        const colors = notes.includes('hold colors') ? undefined : graph.colors;
        const kept = createGraph(graph.vertexCount, edges, { colors, labels: format === dimacs ? 1 : 0 });
        expect(back.text).toBe(sketch(kept));
        if (colors?.some(Boolean)) expect(compareGraphs(back.graph, kept)).toBe(0);
      }),
    );
  },
);

describe.each([graphml, dot, edgeList, csv, tsv])('$id', (format) => {
  const pieces = [
    ...'a1 "\'\\,;|#%<>&{}[]=+-@:/\n\t\x1b\u202eé😀',
    '__proto__',
    'source',
    'target',
    'node',
    '&amp;',
  ];
  const names = fc.uniqueArray(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 }), {
    minLength: 6,
    maxLength: 6,
  });

  test('keeps any names apart and as text, and changes none without a note', async () => {
    await fc.assert(
      fc.asyncProperty(graphs(6, { plain: true }), names, async (plain, labels) => {
        const graph = named(plain, labels);
        const { text, notes } = write(format, graph);
        const back = await readGraphs(text);
        expect(text.replace(/[\n\t]/g, '')).not.toMatch(/[\p{Cc}\u202e]/u);
        expect([back.graph?.vertexCount, back.graph?.edgeCount], back.text).toEqual([
          graph.vertexCount,
          graph.edgeCount,
        ]);
        if (!notes.includes('names')) expect(back.text).toBe(sketch(graph));
      }),
    );
  });

  test('holds ordinary names as they are', async () => {
    const graph = named(createGraph(4, [[0, 1]]), ['Zoë "Z" O\'Neil', 'a<b>&c, d', 'C:\\x', '#1']);
    expect((await readGraphs(write(format, graph).text)).text).toBe(sketch(graph));
  });
});

test.each([graph6, sparse6, digraph6, dimacs, graphml, dot, edgeList, csv, tsv])(
  '$id reads back a labeled graph with the flags that its notes name',
  async (format) => {
    const color = fc.constantFrom('', 'a', 'b c', '1.5', '"<&\\', '=x', 'directed', '{}', '#');
    const edges = fc.array(fc.tuple(fc.nat(3), fc.nat(3), color), { minLength: 1, maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(edges, fc.boolean(), fc.boolean(), async (list, directed, multigraph) => {
        const ends = list.map(([from, to]): [number, number] => [from, to]);
        const edgeColors = list.map((edge) => edge[2]);
        const graph = createGraph(4, ends, { directed, multigraph, edgeColors });
        const { text, notes } = write(format, graph);
        fc.pre(!notes.includes('cannot hold'));
        const edgeColorBy = Array.from(notes.matchAll(/--edge-color-by (\w+)/g), ([, name]) => name);
        const back = await readGraphs(text, { edgeColorBy });
        const unescaped = back.text.replace(/%(\w+);/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
        const expected = sketch({ ...graph, labels: format === dimacs ? 1 : 0 });
        if (format === digraph6 && !directed) expect(compareGraphs(back.graph, graph)).toBe(0);
        else expect(unescaped.split(' ').sort(), text).toEqual(expected.split(' ').sort());
      }),
      { numRuns: 40 },
    );
  },
);

test('no cell of a CSV file starts a formula', () => {
  const graph = named(
    createGraph(5, [
      [0, 1],
      [2, 3],
    ]),
    ['=1+1', '@a', ' +b', '-c', '-5'],
  );
  expect(write(csv, graph).text).toBe(`source,target\n"'=1+1","'@a"\n"'+b","'-c"\n-5,\n`);
});

test('Graphviz is given no escape or entity to expand', () => {
  expect(write(dot, named(createGraph(1, []), ['\\N&lt;'])).text).toContain('[label="\\\\N&amp;lt;"]');
});

test.each([graph6, sparse6, dimacs])('$id says that it drops names', (format) => {
  expect(write(format, named(createGraph(1, []), ['a'])).notes).toContain('cannot hold names');
});
