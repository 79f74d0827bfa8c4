import {
  automorphismGroup,
  cellStabilizer,
  componentClasses,
  type AutomorphismGroup,
} from '@rigidify/automorphism';
import { nested, range, type Task } from '@rigidify/core';
import { disjointUnion, inducedSubgraph, type Graph } from '@rigidify/graph';
import { orbitsOf, type PermutationGroup } from '@rigidify/group';
import { Decomposition, discretize, Partition } from '@rigidify/refine';
import { Product, type Action, type CanonicalForm, type Cells } from './action.js';
import { formOfColoring } from './canonical.js';
import { crowdedCells, NEARLY_COMPLETE, refinedAt, weightOf } from './cells.js';

/** Rating a subproblem's vertices stops once it has made this many cells, and a few for each vertex. */
const RATING_ALLOWANCE = 1 << 18;

/**
 * A property of stable colorings that individualization is to bring about. It must hold for a discrete one,
 * and for a graph exactly when it holds for each component of the cell graph.
 */
export interface Target {
  /** Whether it survives further individualization. If not, the rules that rely on that are off. */
  readonly monotone: boolean;
  /** Whether it can change when the edges within a cell are complemented. */
  readonly countsEdges?: boolean;
  /** Whether a rigid graph has it only when it is discrete, so that the sharper search for that applies. */
  readonly discreteIfRigid?: boolean;
  /** Vertices outside which a coloring with the property has only singletons, however it is reached from this one. */
  mayShareCells?(graph: Graph, orbits: readonly (readonly number[])[]): Task<readonly number[]>;
  /** Judges one component of the cell graph, which is not discrete. `group` computes its automorphisms. */
  holds(partition: Partition, group: () => Task<AutomorphismGroup>): Task<boolean>;
}

/** What a stable partition still needs, block by block. `rigid` says that it is known to have no symmetry. */
export function* productForTarget(
  partition: Partition,
  target: Target | 'discrete',
  rigid = false,
  threshold?: number,
): Task<Product> {
  const product = new Product(partition.elements.length);
  if (partition.isDiscrete) return product;
  partition.cellOf.forEach((cell, vertex) => (product.moved[vertex] = partition.lengths[cell] > 1 ? 1 : 0));
  const decomposition = new Decomposition(partition, threshold);
  for (const block of decomposition.blocks) {
    yield;
    if (target === 'discrete' && block.components.length > 1) {
      // A component with a vertex individualized parts from all others. Those without one share their cells,
      // so there can be one at most, and it must be discrete by itself.
      for (const { copies, graph } of yield* componentClasses(decomposition, block, false)) {
        const inner = graph && Partition.ofStableColoring(graph);
        product.addWreath(
          inner && (yield* nested(productForTarget(inner, target, rigid, threshold))),
          copies,
        );
      }
      continue;
    }
    const vertices = block.components.length === 1 ? block.components[0] : block.components.flat();
    const parts = (): Graph[] => block.components.map((component) => decomposition.graphOf(component));
    const graph =
      target !== 'discrete' && target.countsEdges
        ? inducedSubgraph({ ...partition.graph, colors: decomposition.ranks, loops: undefined }, vertices)
        : block.components.length === 1
          ? parts()[0]
          : disjointUnion(parts());
    const inner = Partition.ofStableColoring(graph);
    const goal = yield* goalOf(inner, target, rigid);
    if (goal?.target === 'discrete' && block.components.length > 1) {
      product.addWreath(yield* nested(productForTarget(inner, 'discrete', rigid, threshold)), [vertices]);
    } else if (goal) {
      const solution = yield* discretize.task(inner);
      product.addAction(
        new ColoringAction(graph, goal.target, goal.group, goal.orderFactors, solution),
        vertices,
      );
    }
  }
  return product;
}

/** What the search is to reach in a block, and what every solution does to the block's group. */
interface Goal {
  readonly target: Target | 'discrete';
  readonly group: AutomorphismGroup;
  readonly orderFactors: readonly number[];
}

