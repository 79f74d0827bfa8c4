// Takes a permutation group apart into those on which its compactness depends. docs/compactness.md proves each step.
import { DisjointSets, nested, product, range, type Task } from '@rigidify/core';
import {
  directFactors,
  fromImages,
  groupOrder,
  orbitsOf,
  renamePoints,
  restrictGroup,
  toImages,
  type Permutation,
  type PermutationGroup,
  type StructuredGroup,
} from '@rigidify/group';
import { follow, spread, type Core, type Lift, type OrderedGroup } from './lifting.js';
import { chainSize, compose } from './peeling.js';
import { requireRoom } from './reach.js';
import { wreathParts } from './wreaths.js';

/** An orbit, and generators of the stabilizer of its first point. */
interface Orbit {
  readonly points: readonly number[];
  readonly stabilizer: readonly Permutation[];
}

/** Groups that no rule applies to. The given one is compact exactly when all of them are, so also if there is none. */
export function* coresOf(group: OrderedGroup): Task<Core[]> {
  const { order } = group;
  if (orbitsOf(group).some(({ length }) => BigInt(length) === order) || isSymmetric(group)) return [];
  requireRoom('a stabilizer chain', chainSize(group, order));
  const factors = yield* directFactors.task(group);
  const parts: Core[] = [];
  for (const { points, group: factor } of factors) {
    const lift = spread((point) => [points[point]]);
    parts.push(...within(lift, yield* coresOfFactor(factor)));
  }
  return parts;
}

function within(outer: Lift, cores: readonly Core[]): Core[] {
  return cores.map(({ group, lift }) => ({ group, lift: (matrix) => outer(lift(matrix)) }));
}

/** Birkhoff's theorem is about these. */
function isSymmetric({ degree, order }: OrderedGroup): boolean {
  return order >> BigInt(Math.max(0, degree - 1)) > 0n && order === product(range(degree).map((i) => i + 1));
}

function* coresOfFactor(group: StructuredGroup): Task<Core[]> {
  const { degree, order } = group;
  if (isSymmetric(group)) return [];
  const { leaders, followers } = yield* leadingOrbits(group);
  if (followers.length > 0) {
    const points = leaders.flatMap((orbit) => orbit.points);
    const [rename, complete] = [spread((point) => [points[point]]), follow(group, followers)];
    const cores = yield* nested(coresOf({ ...restrictGroup(group, points), order }));
    return within((matrix) => complete(rename(matrix)), cores);
  }
  const { generators, orbits } = yield* stabilizerClosure(group, leaders);
  const [{ points }] = leaders;
  const index = points.length / orbits.sizeOf(points[0]);
  if (index > 1) return yield* nested(coresOf({ degree, generators, order: order / BigInt(index) }));
  if (yield* isHalfReflections(group, leaders, generators)) return [];
  const parts = yield* wreathParts(group);
  if (!parts) return [{ group, lift: (matrix) => matrix }];
  const cores: Core[] = [];
  for (const part of parts) cores.push(...within(part.lift, yield* nested(coresOf(part.group))));
  return cores;
}

/** Splits the orbits into leaders, and followers: those with a point that a leader's stabilizer fixes. */
function* leadingOrbits(group: StructuredGroup): Task<{ leaders: Orbit[]; followers: [number, number][] }> {
  const leaders: Orbit[] = [];
  const followers: [number, number][] = [];
  let left = orbitsOf(group).sort((a, b) => b.length - a.length);
  for (let points; (points = left.shift()); yield) {
    const [first] = points;
    const stabilizer = (yield* group.stabilizerFactors([first])).flatMap((factor) =>
      factor.group.generators.map((generator) => renamePoints(generator, factor.points)),
    );
    leaders.push({ points, stabilizer });
    requireRoom('a stabilizer chain', (leaders.length * stabilizer.length * group.degree) / 2);
    const moved = new Uint8Array(group.degree);
    for (const generator of stabilizer) for (const point of generator.points) moved[point] = 1;
    left = left.filter((orbit) => {
      const fixed = orbit.find((point) => moved[point] === 0);
      if (fixed !== undefined) followers.push([first, fixed]);
      return fixed === undefined;
    });
  }
  return { leaders, followers };
}

/**
 * The subgroup that all point stabilizers generate. A subgroup of it with the same orbits that holds one whole
 * stabilizer is all of it, so a further element is needed only where it joins two orbits.
 */
function* stabilizerClosure(
  group: PermutationGroup,
  leaders: readonly Orbit[],
): Task<{ generators: Permutation[]; orbits: DisjointSets }> {
  const orbits = new DisjointSets(group.degree);
  const joins = ({ points, images }: Permutation): boolean => {
    const before = orbits.count;
    points.forEach((point, i) => orbits.union(point, images[i]));
    return orbits.count < before;
  };
  const generators = leaders.flatMap(({ stabilizer }, i) =>
    stabilizer.filter((element) => joins(element) || i === 0),
  );
  const conjugators = group.generators.map((generator) => toImages(generator, group.degree));
  for (const element of generators) {
    for (const conjugator of conjugators) {
      const conjugate = renamePoints(element, conjugator);
      if (joins(conjugate)) generators.push(conjugate);
    }
    yield;
  }
  return { generators, orbits };
}

/** Whether each stabilizer has order 2, and their involutions are all that lies outside a subgroup of index 2. */
function* isHalfReflections(
  { degree, order }: StructuredGroup,
  leaders: readonly Orbit[],
  involutions: readonly Permutation[],
): Task<boolean> {
  if (leaders.some(({ points }) => 2n * BigInt(points.length) !== order)) return false;
  let count = 0;
  for (const { points, stabilizer } of leaders) {
    const images = toImages(stabilizer[0], degree);
    count += points.length / points.filter((point) => images[point] === point).length;
  }
  if (2n * BigInt(count) !== order) return false;
  // The involutions generate the group, and every other one that fixes a point is conjugate to a leader's.
  const all = [...involutions, ...leaders.map(({ stabilizer }) => stabilizer[0])];
  const [first, ...others] = all.map((involution) => toImages(involution, degree));
  const generators = others.map((other) => fromImages(compose(first, other)));
  return 2n * (yield* groupOrder.task({ degree, generators })) === order;
}
