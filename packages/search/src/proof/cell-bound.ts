// The rule "cell bound": the order bound for a stabilizer, before its orbits are known.
import type { SearchNode } from './node.js';
import { pointsNeeded } from './order-bound.js';

export interface CellBound {
  /** The fewest further points in any solution. */
  readonly lower: number;
  /** The fewest if none of them is excluded. */
  readonly lowerWithout: number;
  /** 0 only for points whose fixing then changes nothing. */
  readonly moved: Uint8Array;
}

/**
 * What is needed once the first point of an orbit is fixed. The stabilizer's order is known beforehand, and its
 * orbits lie within cells. A cell may hold several, of which only some are excluded, so each point counts alone.
 */
export function cellBound(
  node: SearchNode,
  orbit: number,
  excluded: Uint8Array | undefined,
): CellBound | undefined {
  const points = node.orbits[orbit];
  const found = node.action.cellsAfter?.(points[0]);
  if (!found) return undefined;
  const moved = new Uint8Array(node.degree);
  const usable = found.cells.map((cell) => {
    let count = 0;
    for (const point of cell) {
      moved[point] = 1;
      if (!excluded?.[point]) count++;
    }
    return count;
  });
  const needed = (sizes: number[]): number =>
    Math.max(
      found.unsolved ? 1 : 0,
      pointsNeeded(
        sizes.sort((a, b) => b - a),
        node.logOrder - Math.log(points.length),
      ),
    );
  return { lower: needed(found.cells.map(({ length }) => length)), lowerWithout: needed(usable), moved };
}
