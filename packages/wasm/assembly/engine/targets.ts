// The components of the cell graph, in which two cells are joined unless their pair is empty or complete.
import { add, get, set, zero } from '../words';
import {
  buckets,
  cellOf,
  components,
  elements,
  hits,
  lengths,
  n,
  neighbors,
  offsets,
  stretches,
  touchedCells,
  visited,
} from './layout';
import { charge } from './splitting';

let visit = 0;

/**
 * Lists in `touchedCells` the cells that are joined to a cell of a stable partition, itself too, and returns
 * their number. One vertex speaks for the cell.
 */
export function listJoined(cell: i32): i32 {
  const first = get(offsets, get(elements, cell));
  const last = get(offsets, get(elements, cell) + 1);
  charge(last - first + 1);
  let touched = 0;
  for (let edge = first; edge < last; edge++) {
    const other = get(cellOf, get(neighbors, edge));
    set(buckets, touched, other);
    touched += (add(hits, other, 1) === 0) as i32;
  }
  let joined = 0;
  for (let i = 0; i < touched; i++) {
    const other = get(buckets, i);
    if (get(hits, other) < get(lengths, other) - ((other === cell) as i32))
      set(touchedCells, joined++, other);
    set(hits, other, 0);
  }
  return joined;
}

/**
 * Writes to `components` those that lie within the first `size` words of `stretches` and are not discrete, and
 * returns the words written. Each is its target cell, its vertices, the words that follow, and its stretches.
 */
export function findComponents(size: i32): i32 {
  if (++visit === i32.MAX_VALUE) {
    zero(visited, n);
    visit = 1;
  }
  let written = 0;
  for (let i = 0; i < size; i += 2) {
    for (let cell = get(stretches, i), end = get(stretches, i + 1); cell < end; cell += get(lengths, cell)) {
      if (get(lengths, cell) > 1 && get(visited, cell) !== visit) written = explore(cell, written);
    }
  }
  return written;
}

/** The target is the largest cell, among those the one joined to most, and among those the first. */
function explore(start: i32, header: i32): i32 {
  let end = append(start, header + 3);
  let best = start;
  let bestJoins = -1;
  let size = 0;
  for (let i = header + 3; i < end; i += 2) {
    const cell = get(components, i);
    const joins = listJoined(cell);
    for (let j = 0; j < joins; j++) {
      const other = get(touchedCells, j);
      if (get(visited, other) !== visit) end = append(other, end);
    }
    size += get(lengths, cell);
    const longer = get(lengths, cell) - get(lengths, best);
    if (longer > 0 || (longer === 0 && (joins > bestJoins || (joins === bestJoins && cell < best)))) {
      best = cell;
      bestJoins = joins;
    }
  }
  set(components, header, best);
  set(components, header + 1, size);
  set(components, header + 2, end - header - 3);
  return end;
}

function append(cell: i32, at: i32): i32 {
  set(visited, cell, visit);
  set(components, at, cell);
  set(components, at + 1, cell + get(lengths, cell));
  return at + 2;
}
