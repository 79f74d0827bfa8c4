// The exact test of compactness. docs/compactness.md proves each step.
import { cellStabilizer, type AutomorphismGroup } from '@rigidify/automorphism';
import { nested, TaskRunner, type Task } from '@rigidify/core';
import { Decomposition, Partition, stablePartition } from '@rigidify/refine';
import { whyNotAmenable } from '../amenable.js';
import { checkFractional, type FractionalMatrix } from '../fractional.js';
import { whyNotRefinable } from '../refinable.js';
import { Cone } from './cone.js';
import { coresOf } from './cores.js';
import { hunt } from './hunt.js';
import { spread, type OrderedGroup } from './lifting.js';
import { examineSpan, withVertex, type Suborbits } from './orbitals.js';
import { Peeler } from './peeling.js';
import { projectionMatrix, walkMatrix } from './projection.js';
import { Doubts } from './reach.js';
import { mergeTwins } from './twins.js';

/**
 * Either a fractional automorphism whose support holds no automorphism. Or two vertices that share a color but
 * no orbit once some are individualized: a compact graph stays compact under that, and so refinable.
 */
export type NotCompact =
  | { readonly fractional: FractionalMatrix }
  | { readonly vertices: readonly [number, number]; readonly individualized: readonly number[] };

/** A glance only looks for a quick refutation. That it finds none means nothing. */
type Effort = 'proof' | 'glance';

/** How many random matrices are peeled before the edges are listed, and again if they are out of reach. */
const FIRST_TRIES = 6;
const LAST_TRIES = 30;
/** In how many cells a vertex is individualized for a glance. */
const GLANCES = 3;
/** With a larger cell, the numbers of a projection grow too long for a glance. */
const GLANCE_CELL = 24;

/**
 * Why a stable partition's graph is not compact, or `undefined` if it is. Where neither can be shown in bounded
 * memory, it throws a {@link CompactnessOutOfReach}.
 */
export function* whyNotCompact(
  partition: Partition,
  known?: AutomorphismGroup,
): Task<NotCompact | undefined> {
  const reason = yield* examine(partition, 'proof', known);
  if (reason && 'fractional' in reason && !(yield* checkFractional(partition.graph, reason.fractional)))
    throw new Error('the refutation of compactness fails its own check');
  return reason;
}

function* examine(
  partition: Partition,
  effort: Effort,
  known?: AutomorphismGroup,
): Task<NotCompact | undefined> {
  if (!whyNotAmenable(partition)) return undefined;
  const group = known ?? (yield* cellStabilizer.task(partition));
  const vertices = whyNotRefinable(partition, group);
  if (vertices) return { vertices, individualized: [] };
  const decomposition = new Decomposition(partition);
  const doubts = new Doubts();
  for (const { components } of decomposition.blocks) {
    // The cells are orbits, so a block's components are alike. By Birkhoff's theorem, one decides for all.
    const [component] = components;
    const inner = Partition.ofStableColoring(decomposition.graphOf(component));
    const whole = component.length === group.degree ? group : undefined;
    const task = components.length > 1 ? examine(inner, effort) : examineConnected(inner, effort, whole);
    const reason = yield* doubts.attempt(nested(task));
    if (reason) return rename(reason, (vertex) => [component[vertex]]);
  }
  doubts.requireNone();
  return undefined;
}

/** A reason for a smaller graph, each of whose vertices stands for some of this one's, all treated alike. */
function rename(reason: NotCompact, copies: (vertex: number) => readonly number[]): NotCompact {
  if ('fractional' in reason) return { fractional: spread(copies)(reason.fractional) };
  const [[u], [v]] = reason.vertices.map(copies);
  return { vertices: [u, v], individualized: reason.individualized.flatMap(copies) };
}

