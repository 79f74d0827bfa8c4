export type { Clauses } from './clauses.js';
export { fewestTrue, type FewestTrueOptions } from './fewest-true.js';
export { satisfy } from './satisfy.js';
export { highs, LP_BACKEND, miniSat, SAT_BACKEND, type LpBackend, type SatBackend } from './services.js';
