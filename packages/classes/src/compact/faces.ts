import { nested, range, type Task } from '@rigidify/core';
import { toImages, type PermutationGroup } from '@rigidify/group';
import type { Polytope } from './polytope.js';

/** A set of automorphisms, a bit for each. Bit 0 is the identity. */
type Face = bigint;

/**
 * Proves that the polytope P of fractional automorphisms is the convex hull Q of the automorphisms, with no
 * floating point. They are equal exactly when they have one dimension and every facet of Q is where some entry
 * is 0. A list holds all facets of a face F if, for one vertex of F, some listed facet misses that vertex, and
 * each that does has all its own facets among its intersections with the others: the facets that miss a vertex
 * are connected, and border on all the rest. So the proof recurses on those, down to simplices.
 */
export class FaceProof {
  /** After a failure, the faces on the way to it, outermost first. A fractional vertex is near the last. */
  readonly path: Face[] = [];
  /** For each variable, the automorphisms in which it is 0. */
  private zeros: Face[] = [];
  private readonly proved = new Map<Face, { dimension: number; facets: Face[] }>();

  constructor(
    private readonly polytope: Polytope,
    private readonly group: PermutationGroup,
  ) {}

  /** Whether a variable is 0 on all of a face. */
  vanishes(variable: number, face: Face): boolean {
    return (this.zeros[variable] & face) === face;
  }

  *run(): Task<boolean> {
    const { polytope } = this;
    const whole = yield* this.listAutomorphisms();
    // Conjugation fixes the identity, so one diagonal entry stands for all of its cell.
    const wanted = polytope.partition
      .toArrays()
      .map(([vertex]) => this.zeros[polytope.variable(vertex, vertex)]);
    const dimension = yield* this.prove(whole, this.zeros, new Set(wanted));
    // A chain of faces is no longer than Q's dimension, so meeting P's shows that every step went to a facet.
    return dimension !== undefined && dimension === (yield* polytope.dimension());
  }

  private *listAutomorphisms(): Task<Face> {
    const { group, polytope } = this;
    const generators = group.generators.map((generator) => toImages(generator, group.degree));
    const elements = new Map([[range(group.degree).join(), range(group.degree)]]);
    for (const element of elements.values()) {
      for (const product of generators.map((generator) => element.map((point) => generator[point]))) {
        if (!elements.has(product.join())) elements.set(product.join(), product);
      }
      if (elements.size % 64 === 0) yield;
    }
    const all = [...elements.values()].reverse();
    this.zeros = [];
    for (const [row, column] of polytope.pairs) {
      this.zeros.push(BigInt(`0b${all.map((element) => (element[row] === column ? 0 : 1)).join('')}`));
      if (all.length > 1000 || column === row) yield;
    }
    return (1n << BigInt(all.length)) - 1n;
  }

  /** The dimension of a face, if its facets are proved to be among its intersections with `cuts`. */
  private *prove(face: Face, cuts: readonly Face[], wanted?: ReadonlySet<Face>): Task<number | undefined> {
    const parts = new Set(cuts.map((cut) => cut & face));
    parts.delete(face);
    this.path.push(face);
    const known = this.proved.get(face) ?? (yield* this.examine(face, parts, wanted));
    if (!known?.facets.every((facet) => parts.has(facet))) return undefined;
    this.proved.set(face, known);
    this.path.pop();
    return known.dimension;
  }

  private *examine(
    face: Face,
    parts: ReadonlySet<Face>,
    wanted?: ReadonlySet<Face>,
  ): Task<{ dimension: number; facets: Face[] } | undefined> {
    const vertex = face & -face;
    if (face === vertex) return { dimension: 0, facets: [] };
    // A superset is a larger number, so it comes first.
    const facets: Face[] = [];
    for (const part of [...parts].sort((a, b) => (a < b ? 1 : -1))) {
      if (!facets.some((facet) => (part & facet) === part) && facets.push(part) % 64 === 0) yield;
    }
    const missed = facets.map((facet) => face ^ facet);
    if (missed.every((bits) => (bits & -bits) === bits) && missed.reduce((a, b) => a | b, 0n) === face) {
      return { dimension: facets.length - 1, facets };
    }
    let below: number | undefined;
    for (const facet of facets) {
      if ((facet & vertex) !== 0n || wanted?.has(facet) === false) continue;
      yield;
      const dimension = facet === 0n ? undefined : yield* nested(this.prove(facet, facets));
      if (dimension === undefined || dimension !== (below ?? dimension)) return undefined;
      below = dimension;
    }
    return below === undefined ? undefined : { dimension: below + 1, facets };
  }
}
