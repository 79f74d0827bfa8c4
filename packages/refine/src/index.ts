export { CellCounts } from './cell-graph.js';
export { Decomposition, type Block } from './decomposition.js';
export type { RoundColoring } from './labeled.js';
export { Partition, type TraceListener } from './partition.js';
export {
  discretize,
  individualized,
  refine,
  refinementDistinguishes,
  roundColoring,
  stablePartition,
  type Refinement,
  type RefineOptions,
} from './refine.js';
