// The two kinds of subproblem that a proof speaks of.
import { rename, type Sparse, type Steps } from './format.js';
import { cellsOf, refine, type Graph } from './graph.js';
import type { Group } from './group.js';
import { toDense } from './orbit.js';

/** All that parts need to know of the subproblem in which they are used. */
export interface Host {
  /** 1 for each point whose fixing may change something. */
  readonly open: Uint8Array;
  /** Whether a permutation is shown to be a symmetry, so that every solution meets its support. */
  hasSymmetry(element: Sparse): boolean;
  /** Only where the solutions are the sets that make a coloring discrete: the instance's vertex for each point. */
  readonly vertices?: readonly number[];
}

/** It is solved when no point is open. Its group maps solutions to solutions, and each solution is a base of it. */
export interface Subproblem extends Host {
  readonly group: Group;
  fix(point: number): Steps<Subproblem>;
}

/** The solutions are the bases of the group. */
export function baseProblem(group: Group): Subproblem {
  const open = new Uint8Array(group.degree);
  for (const generator of group.generators) {
    for (let point = 0; point < open.length; point++) if (generator[point] !== point) open[point] = 1;
  }
  return {
    group,
    open,
    hasSymmetry: (element) => group.sifts(toDense(element, group.degree)),
    *fix(point) {
      return baseProblem(yield* group.stabilizer(point));
    },
  };
}

/** The solutions make `stable` discrete, which is on these vertices of the instance. The group must keep it. */
export function discreteProblem(
  stable: Graph,
  vertices: readonly number[],
  group: Group,
  isAutomorphism: (element: Sparse) => boolean,
): Subproblem {
  const open = new Uint8Array(vertices.length);
  for (const cell of cellsOf(stable)) if (cell.length > 1) for (const vertex of cell) open[vertex] = 1;
  return {
    group,
    open,
    vertices,
    hasSymmetry: (element) =>
      [...element.keys()].every((point) => open[point]) && isAutomorphism(rename(element, vertices)),
    *fix(point) {
      const refined = refine(stable, [[point]], true);
      return discreteProblem(refined, vertices, yield* group.stabilizer(point), isAutomorphism);
    },
  };
}
