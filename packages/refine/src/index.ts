export { CellCounts } from './cell-graph.js';
export { Decomposition, type Block } from './decomposition.js';
export { Partition, type TraceListener } from './partition.js';
export {
  discretize,
  individualized,
  refine,
  refinementDistinguishes,
  stablePartition,
  type Refinement,
  type RefineOptions,
} from './refine.js';
