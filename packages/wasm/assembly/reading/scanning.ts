// Scanners that turn the text into edges, a chunk at a time. Each returns the number of ends that it wrote.
import { set } from '../words';
import { CHUNK, ends, text } from './layout';

/** How far the text has been read. */
export let position = 0;
/** The pair of vertices that graph6's next bit stands for. In sparse6, `column` is the current vertex. */
let row = 0;
let column = 0;
/** sparse6's bits that were read and not yet used. */
let bits: u64 = 0;
let bitCount = 0;

export function rewind(start: i32): void {
  position = start;
  row = column = bitCount = 0;
}

function byteAt(at: i32): i32 {
  return load<u8>(text + at);
}

/** Whether every character from `position` to `end` is one from "?" to "~". Sixteen are tested at a time. */
export function holdsSextets(end: i32): bool {
  let faults = i8x16.splat(0);
  let at = position;
  for (; at + 16 <= end; at += 16) faults = v128.or(faults, i8x16.sub(v128.load(text + at), i8x16.splat(63)));
  for (; at < end; at++) if ((byteAt(at) - 63) >>> 6 !== 0) return false;
  return !v128.any_true(v128.and(faults, i8x16.splat(-64)));
}

/** graph6: the upper triangle, column by column. Bits beyond it are padding. */
export function scanGraph6(end: i32, order: i32): i32 {
  let size = 0;
  let at = position;
  let from = row;
  let to = column;
  for (; at < end && size + 12 <= CHUNK; at++) {
    let used = 0;
    for (let sextet = (byteAt(at) - 63) << 26; sextet !== 0; sextet ^= 0x80000000 >>> used) {
      from += clz(sextet) - used;
      used = clz(sextet);
      while (from >= to) from -= to++;
      if (to >= order) continue;
      set(ends, size++, from);
      set(ends, size++, to);
    }
    from += 6 - used;
    while (from >= to) from -= to++;
  }
  position = at;
  row = from;
  column = to;
  return size;
}

/** sparse6: pairs of a bit, which steps to the next vertex, and a vertex: a neighbor, or one to jump ahead to. */
export function scanSparse6(end: i32, order: i32, width: i32): i32 {
  let size = 0;
  while (size < CHUNK && column < order && 6 * ((end - position) as i64) + bitCount > width) {
    for (; bitCount <= width; bitCount += 6) bits = (bits << 6) | ((byteAt(position++) - 63) as u64);
    bitCount -= width + 1;
    const pair = (bits >> bitCount) as i32;
    const vertex = pair & ((1 << width) - 1);
    column += (pair >>> width) & 1;
    if (vertex > column) column = vertex;
    else if (column < order) {
      set(ends, size++, vertex);
      set(ends, size++, column);
    }
  }
  return size;
}

/** DIMACS: at most `most` lines that are exactly "e U V", with both from 1 to `order`. A 0 must end the text. */
export function scanDimacs(order: i32, most: i32): i32 {
  let size = 0;
  let start = position;
  for (const limit = 2 * min(most, CHUNK / 2); size < limit; size += 2) {
    if (byteAt(start) !== 101 || byteAt(start + 1) !== 32) break;
    let at = start + 2;
    let from: i64 = 0;
    let to: i64 = 0;
    for (; ((byteAt(at) - 48) as u32) < 10 && from <= order; at++) from = 10 * from + byteAt(at) - 48;
    if (byteAt(at++) !== 32 || from < 1 || from > order) break;
    for (; ((byteAt(at) - 48) as u32) < 10 && to <= order; at++) to = 10 * to + byteAt(at) - 48;
    if (byteAt(at++) !== 10 || to < 1 || to > order) break;
    set(ends, size, (from as i32) - 1);
    set(ends, size + 1, (to as i32) - 1);
    start = at;
  }
  position = start;
  return size;
}
