// Permutations as lists of images, and orbits with their coset representatives.
import { demand, type Sparse } from './format.js';

export type Dense = Int32Array;

/** No list of permutations may hold more images than this. */
const MOST_IMAGES = 2e8;

export function demandRoom(permutations: number, degree: number): void {
  demand(permutations * degree <= MOST_IMAGES, `a group on ${degree} points is too large to check`);
}

export function toDense(element: Sparse, degree: number): Dense {
  const images = identity(degree);
  for (const [point, image] of element) images[point] = image;
  return images;
}

export function identity(degree: number): Dense {
  const images = new Int32Array(degree);
  for (let i = 0; i < degree; i++) images[i] = i;
  return images;
}

export function inverse(element: Dense): Dense {
  const result = new Int32Array(element.length);
  for (let i = 0; i < element.length; i++) result[element[i]] = i;
  return result;
}

/** Replaces `element` by itself followed by `by`, which must be another array. */
export function append(element: Dense, by: Dense): Dense {
  for (let i = 0; i < element.length; i++) element[i] = by[element[i]];
  return element;
}

/** The least point that moves, or −1. */
export function firstMoved(element: Dense): number {
  for (let i = 0; i < element.length; i++) if (element[i] !== i) return i;
  return -1;
}

/** All orbits, fixed points too. */
export function orbitsOf(generators: readonly Dense[], degree: number): number[][] {
  const seen = new Uint8Array(degree);
  const orbits: number[][] = [];
  for (let start = 0; start < degree; start++) {
    if (seen[start]) continue;
    seen[start] = 1;
    const orbit = [start];
    for (const point of orbit) {
      for (const generator of generators) {
        if (!seen[generator[point]]) orbit.push(generator[point]);
        seen[generator[point]] = 1;
      }
    }
    orbits.push(orbit);
  }
  return orbits;
}

/** The orbit of `root` under some generators, as a Schreier tree. */
export class Orbit {
  points: number[] = [];
  /** Elements of the group, each beside its inverse. */
  private readonly steps: Dense[] = [];
  /** For each point of the orbit, 1 more than the index of a step towards the root; 0 outside it. */
  private readonly edges: Int32Array;

  constructor(
    readonly root: number,
    readonly generators: Dense[],
    private readonly degree: number,
  ) {
    this.edges = new Int32Array(degree);
    for (const generator of generators) this.steps.push(generator, inverse(generator));
    this.flatten(10);
  }

  has(point: number): boolean {
    return this.edges[point] !== 0;
  }

  add(generator: Dense): void {
    this.generators.push(generator);
    if (this.points.every((point) => this.has(generator[point]))) return;
    this.steps.length = 0;
    for (const each of this.generators) this.steps.push(each, inverse(each));
    this.flatten(10);
  }

  /** Appends the coset representative that takes a point of the orbit to the root. */
  toRoot(element: Dense, point: number): Dense {
    const { steps, edges, root } = this;
    for (let at = point; at !== root;) {
      const first = steps[edges[at] - 1];
      if ((at = first[at]) === root) return append(element, first);
      // Two steps in one pass take little longer than one.
      const second = steps[edges[at] - 1];
      at = second[at];
      for (let i = 0; i < element.length; i++) element[i] = second[first[element[i]]];
    }
    return element;
  }

  /** Builds the tree, and adds steps to its deepest points while it is deeper than wanted. */
  flatten(depth: number): void {
    for (let added = 0; this.search() > depth && added < 24; added++) {
      const shortcut = this.toRoot(identity(this.degree), this.points[this.points.length - 1]);
      this.steps.push(shortcut, inverse(shortcut));
    }
  }

  /** Breadth-first search from the root. Returns the depth. */
  private search(): number {
    const { edges, steps } = this;
    const points = (this.points = [this.root]);
    edges.fill(0)[this.root] = -1;
    let depth = -1;
    for (let at = 0; at < points.length; depth++) {
      for (const end = points.length; at < end; at++) {
        for (let i = 0; i < steps.length; i++) {
          const image = steps[i][points[at]];
          if (edges[image] !== 0) continue;
          edges[image] = (i ^ 1) + 1;
          points.push(image);
        }
      }
    }
    return depth;
  }
}

/** Divides an element by one coset representative a level. Returns the level at which it could not. */
export function sift(levels: readonly Orbit[], element: Dense): number {
  for (const [depth, level] of levels.entries()) {
    if (!level.has(element[level.root])) return depth;
    level.toRoot(element, element[level.root]);
  }
  return levels.length;
}
