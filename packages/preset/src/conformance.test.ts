import { checkReduction, checkSolver } from '@rigidify/conformance';
import { createContainer, registryOf } from '@rigidify/framework';
import { expect, test } from 'vitest';
import { standardPlugins } from './index.js';

const container = createContainer(standardPlugins);
const { reductions, solvers } = registryOf(container);
const seed = Number(process.env.TEST_SEED ?? 1);

const ROUNDS = [1, 2, 3].map((rounds) => ({ options: { rounds }, count: 20 }));
const CIRCUITS = [{ most: 3, count: 15 }];
const TINY_CIRCUITS = [{ most: 2, count: 8 }];

/** The settings to try each reduction with. One that is not listed gets the defaults. */
const SETTINGS = {
  'bound-occurrences': [{ count: 40 }],
  'sat-to-set-cover': [{}, ...[1, 2, 7].map((blocks) => ({ options: { blocks }, most: 4 }))],
  'circuit-to-discrete': [{ most: 4, count: 30 }],
  'circuit-to-amenable': CIRCUITS,
  'circuit-to-compact': TINY_CIRCUITS,
  'circuit-to-refinable': TINY_CIRCUITS,
  'circuit-to-color-valence': CIRCUITS,
  'dominating-set-to-discrete': ROUNDS,
  'dominating-set-to-discrete-uncolored': ROUNDS,
};

test.each(
  reductions.flatMap((reduction) =>
    (SETTINGS[reduction.id] ?? [{}]).map((settings) => [
      reduction.id,
      settings.options ?? {},
      reduction,
      settings,
    ]),
  ),
)('%s %j keeps every yes and no, and lifts any witness', async (_, __, reduction, settings) => {
  const { yes, no } = await checkReduction(reduction, { seed, target: { container }, ...settings });
  expect(Math.min(yes, no)).toBeGreaterThan(0);
});

test.each(
  solvers.filter(({ problem }) => problem !== 'any').map((solver) => [solver.id, solver.problem.id, solver]),
)('the solver %s for %s agrees with exhaustive search', async (_, __, solver) => {
  const options = solver.id === 'zemlyachenko' ? { valence: 1 } : {};
  expect((await checkSolver(solver, { seed, options, most: 6 })).yes).toBeGreaterThan(0);
});
