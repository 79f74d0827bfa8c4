// The ordered partition, and the trail that undoes its splits.
import { sortByKeys } from '../sorting';
import { add, get, set } from '../words';
import {
  buckets,
  CELL_COUNT,
  cellOf,
  elements,
  keys,
  lengths,
  n,
  positions,
  stableAt,
  stateEnd,
  touchedVertices,
  trail,
  trailParents,
} from './layout';
import { clearQueue, enqueue, enqueueAll, lookAhead } from './queue';

export function cellCount(): i32 {
  return load<i32>(CELL_COUNT);
}

/** Starts from the classes of equal `keys`, in ascending order, or without `keyed` from one cell. */
export function arrange(keyed: bool): void {
  memory.fill(0, 0, stateEnd);
  lookAhead(1);
  for (let v = 0; v < n; v++) set(elements, v, v);
  if (keyed) sortByKeys(elements, n, keys, touchedVertices, buckets);
  let count = 0;
  for (let cell = 0, end = 0; cell < n; cell = end) {
    const key = keyed ? get(keys, get(elements, cell)) : 0;
    for (; end < n && (!keyed || get(keys, get(elements, end)) === key); end++) {
      set(positions, get(elements, end), end);
      set(cellOf, get(elements, end), cell);
    }
    set(lengths, cell, end - cell);
    set(trail, count++, cell);
  }
  store<i32>(CELL_COUNT, count);
  enqueueAll();
}

/** Declares the partition stable. */
export function settle(): void {
  clearQueue();
  store<u8>(stableAt + cellCount(), 1);
}

export function moveTo(vertex: i32, position: i32): void {
  const other = get(elements, position);
  const from = get(positions, vertex);
  set(elements, from, other);
  set(positions, other, from);
  set(elements, position, vertex);
  set(positions, vertex, position);
}

/** Makes a cell of a stretch of `parent`. The time is that of the stretch, not of the parent. */
export function splitOff(parent: i32, start: i32, end: i32): void {
  const vertices = elements;
  const cells = cellOf;
  for (let at = start; at < end; at++) set(cells, get(vertices, at), start);
  set(lengths, start, end - start);
  add(lengths, parent, start - end);
  const count = cellCount();
  set(trail, count, start);
  set(trailParents, count, parent);
  store<i32>(CELL_COUNT, count + 1);
  store<u8>(stableAt + count + 1, 0);
}

/** Gives a vertex a cell of its own, at the end of its old cell. */
export function individualize(vertex: i32): void {
  const cell = get(cellOf, vertex);
  const last = cell + get(lengths, cell) - 1;
  if (last === cell) return;
  moveTo(vertex, last);
  splitOff(cell, last, last + 1);
  enqueue(last, 1);
}

export function mergeBackTo(mark: i32): void {
  const vertices = elements;
  const cells = cellOf;
  for (let i = cellCount() - 1; i >= mark; i--) {
    const cell = get(trail, i);
    const parent = get(trailParents, i);
    const length = get(lengths, cell);
    for (let at = cell; at < cell + length; at++) set(cells, get(vertices, at), parent);
    add(lengths, parent, length);
  }
  store<i32>(CELL_COUNT, mark);
}

/** Returns to the cells that there were when their number was `mark`. */
export function undo(mark: i32): void {
  clearQueue();
  mergeBackTo(mark);
  if (load<u8>(stableAt + mark) === 0) enqueueAll();
}
