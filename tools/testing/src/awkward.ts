// Instances of 12 to 300 points on which the search has work to do: many orbits, cells that are not orbits, and
// groups that do not fall apart.
import { Random } from '@rigidify/core';
import * as g from '@rigidify/graph';
import { fromImages, toImages, type PermutationGroup } from '@rigidify/group';
import fc from 'fast-check';
import { edgesOf, seeds, shuffleGraph, shuffleGroup } from './arbitraries.js';
import { naiveElements, subsets, upTo } from './oracles.js';

function pick<T>(random: Random, choices: readonly T[]): T {
  return choices[random.below(choices.length)];
}

function graphWhere(n: number, adjacent: (a: number, b: number) => boolean): g.Graph {
  return g.createGraph(n, [...subsets(n, 2)].filter(([a, b]) => adjacent(a, b)) as [number, number][]);
}

const turn = (n: number): number[] => upTo(n).map((x) => (x + 1) % n);
const flip = (n: number): number[] => upTo(n).map((x) => n - 1 - x);
const swap = (n: number): number[] => upTo(n).map((x) => (x < 2 ? 1 - x : x));

/** Small transitive groups, by generators. Many have elements of order 4 or 6. */
const CONSTITUENTS = [
  ...[2, 2, 3, 4, 4, 6, 6, 8].map((n) => [turn(n)]),
  ...[3, 4, 6].map((n) => [turn(n), flip(n)]),
  [turn(4), swap(4)],
  [flip(4), [1, 0, 3, 2]],
];

/** A few generators, each of which acts on many orbits at random, and on the others not at all. */
function subdirectProduct(random: Random): PermutationGroup {
  const palette = upTo(1 + random.below(4)).map(() => pick(random, CONSTITUENTS));
  const orbits = upTo(8 + random.below(random.below(4) ? 12 : 40)).map(() => pick(random, palette));
  const density = 0.25 + 0.5 * random.fraction();
  const generators = upTo(3 + random.below(5)).map(() => {
    const images: number[] = [];
    for (const constituent of orbits) {
      const length = random.fraction() < density ? 1 + random.below(5) : 0;
      const word = upTo(length).map(() => pick(random, constituent));
      const start = images.length;
      for (const x of upTo(constituent[0].length)) images.push(start + word.reduce((y, by) => by[y], x));
    }
    return images;
  });
  return { degree: generators[0].length, generators: generators.map(fromImages) };
}

/** A small group on the sets of some sizes, all together. */
function actionOnSets(random: Random): PermutationGroup {
  const n = 6 + random.below(4);
  const maps = random.below(3) ? [turn(n), swap(n)] : upTo(2).map(() => Array.from(random.permutation(n)));
  const sets = pick(random, [[2], [2], [1, 2], [3], [2, 3]]).flatMap((size) => [...subsets(n, size)]);
  const places = new Map(sets.map((set, place) => [set.join(), place]));
  const image = (map: number[], set: number[]): number =>
    places.get(
      set
        .map((x) => map[x])
        .sort()
        .join(),
    ) ?? -1;
  return {
    degree: sets.length,
    generators: maps.map((map) => fromImages(sets.map((set) => image(map, set)))),
  };
}

export function awkwardGroups(): fc.Arbitrary<PermutationGroup> {
  return seeds.map((seed) => {
    const random = new Random(seed);
    return shuffleGroup(random.below(6) ? subdirectProduct(random) : actionOnSets(random), seed);
  });
}

function cayleyGraph(random: Random): g.Graph {
  const factors = upTo(2).map(() => pick(random, CONSTITUENTS.slice(2, 11)));
  const degree = factors[0][0].length + factors[1][0].length;
  const [left, right] = factors;
  const generators = [
    ...left.map((map) => [...map, ...upTo(degree).slice(map.length)]),
    ...right.map((map) => [...upTo(degree - map.length), ...map.map((x) => x + degree - map.length)]),
  ];
  const elements = naiveElements({ degree, generators: generators.map(fromImages) });
  const places = new Map(elements.map((element, place) => [element.join(), place]));
  const steps = upTo(2 + random.below(3)).map(() => pick(random, elements.slice(1)));
  const edges = elements.flatMap((element, from) =>
    steps.map((step): [number, number] => [from, places.get(element.map((x) => step[x]).join()) ?? -1]),
  );
  return g.createGraph(elements.length, edges);
}

function smallSymmetricGraph(random: Random): g.Graph {
  return pick(random, [
    () => g.cycleGraph(3 + random.below(5)),
    () => g.completeGraph(2 + random.below(4)),
    () => g.completeBipartiteGraph(1 + random.below(3), 3),
    () => g.pathGraph(3),
    () => g.randomRegularGraph(8, 3, random.below(1000)),
    g.petersenGraph,
  ])();
}

/** The Cartesian, the tensor or the strong product. */
function graphProduct(random: Random): g.Graph {
  const [a, b] = upTo(2).map(() => smallSymmetricGraph(random));
  const kind = random.below(3);
  const n = b.vertexCount;
  return graphWhere(a.vertexCount * n, (u, v) => {
    const [i, j] = [Math.floor(u / n), Math.floor(v / n)];
    const [across, along] = [g.hasEdge(a, i, j), g.hasEdge(b, u % n, v % n)];
    return (
      (kind !== 1 && ((across && u % n === v % n) || (along && i === j))) || (kind > 0 && across && along)
    );
  });
}

