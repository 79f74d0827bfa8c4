import { cycleNotation, dimacs, edgeList, graph6, sparse6 } from '@rigidify/formats';
import type { Plugin } from '@rigidify/framework';
import { baseSize, rigid } from '@rigidify/problems';
import { rigidToBaseSize } from '@rigidify/reduction-rigid-to-base-size';
import { baseSizeSolver } from '@rigidify/solver-base-size';
import { exhaustiveSolver } from '@rigidify/solver-exhaustive';
import { greedyBaseSizeSolver, greedyRigidSolver } from '@rigidify/solver-greedy';
import { rigidSolver } from '@rigidify/solver-rigid';

/** Every problem, solver, reduction and format that the command line has built in. */
export const standardPlugins: readonly Plugin[] = [
  ...[rigid, baseSize],
  ...[rigidSolver, baseSizeSolver, greedyRigidSolver, greedyBaseSizeSolver, exhaustiveSolver],
  ...[rigidToBaseSize],
  ...[graph6, sparse6, dimacs, edgeList, cycleNotation],
];
