import { expect, test } from 'vitest';
import { allGraphs } from './all-graphs.js';

test('there are 1, 1, 2, 4, 11, 34, 156 and 1044 graphs on 0 to 7 vertices', () => {
  const counts = new Array(8).fill(0);
  for (const graph of allGraphs(0, 7)) counts[graph.vertexCount]++;
  expect(counts).toEqual([1, 1, 2, 4, 11, 34, 156, 1044]);
});
