import { cellStabilizer, type AutomorphismGroup } from '@rigidify/automorphism';
import { nested, TaskRunner, type Task } from '@rigidify/core';
import { Decomposition, Partition, stablePartition } from '@rigidify/refine';
import { whyNotAmenable } from '../amenable.js';
import type { FractionalMatrix } from '../fractional.js';
import { whyNotRefinable } from '../refinable.js';
import { FaceProof } from './faces.js';
import { Polytope } from './polytope.js';
import { mergeTwins } from './twins.js';
import { VertexHunt } from './vertex-hunt.js';

/**
 * Either a fractional automorphism whose support holds no automorphism. Or two vertices that share a color but
 * no orbit once some are individualized: a compact graph stays compact under that, and so refinable.
 */
export type NotCompact =
  | { readonly fractional: FractionalMatrix }
  | { readonly vertices: readonly [number, number]; readonly individualized: readonly number[] };

/** The proof of a yes lists the group, so it is not tried past this many bits for its table. */
const LARGEST_TABLE = 2n ** 29n;
/** Most proofs end within this many steps, before refutations are worth looking for. */
const HEAD_START = 3000;
const STEPS_PER_ATTEMPT = 1000;

/** Why a stable partition's graph is not compact, or `undefined` if it is. The task may wait for HiGHS. */
export function* whyNotCompact(
  partition: Partition,
  known?: AutomorphismGroup,
): Task<NotCompact | undefined> {
  if (!whyNotAmenable(partition)) return undefined;
  const group = known ?? (yield* cellStabilizer.task(partition));
  const vertices = whyNotRefinable(partition, group);
  if (vertices) return { vertices, individualized: [] };
  const decomposition = new Decomposition(partition);
  for (const { components } of decomposition.blocks) {
    // The cells are orbits, so a block's components are alike. By Birkhoff's theorem, one decides for all.
    const [component] = components;
    const inner = Partition.ofStableColoring(decomposition.graphOf(component));
    const reason = yield* nested(components.length > 1 ? whyNotCompact(inner) : examineConnected(inner));
    if (reason) return rename(reason, (vertex) => [component[vertex]]);
  }
  return undefined;
}

/** A reason for a smaller graph, each of whose vertices stands for some of this one's, all treated alike. */
function rename(reason: NotCompact, copies: (vertex: number) => readonly number[]): NotCompact {
  if ('vertices' in reason) {
    const [[u], [v]] = reason.vertices.map(copies);
    return { vertices: [u, v], individualized: reason.individualized.flatMap(copies) };
  }
  const { denominator, entries } = reason.fractional;
  const renamed = entries.flatMap(([u, v, value]) =>
    copies(u).map((row, i) => [row, copies(v)[i], value] as const),
  );
  return { fractional: { denominator, entries: renamed } };
}

/** A connected, refinable graph. The proof and the search for a refutation take turns. */
function* examineConnected(partition: Partition): Task<NotCompact | undefined> {
  const cells = partition.toArrays();
  // The paper's two lemmas: with cells of at most three, refinable is compact.
  if (cells.every((cell) => cell.length <= 3) || !whyNotAmenable(partition)) return undefined;
  const merged = yield* mergeTwins(partition);
  if (merged) {
    const reason = yield* nested(whyNotCompact(yield* stablePartition.task(merged.graph)));
    return reason && rename(reason, (vertex) => merged.classes[vertex]);
  }
  const group = yield* cellStabilizer.task(partition);
  const variables = cells.reduce((sum, cell) => sum + cell.length ** 2, 0);
  const small = variables <= 400;
  const early = small ? undefined : yield* refuteByIndividualizing(partition);
  if (early) return early;

  const polytope = yield* Polytope.of(partition);
  const faces = new FaceProof(polytope, group);
  const proof = group.order * BigInt(variables) <= LARGEST_TABLE ? new TaskRunner(faces.run()) : undefined;
  function* prove(steps: number): Task<boolean> {
    for (let step = 0; proof && !proof.done && step < steps; step++, yield) void proof.step();
    return proof?.done === true && proof.result;
  }
  if (yield* prove(HEAD_START)) return undefined;
  const late = small && !proof?.done ? yield* refuteByIndividualizing(partition) : undefined;
  if (late) return late;

  const hunt = new VertexHunt(polytope);
  try {
    for (let attempt = 0; !(yield* prove(STEPS_PER_ATTEMPT)); attempt++) {
      // Once the proof has failed there is a fractional vertex, and the place of the failure says where.
      const face = proof?.done ? faces.path.at(-1 - (attempt % (faces.path.length + 1))) : undefined;
      const fractional = yield* hunt.attempt(
        (variable) => face !== undefined && faces.vanishes(variable, face),
      );
      if (fractional) return { fractional };
      yield;
    }
    return undefined;
  } finally {
    hunt.dispose();
  }
}

/** The polytope with a vertex individualized is a face of the whole, so a flaw in it is one in the whole. */
function* refuteByIndividualizing(partition: Partition): Task<NotCompact | undefined> {
  const mark = partition.cellCount;
  for (const [vertex] of partition.toArrays()) {
    partition.individualize(vertex);
    partition.refine();
    const reason = yield* nested(whyNotCompact(partition));
    partition.undo(mark);
    if (reason)
      return 'vertices' in reason
        ? { ...reason, individualized: [vertex, ...reason.individualized] }
        : reason;
    yield;
  }
  return undefined;
}
