export { Judge, type Engine } from './engine.js';
export { buildRows, graph6Rows, scanDimacs, scanSparse6 } from './reading.js';
export { Workspace } from './workspace.js';
