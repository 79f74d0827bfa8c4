// The upper bound: whether a set is a witness, from the definitions.
import type { Steps } from './format.js';
import { cellsOf, refine, restrict, type Graph } from './graph.js';
import type { Group } from './group.js';
import { append, firstMoved, identity, inverse, Orbit, orbitsOf, sift, type Dense } from './orbit.js';

/** The vertices that still share a color once these are individualized and the coloring is refined. */
export function leftAlike(graph: Graph, witness: readonly number[]): number[] {
  const singletons = witness.map((vertex) => [vertex]);
  return cellsOf(refine(graph, singletons, false))
    .filter((cell) => cell.length > 1)
    .flat();
}

/**
 * Whether no automorphism but the identity fixes the witness. If none moves a vertex to another of its cell, all
 * fix it, and it may be individualized too.
 */
export function* isFixingSet(graph: Graph, witness: readonly number[]): Steps<boolean> {
  const rest = restrict(graph, leftAlike(graph, witness));
  const n = rest.colors.length;
  // Two copies side by side, so that a color means the same in both.
  const neighbors = [...rest.neighbors, ...rest.neighbors.map((row) => row.map((vertex) => vertex + n))];
  let both = refine({ neighbors, colors: Int32Array.from([...rest.colors, ...rest.colors]) }, [], false);
  for (let cell; (cell = crowdedCells(both).at(0)); both = refine(both, [[cell[0], cell[0] + n]], true)) {
    for (const image of cell.slice(cell.length / 2 + 1)) {
      if (yield* areIsomorphic(refine(both, [[cell[0], image]], true))) return false;
    }
  }
  return true;
}

/**
 * Whether the two halves of a stably colored graph are isomorphic. They are if each cell has one vertex of each, or
 * the same vertices of both, which can then be mapped to themselves.
 */
function* areIsomorphic(both: Graph): Steps<boolean> {
  yield;
  const { colors } = both;
  const n = colors.length / 2;
  if (cellsOf(both).some((cell) => 2 * cell.filter((vertex) => vertex < n).length !== cell.length))
    return false;
  const differs = (vertex: number): boolean => colors[vertex % n] !== colors[(vertex % n) + n];
  const cell = crowdedCells(both).find((members) => members.some(differs));
  if (!cell) return true;
  // Vertices that cannot stay where they are come first, in either half.
  const [vertices, images] = [cell.slice(0, cell.length / 2), cell.slice(cell.length / 2)].map((half) =>
    half.sort((a, b) => Number(differs(b)) - Number(differs(a))),
  );
  for (const image of images) {
    if (yield* areIsomorphic(refine(both, [[vertices[0], image]], true))) return true;
  }
  return false;
}

/** The cells with several vertices in each half, each ascending, the smallest first. */
function crowdedCells(both: Graph): number[][] {
  return cellsOf(both)
    .filter((cell) => cell.length > 2)
    .sort((a, b) => a.length - b.length);
}

/** A single point left out of an orbit has nowhere to go, and two cannot be swapped by a group that is even on it. */
export function isPlainlyBase(
  generators: readonly Dense[],
  degree: number,
  witness: ReadonlySet<number>,
): boolean {
  return orbitsOf(generators, degree).every((orbit) => {
    const left = orbit.filter((point) => !witness.has(point)).length;
    return left < 2 || (left === 2 && generators.every((generator) => isEvenOn(orbit, generator)));
  });
}

function isEvenOn(orbit: readonly number[], element: Dense): boolean {
  const unseen = new Set(orbit);
  let cycles = 0;
  for (const start of unseen) {
    for (let at = start; unseen.delete(at);) at = element[at];
    cycles++;
  }
  return (orbit.length - cycles) % 2 === 0;
}

/**
 * Whether a set is shown to be a base. Each level has generators from the stabilizer of the points before it. By
 * Schreier's lemma, and from the last level up, they generate all of it if every Schreier generator sifts.
 */
export function* isBase(group: Group, witness: readonly number[]): Steps<boolean> {
  const levels: Orbit[] = [];
  let rest = group;
  for (const point of witness) {
    if (rest.generators.every((generator) => generator[point] === point)) continue;
    levels.push(new Orbit(point, rest.generators, group.degree));
    rest = yield* rest.stabilizer(point);
  }
  if (rest.generators.some((generator) => firstMoved(generator) >= 0)) return false;
  for (const level of levels) level.flatten(2);
  const element = new Int32Array(group.degree);
  for (const [depth, level] of levels.entries()) {
    const chain = levels.slice(depth);
    for (const point of level.points) {
      const fromRoot = inverse(level.toRoot(identity(group.degree), point));
      for (const generator of level.generators) {
        element.set(fromRoot);
        sift(chain, append(element, generator));
        if (firstMoved(element) >= 0) return false;
      }
      yield;
    }
  }
  return true;
}
