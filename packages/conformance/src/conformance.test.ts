import { baseSize, dominatingSet, rigid, sat, setCover } from '@rigidify/problems';
import { rigidToBaseSize } from '@rigidify/reduction-rigid-to-base-size';
import { setCoverToRigid } from '@rigidify/reduction-set-cover-to-rigid';
import { exhaustiveSolver } from '@rigidify/solver-exhaustive';
import { rigidSolver } from '@rigidify/solver-rigid';
import { upTo } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { checkReduction, checkSolver, sampleInstances } from './index.js';

function solverWith(hooks, problem = rigid) {
  return { kind: 'solver', id: 'faulty', description: '', problem, exact: true, ...hooks };
}

function tampered(reduction, change) {
  return {
    ...reduction,
    *reduce(instance, context) {
      const reduced = yield* reduction.reduce(instance, context);
      return reduced === 'no' ? reduced : { ...reduced, ...change(reduced, instance) };
    },
  };
}

test.each([
  [
    'a false no',
    {
      *decide() {
        return 'no';
      },
    },
    /answers infeasible, but/,
  ],
  [
    'a false witness',
    {
      *decide(_, { k }) {
        return { witness: upTo(k) };
      },
    },
    /is not one/,
  ],
  [
    'giving up while exact',
    {
      *decide() {
        return 'unknown';
      },
    },
    /but exhaustive search answers optimal/,
  ],
  [
    'a false optimum',
    {
      *optimize({ vertexCount: n }) {
        return { lower: n, upper: n, witness: upTo(n) };
      },
    },
    /optimal at \d, but exhaustive search answers optimal at 0/,
  ],
  [
    'a false bound on the way to the right answer',
    {
      *optimize(graph, context) {
        const n = graph.vertexCount;
        context.report({ lower: n, upper: n, witness: upTo(n) });
        return yield* rigidSolver.optimize(graph, { ...context, report: () => undefined });
      },
    },
    /but exhaustive search/,
  ],
  [
    'a shortcut that is not optimal',
    { ...rigidSolver, optimizeBitRows: (_, n) => 2 ** n - 1 },
    /optimizeBitRows gives/,
  ],
  ['applying to nothing', { ...rigidSolver, applies: () => 'never' }, /was not checked/],
])('a solver fails for %s', async (_, hooks, message) => {
  await expect(checkSolver(solverWith(hooks))).rejects.toThrow(message);
});

test.each([
  ['a wrong offset', tampered(rigidToBaseSize, () => ({ offset: 1 })), /fails/],
  [
    'a lift that loses the witness',
    tampered(rigidToBaseSize, () => ({ lift: (base) => upTo(base.length) })),
    /is not one/,
  ],
  [
    'too small a prediction',
    { ...rigidToBaseSize, predictSize: () => ({ vertices: 1, edges: 0 }) },
    /predicts/,
  ],
  ['a missing group', tampered(rigidToBaseSize, () => ({ groups: [] })), /names 0 groups/],
])('a reduction fails for %s', async (_, reduction, message) => {
  await expect(checkReduction(reduction)).rejects.toThrow(message);
});

test('a reduction fails if it lifts only the witness that the solver happens to find', async () => {
  const instances = [{ universe: 1, sets: [[0]] }];
  const picky = tampered(setCoverToRigid, ({ lift }) => ({
    lift: (fixed) => lift(fixed.filter((v) => v < 2)),
  }));
  await expect(checkReduction(setCoverToRigid, { instances })).resolves.toEqual({
    instances: 1,
    yes: 2,
    no: 2,
  });
  await expect(checkReduction(picky, { instances })).rejects.toMatchObject({
    name: 'ConformanceError',
    instance: instances[0],
  });
});

test.each([sat, setCover, baseSize, dominatingSet])(
  'the samples for $id are seeded, with yes and no',
  async (problem) => {
    const draw = (seed) => sampleInstances(problem.instanceType, { seed });
    expect(draw(1)).toEqual(draw(1));
    expect(draw(1)).not.toEqual(draw(2));
    const { yes, no } = await checkSolver(exhaustiveSolver, { problem });
    expect(Math.min(yes, no)).toBeGreaterThan(3);
  },
);
