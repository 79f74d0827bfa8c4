import { DisjointSets, InputError, interruptible, Random, type Task } from '@rigidify/core';
import { denseOrbits, RandomElements, type Dense } from './dense.js';
import { isPrime } from './giant.js';
import { countOrbits, requirePoints, type PermutationGroup } from './group.js';
import { fromImages, toImages } from './permutation.js';
import { SchreierTree, toMove } from './schreier-tree.js';

/** A transitive group seen through a block system. It is a subgroup of `inner` wr `top`. */
export interface BlockAction {
  /** Listed so that an element of the group maps the first, point by point, to any other. */
  readonly blocks: number[][];
  /** The action of the first block's stabilizer on it. Point i is the block's i-th point. */
  readonly inner: PermutationGroup;
  /** The action on the blocks. */
  readonly top: PermutationGroup;
}

function transitiveGenerators(group: PermutationGroup): Dense[] {
  if (countOrbits(group) > 1) throw new InputError('only a transitive group has block systems');
  return group.generators.map((generator) => toImages(generator, group.degree));
}

/** Atkinson's closure: the images of two points in one block are in one block. */
function join(degree: number, generators: readonly Dense[], a: number, b: number): DisjointSets {
  const sets = new DisjointSets(degree);
  const pairs = sets.union(a, b) ? [a, b] : [];
  for (let i = 0; i < pairs.length && sets.count > 1; i += 2) {
    for (const g of generators) {
      if (sets.union(g[pairs[i]], g[pairs[i + 1]])) pairs.push(g[pairs[i]], g[pairs[i + 1]]);
    }
  }
  return sets;
}

/** The finest block system of a transitive group in which two points share a block. */
export function blockSystemJoining(group: PermutationGroup, a: number, b: number): number[][] {
  requirePoints(group.degree, [a, b]);
  return join(group.degree, transitiveGenerators(group), a, b).toArrays();
}

function* someBlock(group: PermutationGroup): Task<number[] | undefined> {
  const { degree } = group;
  const generators = transitiveGenerators(group);
  if (degree < 4 || isPrime(degree)) return undefined;
  // Points in one orbit of a subgroup that fixes 0 give the same system, so one of each is tried.
  const tree = new SchreierTree(0, degree, generators.map(toMove));
  const elements = new RandomElements(generators, new Random());
  const fixing = [20 + 2 * generators.length, 4, 4, 4].map((steps) => elements.next(steps));
  for (const element of fixing) tree.unwind(element, element[0]);
  const candidates = denseOrbits(degree, fixing).toArrays().slice(1);
  for (const [point] of candidates.sort((a, b) => a.length - b.length)) {
    const sets = join(degree, generators, 0, point);
    if (sets.count > 1) return sets.toArrays()[0];
    yield;
  }
  return undefined;
}

/** Whether a group is transitive and has no blocks but single points and all of them. */
export const isPrimitive = interruptible(function* (group: PermutationGroup): Task<boolean> {
  return countOrbits(group) <= 1 && (yield* someBlock(group)) === undefined;
});

/**
 * Nontrivial block systems of a transitive group, each refining the next, with room for no other between
 * them. So the first has minimal blocks, and the last maximal ones. A primitive group has none.
 */
export const blockSystems = interruptible(systemsOf);

function* systemsOf(group: PermutationGroup): Task<number[][][]> {
  const block = yield* someBlock(group);
  if (!block) return [];
  const { blocks, inner, top } = blockAction(group, block);
  const finer = (yield* systemsOf(inner)).map((system) =>
    blocks.flatMap((points) => system.map((part) => part.map((i) => points[i]))),
  );
  const coarser = (yield* systemsOf(top)).map((system) =>
    system.map((part) => part.flatMap((i) => blocks[i])),
  );
  return [...finer, blocks, ...coarser].map((system) =>
    system.map((points) => points.toSorted((a, b) => a - b)).sort((a, b) => a[0] - b[0]),
  );
}

/** The actions within and on the images of a block. */
export function blockAction(group: PermutationGroup, block: readonly number[]): BlockAction {
  requirePoints(group.degree, block);
  const generators = transitiveGenerators(group);
  const size = block.length;
  /** Block i's j-th point has place i · size + j. */
  const places = new Int32Array(group.degree).fill(-1);
  const blocks: number[][] = [];
  const add = (points: number[]): void => {
    if (points.some((point) => places[point] >= 0)) throw new InputError('the points are not a block');
    points.forEach((point, j) => (places[point] = blocks.length * size + j));
    blocks.push(points);
  };
  add([...block]);
  const top = generators.map((): number[] => []);
  const inner = new Map<string, number[]>();
  for (const points of blocks) {
    generators.forEach((generator, g) => {
      const images = points.map((point) => generator[point]);
      if (places[images[0]] < 0) add(images);
      const target = Math.floor(places[images[0]] / size);
      top[g].push(target);
      // A Schreier generator of the block's stabilizer, as it acts on the block.
      const within = images.map((point) => places[point] - target * size);
      if (within.some((j) => j < 0 || j >= size)) throw new InputError('the points are not a block');
      inner.set(within.join(), within);
    });
  }
  const toGroup = (degree: number, elements: Iterable<number[]>): PermutationGroup => ({
    degree,
    generators: Array.from(elements, fromImages).filter((element) => element.points.length > 0),
  });
  return { blocks, inner: toGroup(size, inner.values()), top: toGroup(blocks.length, top) };
}
