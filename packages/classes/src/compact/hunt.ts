// Random matrices in the span of a group, to be peeled. The choice changes the time, and never an answer.
import type { Task } from '@rigidify/core';
import type { FractionalMatrix } from '../fractional.js';
import { lcm } from './integers.js';
import type { Peeler } from './peeling.js';
import { fits } from './reach.js';
import { Weights } from './weights.js';

/** Each gives up where its matrix would be too large. */
type Start = (peeler: Peeler) => Task<Weights | undefined>;

function entriesOf({ orbits }: Peeler): number {
  return orbits.reduce((sum, { length }) => sum + length ** 2, 0);
}

function hasRoom(peeler: Peeler, elements: number): boolean {
  return fits('a fractional automorphism', Math.min(entriesOf(peeler), elements * peeler.degree));
}

/** Other elements that between them fix each point, less the identity. That is often outside their hull already. */
function* cover(peeler: Peeler): Task<Weights | undefined> {
  const { degree, random } = peeler;
  const taken: Int32Array[] = [];
  const times = 1 + random.below(2);
  const owed = new Int32Array(degree).fill(times);
  for (let draws = 0; owed.some((count) => count > 0); yield) {
    if (++draws > 100 * degree || !hasRoom(peeler, taken.length)) return undefined;
    const element = peeler.randomElement();
    if (element.every((image, point) => image === point)) continue;
    if (!element.some((image, point) => image === point && owed[point] > 0)) continue;
    element.forEach((image, point) => (owed[point] -= image === point ? 1 : 0));
    taken.push(element);
  }
  const matrix = new Weights(degree);
  for (const element of taken) {
    matrix.addPermutation(element, 1n);
    yield;
  }
  matrix.addPermutation(
    owed.map((_, point) => point),
    BigInt(-times),
  );
  return matrix;
}

/** The center of the polytope, disturbed a little. */
function* center(peeler: Peeler): Task<Weights | undefined> {
  if (!hasRoom(peeler, Infinity)) return undefined;
  const total = peeler.orbits.reduce((multiple, { length }) => lcm(multiple, BigInt(length)), 1n);
  const matrix = new Weights(peeler.degree, total);
  for (const orbit of peeler.orbits) {
    const weight = total / BigInt(orbit.length);
    for (const u of orbit) {
      for (const w of orbit) matrix.add(u, w, weight);
      yield;
    }
  }
  for (let count = 2 + peeler.random.below(4); count > 0; count--)
    matrix.addPermutation(peeler.randomElement(), 1n);
  return matrix;
}

function* sum(peeler: Peeler): Task<Weights | undefined> {
  const count = 2 + peeler.random.below(Math.ceil((3 * entriesOf(peeler)) / peeler.degree));
  if (!hasRoom(peeler, count)) return undefined;
  const matrix = new Weights(peeler.degree);
  for (let i = 0; i < count; i++, yield) matrix.addPermutation(peeler.randomElement(), 1n);
  return matrix;
}

const STARTS: readonly Start[] = [cover, center, cover, sum];

/** A greedy choice that leaves the convex hull of the group ends in a refutation. */
export function* hunt(peeler: Peeler, tries: number): Task<FractionalMatrix | undefined> {
  const starts = [...STARTS];
  for (let attempt = 0, start; attempt < tries && (start = starts.shift()); attempt++, yield) {
    const matrix = yield* start(peeler);
    // One that has given up would mostly do so again.
    if (!matrix) continue;
    starts.push(start);
    const left = yield* peeler.peel(matrix);
    if (left) return left;
  }
  return undefined;
}
