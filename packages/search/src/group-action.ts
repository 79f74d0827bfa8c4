import type { Task } from '@rigidify/core';
import { inducedSubgraph, type Graph } from '@rigidify/graph';
import {
  alternatingOrbits,
  blockSystems,
  directFactors,
  fromImages,
  orbitsOf,
  restrictGroup,
  stabilizerChain,
  toImages,
  wreathStructure,
  type DirectFactor,
  type Permutation,
  type StructuredGroup,
} from '@rigidify/group';
import { embed, Product, type Action, type CanonicalForm, type Copies } from './action.js';
import { classNumbers, formOfColoring } from './canonical.js';

/** With a base this short, searching is quicker than looking for blocks. */
const SHORT_BASE = 5;
const LONG_BASE = 24;

/** A graph whose automorphisms the group is, once the rest is fixed. Point i is `vertices[i]`. */
export interface UnderlyingGraph {
  readonly graph: Graph;
  readonly vertices: ArrayLike<number>;
}

/**
 * A whole group, from its direct factors. Where it holds the alternating group of an orbit, a base has all but two
 * points of that orbit, and it does not matter which. Only a long base is worth the test.
 */
export function* productOfWhole(
  degree: number,
  factors: readonly DirectFactor[],
  longBase = LONG_BASE,
): Task<Product> {
  const classes: Copies[] = [];
  const rest: DirectFactor[] = [];
  for (const factor of factors) {
    const { points, group } = factor;
    const worthIt = group.base.length >= longBase && group.orbitSizes[0] < group.degree;
    const found = worthIt ? yield* alternatingOrbits.task(group) : [];
    for (const copies of found) classes.push(embed(copies, points));
    const fixed = found.flatMap((copies) => copies.slice(0, -2).map(([point]) => point));
    if (fixed.length === 0) rest.push(factor);
    else {
      const chain = yield* stabilizerChain.task(group, fixed);
      for (const part of yield* chain.stabilizerFactors(fixed))
        rest.push({ ...part, points: part.points.map((i) => points[i]) });
    }
  }
  const product = yield* productOfFactors(degree, rest);
  for (const copies of classes) product.addAlternating(copies);
  return product;
}

/** A direct product, with its wreath products taken apart too. */
export function* productOfFactors(
  degree: number,
  factors: readonly DirectFactor[],
  underlying?: UnderlyingGraph,
): Task<Product> {
  const product = new Product(degree);
  for (const { points, group } of factors) {
    const long = group.base.length > SHORT_BASE && group.order > BigInt(group.degree) ** 2n;
    const transitive = group.orbitSizes[0] === group.degree;
    const doublyTransitive = group.orbitSizes[1] === group.degree - 1;
    const wreath = long && transitive && !doublyTransitive ? yield* wreathStructure.task(group) : undefined;
    if (wreath) {
      const inner = yield* productOfFactors(wreath.inner.degree, yield* directFactors.task(wreath.inner));
      product.addWreath(
        inner,
        wreath.blocks.map((block) => block.map((i) => points[i])),
      );
    } else
      product.addAction(
        new GroupAction(
          group,
          underlying && { graph: underlying.graph, vertices: points.map((i) => underlying.vertices[i]) },
        ),
        points,
      );
  }
  return product;
}

class GroupAction implements Action {
  readonly orbits: readonly (readonly number[])[];
  readonly solution: readonly number[];
  readonly monotone = true;
  readonly orderFactors: readonly number[];
  readonly weight: number;

  /** A canonical form of a dense graph costs as much as many stabilizers. */
  readonly patience = 30;
  readonly canonicalForm?: () => Task<CanonicalForm>;

  constructor(
    readonly group: StructuredGroup,
    private readonly underlying: UnderlyingGraph | undefined,
  ) {
    // Edges to fixed vertices and to other factors are the same all over an orbit, so they can be left out.
    if (underlying) {
      this.canonicalForm = () => {
        const induced = inducedSubgraph(underlying.graph, Array.from(underlying.vertices));
        return formOfColoring({ ...induced, colors: classNumbers(this.group.degree, this.orbits) });
      };
    }
    this.solution = group.base;
    this.orderFactors = group.orbitSizes;
    this.weight = group.weight ?? 10 * group.degree * (group.base.length + 1);
    // The chain already holds the stabilizer of its first base point.
    const [first] = group.base;
    this.orbits = (group.orbits ?? orbitsOf(group)).map((orbit) =>
      orbit[0] !== first && orbit.includes(first)
        ? [first, ...orbit.filter((point) => point !== first)]
        : orbit,
    );
  }

  *sparseElement(): Task<Permutation | undefined> {
    return this.group.sparseElement && (yield* this.group.sparseElement());
  }

  /** The elements that keep every minimal block. Their orbits are small, so the order bound is sharp on them. */
  *subgroup(): Task<Product | undefined> {
    const { degree, generators, order } = this.group;
    const blocks: number[][] = [];
    for (const orbit of this.orbits) {
      const system = (yield* blockSystems.task(restrictGroup(this.group, orbit))).at(0) ?? [];
      for (const block of system) blocks.push(block.map((place) => orbit[place]));
    }
    if (blocks.length === 0) return undefined;
    // The blocks are added as further points, and fixed.
    const blockOf = classNumbers(degree, blocks);
    const extend = (generator: Permutation): Permutation => {
      const images = toImages(generator, degree);
      return fromImages([...images, ...blocks.map(([point]) => degree + blockOf[images[point]])]);
    };
    const extended = { degree: degree + blocks.length, generators: generators.map(extend), order };
    const chain = yield* stabilizerChain.task(
      extended,
      blocks.map((_, i) => degree + i),
    );
    return yield* productOfFactors(
      degree,
      yield* chain.stabilizerFactors(chain.base.slice(0, blocks.length)),
    );
  }

  *stabilizer(point: number): Task<Product> {
    return yield* productOfFactors(
      this.group.degree,
      yield* this.group.stabilizerFactors([point]),
      this.underlying,
    );
  }
}
