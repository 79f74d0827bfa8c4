export type { Clauses } from './clauses.js';
export { fewestTrue, type FewestTrueOptions } from './fewest-true.js';
export { satisfy } from './satisfy.js';
