export { baseSize, rigid } from './bases.js';
export { graphType, groupType } from './instance-types.js';
