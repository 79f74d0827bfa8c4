export { blockAction, blockSystemJoining, blockSystems, isPrimitive, type BlockAction } from './blocks.js';
export type { StabilizerChain } from './chain.js';
export type { DirectFactor, StructuredGroup } from './factor.js';
export * from './families.js';
export { countOrbits, createGroup, orbitsOf, restrictGroup, type PermutationGroup } from './group.js';
export * from './permutation.js';
export {
  directFactors,
  groupContains,
  groupOrder,
  pointwiseStabilizer,
  sampleStabilizers,
  stabilizerChain,
  wreathStructure,
} from './structure.js';
