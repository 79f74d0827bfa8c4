import type { Task } from '@rigidify/core';
import { inducedSubgraph, type Graph } from '@rigidify/graph';
import {
  directFactors,
  orbitsOf,
  renamePoints,
  wreathStructure,
  type DirectFactor,
  type Permutation,
  type StructuredGroup,
} from '@rigidify/group';
import { Product, type Action, type CanonicalForm } from './action.js';
import { classNumbers, formOfColoring } from './canonical.js';

/** With a base this short, searching is quicker than looking for blocks. */
const SHORT_BASE = 5;

/** A graph whose automorphisms the group is, once the rest is fixed. Point i is `vertices[i]`. */
export interface UnderlyingGraph {
  readonly graph: Graph;
  readonly vertices: ArrayLike<number>;
}

/** A direct product, with its wreath products taken apart too. */
export function* productOfFactors(
  degree: number,
  factors: readonly DirectFactor[],
  underlying?: UnderlyingGraph,
): Task<Product> {
  const product = new Product(degree);
  for (const { points, group } of factors) {
    const long = group.base.length > SHORT_BASE;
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
    this.weight = 10 * group.degree * (group.base.length + 1);
    // The chain already holds the stabilizer of its first base point.
    const [first] = group.base;
    this.orbits = orbitsOf(group).map((orbit) =>
      orbit.includes(first) ? [first, ...orbit.filter((point) => point !== first)] : orbit,
    );
  }

  *elementFixing(orbit: readonly number[]): Task<Permutation | undefined> {
    const factor = (yield* this.group.stabilizerFactors(orbit)).at(0);
    return factor && renamePoints(factor.group.generators[0], factor.points);
  }

  *stabilizer(point: number): Task<Product> {
    return yield* productOfFactors(
      this.group.degree,
      yield* this.group.stabilizerFactors([point]),
      this.underlying,
    );
  }
}
