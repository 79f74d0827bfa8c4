import { InputError, interruptible, product, range, type Task } from '@rigidify/core';
import { blockAction, blockSystems, type BlockAction } from './blocks.js';
import { Chain, type StabilizerChain } from './chain.js';
import { placesOf, restrictTo } from './dense.js';
import { equivalentOrbits } from './equivalent-orbits.js';
import { embed, type DirectFactor } from './factor.js';
import { provesFullProduct } from './full-product.js';
import { Giant, isEven, isEvenDense, provesGiant } from './giant.js';
import { orbitsOf, requirePoints, restrictGroup, type PermutationGroup } from './group.js';
import { fromImages, toImages } from './permutation.js';
import { splitBySupport, type Piece } from './pieces.js';
import { factorsOfChain, LargeGroup } from './large-group.js';
import { largestOrbit, smallestOrbit } from './roots.js';
import { SchreierSims } from './schreier-sims.js';
import { provesLevel } from './sims-verify.js';

/** Below this cost, verifying a chain is quicker than looking for a reason why it is complete. */
const CHEAP_VERIFICATION = 2e6;
/** Above this degree, a chain is given the base that is quickest to prove, and not the shortest. */
const SMALL_DEGREE = 100;
/** With a base this long, the order of an enclosing direct or wreath product is worth looking for. */
const LONG_BASE = 30;

/** A chain that is very likely complete. */
function* probableChain(group: PermutationGroup, prefix: readonly number[] = []): Task<SchreierSims> {
  const generators = group.generators.filter((generator) => generator.points.length > 0);
  const builder = new SchreierSims(
    group.degree,
    generators.map((g) => toImages(g, group.degree)),
    group.degree > SMALL_DEGREE ? smallestOrbit : largestOrbit,
  );
  yield* builder.draft(prefix);
  yield* builder.siftRandom(group.order, group.order === undefined ? 8 : 40);
  return builder;
}

/** Makes a chain certain: by meeting an upper bound on the order, or else by verification. */
function* certify(builder: SchreierSims, group: PermutationGroup): Task<void> {
  if (builder.verificationCost < CHEAP_VERIFICATION) return yield* builder.verify();
  if (builder.levels.length > LONG_BASE) {
    const bound = yield* orderBound(group, builder.order);
    yield* builder.siftRandom(bound, 12);
    if (builder.order === bound) return;
  }
  yield* builder.verify(function* (levels) {
    // Sims's proof has a cost of its own, which grows with the share of the points that the base needs.
    const plain =
      levels[0].orbit.length * levels[0].generators.length < 20 + (60 * levels.length) / group.degree;
    return !plain && (yield* provesLevel(levels));
  });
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
    if ((yield* probableChain(action.inner)).order ** BigInt(system.length) > order) continue;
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

/** The finest way to write a group as a direct product of groups with disjoint supports. */
export const directFactors = interruptible((group: PermutationGroup): Task<DirectFactor[]> =>
  factorsWithDrafts(group),
);

/**
 * The task of `directFactors`. If a proof is about to take long, `onDraft` first gets groups on disjoint
 * points whose orders are only lower bounds. Their bases may be too short, and their stabilizers are subgroups of
 * the true ones, so they serve for lower bounds and nothing else.
 */
export function* factorsWithDrafts(
  group: PermutationGroup,
  onDraft?: (drafts: DirectFactor[]) => void,
): Task<DirectFactor[]> {
  const pieces: Piece[] = [];
  for (const piece of splitBySupport(group))
    for (const part of yield* splitByOrbits(piece)) pieces.push(part);
  const drafts: (DirectFactor[] | SchreierSims)[] = [];
  for (const { part } of pieces) drafts.push((yield* asGiants(part)) ?? (yield* probableChain(part)));
  const order = (): bigint =>
    product(
      drafts.flatMap((draft) =>
        Array.isArray(draft) ? draft.map((factor) => factor.group.order) : draft.order,
      ),
    );
  const proved = group.order !== undefined && group.order === order();
  if (
    onDraft &&
    !proved &&
    drafts.some((draft) => !Array.isArray(draft) && draft.verificationCost > 100 * CHEAP_VERIFICATION)
  ) {
    onDraft(
      drafts.flatMap((draft, i) =>
        embed(Array.isArray(draft) ? draft : [unproved(draft, pieces[i].part.degree)], pieces[i].points),
      ),
    );
  }
  const factors: DirectFactor[][] = [];
  for (const [i, draft] of drafts.entries()) {
    const { points, part } = pieces[i];
    if (!Array.isArray(draft) && !proved) yield* certify(draft, part);
    factors.push(
      embed(Array.isArray(draft) ? draft : yield* factorsOfChain(part.degree, draft.levels), points),
    );
  }
  if (group.order !== undefined && !proved) requireOrder(group, order());
  return factors.flat();
}

/** A group that is proved to be a symmetric or an alternating one, on one orbit or on several equivalent ones. */
function* asGiants(group: PermutationGroup): Task<DirectFactor[] | undefined> {
  const { degree } = group;
  if (degree <= 30) return undefined;
  const dense = group.generators.map((generator) => toImages(generator, degree));
  const orbits = orbitsOf(group);
  const [orbit] = orbits;
  if (orbit.length < 12 || orbits.some(({ length }) => length !== orbit.length)) return undefined;
  const places = placesOf(orbit, degree);
  const action =
    orbits.length === 1
      ? dense
      : dense.map((generator) => restrictTo(generator, Int32Array.from(orbit), places));
  if (!(yield* provesGiant(orbit.length, action))) return undefined;
  const giant = new Giant(orbit.length, action.every(isEvenDense));
  if (orbits.length === 1) return [{ points: orbit, group: giant }];
  if (equivalentOrbits(degree, dense, orbits).length > 1) return undefined;
  const base = giant.base.map((place) => orbit[place]);
  return [
    { points: Array.from(range(degree)), group: new LargeGroup(degree, dense, base, giant.orbitSizes) },
  ];
}

function unproved({ levels }: SchreierSims, degree: number): DirectFactor {
  const generators = levels[0].generators.map(({ forward }) => forward);
  const [base, orbitSizes] = [levels.map(({ root }) => root), levels.map(({ orbit }) => orbit.length)];
  return {
    points: Array.from(range(degree)),
    group: new LargeGroup(degree, generators, base, orbitSizes, false),
  };
}

/** A large group's actions on its orbits, if it is proved to be their direct product. */
function* splitByOrbits(piece: Piece): Task<Piece[]> {
  const { points, part } = piece;
  const orbits = part.degree > 200 ? orbitsOf(part) : [];
  if (orbits.length < 8 || orbits.some(({ length }) => 4 * length > part.degree)) return [piece];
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

/** The exact order. */
export const groupOrder = interruptible(function* (group: PermutationGroup): Task<bigint> {
  return group.order ?? product((yield* directFactors.task(group)).map((factor) => factor.group.order));
});
