export * from './arbitraries.js';
export * from './awkward.js';
export * from './cases.js';
export * from './exploring.js';
export * from './oracles.js';
export * from './reading.js';
export * from './running.js';
export * from './samples.js';
