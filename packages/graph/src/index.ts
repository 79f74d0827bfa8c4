export {
  createGraph,
  disjointUnion,
  GraphBuilder,
  inducedSubgraph,
  type GraphAttributes,
} from './builder.js';
export * from './families/algebraic.js';
export * from './families/basic.js';
export * from './families/random.js';
export * from './families/sporadic.js';
export * from './graph.js';
export { twinClasses } from './twins.js';
