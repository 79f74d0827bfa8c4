// The readers that a small graph does not need. They load together, on first use, so that start-up stays short.
export { dotReader } from './dot/reader.js';
export { dreadnautReader } from './dreadnaut/reader.js';
export { gmlReader } from './gml/reader.js';
export { GroupReader } from './group/reader.js';
export { jsonReader } from './json/reader.js';
export { MatrixMarketReader } from './matrix/market-reader.js';
export { MatrixReader } from './matrix/reader.js';
export { PajekReader } from './pajek/reader.js';
export { EdgeListReader } from './table/reader.js';
export { ogbReader, tuReader } from './data-sets/reader.js';
export { edgeIndexReader } from './lists/edge-index.js';
export { MetisReader } from './lists/metis.js';
export { NeighborsReader } from './lists/neighbors.js';
export { MeatAxeReader } from './group/meataxe.js';
