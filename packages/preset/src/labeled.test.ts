import { automorphismGroup, canonicalForm, findIsomorphism } from '@rigidify/automorphism';
import { Random } from '@rigidify/core';
import { createContainer, defineSolver, toRecord } from '@rigidify/framework';
import { compareGraphs, createGraph, permuteGraph, twinClasses } from '@rigidify/graph';
import {
  amenable,
  coDiscrete,
  colorValence,
  compact,
  coRigid,
  discrete,
  dominatingSet,
  refinable,
  rigid,
} from '@rigidify/problems';
import { refine, refinementDistinguishes, stablePartition } from '@rigidify/refine';
import { answerOf, upTo } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { standardPlugins } from './index.js';

const container = createContainer(standardPlugins);

/** Edges are closed under a random permutation, so that most graphs have symmetry. */
const labeled = fc
  .record({
    n: fc.integer({ min: 1, max: 6 }),
    seed: fc.nat(),
    directed: fc.boolean(),
    multigraph: fc.boolean(),
    seeds: fc.array(fc.tuple(fc.nat(5), fc.nat(5), fc.constantFrom('', 'a', 'b')), { maxLength: 5 }),
  })
  .map(({ n, seed, directed, multigraph, seeds }) => {
    const turn = new Random(seed).permutation(n);
    const edges = seeds.flatMap(([u, v, color]) => {
      const orbit: [number, number, string][] = [];
      let [a, b] = [u % n, v % n];
      do {
        orbit.push([a, b, color]);
        [a, b] = [turn[a], turn[b]];
      } while (a !== u % n || b !== v % n);
      return orbit;
    });
    const ends = edges.map(([a, b]): [number, number] => [a, b]);
    const graph = createGraph(n, ends, { directed, multigraph, edgeColors: edges.map((edge) => edge[2]) });
    // The kinds of the arcs from one vertex to another, by the definition.
    const table = upTo(n).map((u) =>
      upTo(n).map((v) =>
        ['', 'a', 'b'].flatMap((color) => {
          const { length } = edges.filter(
            ([a, b, c]) => c === color && ((a === u && b === v) || (!directed && a === v && b === u)),
          );
          return length === 0 ? [] : [`${color}×${multigraph ? length : 1}`];
        }),
      ),
    );
    return { graph, table, seed };
  });

type Table = string[][][];

function permutations(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item) =>
    permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
  );
}

function isomorphisms(a: Table, b: Table) {
  return permutations(upTo(a.length)).filter((p) =>
    a.every((row, u) => row.every((kinds, v) => kinds.join() === b[p[u]][p[v]].join())),
  );
}

function cellsOf(table: Table, chosen: number[], rounds = table.length) {
  let colors = table.map((row, v) => (chosen.includes(v) ? `!${v}` : row[v].join()));
  for (let round = 0; round < rounds; round++) {
    const sights = table.map((row, v) => {
      const out = row.flatMap((kinds, w) => kinds.map((kind) => `>${kind}:${colors[w]}`));
      const into = table.flatMap((other, w) => other[v].map((kind) => `<${kind}:${colors[w]}`));
      return [colors[v], ...out.sort(), ...into.sort()].join();
    });
    colors = sights.map((sight) => String(sights.indexOf(sight)));
  }
  return [...new Set(colors)].map((color) => upTo(table.length).filter((v) => colors[v] === color));
}

test('groups, twins and rounds of labeled graphs follow the definitions', () => {
  fc.assert(
    fc.property(labeled, fc.nat(3), ({ graph, table }, rounds) => {
      const all = isomorphisms(table, table);
      const group = automorphismGroup(graph);
      expect(group.order).toBe(BigInt(all.length));
      expect(all.filter((p) => group.base.every((v) => p[v] === v))).toHaveLength(1);
      const swaps = all.filter((p) => p.filter((image, v) => image !== v).length === 2);
      expect(twinClasses(graph).reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0)).toBe(
        swaps.length,
      );
      expect(refine(graph, { rounds, individualize: [0] }).cells).toEqual(cellsOf(table, [0], rounds));
      expect(refine(graph).cells).toEqual(cellsOf(table, []));
    }),
  );
});

