export * from './arbitraries.js';
export * from './cases.js';
export * from './oracles.js';
export * from './running.js';
