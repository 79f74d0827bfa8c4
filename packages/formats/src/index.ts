export { dimacs } from './dimacs.js';
export { cycleNotation } from './group/cycles.js';
export { graph6, sparse6 } from './nauty/formats.js';
export { edgeList } from './table/edge-list.js';
