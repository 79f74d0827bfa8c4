export { checkReduction, type ReductionCheckOptions } from './reduction.js';
export { ConformanceError, type CheckOptions, type Tally } from './reference.js';
export { sampleInstances, type SampleOptions } from './samples.js';
export { checkSolver, type SolverCheckOptions } from './solver.js';
