import { DisjointSets, InputError, interruptible, product, type Task } from '@rigidify/core';
import { blockAction, blockSystems, type BlockAction } from './blocks.js';
import { Chain, type StabilizerChain } from './chain.js';
import { embed, type DirectFactor } from './factor.js';
import { provesFullProduct } from './full-product.js';
import { Giant, isEven, provesGiant } from './giant.js';
import { orbitsOf, requirePoints, restrictGroup, type PermutationGroup } from './group.js';
import { fromImages, renamePoints, toImages, type Permutation } from './permutation.js';
import { SchreierSims } from './schreier-sims.js';

/** Below this cost, verifying a chain is quicker than looking for a reason why it is complete. */
const CHEAP_VERIFICATION = 2e7;

/** A chain that is very likely complete. */
function* probableChain(group: PermutationGroup, prefix: readonly number[]): Task<SchreierSims> {
  const generators = group.generators.filter((generator) => generator.points.length > 0);
  const builder = new SchreierSims(
    group.degree,
    generators.map((g) => toImages(g, group.degree)),
  );
  yield* builder.draft(prefix);
  yield* builder.siftRandom(group.order, group.order === undefined ? 8 : 40);
  return builder;
}

/** Makes a chain certain: by meeting an upper bound on the order, or else by verification. */
function* certify(builder: SchreierSims, group: PermutationGroup): Task<void> {
  if (builder.verificationCost > CHEAP_VERIFICATION) {
    const bound = yield* orderBound(group, builder.order);
    yield* builder.siftRandom(bound, 12);
    if (builder.order === bound) return;
  }
  yield* builder.verify();
}

/** An upper bound on the order from smaller actions, if there is one. It stops looking at `reached`. */
function* orderBound(group: PermutationGroup, reached: bigint): Task<bigint | undefined> {
  const orbits = orbitsOf(group);
  if (orbits.length > 1) {
    const orders: bigint[] = [];
    for (const orbit of orbits) {
      if (orbit.length > 1) orders.push(yield* groupOrder.task(restrictGroup(group, orbit)));
    }
    return product(orders);
  }
  const dense = group.generators.map((generator) => toImages(generator, group.degree));
  // A transitive abelian group is regular.
  if (dense.every((a) => dense.every((b) => a.every((image, point) => b[image] === a[b[point]])))) {
    return BigInt(group.degree);
  }
  let bound = new Giant(group.degree, group.generators.every(isEven)).order;
  for (const system of yield* blockSystems.task(group)) {
    const order = yield* wreathOrder(blockAction(group, system[0]));
    if (order < bound) bound = order;
    if (bound === reached) break;
  }
  return bound;
}

/** The order of the wreath product that holds an imprimitive group. */
function* wreathOrder({ blocks, inner, top }: BlockAction): Task<bigint> {
  return (yield* groupOrder.task(inner)) ** BigInt(blocks.length) * (yield* groupOrder.task(top));
}

/** The blocks of a transitive group that is the whole wreath product of its actions within and on them. */
export const wreathStructure = interruptible(function* (
  group: PermutationGroup,
): Task<BlockAction | undefined> {
  const systems = yield* blockSystems.task(group);
  if (systems.length === 0) return undefined;
  const order = yield* groupOrder.task(group);
  for (const system of systems) {
    const action = blockAction(group, system[0]);
    // An unproved chain gives a lower bound, which rules most systems out before any order is proved.
    if ((yield* probableChain(action.inner, [])).order ** BigInt(system.length) > order) continue;
    if (order === (yield* wreathOrder(action))) return action;
  }
  return undefined;
});

function requireOrder(group: PermutationGroup, order: bigint): void {
  if (group.order !== undefined && group.order !== order) {
    throw new InputError(`the group's order is given as ${group.order}, but is ${order}`);
  }
}

/** A stabilizer chain whose base starts with `prefix`. Random Schreier–Sims builds it; it is then proved. */
export const stabilizerChain = interruptible(function* (
  group: PermutationGroup,
  prefix: readonly number[] = [],
): Task<StabilizerChain> {
  requirePoints(group.degree, prefix);
  const builder = yield* probableChain(group, prefix);
  if (builder.order !== group.order) yield* certify(builder, group);
  requireOrder(group, builder.order);
  return new Chain(group.degree, builder.levels);
});

/**
 * For each point of a list, a few random elements of the subgroup that fixes the points before it. They are
 * cheap, and often generate it, but nothing is promised about that.
 */
export function* sampleStabilizers(
  group: PermutationGroup,
  points: readonly number[],
): Task<Permutation[][]> {
  const builder = new SchreierSims(
    group.degree,
    group.generators.map((g) => toImages(g, group.degree)),
  );
  yield* builder.draft(points, points.length);
  return builder.levels.map((level) => level.generators.map((move) => fromImages(move.forward)));
}

