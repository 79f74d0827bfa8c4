// Each function here is its definition, written out with no cleverness.
import { hasEdge, kindOf, neighborsOf, type Graph } from '@rigidify/graph';
import { toImages, type PermutationGroup } from '@rigidify/group';

export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

export function* subsets(count: number, size: number, from = 0): Generator<number[]> {
  if (size === 0) return yield [];
  for (let first = from; first <= count - size; first++) {
    for (const rest of subsets(count, size - 1, first + 1)) yield [first, ...rest];
  }
}

/** The size of a smallest subset that passes, or `Infinity`. */
export function smallestSubset(count: number, passes: (subset: number[]) => boolean): number {
  for (let size = 0; size <= count; size++) {
    for (const subset of subsets(count, size)) if (passes(subset)) return size;
  }
  return Infinity;
}

export function* naiveIsomorphisms(
  a: Graph,
  b: Graph,
  allowed: (from: number, to: number) => boolean = () => true,
  images: number[] = [],
): Generator<number[]> {
  const v = images.length;
  if (a.vertexCount !== b.vertexCount) return;
  if (v === a.vertexCount) return yield images;
  for (const image of upTo(b.vertexCount)) {
    if (images.includes(image) || !allowed(v, image) || kindOf(a, v) !== kindOf(b, image)) continue;
    if (neighborsOf(a, v).length !== neighborsOf(b, image).length) continue;
    if (images.every((other, u) => hasEdge(a, u, v) === hasEdge(b, other, image))) {
      yield* naiveIsomorphisms(a, b, allowed, [...images, image]);
    }
  }
}

export function naiveAutomorphisms(graph: Graph): number[][] {
  return [...naiveIsomorphisms(graph, graph)];
}

export function naiveElements(group: PermutationGroup): number[][] {
  const generators = group.generators.map((generator) => toImages(generator, group.degree));
  const elements = new Map([[upTo(group.degree).join(), upTo(group.degree)]]);
  for (const element of elements.values()) {
    for (const generator of generators) {
      const product = element.map((point) => generator[point]);
      if (!elements.has(product.join())) elements.set(product.join(), product);
    }
  }
  return [...elements.values()];
}

export function isBase(elements: readonly number[][], points: readonly number[]): boolean {
  return elements.filter((element) => points.every((point) => element[point] === point)).length === 1;
}

export function naiveBaseSize(elements: readonly number[][]): number {
  return smallestSubset(elements[0].length, (points) => isBase(elements, points));
}

/** The vertices with equal keys, each class ascending, in the order of their least vertices. */
export function classesBy(count: number, key: (vertex: number) => unknown): number[][] {
  const classes = new Map<unknown, number[]>();
  for (const vertex of upTo(count)) classes.set(key(vertex), [...(classes.get(key(vertex)) ?? []), vertex]);
  return [...classes.values()];
}

export function naiveOrbits(elements: readonly number[][]): number[][] {
  return classesBy(elements[0].length, (point) =>
    elements.reduce((least, g) => Math.min(least, g[point]), point),
  );
}

export function naiveRefine(
  graph: Graph,
  individualize: readonly number[] = [],
  rounds = graph.vertexCount,
): number[][] {
  const n = graph.vertexCount;
  let cells = classesBy(n, (v) => (individualize.includes(v) ? `own ${v}` : kindOf(graph, v)));
  for (let round = 0; round < rounds; round++) {
    const before = cells;
    const colors = upTo(n).map((v) => before.findIndex((cell) => cell.includes(v)));
    cells = classesBy(
      n,
      (v) =>
        `${colors[v]}: ${neighborsOf(graph, v)
          .map((u) => colors[u])
          .sort()}`,
    );
    if (cells.length === before.length) break;
  }
  return cells;
}
