export { coBaseKernel, type CoBaseStep } from './co-base.js';
export { coDiscreteKernel, spareTwinFree } from './co-discrete.js';
export { decideCoBase, decideCoDiscrete } from './decide.js';
export type { Kernel, Kernelized } from './kernel.js';
export { minimalSupportGroup } from './minimal-support.js';
