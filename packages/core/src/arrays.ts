/** The numbers from 0 to `length` − 1. */
export function range(length: number): Int32Array {
  const result = new Int32Array(length);
  for (let i = 0; i < length; i++) result[i] = i;
  return result;
}

/** The inverse of a permutation that is given by its images. */
export function invert(images: ArrayLike<number>): Int32Array {
  const result = new Int32Array(images.length);
  for (let i = 0; i < images.length; i++) result[images[i]] = i;
  return result;
}

/** Sorts a stretch of an array in place. Short stretches, the usual case, allocate nothing. */
export function sortRange(values: Int32Array, start: number, end: number): void {
  if (end - start > 24) {
    values.subarray(start, end).sort();
    return;
  }
  for (let i = start + 1; i < end; i++) {
    const value = values[i];
    let j = i;
    for (; j > start && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

/** Orders arrays by length, then entry by entry. */
export function compareArrays(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length !== b.length) return a.length - b.length;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

/** The exact product of integers, multiplied as a balanced tree so that a million of them stay fast. */
export function product(factors: ArrayLike<number | bigint>): bigint {
  const multiply = (start: number, end: number): bigint => {
    if (end - start > 8) return multiply(start, (start + end) >>> 1) * multiply((start + end) >>> 1, end);
    let result = 1n;
    for (let i = start; i < end; i++) result *= BigInt(factors[i]);
    return result;
  };
  return multiply(0, factors.length);
}

/** The numbers below `count` that are not among `members`, ascending. */
export function complementOf(members: Iterable<number>, count: number): number[] {
  const taken = new Uint8Array(count);
  for (const member of members) taken[member] = 1;
  const rest: number[] = [];
  for (let i = 0; i < count; i++) if (taken[i] === 0) rest.push(i);
  return rest;
}
