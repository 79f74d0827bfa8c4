import { Random } from '@rigidify/core';
import { compareGraphs, createGraph, type Graph } from '@rigidify/graph';
import { edgesOf, graphReader, lacks, peer, upTo } from '@rigidify/testing';
import { describe, expect, test } from 'vitest';
import { graph6, sparse6 } from './formats.js';

const { readGraphs } = graphReader({ graph6, sparse6 });

/** Graphs of all densities. Some leave the last vertices alone, where sparse6's padding is delicate. */
function someGraphs(order: number, loops: boolean): Graph[] {
  const random = new Random(order);
  return upTo(40).map((i) => {
    const reach = Math.max(0, order - (i % 3));
    const count = reach === 0 ? 0 : i < 30 ? i >> 1 : random.below(Math.min(order * order, 3000));
    const edges = upTo(count).map((j): [number, number] => [
      random.below(reach),
      j === 0 ? reach - 1 : random.below(reach),
    ]);
    return createGraph(
      order,
      edges.filter(([from, to]) => loops || from !== to),
    );
  });
}

/** nauty's own encoding of graphs that it is given as lists of neighbors. */
function nautyText(graphs: Graph[], flag: string): string {
  const lists = graphs.map(
    (graph) =>
      `n=${graph.vertexCount} g ${edgesOf(graph)
        .map(([from, to]) => `${from}:${to}`)
        .join(' ')}.\n`,
  );
  return peer('nauty-dretog', ['-q', flag], lists.join(''));
}

function ownText(graphs: Graph[], format: typeof graph6): string {
  return graphs.flatMap((graph) => [...format.write(graph, () => undefined)]).join('');
}

async function expectToRead(text: string, graphs: Graph[]): Promise<void> {
  const { items } = await readGraphs(text);
  expect(items.map((item, i) => item.error ?? compareGraphs(item.value, graphs[i]))).toEqual(
    graphs.map(() => 0),
  );
}

describe.skipIf(lacks('nauty-dretog'))('byte for byte with nauty', () => {
  test.each([1, 2, 4, 8, 16, 62, 63, 64])('on %i vertices', async (order) => {
    const graphs = someGraphs(order, false);
    for (const [format, flag] of [
      [graph6, '-g'],
      [sparse6, '-s'],
    ] as const) {
      const text = nautyText(graphs, flag);
      expect(ownText(graphs, format)).toBe(text);
      await expectToRead(text, graphs);
    }
  });

  test('on no vertices', async () => {
    const graphs = [createGraph(0, [])];
    for (const [from, to, flag] of [
      [graph6, sparse6, '-s'],
      [sparse6, graph6, '-g'],
    ] as const) {
      const text = peer('nauty-copyg', ['-q', flag], ownText(graphs, from));
      expect(ownText(graphs, to)).toBe(text);
      await expectToRead(text, graphs);
    }
  });

  test.each([1, 2, 4, 16, 64, 258_047, 258_048])('in sparse6 with loops on %i vertices', async (order) => {
    const text = peer('nauty-genrang', ['-q', '-S1', '-s', '-l1', '-r2', String(order), '3']);
    const { items } = await readGraphs(text);
    const graphs = items.map((item) => item.value);
    expect(graphs.map((graph) => graph.vertexCount)).toEqual([order, order, order]);
    expect(ownText(graphs, sparse6)).toBe(text);
  });
});

test('sparse6 reads back its loops, whatever its padding', async () => {
  for (const order of [1, 2, 3, 4, 8, 16, 17]) {
    const graphs = someGraphs(order, true);
    await expectToRead(ownText(graphs, sparse6), graphs);
  }
});

test('graph6 has no attribute to color by', async () => {
  expect((await readGraphs('C~', { colorBy: 'kind' })).text).toContain('--color-by needs vertex attributes');
});
