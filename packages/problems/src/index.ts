export { baseSize, rigid } from './bases.js';
export { graphType, groupType } from './instance-types.js';
export { coBaseSize, coDiscrete, coRigid } from './duals.js';
export { amenable, colorValence, compact, discrete, refinable } from './hierarchy.js';
