export {
  forEachArc,
  isSymmetric,
  requireSimple,
  traitsOf,
  type Arcs,
  type EdgeAttributes,
  type EdgeKind,
  type GraphTrait,
} from './arcs.js';
export { alignColors } from './colors.js';
export { encodeLabeled, type Encoding } from './encoding.js';
export { arcEnds, type ArcEnds } from './ends.js';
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
