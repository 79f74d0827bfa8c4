import { createContainer } from '@rigidify/framework';
import { folkmanGraph, petersenGraph } from '@rigidify/graph';
import { createGroup } from '@rigidify/group';
import { baseSize, rigid } from '@rigidify/problems';
import { answerOf, graphs, groups } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { standardPlugins } from './index.js';

const container = createContainer(standardPlugins);

test.each([
  [rigid, graphs(9), [{ solver: 'exhaustive' }, { via: ['rigid-to-base-size'] }]],
  [baseSize, groups(9), [{ solver: 'exhaustive' }]],
])(
  'every route to $id gives one optimum, yes at it and above, and no below',
  async (problem, instances, routes) => {
    await fc.assert(
      fc.asyncProperty(instances, async (instance) => {
        const { lower: best } = await answerOf(problem, instance, { container });
        const count = problem.instanceType.count(instance);
        for (const route of [{}, ...routes]) {
          expect(await answerOf(problem, instance, { container, ...route })).toMatchObject({
            status: 'optimal',
            lower: best,
          });
          for (const k of [best - 1, best, best + 1, count + 1].filter((size) => size >= 0)) {
            const { status, witness } = await answerOf(problem, instance, { container, k, ...route });
            expect([status, witness?.length]).toEqual(
              k >= best && k <= count ? ['yes', k] : ['no', undefined],
            );
          }
        }
      }),
    );
  },
);

test('greedy is bounded unless its bounds meet, and leaves open what they do not settle', async () => {
  const options = { container, solver: 'greedy' };
  expect(await answerOf(rigid, petersenGraph(), options)).toMatchObject({ status: 'optimal', upper: 3 });
  const cyclic = createGroup(5, [
    [
      [0, 1],
      [2, 3, 4],
    ],
  ]);
  expect(await answerOf(baseSize, cyclic, options)).toMatchObject({ status: 'optimal', upper: 2 });
  const folkman = folkmanGraph();
  expect(await answerOf(rigid, folkman, options)).toMatchObject({ status: 'bounded' });
  expect(await answerOf(rigid, folkman, { ...options, k: 4 })).toMatchObject({ status: 'unknown' });
});
