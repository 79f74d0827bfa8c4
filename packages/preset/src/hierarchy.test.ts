import { createContainer } from '@rigidify/framework';
import * as g from '@rigidify/graph';
import * as p from '@rigidify/problems';
import {
  answerOf,
  graphCases,
  graphs,
  naiveRefine,
  seeds,
  shuffleGraph,
  smallestSubset,
  upTo,
} from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { standardPlugins } from './index.js';

const container = createContainer(standardPlugins);
const COLUMNS = [
  ['discrete', p.discrete, {}],
  ['amenable', p.amenable, {}],
  ['compact', p.compact, {}],
  ['refinable', p.refinable, {}],
  ['discrete1', p.discrete, { rounds: 1 }],
  ['discrete2', p.discrete, { rounds: 2 }],
  ['valence0', p.colorValence, {}],
  ['valence1', p.colorValence, { valence: 1 }],
];

async function optimum(problem, graph, more = {}) {
  const { status, lower } = await answerOf(problem, graph, { container, ...more });
  expect(status).toBe('optimal');
  return lower;
}

test.each(COLUMNS)('the column %s of the case tables agrees', async (column, problem, options) => {
  for (const { row, graph } of graphCases().filter(({ row }) => row[column] !== '?')) {
    expect(await optimum(problem, graph, { options }), row.graph6).toBe(Number(row[column]));
  }
});

test.each(COLUMNS)(
  '%s agrees with trying every subset, for the optimum and for each k',
  async (_, problem, options) => {
    await fc.assert(
      fc.asyncProperty(graphs(9), async (graph) => {
        const best = await optimum(problem, graph, { options, solver: 'exhaustive' });
        expect(await optimum(problem, graph, { options, solver: problem.id })).toBe(best);
        for (const k of [best - 1, best, best + 1, best + 2].filter((size) => size >= 0)) {
          const status = async (solver) =>
            (await answerOf(problem, graph, { container, options, k, solver })).status;
          expect(await status(problem.id)).toBe(await status('exhaustive'));
        }
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 3 },
    );
  },
);

test('with any number of rounds, the optimum is that of the definition', async () => {
  await fc.assert(
    fc.asyncProperty(graphs(10), fc.nat(4), async (graph, rounds) => {
      const n = graph.vertexCount;
      const expected = smallestSubset(n, (subset) => naiveRefine(graph, subset, rounds).length === n);
      expect(await optimum(p.discrete, graph, { options: { rounds } })).toBe(expected);
    }),
  );
});

test('on larger graphs the hierarchy bounds itself, however they are numbered', async () => {
  await fc.assert(
    fc.asyncProperty(graphs(24), seeds, async (graph, seed) => {
      const values = async (of) =>
        Promise.all(
          [p.refinable, p.amenable, p.discrete, p.rigid, p.colorValence].map((problem) =>
            optimum(problem, of),
          ),
        );
      const [refinable, amenable, discrete, rigid, valence] = await values(graph);
      expect([refinable <= amenable, amenable <= discrete, rigid <= discrete, valence <= discrete]).toEqual([
        true,
        true,
        true,
        true,
      ]);
      expect(await values(shuffleGraph(graph, seed))).toEqual([
        refinable,
        amenable,
        discrete,
        rigid,
        valence,
      ]);
    }),
  );
});

test('the Shrikhande graph is refinable with 0, 2 or 3 vertices individualized, but not with 1', async () => {
  const answers = await Promise.all(
    upTo(4).map((k) => answerOf(p.refinable, g.shrikhandeGraph(), { container, k })),
  );
  expect(answers.map(({ status }) => status)).toEqual(['yes', 'no', 'yes', 'yes']);
});

test('two Frucht graphs need 1 for rigid and 2 for discrete', async () => {
  const graph = g.disjointUnion([g.fruchtGraph(), g.fruchtGraph()]);
  expect([await optimum(p.rigid, graph), await optimum(p.discrete, graph)]).toEqual([1, 2]);
});

test("Zemlyachenko's halving reaches valence d with fewer than 2n/(d + 1) vertices", async () => {
  const hard = fc.constantFrom(
    g.paleyGraph(101),
    g.paleyGraph(197),
    g.rookGraph(12, 12),
    g.johnsonGraph(12, 2),
    g.projectivePlaneGraph(7),
  );
  await fc.assert(
    fc.asyncProperty(fc.oneof(hard, graphs(40)), fc.nat(8), async (graph, valence) => {
      const { upper, verified } = await answerOf(p.colorValence, graph, {
        container,
        solver: 'zemlyachenko',
        options: { valence },
      });
      expect([verified, upper === 0 || upper < (2 * graph.vertexCount) / (valence + 1)]).toEqual([
        true,
        true,
      ]);
    }),
  );
});
