// Compressed sparse rows, from edges that are given twice: once to count the degrees, and once to fill the rows.
import { sortWords } from '../sorting';
import { add, addressOf, get, set } from '../words';
import { buckets, ends, layOutRows, loops, n, next, offsets, rows, spare } from './layout';

/** Counts the first `size` ends. Returns how many are loops, or −1 if an end is not a vertex. */
export function countEnds(size: i32): i32 {
  const degrees = offsets + 4;
  let loopCount = 0;
  for (let at = 0; at < size; at += 2) {
    const from = get(ends, at);
    const to = get(ends, at + 1);
    if (max(from as u32, to as u32) >= (n as u32)) return -1;
    if (from === to) {
      store<u8>(loops + from, 1);
      loopCount++;
    } else {
      add(degrees, from, 1);
      add(degrees, to, 1);
    }
  }
  return loopCount;
}

/** Turns the degrees into offsets, and says whether there is memory for the rows. */
export function openRows(): bool {
  let longest = 0;
  for (let v = 0; v < n; v++) {
    set(next, v, get(offsets, v));
    longest = max(longest, add(offsets, v + 1, get(offsets, v)));
  }
  return layOutRows(get(offsets, n), longest);
}

/** Edges that come in order of either end leave every row sorted. */
export function fillEnds(size: i32): void {
  const filled = next;
  const target = rows;
  for (let at = 0; at < size; at += 2) {
    const from = get(ends, at);
    const to = get(ends, at + 1);
    if (from === to) continue;
    set(target, add(filled, from, 1), to);
    set(target, add(filled, to, 1), from);
  }
}

/** Sorts each row and drops its repeats, moving the offsets to match. Returns how many entries are left. */
export function sortAndMerge(): i32 {
  let kept = 0;
  for (let v = 0; v < n; v++) {
    const start = get(offsets, v);
    set(offsets, v, kept);
    kept = settleRow(start, get(offsets, v + 1), kept);
  }
  set(offsets, n, kept);
  return kept;
}

function settleRow(start: i32, end: i32, from: i32): i32 {
  const row = rows;
  let rising = start + 1;
  while (rising < end && get(row, rising - 1) < get(row, rising)) rising++;
  if (rising < end) sortWords(addressOf(row, start), end - start, spare, buckets);
  else if (start === from) return end;
  let kept = from;
  for (let at = start, previous = -1; at < end; at++) {
    if (get(row, at) !== previous) set(row, kept++, (previous = get(row, at)));
  }
  return kept;
}
