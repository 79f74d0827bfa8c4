import { canonicalForm, componentClasses, type Symmetry } from '@rigidify/automorphism';
import { invert, nested, type Task } from '@rigidify/core';
import { forEachEdge, GraphBuilder, type Graph } from '@rigidify/graph';
import { orbitsOf } from '@rigidify/group';
import { Decomposition, Partition } from '@rigidify/refine';
import { Product, type Action, type Identity } from './action.js';

/** The automorphism group of a stable partition, taken apart. */
export function* productOfPartition(partition: Partition): Task<Product> {
  const product = new Product(partition.elements.length);
  if (partition.isDiscrete) return product;
  const decomposition = new Decomposition(partition);
  yield;
  for (const block of decomposition.blocks) {
    for (const { copies, graph, symmetry } of yield* componentClasses(decomposition, block, false)) {
      if (!graph || symmetry.base.length === 0) {
        product.addWreath(undefined, copies);
        continue;
      }
      const orbits = orbitsOf({ degree: graph.vertexCount, generators: symmetry.generators });
      if (block.components.length === 1 && orbits.length === block.cellCount) {
        product.addAction(new GraphAction(graph, orbits, symmetry), copies[0]);
        continue;
      }
      // Coloring by orbits keeps the group, and may show factors that refinement could not.
      const colors = classNumbers(graph.vertexCount, orbits);
      const inner = Partition.ofStableColoring({ ...graph, colors });
      product.addWreath(yield* nested(productOfPartition(inner)), copies);
    }
  }
  return product;
}

function classNumbers(count: number, classes: readonly (readonly number[])[]): Int32Array {
  const numbers = new Int32Array(count);
  classes.forEach((members, number) => {
    for (const member of members) numbers[member] = number;
  });
  return numbers;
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
  ) {
    this.degree = graph.vertexCount;
    this.base = symmetry.base;
    this.orbitSizes = symmetry.orbitSizes;
    this.weight = 2 * graph.edgeCount + 8 * graph.vertexCount;
  }

  *stabilizer(vertex: number): Task<Product> {
    const partition = Partition.ofStableColoring(this.graph);
    partition.individualize(vertex);
    yield* partition.stabilize();
    return yield* productOfPartition(partition);
  }

  /** The order of the colors must not matter, so each becomes a new vertex, adjacent to its class. */
  *identify(): Task<Identity> {
    const { degree, orbits } = this;
    const builder = new GraphBuilder();
    forEachEdge(this.graph, (from, to) => builder.addEdge(from, to));
    orbits.forEach((orbit, i) => orbit.forEach((vertex) => builder.addEdge(vertex, degree + i)));
    const colors = new Int32Array(degree + orbits.length).fill(1, degree);
    const { graph, labeling, group } = yield* canonicalForm.task(builder.build(colors.length, { colors }));
    const form = new Int32Array(1 + graph.edgeCount + graph.vertexCount);
    let length = 1;
    form[0] = degree;
    // Each row's lower half, after a gap that says where it belongs.
    forEachEdge(graph, (from, to) => (form[to + length++] = from + 1));
    return {
      form,
      // A canonical form keeps the colors in order, so the new vertices stay last.
      sequence: invert(labeling).subarray(0, degree),
      classOf: classNumbers(colors.length, orbitsOf(group)),
    };
  }
}
