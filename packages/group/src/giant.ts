import { product, Random, range, type Task } from '@rigidify/core';
import { denseOrbits, forEachCycle, RandomElements, type Dense } from './dense.js';
import type { DirectFactor, StructuredGroup } from './factor.js';
import { fromCycles, toCycles, type Permutation } from './permutation.js';

/** The symmetric or the alternating group on all its points. It needs no stabilizer chain. */
export class Giant implements StructuredGroup {
  readonly base: number[];
  readonly orbitSizes: number[];

  constructor(
    readonly degree: number,
    readonly alternating: boolean,
  ) {
    this.base = Array.from(range(Math.max(0, degree - (alternating ? 2 : 1))));
    this.orbitSizes = this.base.map((point) => degree - point);
  }

  get order(): bigint {
    return product(this.orbitSizes);
  }

  get generators(): Permutation[] {
    if (this.base.length === 0) return [];
    const short = this.alternating ? [0, 1, 2] : [0, 1];
    const long = Array.from(range(this.degree)).slice(this.alternating && this.degree % 2 === 0 ? 1 : 0);
    return (this.degree > short.length ? [long, short] : [short]).map((cycle) => fromCycles([cycle]));
  }

  contains(element: Permutation): boolean {
    return element.points.every((point) => point < this.degree) && (!this.alternating || isEven(element));
  }

  *stabilizerFactors(fixed: readonly number[]): Task<DirectFactor[]> {
    const gone = new Set(fixed);
    const points = Array.from(range(this.degree)).filter((point) => !gone.has(point));
    const group = new Giant(points.length, this.alternating);
    return group.base.length > 0 ? [{ points, group }] : [];
  }
}

export function isEven(element: Permutation): boolean {
  return (element.points.length - toCycles(element).length) % 2 === 0;
}

export function isPrime(value: number): boolean {
  for (let divisor = 2; divisor * divisor <= value; divisor++) if (value % divisor === 0) return false;
  return value > 1;
}

/**
 * Looks for a proof that a group contains the alternating group. By Jordan's theorem, a transitive group does
 * if an element has a cycle of prime length p with n/2 < p < n − 2. False only means that none was found.
 */
export function* provesGiant(degree: number, generators: readonly Dense[]): Task<boolean> {
  if (degree < 8 || denseOrbits(degree, generators).count > 1) return false;
  const elements = new RandomElements(generators, new Random());
  // In a giant, about one element in log₂ n has such a cycle.
  for (let tries = 0, unlike = 0; tries < 12 * Math.log2(degree) && unlike < 6; tries++) {
    const { length, cycles } = majorityCycle(elements.next(1 + (generators.length >> 1)));
    // Once they are mixed, elements of a giant have about ln n cycles, and those of other groups often far more.
    if (tries > 4 + generators.length && cycles > 30) unlike++;
    if (length < degree - 2 && isPrime(length)) return true;
    yield;
  }
  return false;
}

/** The length of the cycle that holds more than half of the points, or 0, and how many cycles it took to see. */
function majorityCycle(element: Dense): { length: number; cycles: number } {
  let cycles = 0;
  for (let start = 0, left = element.length; 2 * left > element.length; start++) {
    let length = 0;
    for (let at = start, next; (next = element[at]) >= 0; at = next, length++) element[at] = -1;
    if (2 * length > element.length) return { length, cycles };
    if (length > 0) cycles++;
    left -= length;
  }
  return { length: 0, cycles };
}

/** Whether a number is the order of a symmetric or an alternating group that `provesGiant` can recognize. */
export function hasGiantOrder(degree: number, order: bigint): boolean {
  // The order of a giant has more bits than it has points, which spares most products.
  if (degree < 12 || order >> BigInt(degree) === 0n) return false;
  const half = new Giant(degree, true).order;
  return order === half || order === 2n * half;
}

export function isEvenDense(element: Dense): boolean {
  let cycles = 0;
  forEachCycle(element, () => cycles++);
  return (element.length - cycles) % 2 === 0;
}
