import { cellStabilizer, componentClasses, type Symmetry } from '@rigidify/automorphism';
import { nested, product as multiplyAll, range, type Task } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { directFactors, orbitsOf, type Permutation, type PermutationGroup } from '@rigidify/group';
import { Decomposition, Partition } from '@rigidify/refine';
import { Product, type Action, type CanonicalForm, type Cells } from './action.js';
import { productOfFactors } from './group-action.js';
import { classNumbers, formOfColoring } from './canonical.js';
import { crowdedCells, NEARLY_COMPLETE, refinedAt, weightOf } from './cells.js';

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
        product.addAction(new GraphAction(graph, orbits, symmetry), copies[0]);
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
  readonly group: PermutationGroup;
  readonly solution: readonly number[];
  readonly monotone = true;
  readonly orderFactors: readonly number[];
  readonly weight: number;

  constructor(
    private readonly graph: Graph,
    readonly orbits: readonly (readonly number[])[],
    symmetry: Symmetry,
  ) {
    this.group = { degree: graph.vertexCount, generators: symmetry.generators };
    this.solution = symmetry.base;
    this.orderFactors = symmetry.orbitSizes;
    this.weight = weightOf(graph, this.group);
  }

  *stabilizer(vertex: number): Task<Product> {
    return yield* productOfPartition(refinedAt(this.graph, vertex), NEARLY_COMPLETE);
  }

  /** What the largest orbit cannot tell apart must be met elsewhere, which may leave very few choices. */
  *sparseElement(): Task<Permutation | undefined> {
    const orbit = this.orbits.reduce((a, b) => (b.length > a.length ? b : a));
    const partition = Partition.ofStableColoring(this.graph);
    for (const vertex of orbit) partition.individualize(vertex);
    partition.refine();
    return (yield* cellStabilizer.task(partition)).generators.at(0);
  }

  cellsAfter(vertex: number): Cells {
    return { cells: crowdedCells(refinedAt(this.graph, vertex)), unsolved: false };
  }

  canonicalForm(): Task<CanonicalForm> {
    return formOfColoring(this.graph);
  }
}
