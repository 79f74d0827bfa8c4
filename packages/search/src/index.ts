export { greedyBase, greedyFixingSet, minimumBase, minimumFixingSet } from './bases.js';
export type { SearchOptions } from './minimize.js';
export type { Target } from './coloring-action.js';
export { individualizationOfSize, minimumDiscreteSet, minimumIndividualization } from './individualize.js';
export { minimumDiscreteSetInRounds } from './rounds.js';
export { amenableTarget, compactTarget, refinableTarget, valenceTarget } from './targets.js';
export { dualize } from './dual.js';
export { smallFixingSet } from './small.js';
export { CERTIFIED_PROBLEMS, certify, type CertifyOptions, type Claim } from './certify/certify.js';
