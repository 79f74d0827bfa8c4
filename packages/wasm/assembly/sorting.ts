import { add, addressOf, get, set, zero } from './words';

/** The words that `buckets` must hold. */
export const RADIX = 256;
const SHORT = 24;

/** Sorts numbers that are not negative. `spare` holds as many. */
export function sortWords(array: usize, length: i32, spare: usize, buckets: usize): void {
  if (length > SHORT) return radixSort(array, length, 0, spare, buckets);
  for (let i = 1; i < length; i++) {
    const value = get(array, i);
    let j = i;
    for (; j > 0 && get(array, j - 1) > value; j--) set(array, j, get(array, j - 1));
    set(array, j, value);
  }
}

/** Sorts indices by their entries in `keys`, read without a sign. Equal ones keep their order. */
export function sortByKeys(array: usize, length: i32, keys: usize, spare: usize, buckets: usize): void {
  if (length > SHORT) return radixSort(array, length, keys, spare, buckets);
  for (let i = 1; i < length; i++) {
    const value = get(array, i);
    const key = get(keys, value) as u32;
    let j = i;
    for (; j > 0 && (get(keys, get(array, j - 1)) as u32) > key; j--) set(array, j, get(array, j - 1));
    set(array, j, value);
  }
}

function keyOf(value: i32, keys: usize): i32 {
  return keys === 0 ? value : get(keys, value);
}

/** A byte at a time, and only the bytes in which the keys differ. */
function radixSort(array: usize, length: i32, keys: usize, spare: usize, buckets: usize): void {
  const first = keyOf(get(array, 0), keys);
  let differing = 0;
  for (let i = 1; i < length; i++) differing |= keyOf(get(array, i), keys) ^ first;
  let from = array;
  let to = spare;
  for (let shift = 0; shift < 32; shift += 8) {
    if (((differing >>> shift) & 255) === 0) continue;
    zero(buckets, RADIX);
    for (let i = 0; i < length; i++) add(buckets, (keyOf(get(from, i), keys) >>> shift) & 255, 1);
    for (let digit = 0, next = 0; digit < RADIX; digit++) {
      const size = get(buckets, digit);
      set(buckets, digit, next);
      next += size;
    }
    for (let i = 0; i < length; i++) {
      const value = get(from, i);
      set(to, add(buckets, (keyOf(value, keys) >>> shift) & 255, 1), value);
    }
    const filled = to;
    to = from;
    from = filled;
  }
  if (from !== array) memory.copy(array, from, addressOf(0, length));
}
