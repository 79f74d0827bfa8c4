import type { Task } from '@rigidify/core';
import {
  directFactors,
  orbitsOf,
  wreathStructure,
  type DirectFactor,
  type StructuredGroup,
} from '@rigidify/group';
import { Product, type Action } from './action.js';

/** With a base this short, searching is quicker than looking for blocks. */
const SHORT_BASE = 5;

/** A direct product, with its wreath products taken apart too. */
export function* productOfFactors(degree: number, factors: readonly DirectFactor[]): Task<Product> {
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
    } else product.addAction(new GroupAction(group), points);
  }
  return product;
}

class GroupAction implements Action {
  readonly degree: number;
  readonly orbits: readonly (readonly number[])[];
  readonly base: readonly number[];
  readonly orbitSizes: readonly number[];
  readonly weight: number;

  constructor(private readonly group: StructuredGroup) {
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

  *stabilizer(point: number): Task<Product> {
    return yield* productOfFactors(this.degree, yield* this.group.stabilizerFactors([point]));
  }
}
