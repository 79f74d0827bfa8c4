import { compareGraphs } from '@rigidify/graph';
import { graphReader, graphs, sketch } from '@rigidify/testing';
import fc from 'fast-check';
import Graphology from 'graphology';
import { expect, test } from 'vitest';
import { fromGraphology, jsonGraph, toGraphology } from './index.js';

const { readGraphs } = graphReader({ jsonGraph });

test('a graph comes back whole from graphology, and from its JSON', async () => {
  await fc.assert(
    fc.asyncProperty(graphs(12), async (graph) => {
      const theirs = Graphology.from(toGraphology(graph));
      const colorBy = graph.colors?.length ? 'color' : undefined;
      expect(compareGraphs(fromGraphology(theirs, { colorBy }), graph)).toBe(0);
      expect(compareGraphs((await readGraphs(JSON.stringify(theirs), { colorBy })).graph, graph)).toBe(0);
    }),
  );
});

test('directions and attributes mean what they do in a file', () => {
  const theirs = new Graphology();
  theirs.mergeEdge('a', 'b', { weight: 2 });
  theirs.addNode('c');
  const notes: string[] = [];
  const labeled = fromGraphology(theirs, { edgeColorBy: 'weight' });
  expect(sketch(labeled)).toBe('a>b:2 c');
  expect(sketch(fromGraphology(Graphology.from(toGraphology(labeled)), { edgeColorBy: 'color' }))).toBe(
    'a>b:2 c',
  );
  expect(() => fromGraphology(theirs, { undirected: true, colorBy: 'kind' })).toThrow('no vertex has');
  expect(sketch(fromGraphology(theirs, { undirected: true, onNote: (note) => notes.push(note) }))).toBe(
    'a-b c',
  );
  expect(notes.join()).toMatch(/directions.*weights/);
});
