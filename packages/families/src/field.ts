import { InputError } from '@rigidify/core';

/** The finite field with q elements, which are the numbers below q. Their digits are coefficients of polynomials. */
export class Field {
  /** An element whose powers are all but 0. */
  readonly primitive: number;
  private readonly prime: number;
  private readonly powers: Int32Array;
  private readonly logarithms: Int32Array;

  constructor(readonly size: number) {
    let prime = 2;
    while (prime * prime <= size && size % prime !== 0) prime++;
    this.prime = prime = size % prime === 0 ? prime : size;
    let rest = size;
    while (rest > 1 && rest % prime === 0) rest /= prime;
    if (size < 2 || rest !== 1) throw new InputError(`Q must be a power of a prime, not ${size}`);
    this.powers = new Int32Array(size - 1);
    this.logarithms = new Int32Array(size);
    for (let rule = 1; !this.fillPowers(rule);) rule++;
    this.primitive = this.powers[1 % (size - 1)];
  }

  add(a: number, b: number, times = 1): number {
    const { prime } = this;
    let sum = 0;
    for (let unit = 1; unit <= a || unit <= b; unit *= prime) {
      sum += unit * (((Math.floor(a / unit) % prime) + times * (Math.floor(b / unit) % prime)) % prime);
    }
    return sum;
  }

  subtract(a: number, b: number): number {
    return this.add(a, b, this.prime - 1);
  }

  multiply(a: number, b: number): number {
    return a === 0 || b === 0 ? 0 : this.powers[(this.logarithms[a] + this.logarithms[b]) % (this.size - 1)];
  }

  invert(a: number): number {
    return this.powers[(this.size - 1 - this.logarithms[a]) % (this.size - 1)];
  }

  /** Lists the powers of x, if its first power beyond the digits is `rule`. Says whether they are all q − 1. */
  private fillPowers(rule: number): boolean {
    const { size, prime } = this;
    let power = 1;
    for (let exponent = 0; exponent < size - 1; exponent++) {
      if (exponent > 0 && power <= 1) return false;
      this.logarithms[(this.powers[exponent] = power)] = exponent;
      power = this.add((power * prime) % size, rule, Math.floor((power * prime) / size));
    }
    return power === 1;
  }
}
