// The rules. Each function returns a lower bound on the size of a solution whose points are all allowed.
import {
  demand,
  readBelow,
  readDisjoint,
  readList,
  readObject,
  readPermutation,
  readPoints,
  rename,
  type Sparse,
  type Steps,
} from './format.js';
import { automorphismTest, imitates, refine, restrict, type Graph } from './graph.js';
import { Group } from './group.js';
import { demandRoom, orbitsOf, toDense } from './orbit.js';
import { baseProblem, discreteProblem, type Host, type Subproblem } from './subproblem.js';

const DEEPEST = 500;

interface ProvedLemma {
  readonly generators: readonly Sparse[];
  /** Its stably colored graph, if it is about discreteness. */
  readonly stable: Graph | undefined;
  readonly allowed: Uint8Array;
  readonly bound: number;
}

/** The lemmas proved so far about an instance with `size` points, which is `graph` if it is a graph. */
export class Lemmas {
  private readonly proved: ProvedLemma[] = [];
  readonly isAutomorphism: (element: Sparse) => boolean;

  constructor(
    private readonly size: number,
    private readonly graph: Graph | undefined,
  ) {
    this.isAutomorphism = graph ? automorphismTest(graph) : () => false;
  }

  *add(value: unknown): Steps<void> {
    const lemma = readObject(value, 'it');
    const degree = readBelow(lemma.degree, this.size + 1, '"degree"');
    const generators = readList(lemma.generators, '"generators"').map((g) => readPermutation(g, degree));
    demand(
      typeof lemma.order === 'string' && /^\d{1,1000000}$/.test(lemma.order),
      '"order" is not a decimal string',
    );
    demandRoom(4 * generators.length, degree);
    const group = new Group(
      degree,
      generators.map((generator) => toDense(generator, degree)),
    );
    yield* group.grow(BigInt(lemma.order));

    let problem = baseProblem(group);
    let stable: Graph | undefined;
    if (lemma.vertices !== undefined) {
      const vertices = readPoints(lemma.vertices, this.size, '"vertices"');
      demand(
        this.graph && vertices.length === degree,
        '"vertices" are not as many vertices as the degree says',
      );
      stable = refine(restrict(this.graph, vertices), [], false);
      problem = discreteProblem(stable, vertices, group, this.isAutomorphism);
      demand(generators.every(problem.hasSymmetry), 'a generator is no automorphism');
    }

    const excluded = new Set(readPoints(lemma.excluded, degree, '"excluded"'));
    const allowed = withoutOrbits(
      new Uint8Array(degree).fill(1),
      orbitsOf(group.generators, degree),
      (point) => excluded.has(point),
    );
    this.proved.push({
      generators,
      stable,
      allowed,
      bound: yield* this.proof(lemma.proof, problem, allowed, 0),
    });
  }

  /**
   * Each case has a smaller subproblem, which needs m points. So does this one, and it needs m + 1 if a solution
   * meets the orbit of a point that the smaller one has no use for. Those orbits are not allowed afterwards.
   */
  private *proof(value: unknown, problem: Subproblem, given: Uint8Array, depth: number): Steps<number> {
    demand(depth <= DEEPEST, `proofs are nested more than ${DEEPEST} deep`);
    const { cases = [], elements = [] } = readObject(value, 'a proof');
    const { degree, generators } = problem.group;
    const orbits = orbitsOf(generators, degree);
    let allowed = given;
    const needs: number[] = [];
    for (const entry of readList(cases, '"cases"')) {
      const { point, proof = {}, parts } = readObject(entry, 'a case');
      let used: Uint8Array = new Uint8Array(degree);
      if (parts !== undefined) needs.push(yield* this.parts(parts, problem, allowed, used));
      else {
        const smaller = yield* problem.fix(readBelow(point, degree, '"point"'));
        needs.push(yield* this.proof(proof, smaller, allowed, depth + 1));
        used = smaller.open;
      }
      allowed = withoutOrbits(allowed, orbits, (member) => !used[member]);
      yield;
    }
    const rest = Math.max(
      openBound(problem, allowed),
      orderBound(
        problem.group.order,
        orbits.filter(([point]) => allowed[point]),
      ),
      elementBound(elements, problem, allowed),
    );
    return needs.reduceRight((later, need) => (later > need ? need + 1 : need), rest);
  }

