import {
  adjacencyMatrix,
  bench,
  cnf,
  csv,
  cycleNotation,
  digraph6,
  dimacs,
  dot,
  dreadnaut,
  edgeIndex,
  edgeList,
  gexf,
  gml,
  graph6,
  graphml,
  jsonGraph,
  literalGraph,
  matrixMarket,
  meatAxe,
  metis,
  neighborLists,
  ogbDataSet,
  orLibrary,
  pairList,
  pajek,
  setCoverFile,
  sparse6,
  steinerTriples,
  tsv,
  tuDataSet,
} from '@rigidify/formats';
import type { Plugin } from '@rigidify/framework';
import {
  amenable,
  baseSize,
  coBaseSize,
  coDiscrete,
  colorValence,
  compact,
  coRigid,
  discrete,
  dominatingSet,
  monotoneCircuit,
  refinable,
  rigid,
  sat,
  setCover,
} from '@rigidify/problems';
import { boundOccurrences } from '@rigidify/reduction-bound-occurrences';
import {
  circuitToAmenable,
  circuitToColorValence,
  circuitToCompact,
  circuitToDiscrete,
  circuitToRefinable,
} from '@rigidify/reduction-circuit';
import { coBaseSizeKernel } from '@rigidify/reduction-co-base-size-kernel';
import { coDiscreteKernel } from '@rigidify/reduction-co-discrete-kernel';
import { coRigidToCoBaseSize } from '@rigidify/reduction-co-rigid-to-co-base-size';
import {
  dominatingSetToDiscrete,
  dominatingSetToDiscreteUncolored,
} from '@rigidify/reduction-dominating-set-to-discrete';
import { rigidToBaseSize } from '@rigidify/reduction-rigid-to-base-size';
import { satToSetCover } from '@rigidify/reduction-sat-to-set-cover';
import { setCoverToBaseSize } from '@rigidify/reduction-set-cover-to-base-size';
import { setCoverToRigid } from '@rigidify/reduction-set-cover-to-rigid';
import { amenableSolver } from '@rigidify/solver-amenable';
import { baseSizeSolver } from '@rigidify/solver-base-size';
import { coBaseSizeSolver } from '@rigidify/solver-co-base-size';
import { coDiscreteSolver } from '@rigidify/solver-co-discrete';
import { coRigidSolver } from '@rigidify/solver-co-rigid';
import { colorValenceSolver } from '@rigidify/solver-color-valence';
import { compactSolver } from '@rigidify/solver-compact';
import { discreteSolver } from '@rigidify/solver-discrete';
import { dominatingSetSolver } from '@rigidify/solver-dominating-set';
import { exhaustiveSolver } from '@rigidify/solver-exhaustive';
import { greedyBaseSizeSolver, greedyRigidSolver } from '@rigidify/solver-greedy';
import { monotoneCircuitSolver } from '@rigidify/solver-monotone-circuit';
import { refinableSolver } from '@rigidify/solver-refinable';
import { rigidSolver } from '@rigidify/solver-rigid';
import { satSolver } from '@rigidify/solver-sat';
import { setCoverSolver } from '@rigidify/solver-set-cover';
import { threeBoundedSolvers } from '@rigidify/solver-three-bounded';
import { zemlyachenkoSolver } from '@rigidify/solver-zemlyachenko';

/** Every problem, solver, reduction and format that the command line has built in. */
export const standardPlugins: readonly Plugin[] = [
  ...[rigid, baseSize, discrete, amenable, compact, refinable, colorValence, coRigid, coBaseSize, coDiscrete],
  ...[rigidSolver, baseSizeSolver, greedyRigidSolver, greedyBaseSizeSolver, exhaustiveSolver],
  ...[discreteSolver, amenableSolver, compactSolver, refinableSolver, colorValenceSolver],
  ...[zemlyachenkoSolver, ...threeBoundedSolvers, coRigidSolver, coBaseSizeSolver, coDiscreteSolver],
  ...[rigidToBaseSize, coRigidToCoBaseSize, coBaseSizeKernel, coDiscreteKernel],
  ...[graph6, sparse6, dimacs, edgeList, cycleNotation],
  ...[csv, tsv, gml, graphml, gexf, dot, pajek, matrixMarket, adjacencyMatrix, dreadnaut, jsonGraph],
  ...[digraph6, literalGraph, pairList, edgeIndex, neighborLists, metis, tuDataSet, ogbDataSet, meatAxe],
  ...[sat, setCover, monotoneCircuit, dominatingSet],
  ...[satSolver, setCoverSolver, monotoneCircuitSolver, dominatingSetSolver],
  ...[boundOccurrences, satToSetCover, setCoverToBaseSize, setCoverToRigid],
  ...[circuitToDiscrete, circuitToAmenable, circuitToCompact, circuitToRefinable, circuitToColorValence],
  ...[dominatingSetToDiscrete, dominatingSetToDiscreteUncolored],
  ...[cnf, setCoverFile, orLibrary, steinerTriples, bench],
];
