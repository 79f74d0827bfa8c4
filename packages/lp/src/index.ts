export { minimizeBinary, type Finding } from './binary-program.js';
export { loadHighs, type Constraint } from './highs.js';
export { LinearProgram } from './linear-program.js';
