import { Judge } from '@rigidify/wasm';
import type { Tree } from './tree.js';

/** In a smaller cell, any vertex is good enough. */
const LARGE_CELL = 2000;
/** How many edges a look at one vertex may visit. */
const GLANCE = 4000;
/** If this many vertices look alike, the cell is probably an orbit. */
const PATIENCE = 6;

/**
 * Of some vertices of a cell, the one whose refinement parts soonest from that of the first. In a large cell
 * with no symmetry, such as a random regular graph, all the others then part from it as soon.
 */
export function oddOneOut(tree: Tree, cell: number): number {
  const { elements, lengths, engine } = tree;
  let best = elements[cell];
  if (lengths[cell] < LARGE_CELL) return best;
  const mark = tree.cellCount;
  const sample = elements.slice(cell, cell + 8 * Math.sqrt(lengths[cell]));
  let common = engine.glance(best, Judge.RECORD, GLANCE);
  tree.undo(mark);
  for (let i = 1; i < sample.length && (i < PATIENCE || best !== sample[0]); i++) {
    // A glance also cuts the stored trace down to the steps that matched.
    const matched = engine.glance(sample[i], Judge.MATCH, Infinity);
    tree.undo(mark);
    if (matched < common) [best, common] = [sample[i], matched];
  }
  return best;
}
