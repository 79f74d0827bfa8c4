// Arrays are bare addresses, and nothing checks an index: the callers in TypeScript guard what comes in.

export function get(array: usize, index: i32): i32 {
  return load<i32>(array + ((index as usize) << 2));
}

export function set(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((index as usize) << 2), value);
}

/** Adds to an entry, and returns what it was before. */
export function add(array: usize, index: i32, amount: i32): i32 {
  const address = array + ((index as usize) << 2);
  const before = load<i32>(address);
  store<i32>(address, before + amount);
  return before;
}

export function addressOf(array: usize, index: i32): usize {
  return array + ((index as usize) << 2);
}

export function zero(array: usize, length: i32): void {
  memory.fill(array, 0, (length as usize) << 2);
}

/** Scrambles 32 bits, so that nearby values give unrelated ones. It is a bijection. */
export function scramble(value: i32): i32 {
  let x = (value ^ (value >>> 16)) * 0x21f0aaad;
  x = (x ^ (x >>> 15)) * 0x735a2d97;
  return x ^ (x >>> 15);
}

/** Where the next array goes. It has 64 bits, so that a request beyond 4 GB shows and does not wrap. */
let top: u64 = 0;

export function startLayout(address: usize): void {
  top = address;
}

export function reserve(words: i64): usize {
  const address = top as usize;
  top += (words as u64) << 2;
  return address;
}

/** Grows the memory to hold all that was reserved, and says whether it could. */
export function commitLayout(): bool {
  const pages = (top + 0xffff) >> 16;
  const size = memory.size() as u64;
  return pages <= size || (pages < 0x10000 && memory.grow((pages - size) as i32) >= 0);
}
