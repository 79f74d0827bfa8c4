export { greedyBase, greedyFixingSet, minimumBase, minimumFixingSet } from './bases.js';
export type { SearchOptions } from './minimize.js';
