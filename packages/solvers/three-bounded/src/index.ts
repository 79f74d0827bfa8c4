export { asConvexCombination, type ConvexCombination } from './convex.js';
export { threeBoundedSolvers } from './solvers.js';
