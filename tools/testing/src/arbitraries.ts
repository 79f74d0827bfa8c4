import { Random } from '@rigidify/core';
import { createGraph, disjointUnion, forEachEdge, hasEdge, permuteGraph, type Graph } from '@rigidify/graph';
import {
  directProduct,
  fromImages,
  renamePoints,
  toImages,
  wreathProduct,
  type PermutationGroup,
} from '@rigidify/group';
import fc from 'fast-check';
import { subsets, upTo } from './oracles.js';

export const seeds = fc.noShrink(fc.nat());

export function shuffleGraph(graph: Graph, seed: number): Graph {
  return permuteGraph(graph, new Random(seed).permutation(graph.vertexCount));
}

export function shuffleGroup(group: PermutationGroup, seed: number): PermutationGroup {
  const names = new Random(seed).permutation(group.degree);
  return { degree: group.degree, generators: group.generators.map((g) => renamePoints(g, names)) };
}

export function edgesOf(graph: Graph): [number, number][] {
  const edges: [number, number][] = [];
  forEachEdge(graph, (from, to) => edges.push([from, to]));
  return edges;
}

function pairsWhere(n: number, adjacent: (a: number, b: number) => boolean): [number, number][] {
  return [...subsets(n, 2)].filter(([a, b]) => adjacent(a, b)) as [number, number][];
}

/** Edges closed under a few random permutations, so that the graph has those as automorphisms. */
function invariantGraph(n: number, random: Random): Graph {
  const maps = upTo(1 + random.below(2)).map(() => regularPermutation(n, random));
  const edges = new Map<string, [number, number]>();
  for (let i = random.below(n + 1); i > 0; i--) {
    const edge: [number, number] = [random.below(n), random.below(n)];
    if (edge[0] !== edge[1]) edges.set(edge.join(), edge);
  }
  for (const [a, b] of edges.values()) for (const g of maps) edges.set([g[a], g[b]].join(), [g[a], g[b]]);
  return createGraph(n, edges.values());
}

function regularPermutation(n: number, random: Random): number[] {
  const length = [2, 2, 3, 4, n][random.below(5)];
  const step = 1 + random.below(2);
  const span = length * step;
  return upTo(n).map((x) => (x - (x % span) + span > n ? x : x - (x % span) + ((x + step) % span)));
}

/** A cover of a smaller graph: color refinement sees the fibers as cells, whatever the orbits are. */
function cover(n: number, random: Random): Graph {
  const fold = 2 + random.below(2);
  const size = Math.floor(n / fold);
  const edges = edgesOf(someGraph(size, random)).flatMap(([a, b]) =>
    Array.from(random.permutation(fold), (j, i): [number, number] => [a * fold + i, b * fold + j]),
  );
  const colors = random.below(2) ? upTo(size * fold).map((v) => Math.floor(v / fold)) : undefined;
  return createGraph(size * fold, edges, { colors });
}

/** Random graphs are rigid, so most of these are built to have symmetry, or to seem to. */
function someGraph(n: number, random: Random): Graph {
  const kind = n < 3 ? 0 : random.below(8);
  if (kind === 0) {
    const density = random.fraction();
    return createGraph(
      n,
      pairsWhere(n, () => random.fraction() < density),
    );
  }
  if (kind === 1)
    return createGraph(
      n,
      upTo(n - 1).map((v) => [v + 1, random.below(v + 1)]),
    );
  if (kind === 2) {
    const size = 1 + random.below(n >> 1);
    const part = someGraph(size, random);
    return disjointUnion([part, shuffleGraph(part, n), someGraph(n - 2 * size, random)]);
  }
  if (kind === 3) {
    const graph = someGraph(n, random);
    return createGraph(
      graph.vertexCount,
      pairsWhere(graph.vertexCount, (a, b) => !hasEdge(graph, a, b)),
      graph,
    );
  }
  if (kind === 4) {
    const steps = upTo(n).filter(() => random.below(4) === 0);
    return createGraph(
      n,
      pairsWhere(n, (a, b) => steps.includes(b - a) || steps.includes(n - b + a)),
    );
  }
  return kind === 5 ? cover(n, random) : invariantGraph(n, random);
}

/** Graphs of up to `most` vertices, in random order; some have colors, unless `plain`, and a few loops. */
export function graphs(most: number, { plain = false } = {}): fc.Arbitrary<Graph> {
  return fc.tuple(fc.noBias(fc.nat(most)), seeds).map(([fewer, seed]) => {
    const random = new Random(seed);
    const graph = someGraph(Math.max(fewer, random.below(most + 1)), random);
    const n = graph.vertexCount;
    const colors =
      random.below(5) === 0 ? upTo(n).map(() => 7 * Number(random.below(4) === 0)) : graph.colors;
    const loops = upTo(n).filter(() => !plain && seed % 10 === 0 && random.below(3) === 0);
    const edges = [...edgesOf(graph), ...loops.map((v): [number, number] => [v, v])].filter(
      ([a, b]) => !plain || a !== b,
    );
    return shuffleGraph(createGraph(n, edges, { colors: plain ? undefined : colors }), seed);
  });
}

function someGroup(n: number, random: Random): PermutationGroup {
  const kind = n < 4 ? random.below(2) : random.below(7);
  const generated = (make: () => ArrayLike<number>, count: number): PermutationGroup => ({
    degree: n,
    generators: upTo(count).map(() => fromImages(make())),
  });
  if (kind === 0) return generated(() => random.permutation(n), n < 7 ? 1 + random.below(2) : 1);
  if (kind === 1) return generated(() => regularPermutation(n, random), 1 + random.below(n < 8 ? 3 : 2));
  if (kind === 2) return wreathProduct(someGroup(2, random), someGroup(Math.min(n >> 1, 4), random));
  if (kind === 3)
    return generated(
      () =>
        upTo(n >> 1)
          .flatMap((i) => (random.below(2) ? [2 * i, 2 * i + 1] : [2 * i + 1, 2 * i]))
          .concat(n % 2 ? [n - 1] : []),
      1 + random.below(5),
    );
  const size = 2 + random.below(n - 3);
  const whole = directProduct([someGroup(size, random), someGroup(n - size, random)]);
  // Random words in the generators give the product in disguise, or a subgroup that does not split.
  const dense = whole.generators.map((generator) => toImages(generator, whole.degree));
  const word = (): number[] =>
    dense.filter(() => random.below(2)).reduce((product, g) => product.map((x) => g[x]), upTo(whole.degree));
  return { degree: whole.degree, generators: upTo(2 + random.below(3)).map(() => fromImages(word())) };
}

/** Permutation groups of degree up to `most`: transitive, wreath, abelian, direct and subdirect. */
export function groups(most: number): fc.Arbitrary<PermutationGroup> {
  return fc.tuple(fc.noBias(fc.integer({ min: 1, max: most })), seeds).map(([fewer, seed]) => {
    const random = new Random(seed);
    return shuffleGroup(someGroup(Math.max(fewer, random.below(most + 1)), random), seed);
  });
}