/** It is `undefined` if the block has the property already. */
function* goalOf(partition: Partition, target: Target | 'discrete', rigid: boolean): Task<Goal | undefined> {
  const { graph } = partition;
  let known: AutomorphismGroup | undefined = rigid
    ? { degree: graph.vertexCount, generators: [], base: [], orbitSizes: [], order: 1n }
    : undefined;
  function* symmetry(): Task<AutomorphismGroup> {
    return (known ??= yield* cellStabilizer.task(partition));
  }
  if (target !== 'discrete' && (yield* target.holds(partition, symmetry))) return undefined;
  const group = yield* symmetry();
  const discrete: Goal = { target: 'discrete', group, orderFactors: group.orbitSizes };
  if (target === 'discrete' || (target.discreteIfRigid && group.base.length === 0)) return discrete;
  const loose = target.mayShareCells && new Set(yield* target.mayShareCells(graph, orbitsOf(group)));
  if (loose?.size === 0) return discrete;
  if (!loose || loose.size === graph.vertexCount) return { target, group, orderFactors: [] };
  // What a solution leaves of the group fixes all other vertices.
  const fixing = range(graph.vertexCount).filter((vertex) => !loose.has(vertex));
  const index = group.order / (yield* automorphismGroup.task(graph, { fixing })).order;
  const halvings = Math.max(0, index.toString(2).length - 52);
  const orderFactors = [Number(index >> BigInt(halvings)), ...new Array<number>(halvings).fill(2)];
  return { target, group, orderFactors };
}

/** A component of the cell graph that lacks the target's property. */
class ColoringAction implements Action {
  readonly orbits: readonly (readonly number[])[];
  readonly weight: number;
  readonly monotone: boolean;
  readonly cellsAfter?: (vertex: number) => Cells;

  constructor(
    private readonly graph: Graph,
    private readonly target: Target | 'discrete',
    readonly group: PermutationGroup,
    readonly orderFactors: readonly number[],
    readonly solution: readonly number[],
  ) {
    this.orbits = orbitsOf(group);
    this.monotone = target === 'discrete' || target.monotone;
    // A cell that is left means that the coloring is not discrete, but says nothing about the other targets.
    if (target === 'discrete') {
      this.cellsAfter = (vertex) => {
        const cells = crowdedCells(refinedAt(graph, vertex));
        return { cells, unsolved: cells.length > 0 };
      };
    }
    this.weight = weightOf(graph, group) + 20 * this.orbits.length;
  }

  *stabilizer(vertex: number): Task<Product> {
    const rigid = this.orbits.length === this.graph.vertexCount;
    return yield* productForTarget(refinedAt(this.graph, vertex), this.target, rigid, NEARLY_COMPLETE);
  }

  canonicalForm(): Task<CanonicalForm> {
    return formOfColoring(this.graph);
  }

  /** The more cells a vertex makes the better, so that it comes before all that it dominates. */
  *rate(vertices: readonly number[]): Task<number[]> {
    const partition = Partition.ofStableColoring(this.graph);
    const mark = partition.cellCount;
    const scores = vertices.map(() => 0);
    let allowance = RATING_ALLOWANCE + 16 * this.graph.vertexCount;
    for (let i = 0; i < vertices.length && allowance > 0; i++) {
      if (scores[i] > 0) continue;
      partition.individualize(vertices[i]);
      partition.refine();
      const gain = (scores[i] = partition.cellCount - mark);
      allowance -= gain;
      // A vertex that this one isolates makes no more cells. The look is taken where it costs less than the refinement.
      for (let other = i + 1; 8 * gain >= vertices.length - i && other < vertices.length; other++) {
        if (partition.lengths[partition.cellOf[vertices[other]]] === 1) scores[other] ||= gain - 0.5;
      }
      partition.undo(mark);
      yield;
    }
    return scores;
  }
}