  /** Parts on disjoint points need points of their own, so their bounds add up. Their points are marked in `used`. */
  *parts(value: unknown, host: Host, allowed: Uint8Array, used: Uint8Array): Steps<number> {
    const occupy = (points: readonly number[]): void => {
      for (const point of points) {
        demand(!used[point], 'two parts share a point');
        used[point] = 1;
      }
    };
    let sum = 0;
    for (const entry of readList(value, '"parts"')) {
      const part = readObject(entry, 'a part');
      if (part.swaps !== undefined) {
        const lists = readDisjoint(part.swaps, used.length, '"swaps"');
        occupy(lists.flat());
        sum += listBound(lists, 2, host);
      } else {
        const points = readPoints(part.points, used.length, '"points"');
        occupy(points);
        sum += this.reuse(readBelow(part.lemma, this.proved.length, '"lemma"'), points, host, allowed);
      }
      yield;
    }
    return sum;
  }

  /** The share of a solution that lies on these points solves the lemma's subproblem. */
  private reuse(index: number, points: readonly number[], host: Host, allowed: Uint8Array): number {
    const lemma = this.proved[index];
    const { vertices, open } = host;
    demand(points.length === lemma.allowed.length, `lemma ${index} has another degree than its use`);
    demand(
      points.every((point, i) => lemma.allowed[i] || !allowed[point]),
      `lemma ${index} excludes a point that is allowed where it is used`,
    );
    const fits = lemma.stable
      ? this.graph &&
        vertices &&
        points.every((point) => open[point]) &&
        imitates(
          restrict(
            this.graph,
            points.map((point) => vertices[point]),
          ),
          lemma.stable,
        )
      : lemma.generators.every((generator) => host.hasSymmetry(rename(generator, points)));
    demand(fits, `lemma ${index} does not fit the points that it is used on`);
    return lemma.bound;
  }
}

function withoutOrbits(
  allowed: Uint8Array,
  orbits: number[][],
  drop: (point: number) => boolean,
): Uint8Array {
  const rest = allowed.slice();
  for (const orbit of orbits) if (orbit.some(drop)) for (const point of orbit) rest[point] = 0;
  return rest;
}

/** While a point is open, a solution holds an open point. */
function openBound({ open }: Host, allowed: Uint8Array): number {
  if (!open.includes(1)) return 0;
  return open.some((isOpen, point) => isOpen && allowed[point]) ? 1 : Infinity;
}

/** Fixing a point divides the order by the size of its orbit then, so an orbit of size s offers s, s − 1, …, 2. */
function orderBound(order: bigint, orbits: readonly number[][]): number {
  const offers = Int32Array.from(orbits.flatMap((orbit) => orbit.map((_, i) => i + 1))).sort();
  let points = 0;
  for (let reached = 1n; reached < order; points++) {
    if (points === offers.length) return Infinity;
    reached *= BigInt(offers[offers.length - 1 - points]);
  }
  return points;
}

/** A solution meets the support of each nontrivial symmetry, and no allowed point is in two of these. */
function elementBound(value: unknown, host: Host, allowed: Uint8Array): number {
  const supports = readList(value, '"elements"').map((cycles) => {
    const element = readPermutation(cycles, allowed.length);
    demand(element.size > 0 && host.hasSymmetry(element), 'an element is trivial, or is no symmetry');
    return [...element.keys()].filter((point) => allowed[point]);
  });
  if (supports.some((support) => support.length === 0)) return Infinity;
  readDisjoint(supports, allowed.length, 'the union of the supports');
  return supports.length;
}

/**
 * Cycles through each `span` neighboring lists generate every permutation of the lists if `span` is 2, and every even
 * one if it is 3. So a solution misses fewer than `span` of them.
 */
function listBound(lists: readonly number[][], span: number, host: Host): number {
  demand(lists.length >= span - 1, 'there are too few lists to permute');
  demand(
    lists.every(({ length }) => length > 0 && length === lists[0].length),
    'lists to permute are empty, or differ in length',
  );
  for (let first = 0; first + span <= lists.length; first++) {
    const cycle = new Map<number, number>();
    for (let i = 0; i < span; i++)
      lists[first + i].forEach((point, j) => cycle.set(point, lists[first + ((i + 1) % span)][j]));
    demand(host.hasSymmetry(cycle), 'a permutation of lists is no symmetry');
  }
  return lists.length - span + 1;
}

/**
 * A symmetry that moves only one family's lists can make a solution meet all of them but the last two. So those
 * lists are marked in `used`, and the last two are left to the parts. All points must be allowed.
 */
export function alternatingBound(value: unknown, host: Host, used: Uint8Array): number {
  const families = readList(value, '"alternating"').map((lists) =>
    readDisjoint(lists, used.length, 'a family of lists'),
  );
  readPoints(families.flat(2), used.length, '"alternating"');
  for (const lists of families) for (const point of lists.slice(0, -2).flat()) used[point] = 1;
  return families.reduce((sum, lists) => sum + listBound(lists, 3, host), 0);
}
