// Graphs on which compactness is a real question, and answers to it that share nothing with the engine.
import { Random } from '@rigidify/core';
import { createGraph, neighborsOf, type Graph } from '@rigidify/graph';
import fc from 'fast-check';
import { edgesOf, seeds, shuffleGraph } from './arbitraries.js';
import { naiveRefine, upTo } from './oracles.js';
import { peer } from './running.js';

type Images = number[];

/** All products of the generators, unless there are more than a few hundred. */
function closure(degree: number, generators: readonly Images[]): Images[] | undefined {
  const elements = new Map([[upTo(degree).join(), upTo(degree)]]);
  for (const element of elements.values()) {
    for (const product of generators.map((generator) => element.map((point) => generator[point])))
      elements.set(product.join(), product);
    if (elements.size > 200) return undefined;
  }
  return [...elements.values()];
}

/** A small group acts on the cosets of a few subgroups, one color each. The edges are some orbits on pairs. */
function orbitalGraph(random: Random, most: number): Graph | undefined {
  const degree = 3 + random.below(6);
  const generators = upTo(1 + random.below(3)).map(() => {
    const root = Array.from(random.permutation(degree));
    return upTo(random.below(4)).reduce((power) => power.map((point) => root[point]), root);
  });
  const elements = closure(degree, generators);
  if (!elements) return undefined;
  const actions = generators.map((): Images => []);
  const colors: number[] = [];
  for (const color of upTo(1 + random.below(4))) {
    const some = upTo(random.below(3)).map(() => elements[random.below(elements.length)]);
    const subgroup = closure(degree, some) ?? elements;
    const size = elements.length / subgroup.length;
    if (size < 2 || colors.length + size > most) continue;
    const cosetOf = new Map<string, number>();
    const leaders: Images[] = [];
    for (const element of elements) {
      if (cosetOf.has(element.join())) continue;
      for (const member of subgroup) cosetOf.set(member.map((point) => element[point]).join(), colors.length);
      leaders.push(element);
      colors.push(color);
    }
    generators.forEach((generator, i) => {
      for (const leader of leaders)
        actions[i].push(cosetOf.get(leader.map((point) => generator[point]).join()) ?? 0);
    });
  }
  if (colors.length < 6) return undefined;
  const edges = new Map<string, [number, number]>();
  const add = (u: number, v: number): void => void (u === v || edges.set([u, v].sort().join(), [u, v]));
  for (let count = 1 + random.below(6); count > 0; count--)
    add(random.below(colors.length), random.below(colors.length));
  for (const [u, v] of edges.values()) for (const action of actions) add(action[u], action[v]);
  return createGraph(colors.length, edges.values(), { colors });
}

/** Each vertex becomes a copy of `part`, which is joined to the copies of its neighbors, or else only to it. */
export function substituted(graph: Graph, part: Graph, pendant: boolean): Graph {
  const [n, size] = [graph.vertexCount, part.vertexCount];
  const copy = (v: number): number[] => upTo(size).map((i) => v * size + i);
  const join = (left: number[], right: number[]): [number, number][] =>
    left.flatMap((u) => right.map((v): [number, number] => [u, v]));
  const outer = (v: number): number[] => (pendant ? [n * size + v] : copy(v));
  const edges = [
    ...upTo(n).flatMap((v) => edgesOf(part).flatMap(([a, b]) => join([copy(v)[a]], [copy(v)[b]]))),
    ...edgesOf(graph).flatMap(([u, v]) => join(outer(u), outer(v))),
    ...upTo(pendant ? n : 0).flatMap((v) => join(outer(v), copy(v))),
  ];
  const colors = upTo(n * size).map((v) => graph.colors?.[Math.floor(v / size)] ?? 0);
  if (pendant) colors.push(...upTo(n).map((v) => 100 + (graph.colors?.[v] ?? 0)));
  return createGraph(colors.length, edges, { colors });
}

/** Colored graphs of 6 to `most` vertices. Most are refinable and not amenable. */
export function orbitalGraphs(most: number): fc.Arbitrary<Graph> {
  return seeds.map((seed) => {
    const random = new Random(seed);
    let graph;
    while (!graph) graph = orbitalGraph(random, most);
    return shuffleGraph(graph, seed);
  });
}

/** An integer row r stands for r[0] + Σ r[i] · x[i]. */
type Row = bigint[];

function primitive(row: Row): Row {
  const gcd = (a: bigint, b: bigint): bigint => (b !== 0n ? gcd(b, a % b) : a < 0n ? -a : a);
  const content = row.reduce(gcd, 0n);
  return content > 1n ? row.map((value) => value / content) : row;
}

/**
 * The polytope of fractional automorphisms as inequalities in some of the entries, for which the equations are
 * solved. A fractional automorphism keeps the cells, so only pairs within one are entries at all.
 */
function inequalitiesOf(graph: Graph): Row[] {
  const vertices = upTo(graph.vertexCount);
  const cells = naiveRefine(graph).sort((a, b) => b.length - a.length);
  const pairs = cells.flatMap((cell) => cell.flatMap((u) => cell.map((v) => [u, v])));
  const adjacent = (u: number, v: number): number => Number(neighborsOf(graph, u).includes(v));
  const row = (constant: number, coefficient: (u: number, v: number) => number): Row => [
    BigInt(constant),
    ...pairs.map(([u, v]) => BigInt(coefficient(u, v))),
  ];
  let equations = vertices.flatMap((x) => [
    row(-1, (u) => Number(u === x)),
    row(-1, (_, v) => Number(v === x)),
    // Entry (x, y) of AY − YA.
    ...vertices.map((y) => row(0, (u, v) => (v === y ? adjacent(x, u) : 0) - (u === x ? adjacent(v, y) : 0))),
  ]);
  let signs = pairs.map(([x, y]) => row(0, (u, v) => Number(u === x && v === y)));
  const solved = new Set<number>();
  for (let column = pairs.length; column > 0; column--) {
    const pivot = equations.find((equation) => equation[column] !== 0n);
    if (!pivot) continue;
    const sign = pivot[column] < 0n ? -1n : 1n;
    const size = sign * pivot[column];
    const eliminate = (other: Row): Row =>
      other[column] === 0n
        ? other
        : primitive(other.map((value, i) => size * value - sign * other[column] * pivot[i]));
    [equations, signs] = [equations.map(eliminate), signs.map(eliminate)];
    solved.add(column);
  }
  return signs.map((inequality) => inequality.filter((_, column) => !solved.has(column)));
}

const listed = new Map<string, string>();

/**
 * How many vertices the polytope of fractional automorphisms has, by cddlib in exact rationals, or `undefined` if
 * that takes longer than `seconds`. The automorphisms are among them, so a graph is compact if there are no more.
 */
export function cddVertexCount(graph: Graph, seconds = 0): number | undefined {
  const inequalities = inequalitiesOf(graph);
  const width = inequalities[0].length;
  if (width === 1) return 1;
  const rows = [...new Set(inequalities.map((inequality) => inequality.join(' ')))].sort();
  const input = ['H-representation', 'begin', `${rows.length} ${width} rational`, ...rows, 'end\n'].join(
    '\n',
  );
  const output = listed.get(input) ?? peer('timeout', [String(seconds), 'cddexec_gmp', '--rep'], input);
  const count = /V-representation\s+begin\s+(\d+) [^]*\nend/.exec(output)?.[1];
  if (count === undefined) return undefined;
  listed.set(input, output);
  return Number(count);
}
