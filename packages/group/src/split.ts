import type { Task } from '@rigidify/core';
import type { Dense } from './dense.js';
import type { SchreierTree } from './schreier-tree.js';

/** A direct factor: the points that it moves, and the levels whose roots are among them, top down. */
export interface Part {
  points: number[];
  levels: SchreierTree[];
}

/**
 * Splits a complete chain into direct factors with disjoint supports, bottom up. A factor F of one level's
 * group stays a factor of the level above exactly when each new generator acts on F's points as an element of
 * F does. All the others join the factor of the new root.
 */
export function* splitLevels(degree: number, levels: readonly SchreierTree[]): Task<Part[]> {
  const depthOf = new Map(levels.map((level, depth) => [level, depth]));
  // For each point that has moved, 1 more than the root of the highest level of its part.
  const partOf = new Int32Array(degree);
  const image = new Int32Array(degree);
  let parts: Part[] = [];
  for (const level of levels.toReversed()) {
    const movers = level.generators.map((move) => move.forward).filter((g) => g[level.root] !== level.root);
    const joined: Part = { points: [], levels: [level] };
    for (const mover of movers) {
      for (let point = 0; point < degree; point++) {
        if (mover[point] === point || partOf[point] !== 0) continue;
        partOf[point] = level.root + 1;
        joined.points.push(point);
      }
    }
    parts = parts.filter((part) => {
      if (movers.every((mover) => actsWithin(mover, part, partOf, image))) return true;
      for (const point of part.points) joined.points.push(point);
      for (const below of part.levels) joined.levels.push(below);
      return false;
    });
    joined.levels.sort((a, b) => (depthOf.get(a) ?? 0) - (depthOf.get(b) ?? 0));
    for (const point of joined.points) partOf[point] = level.root + 1;
    parts.push(joined);
    yield;
  }
  for (const part of parts) part.points.sort((a, b) => a - b);
  return parts.sort((a, b) => a.points[0] - b.points[0]);
}

/** Sifts an element through a part's levels, following the part's points alone. */
function actsWithin(
  element: Dense,
  { points, levels }: Part,
  partOf: Int32Array,
  scratch: Int32Array,
): boolean {
  const image = scratch.subarray(0, points.length);
  let moves = false;
  for (let i = 0; i < points.length; i++) if ((image[i] = element[points[i]]) !== points[i]) moves = true;
  if (!moves) return true;
  for (let i = 0; i < points.length; i++) if (partOf[image[i]] !== partOf[points[0]]) return false;
  for (const level of levels) {
    const point = image[points.indexOf(level.root)];
    if (!level.has(point)) return false;
    level.unwind(image, point);
  }
  return points.every((point, i) => image[i] === point);
}