function namedGraph(random: Random): g.Graph {
  return pick(random, [
    g.shrikhandeGraph,
    () => g.rookGraph(4, 4),
    () => g.rookGraph(3 + random.below(3), 5 + random.below(2)),
    () => g.johnsonGraph(6 + random.below(3), 2),
    () => g.kneserGraph(7 + random.below(3), 2),
    () => g.hypercubeGraph(4 + random.below(2)),
    () => g.johnsonGraph(6 + random.below(2), 3),
    () => g.hammingGraph(3, 3),
    g.folkmanGraph,
  ])();
}

/** Each vertex with two neighbors in a set of four gets the other two instead. That keeps the spectrum. */
function godsilMcKay(graph: g.Graph, random: Random): g.Graph {
  const n = graph.vertexCount;
  for (let tries = 0; tries < 300; tries++) {
    const set = Array.from(random.permutation(n).slice(0, 4));
    const count = (v: number): number => set.filter((member) => g.hasEdge(graph, v, member)).length;
    if (new Set(set.map(count)).size > 1 || upTo(n).some((v) => !set.includes(v) && count(v) % 2 === 1))
      continue;
    const flips = (a: number, b: number): boolean => set.includes(a) && !set.includes(b) && count(b) === 2;
    return graphWhere(n, (a, b) => g.hasEdge(graph, a, b) !== (flips(a, b) || flips(b, a)));
  }
  return graph;
}

/** Godsil and McKay's switching, Seidel's, or an exchange of the ends of two edges. All leave some symmetry. */
function switchedGraph(random: Random): g.Graph {
  const graph = pick(random, [namedGraph, graphProduct])(random);
  const n = graph.vertexCount;
  if (random.below(2) === 0) return godsilMcKay(graph, random);
  if (random.below(2) === 0) {
    const side = new Set(random.permutation(n).slice(0, 1 + random.below(4)));
    return graphWhere(n, (a, b) => g.hasEdge(graph, a, b) !== (side.has(a) !== side.has(b)));
  }
  const edges = edgesOf(graph);
  const [first, second] = [pick(random, edges), pick(random, edges)];
  const [[a, b], [c, d]] = [first, second];
  if (new Set([a, b, c, d]).size < 4 || g.hasEdge(graph, a, c) || g.hasEdge(graph, b, d)) return graph;
  return g.createGraph(n, [...edges.filter((edge) => edge !== first && edge !== second), [a, c], [b, d]]);
}

function cfiGraph(random: Random): g.Graph {
  const base = g.randomRegularGraph(4 + 2 * random.below(random.below(5) ? 3 : 6), 3, random.below(1000));
  const graph = g.cfiGraph(base, random.below(2) === 0);
  return random.below(2) ? graph : { ...graph, colors: undefined };
}

/** Random edges, closed under a subdirect product. */
function invariantGraph(random: Random): g.Graph {
  const { degree, generators } = subdirectProduct(random);
  const maps = generators.slice(0, 3).map((generator) => toImages(generator, degree));
  const edges = new Map<string, [number, number]>();
  const add = (a: number, b: number): unknown => a !== b && edges.set(`${a},${b}`, [a, b]);
  for (let i = Math.min(degree, 60) >> 1; i > 0; i--) add(random.below(degree), random.below(degree));
  for (const [a, b] of edges.values()) for (const map of maps) add(map[a], map[b]);
  return g.createGraph(degree, edges.values());
}

/** Graphs that refinement cannot tell apart, side by side. */
function lookalikes(random: Random): g.Graph {
  const base = g.completeGraph(4);
  const kind = pick(random, [
    () => g.cycleGraph(3 + random.below(5)),
    () => g.randomRegularGraph(6 + 2 * random.below(3), 3, random.below(1000)),
    () => pick(random, [g.shrikhandeGraph(), g.rookGraph(4, 4)]),
    () => g.cfiGraph(base, random.below(2) === 0),
  ]);
  return g.disjointUnion(upTo(2 + random.below(2)).map(kind));
}

/** The line graph of a complete graph, switched at the edges of some cycles, as the Chang graphs are. */
function switchedPairs(random: Random): g.Graph {
  const n = 6 + random.below(3);
  const pairs = [...subsets(n, 2)];
  const next = random.permutation(n);
  const side = pairs.map(([a, b]) => next[a] === b || next[b] === a);
  return graphWhere(
    pairs.length,
    (u, v) => pairs[u].some((x) => pairs[v].includes(x)) !== (side[u] !== side[v]),
  );
}

const GRAPHS = [
  cayleyGraph,
  graphProduct,
  namedGraph,
  switchedGraph,
  switchedPairs,
  cfiGraph,
  invariantGraph,
  lookalikes,
];

/** Each kind also comes beside a Frucht graph, which is rigid and not discrete, so that no base settles it. */
export function awkwardGraphs(most = 300): fc.Arbitrary<g.Graph> {
  return seeds.map((seed) => {
    for (const random = new Random(seed); ;) {
      const graph = pick(random, GRAPHS)(random);
      const others = [[], [], [], [g.fruchtGraph()], [g.fruchtGraph()], [pick(random, GRAPHS)(random)]];
      const whole = g.disjointUnion([graph, ...pick(random, others)]);
      if (whole.vertexCount >= 12 && whole.vertexCount <= most) return shuffleGraph(whole, seed);
    }
  });
}
