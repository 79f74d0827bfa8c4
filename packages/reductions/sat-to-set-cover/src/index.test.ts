import { setSystemType } from '@rigidify/problems';
import { reducedBy } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { satToSetCover } from './index.js';

const formula = {
  variableCount: 5,
  clauses: [
    [1, -2],
    [2, 4, -4],
    [-1, 5, 5],
  ],
};

test('the set of an assignment holds its block and the clauses that it satisfies', () => {
  const { instance, k } = reducedBy(satToSetCover, formula, { blocks: 2 });
  expect([k, instance.universe]).toEqual([2, 5]);
  expect(instance.sets.slice(0, 4).map((set) => set.toSorted())).toEqual([
    [0, 2, 3],
    [0, 3],
    [1, 2, 3],
    [0, 1, 3],
  ]);
});

test.each([
  [undefined, 4, 8],
  [1, 1, 16],
  [3, 3, 8],
  [6, 6, 10],
])('blocks = %s gives k = %i and %i sets, as predicted', (blocks, k, count) => {
  const reduced = reducedBy(satToSetCover, formula, { blocks });
  expect([reduced.k, reduced.instance.sets.length]).toEqual([k, count]);
  expect(setSystemType.size(reduced.instance)).toEqual(reduced.predicted);
});
