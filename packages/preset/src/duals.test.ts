import { createContainer } from '@rigidify/framework';
import { pathGraph } from '@rigidify/graph';
import { coBaseSize, coDiscrete, coRigid } from '@rigidify/problems';
import { answerOf, graphCases, groupCases, upTo } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { standardPlugins } from './index.js';

const container = createContainer(standardPlugins);
const graphs = graphCases().map(({ row, graph }) => ({ row, instance: graph }));
const groups = groupCases()
  .filter(({ group }) => group.degree <= 12)
  .map(({ row, group }) => ({ row, instance: group }));

test.each([
  [coRigid, 'rigid', [], graphs],
  [
    coRigid,
    'rigid',
    ['co-rigid-to-co-base-size'],
    graphs.filter(({ instance }) => instance.vertexCount <= 12),
  ],
  [coDiscrete, 'discrete', [], graphs],
  [coDiscrete, 'discrete', ['co-discrete-kernel'], graphs],
  [coBaseSize, 'base-size', [], groups],
  [coBaseSize, 'base-size', ['co-base-size-kernel'], groups],
])('$id is n minus %s for every k, via %j', async (problem, primal, via, cases) => {
  for (const { row, instance } of cases) {
    const n = problem.instanceType.count(instance);
    const most = n - Number(row[primal]);
    const statuses = [];
    for (const k of upTo(n + 2))
      statuses.push((await answerOf(problem, instance, { container, via, k })).status);
    expect(statuses, row.graph6 ?? row.name).toEqual(upTo(n + 2).map((k) => (k <= most ? 'yes' : 'no')));
    expect(await answerOf(problem, instance, { container, via })).toMatchObject({
      status: 'optimal',
      lower: most,
    });
  }
});

test('the path on three vertices can spare two, which the kernel as printed denies', async () => {
  expect(
    (await answerOf(coDiscrete, pathGraph(3), { container, k: 2, via: ['co-discrete-kernel'] })).status,
  ).toBe('yes');
});