/** A connected, refinable graph is compact exactly when its group is, and spans its fractional automorphisms. */
function* examineConnected(
  partition: Partition,
  effort: Effort,
  known: AutomorphismGroup | undefined,
): Task<NotCompact | undefined> {
  // The paper's two lemmas: with cells of at most three, refinable is compact.
  if (partition.cellOf.every((cell) => partition.lengths[cell] <= 3) || !whyNotAmenable(partition))
    return undefined;
  const merged = yield* new Doubts().attempt(mergeTwins(partition));
  if (merged) {
    const reason = yield* nested(examine(yield* stablePartition.task(merged.graph), effort));
    return reason && rename(reason, (vertex) => merged.classes[vertex]);
  }
  const group = known ?? (yield* cellStabilizer.task(partition));
  const doubts = new Doubts();

  // A flaw is cheapest to find, and to read, where the group is smallest.
  let glances = effort === 'proof' ? GLANCES : 1;
  function* glanceBelow(): Task<NotCompact | undefined> {
    const cells = partition.toArrays().sort((a, b) => b.length - a.length);
    for (const [vertex] of cells.slice(0, glances)) {
      const task = withVertex(partition, vertex, () => nested(examine(partition, 'glance')));
      const reason = yield* new Doubts().attempt(task);
      if (reason)
        return 'vertices' in reason
          ? { ...reason, individualized: [vertex, ...reason.individualized] }
          : reason;
    }
    glances = 0;
    return undefined;
  }
  let reason = effort === 'glance' ? yield* glanceBelow() : undefined;
  if (reason) return reason;
  const cores = yield* doubts.attempt(coresOf(group));
  if (cores?.length !== 0 && (reason = yield* glanceBelow())) return reason;
  for (const { group: core, lift } of cores ?? []) {
    const left = yield* new Doubts().attempt(glanceAtGroup(core));
    if (left) return { fractional: lift(left) };
  }
  reason = yield* doubts.attempt(
    examineSpan(partition, function* (suborbits) {
      return (yield* glanceBelow()) ?? (yield* refuteSpan(partition, group, suborbits, effort));
    }),
  );
  if (reason || effort === 'glance') return reason;
  for (const { group: core, lift } of cores ?? []) {
    const left = yield* doubts.attempt(examineGroup(core));
    if (left) return { fractional: lift(left) };
  }
  doubts.requireNone();
  return undefined;
}

/** A matrix outside the span of the group cannot be peeled to nothing. */
function* refuteSpan(
  partition: Partition,
  group: OrderedGroup,
  suborbits: Suborbits,
  effort: Effort,
): Task<NotCompact | undefined> {
  const peeler = yield* Peeler.of(group);
  const walks = walkMatrix(partition);
  let fractional = walks && (yield* peeler.peel(walks));
  if (fractional) return { fractional };
  if (effort === 'glance' && partition.cellOf.some((cell) => partition.lengths[cell] > GLANCE_CELL))
    return undefined;
  const projection = yield* projectionMatrix(partition, suborbits);
  if (!projection) return undefined;
  fractional = yield* peeler.peel(projection);
  if (!fractional) throw new Error('a matrix outside the span of the automorphisms was a sum of them');
  return { fractional };
}

function* glanceAtGroup(group: OrderedGroup): Task<FractionalMatrix | undefined> {
  return yield* hunt(yield* Peeler.of(group), FIRST_TRIES);
}

/** The list of edges, which decides, takes turns with random tries, which can only refute. */
function* examineGroup(group: OrderedGroup): Task<FractionalMatrix | undefined> {
  const peeler = yield* Peeler.of(group, 1);
  const doubts = new Doubts();
  const edges = new TaskRunner(doubts.attempt(new Cone(group, peeler).examine()));
  const tries = new TaskRunner(hunt(peeler, Infinity));
  for (; !edges.done; yield) {
    void edges.step();
    void tries.step();
    if (tries.done && tries.result) return tries.result;
  }
  if (edges.result || !doubts.any) return edges.result;
  const left = yield* hunt(peeler, LAST_TRIES);
  if (!left) doubts.requireNone();
  return left;
}