/** The finest way to write a group as a direct product of groups with disjoint supports. */
export const directFactors = interruptible(function* (group: PermutationGroup): Task<DirectFactor[]> {
  const pieces: Piece[] = [];
  for (const piece of splitBySupport(group))
    for (const part of yield* splitByOrbits(piece)) pieces.push(part);
  const drafts: (Giant | SchreierSims)[] = [];
  for (const { part } of pieces) {
    const dense = part.generators.map((generator) => toImages(generator, part.degree));
    drafts.push(
      part.degree > 30 && (yield* provesGiant(part.degree, dense))
        ? new Giant(part.degree, part.generators.every(isEven))
        : yield* probableChain(part, []),
    );
  }
  const order = (): bigint => product(drafts.map((draft) => draft.order));
  const proved = group.order !== undefined && group.order === order();
  const factors: DirectFactor[][] = [];
  for (const [i, draft] of drafts.entries()) {
    const { points, part } = pieces[i];
    if (draft instanceof Giant) factors.push([{ points, group: draft }]);
    else {
      if (!proved) yield* certify(draft, part);
      factors.push(embed(yield* new Chain(part.degree, draft.levels).factors(), points));
    }
  }
  if (group.order !== undefined && !proved) requireOrder(group, order());
  return factors.flat();
});

/** A group on some of another's points. */
interface Piece {
  readonly points: readonly number[];
  readonly part: PermutationGroup;
}

/** A large group's actions on its orbits, if it is proved to be their direct product. */
function* splitByOrbits(piece: Piece): Task<Piece[]> {
  const { points, part } = piece;
  const orbits = part.degree > 200 ? orbitsOf(part) : [];
  if (orbits.length < 8) return [piece];
  const dense = part.generators.map((generator) => toImages(generator, part.degree));
  const pieces: Piece[] = [];
  const chains: StabilizerChain[] = [];
  const places = new Int32Array(part.degree);
  for (const orbit of orbits) {
    orbit.forEach((point, place) => (places[point] = place));
    const actions = new Map(
      dense.map((g) => orbit.map((point) => places[g[point]])).map((images) => [images.join(), images]),
    );
    const chain = yield* stabilizerChain.task({
      degree: orbit.length,
      generators: Array.from(actions.values(), fromImages),
    });
    chains.push(chain);
    pieces.push({ points: orbit.map((point) => points[point]), part: chain });
  }
  return (yield* provesFullProduct(dense, orbits, chains)) ? pieces : [piece];
}

/** Generators whose supports do not overlap, even through others, generate different factors. */
function splitBySupport(group: PermutationGroup): Piece[] {
  const sets = new DisjointSets(group.degree);
  for (const { points } of group.generators) for (const point of points) sets.union(point, points[0]);
  const places = new Int32Array(group.degree);
  const pieceOf = new Int32Array(group.degree);
  const pieces = sets.toArrays(2).map((points, piece) => {
    points.forEach((point, place) => {
      places[point] = place;
      pieceOf[point] = piece;
    });
    return { points, part: { degree: points.length, generators: [] as Permutation[] } };
  });
  for (const generator of group.generators) {
    if (generator.points.length === 0) continue;
    pieces[pieceOf[generator.points[0]]].part.generators.push(renamePoints(generator, places));
  }
  return pieces;
}

/** The exact order. */
export const groupOrder = interruptible(function* (group: PermutationGroup): Task<bigint> {
  return group.order ?? product((yield* directFactors.task(group)).map((factor) => factor.group.order));
});

/** Whether a permutation is in a group. For many questions to one group, ask its `stabilizerChain`. */
export const groupContains = interruptible(function* (
  group: PermutationGroup,
  element: Permutation,
): Task<boolean> {
  if (element.points.some((point) => point >= group.degree)) return false;
  const images = toImages(element, group.degree);
  let explained = 0;
  for (const { points, group: factor } of yield* directFactors.task(group)) {
    const places = new Map(points.map((point, place) => [point, place]));
    const moved = points.filter((point) => images[point] !== point);
    const part = {
      points: Int32Array.from(moved, (point) => places.get(point) ?? -1),
      images: Int32Array.from(moved, (point) => places.get(images[point]) ?? -1),
    };
    if (part.images.includes(-1) || !factor.contains(part)) return false;
    explained += moved.length;
  }
  return explained === element.points.length;
});

/** The subgroup that fixes each of these points, with its order. It has no generators if it is trivial. */
export const pointwiseStabilizer = interruptible(function* (
  group: PermutationGroup,
  points: readonly number[],
): Task<PermutationGroup & { readonly order: bigint }> {
  requirePoints(group.degree, points);
  const fixed = new Set(points);
  const generators: Permutation[] = [];
  const orders: bigint[] = [];
  for (const factor of yield* directFactors.task(group)) {
    const own = factor.points.flatMap((point, place) => (fixed.has(point) ? [place] : []));
    for (const rest of embed(yield* factor.group.stabilizerFactors(own), factor.points)) {
      for (const generator of rest.group.generators) generators.push(renamePoints(generator, rest.points));
      orders.push(rest.group.order);
    }
  }
  return { degree: group.degree, generators, order: product(orders), labels: group.labels };
});
