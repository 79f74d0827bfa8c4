import type { Task } from '@rigidify/core';
import { inducedSubgraph, type Graph } from '@rigidify/graph';
import {
  directFactors,
  orbitsOf,
  wreathStructure,
  type DirectFactor,
  type StructuredGroup,
} from '@rigidify/group';
import { Product, type Action, type Identity } from './action.js';
import { classNumbers, identifyColoring } from './identity.js';

/** With a base this short, searching is quicker than looking for blocks. */
const SHORT_BASE = 5;

/** A graph whose automorphisms the group is, once the rest is fixed. Point i is `vertices[i]`. */
export interface Carrier {
  readonly graph: Graph;
  readonly vertices: ArrayLike<number>;
}

/** A direct product, with its wreath products taken apart too. */
export function* productOfFactors(
  degree: number,
  factors: readonly DirectFactor[],
  carrier?: Carrier,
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
          carrier && { graph: carrier.graph, vertices: points.map((i) => carrier.vertices[i]) },
        ),
        points,
      );
  }
  return product;
}

class GroupAction implements Action {
  readonly degree: number;
  readonly orbits: readonly (readonly number[])[];
  readonly base: readonly number[];
  readonly orbitSizes: readonly number[];
  readonly weight: number;

  /** A canonical form of a dense graph costs as much as many stabilizers. */
  readonly patience = 30;
  readonly identify?: () => Task<Identity>;

  constructor(
    private readonly group: StructuredGroup,
    private readonly carrier: Carrier | undefined,
  ) {
    // Edges to fixed vertices and to other factors are the same all over an orbit, so they can be left out.
    if (carrier) {
      this.identify = () => {
        const induced = inducedSubgraph(carrier.graph, Array.from(carrier.vertices));
        return identifyColoring({ ...induced, colors: classNumbers(this.degree, this.orbits) });
      };
    }
    this.degree = group.degree;
    this.base = group.base;
    this.orbitSizes = group.orbitSizes;
    this.weight = 10 * group.degree * (group.base.length + 1);
    // The chain already holds the stabilizer of its first base point.
    const [first] = group.base;
    this.orbits = orbitsOf(group).map((orbit) =>
      orbit.includes(first) ? [first, ...orbit.filter((point) => point !== first)] : orbit,
    );
  }

  get generators(): StructuredGroup['generators'] {
    return this.group.generators;
  }

  *kernelSupport(orbit: readonly number[]): Task<readonly number[]> {
    return (yield* this.group.stabilizerFactors(orbit)).at(0)?.points ?? [];
  }

  *stabilizer(point: number): Task<Product> {
    return yield* productOfFactors(this.degree, yield* this.group.stabilizerFactors([point]), this.carrier);
  }
}
