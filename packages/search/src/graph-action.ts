import { cellStabilizer, componentClasses, type Symmetry } from '@rigidify/automorphism';
import { nested, product as multiplyAll, range, type Task } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { directFactors, orbitsOf } from '@rigidify/group';
import { Decomposition, Partition } from '@rigidify/refine';
import { Product, type Action, type Identity } from './action.js';
import { productOfFactors } from './group-action.js';
import { classNumbers, identifyColoring } from './identity.js';
import { crowdedCells, NEARLY_COMPLETE, pinned } from './pinning.js';

/** A graph is dense when its average degree is this many times the length of its base. */
const DENSE = 8;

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
        const degree = graph.vertexCount;
        // Where rows are long and bases short, a stabilizer chain is much quicker to change than the graph to refine.
        if (threshold === undefined && 2 * graph.edgeCount > DENSE * degree * symmetry.base.length) {
          const factors = yield* directFactors.task({
            degree,
            generators: symmetry.generators,
            order: multiplyAll(symmetry.orbitSizes),
          });
          product.addWreath(
            yield* productOfFactors(degree, factors, { graph, vertices: range(degree) }),
            copies,
          );
          continue;
        }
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

  *kernelSupport(orbit: readonly number[]): Task<readonly number[]> {
    const partition = Partition.ofStableColoring(this.graph);
    for (const vertex of orbit) partition.individualize(vertex);
    partition.refine();
    return Array.from((yield* cellStabilizer.task(partition)).generators.at(0)?.points ?? []);
  }

  preview(vertex: number): number[][] {
    return crowdedCells(pinned(this.graph, vertex));
  }

  identify(): Task<Identity> {
    return identifyColoring(this.graph);
  }
}
