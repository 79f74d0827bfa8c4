import { invert, Random, type Task } from '@rigidify/core';
import { multiply, RandomElements, type Dense } from './dense.js';
import type { StructuredGroup } from './factor.js';

/** Past this many point images in all, the tables are not worth their memory. */
const LARGEST_TABLES = 1e8;
const PATIENCE = 30;

/** A level of the chain. Its elements fix all points before `start`, and are stored from there on. */
interface Level {
  readonly start: number;
  /** Counted from `start`, as are the keys of `toRoot` and all images. */
  readonly root: number;
  readonly size: number;
  readonly generators: Dense[];
  readonly toRoot: Map<number, Dense | undefined>;
}

/**
 * Looks for a proof that a group is the whole direct product of its actions on its orbits: elements that fill
 * every basic orbit of every action. It is Gaussian elimination, orbit by orbit, so elements get shorter as
 * they go down. False only means that none was found.
 */
export function* provesFullProduct(
  generators: readonly Dense[],
  orbits: readonly (readonly number[])[],
  actions: readonly StructuredGroup[],
): Task<boolean> {
  const sequence = orbits.flat();
  const places = invert(sequence);
  let next = 0;
  const levels = actions.flatMap(({ base, orbitSizes, degree }): Level[] => {
    const start = (next += degree) - degree;
    return base.map((root, i) => ({
      start,
      root,
      size: orbitSizes[i],
      generators: [],
      toRoot: new Map([[root, undefined]]),
    }));
  });
  if (levels.reduce((sum, { start, size }) => sum + size * (next - start), 0) > LARGEST_TABLES) return false;
  const renamed = generators.map((generator) =>
    Int32Array.from(sequence, (point) => places[generator[point]]),
  );
  const elements = new RandomElements(renamed, new Random());
  for (let drawn = 0, misses = 0; misses < PATIENCE; drawn++, yield) {
    while (levels.length > 0 && levels[levels.length - 1].toRoot.size === levels[levels.length - 1].size)
      levels.pop();
    if (levels.length === 0) return true;
    // After a miss the source is stirred more, up to about once for each generator.
    const element =
      drawn < renamed.length
        ? renamed[drawn].slice()
        : elements.next(Math.min(4 << Math.min(misses, 20), 4 + renamed.length));
    misses = absorb(levels, element) || drawn < renamed.length ? 0 : misses + 1;
  }
  return false;
}

/** Sifts an element, and says whether it made some orbit grow. */
function absorb(levels: readonly Level[], element: Dense): boolean {
  for (const level of levels) {
    const { start, root, toRoot } = level;
    const point = element[start + root] - start;
    if (point === root) continue;
    const back = toRoot.get(point);
    if (!back) {
      extend(
        level,
        element.subarray(start).map((image) => image - start),
      );
      return true;
    }
    for (let i = start; i < element.length; i++) element[i] = back[element[i] - start] + start;
  }
  return false;
}

function extend({ generators, toRoot }: Level, element: Dense): void {
  generators.push(element);
  for (const [point, back] of toRoot) {
    for (const generator of generators) {
      if (!toRoot.has(generator[point]))
        toRoot.set(generator[point], back ? multiply(invert(generator), back) : invert(generator));
    }
  }
}
