import type { Task } from '@rigidify/core';
import { toImages, type Permutation } from '@rigidify/group';
import type { Branch, SearchNode } from './node.js';

/** With fewer orbits than this, there is little to choose between them. */
const MANY_ORBITS = 8;
/** About how many point images may be spent on making generators sparse. */
const EFFORT = 1e8;

/**
 * Gives a node the supports of some sparse elements. A base meets every support, so with many orbits the search
 * is one for a hitting set. Generators are multiplied by one another for as long as that makes them move less.
 */
export function* findSupports(node: SearchNode, generators: readonly Permutation[]): Task<void> {
  const { degree } = node.action;
  node.supportsSought = true;
  if (node.orbits.length < MANY_ORBITS || generators.length ** 2 * degree > EFFORT) return;
  const elements = generators.map((generator) => toImages(generator, degree));
  const sizes = generators.map(({ points }) => points.length);
  for (let effort = 0, improved = true; improved && effort < EFFORT; yield) {
    improved = false;
    elements.forEach((element, i) => {
      for (const other of elements) {
        let size = 0;
        for (let point = 0; point < degree && size < sizes[i]; point++)
          if (other[element[point]] !== point) size++;
        if (size === 0 || size >= sizes[i]) continue;
        for (let point = 0; point < degree; point++) element[point] = other[element[point]];
        sizes[i] = size;
        improved = true;
      }
      effort += elements.length * degree;
    });
  }
  node.addSupports(elements.map((element) => element.filter((image, point) => image !== point)));
}

/** The elements that fix the point are in its stabilizer, and their parts in its factors. */
export function inheritSupports(node: SearchNode, point: number, branch: Branch): void {
  const kept = node.supports.slice(branch.inherited).filter((support) => !support.includes(point));
  branch.inherited = node.supports.length;
  for (const { action: child, copies } of kept.length > 0 ? branch.factors : []) {
    if (!child.isOpen) continue;
    const places = new Int32Array(node.action.degree).fill(-1);
    copies[0].forEach((member, place) => (places[member] = place));
    const parts = kept.map((support) =>
      support.map((member) => places[member]).filter((place) => place >= 0),
    );
    child.addSupports(parts.filter((part) => part.length > 0));
  }
}

/** How many of the sets a greedy choice finds to be disjoint. Nothing can hit an empty one. */
export function countDisjoint(sets: readonly number[][]): number {
  const used = new Set<number>();
  let count = 0;
  for (const set of sets) {
    if (set.length === 0) return Infinity;
    if (set.some((member) => used.has(member))) continue;
    for (const member of set) used.add(member);
    count++;
  }
  return count;
}
