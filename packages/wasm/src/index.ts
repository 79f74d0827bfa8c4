export { Judge, type Engine } from './engine.js';
export { Workspace } from './workspace.js';