test('canonical forms and isomorphisms of labeled graphs keep directions and kinds', () => {
  fc.assert(
    fc.property(labeled, labeled, (a, b) => {
      const moved = permuteGraph(a.graph, new Random(b.seed).permutation(a.table.length));
      expect(compareGraphs(canonicalForm(a.graph).graph, canonicalForm(moved).graph)).toBe(0);
      expect(compareGraphs(permuteGraph(a.graph, findIsomorphism(a.graph, moved)!), moved)).toBe(0);
      expect(refinementDistinguishes(a.graph, moved)).toBe(false);
      const same = a.table.length === b.table.length && isomorphisms(a.table, b.table).length > 0;
      expect(findIsomorphism(a.graph, b.graph) !== undefined).toBe(same);
    }),
  );
});

test('the optima of labeled graphs are those of trying every subset', async () => {
  await fc.assert(
    fc.asyncProperty(labeled, fc.nat(2), fc.nat(6), async ({ graph, table }, rounds, k) => {
      const n = table.length;
      const all = isomorphisms(table, table);
      const subsets = upTo(2 ** n).map((bits) => upTo(n).filter((v) => (bits >> v) & 1));
      const fixing = (set: number[]) => all.filter((p) => set.every((v) => p[v] === v));
      const sizes = (works: (set: number[]) => boolean) => subsets.filter(works).map(({ length }) => length);
      const rigids = sizes((set) => fixing(set).length === 1);
      const discretes = sizes((set) => cellsOf(table, set).length === n);
      const quick = sizes((set) => cellsOf(table, set, rounds).length === n);
      const refinables = sizes((set) =>
        cellsOf(table, set).every((cell) => cell.every((v) => fixing(set).some((p) => p[cell[0]] === v))),
      );
      const questions = [
        [rigid, {}, rigids],
        [discrete, {}, discretes],
        [discrete, { rounds }, quick],
        [refinable, {}, refinables],
        [coRigid, {}, rigids.map((size) => n - size)],
        [coDiscrete, {}, discretes.map((size) => n - size)],
      ] as const;
      for (const [problem, options, good] of questions) {
        const best = problem.goal === 'minimize' ? Math.min(...good) : Math.max(...good);
        expect(toRecord(await answerOf(problem, graph, { container, options })).value).toBe(best);
        const { status } = await answerOf(problem, graph, { container, options, k });
        expect(status).toBe(good.includes(k) ? 'yes' : 'no');
      }
    }),
  );
});

const triangle = createGraph(
  3,
  [
    [0, 1],
    [1, 2],
    [2, 0],
  ],
  { directed: true },
);

test('what is defined only for simple graphs refuses a labeled one', async () => {
  for (const problem of [amenable, compact, colorValence, dominatingSet])
    await expect(answerOf(problem, triangle, { container })).rejects.toThrow('takes no directed graph');
  await expect(
    answerOf(coDiscrete, triangle, { container, k: 1, via: ['co-discrete-kernel'] }),
  ).rejects.toThrow('takes no directed graph');
  expect(() => stablePartition(triangle)).toThrow('needs a simple graph');
});

test('a solver that does not accept directed graphs is passed over', async () => {
  const eager = defineSolver({
    id: 'eager',
    description: '',
    problem: rigid,
    exact: true,
    priority: 9,
    optimize: () => expect.unreachable(),
  });
  const options = { container: createContainer([...standardPlugins, eager]) };
  expect(toRecord(await answerOf(rigid, triangle, options))).toMatchObject({ value: 1, directed: true });
  await expect(answerOf(rigid, triangle, { ...options, solver: 'eager' })).rejects.toThrow(
    'takes no directed graph',
  );
});

test('a problem with its own description of graphs is not handed a labeled one', async () => {
  const { id, noun, count, labels, size } = rigid.instanceType;
  const own = { ...rigid, id: 'own', accepts: undefined, instanceType: { id, noun, count, labels, size } };
  await expect(answerOf(own, triangle, { container })).rejects.toThrow('takes no labeled graph');
});
