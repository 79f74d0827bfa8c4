// Sims's proof of a stabilizer chain, which tests a few elements for each suborbit in place of one for each point
// (Seress, Permutation Group Algorithms, section 8.2).
import { compareArrays, range, type Task } from '@rigidify/core';
import { Cosets } from './cosets.js';
import { conjugate, orbitLengths, power, type Dense } from './dense.js';
import { orderOf, SchreierTree, sift, sifts, toMove } from './schreier-tree.js';
import { solvableOrder } from './solvable.js';

/** With more tests than this in one step, it is worth trying whether the group is solvable. */
const MANY_TESTS = 400;

/**
 * Whether the first level is complete, given that the others are. Their group H grows one element at a time, to a
 * group E in which the stabilizer of the root is proved to be still H. In the end E must hold the level's generators.
 */
export function* provesLevel(levels: readonly SchreierTree[], manyTests = MANY_TESTS): Task<boolean> {
  const [level, ...below] = levels;
  const given = level.generators.map(({ forward }) => forward);
  if (given.length === 0) return true;
  const degree = given[0].length;
  const moves = [...(below.at(0)?.generators ?? [])];
  let tree = new SchreierTree(level.root, degree, moves);
  let solvable: Task<bigint | undefined> | undefined = solvableOrder(degree, given);
  // The smaller an orbit of H, the larger its stabilizer, and the fewer the tests. That of the next root is at hand.
  const lengths = orbitLengths(
    degree,
    moves.map(({ forward }) => forward),
  );
  const next = below.at(0)?.root ?? level.root;
  for (; tree.orbit.length < level.orbit.length; yield) {
    const generators = moves.map(({ forward }) => forward);
    let point = level.has(next) && !tree.has(next) ? next : -1;
    for (const other of level.orbit) {
      if (!tree.has(other) && (point < 0 || lengths[other] < lengths[point])) point = other;
    }
    const element = level.unwind(range(degree), point);
    // Dividing by H keeps the coset. Elements that fix most of the base tend to commute, which makes tests quick.
    sift(below, element);
    const chain = [tree, ...below];
    moves.push(toMove(element));
    tree = new SchreierTree(level.root, degree, moves);
    const index = tree.orbit.length / chain[0].orbit.length;
    if (!Number.isInteger(index)) return false;
    // If the element normalizes E, its powers give all cosets.
    if (lengths[point] === 1 && generators.every((g) => normalizes(chain, g, element))) {
      if (sifts(chain, power(element, index))) continue;
      return false;
    }
    const cosets = Cosets.of(chain, level, generators, element, point);
    if (!cosets) return false;
    const tests = yield* cosets.chooseTests();
    if (solvable && tests.length > manyTests) {
      const order: bigint | undefined = yield* solvable;
      if (order !== undefined) return order === orderOf(levels);
      solvable = undefined;
    }
    if (!(yield* cosets.pass(tests))) return false;
  }
  return given.every((generator) => sifts([tree, ...below], generator.slice()));
}

function normalizes(chain: readonly SchreierTree[], generator: Dense, by: Dense): boolean {
  const image = conjugate(generator, by);
  return compareArrays(image, generator) === 0 || sifts(chain, image);
}
