export { alternatingOrbits } from './alternating.js';
export { blockAction, blockSystemJoining, blockSystems, isPrimitive, type BlockAction } from './blocks.js';
export type { StabilizerChain } from './chain.js';
export type { DirectFactor, StructuredGroup } from './factor.js';
export * from './families.js';
export { countOrbits, createGroup, orbitsOf, restrictGroup, type PermutationGroup } from './group.js';
export * from './permutation.js';
export { groupContains, pointwiseStabilizer, sampleStabilizers } from './queries.js';
export {
  directFactors,
  factorsWithDrafts,
  groupOrder,
  stabilizerChain,
  wreathStructure,
} from './structure.js';
