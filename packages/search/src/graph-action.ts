import { componentClasses, type Symmetry } from '@rigidify/automorphism';
import { nested, type Task } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { orbitsOf } from '@rigidify/group';
import { Decomposition, Partition } from '@rigidify/refine';
import { Product, type Action, type Identity } from './action.js';
import { classNumbers, identifyColoring } from './identity.js';
import { crowdedCells, NEARLY_COMPLETE, pinned } from './pinning.js';

/** The automorphism group of a stable partition, taken apart. */
export function* productOfPartition(partition: Partition, threshold?: number): Task<Product> {
  const product = new Product(partition.elements.length);
  if (partition.isDiscrete) return product;
  const decomposition = new Decomposition(partition, threshold);
  yield;
  for (const block of decomposition.blocks) {
    for (const { copies, graph, symmetry } of yield* componentClasses(decomposition, block, false)) {
      if (!graph || symmetry.base.length === 0) {
        product.addWreath(undefined, copies);
        continue;
      }
      const orbits = orbitsOf({ degree: graph.vertexCount, generators: symmetry.generators });
      if (block.components.length === 1 && orbits.length === block.cellCount) {
        product.addAction(
          new GraphAction(graph, orbits, symmetry, threshold === undefined ? symmetry.generators : undefined),
          copies[0],
        );
        continue;
      }
      // Coloring by orbits keeps the group, and may show factors that refinement could not.
      const colors = classNumbers(graph.vertexCount, orbits);
      const inner = Partition.ofStableColoring({ ...graph, colors });
      product.addWreath(yield* nested(productOfPartition(inner, threshold)), copies);
    }
  }
  return product;
}

/** The automorphisms of a connected graph whose color classes are its orbits. */
class GraphAction implements Action {
  readonly degree: number;
  readonly base: readonly number[];
  readonly orbitSizes: readonly number[];
  readonly weight: number;

  constructor(
    private readonly graph: Graph,
    readonly orbits: readonly (readonly number[])[],
    symmetry: Symmetry,
    /** Only those at the root are used, so the others are not kept. */
    readonly generators: Symmetry['generators'] | undefined,
  ) {
    this.degree = graph.vertexCount;
    this.base = symmetry.base;
    this.orbitSizes = symmetry.orbitSizes;
    this.weight = 2 * graph.edgeCount + 8 * graph.vertexCount;
  }

  *stabilizer(vertex: number): Task<Product> {
    return yield* productOfPartition(pinned(this.graph, vertex), NEARLY_COMPLETE);
  }

  preview(vertex: number): number[][] {
    return crowdedCells(pinned(this.graph, vertex));
  }

  identify(): Task<Identity> {
    return identifyColoring(this.graph);
  }
}
