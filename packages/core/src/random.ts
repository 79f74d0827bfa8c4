/** Scrambles 32 bits, so that nearby values give unrelated ones. It is a bijection. */
export function scramble(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
  return x ^ (x >>> 15);
}

/** A seeded source of random numbers that gives the same sequence on every platform. */
export class Random {
  private counter: number;
  private readonly key: number;

  constructor(seed = 0) {
    this.counter = scramble(seed | 0);
    this.key = scramble(this.counter + Math.floor(seed / 2 ** 32) + 1);
  }

  /** A number from 0 up to, and not including, 1. */
  fraction(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    return (scramble(scramble(this.counter) ^ this.key) >>> 0) / 2 ** 32;
  }

  /** An integer from 0 up to, and not including, `bound`. */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  /** The numbers from 0 to `length` − 1 in random order. */
  permutation(length: number): Int32Array {
    const result = new Int32Array(length);
    for (let i = 0; i < length; i++) {
      const j = this.below(i + 1);
      result[i] = result[j];
      result[j] = i;
    }
    return result;
  }
}
