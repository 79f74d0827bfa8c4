import type { Task } from '@rigidify/core';
import type { CanonicalForm } from '../action.js';
import type { Branch, SearchNode } from '../proof/node.js';

/** How many 32-bit words the search may keep for later. Past that it recomputes. */
const CAPACITY = 64_000_000;
/** Most searches are short. The costly rules start after this many branches. */
const PATIENCE = 40;
/** A canonical form costs several stabilizers, and among the first hundred of those hardly two are alike. */
const WORK_BEFORE_FORMS = 100;

/** What the search tries, in which order, and what it keeps. It changes the time, and never an answer. */
export class Tuning {
  /** How many stabilizers were computed: the search's clock, which is the same on every machine. */
  work = 0;
  /** How many branches it has looked into for a proof. */
  branches = 0;
  private used = 0;
  // Costly facts are sought while they pay, and now and then to see if they do.
  private elementCredit = 4;
  private formCredit = 24;
  private readonly elementSought = new WeakSet<SearchNode>();
  private readonly generatorsThinned = new WeakSet<SearchNode>();
  private readonly subgroupSought = new WeakSet<SearchNode>();
  private readonly rankings = new WeakMap<SearchNode, readonly number[]>();

  /** An eager search uses every rule at every node from the start. That is slow, and for tests. */
  constructor(readonly eager = false) {}

  /** The indices of a node's orbits, the most promising first. */
  *ranking(node: SearchNode): Task<readonly number[]> {
    const { action, orbits } = node;
    const indices = orbits.map((_, orbit) => orbit);
    if (!action.rate) return indices;
    const known = this.rankings.get(node);
    if (known) return known;
    const scores = yield* action.rate(orbits.map(([point]) => point));
    this.rankings.set(
      node,
      indices.sort((a, b) => scores[b] - scores[a]),
    );
    return indices;
  }

  keepsBranch(node: SearchNode, branch: Branch): boolean {
    this.work++;
    return this.reserve(
      branch.factors.reduce((sum, f) => sum + f.node.action.weight + 200, 100 + node.degree),
    );
  }

  /** Whether to look for an element. One more adds little if one leaves little choice, or if many are known and the base is short. */
  wantsElement(node: SearchNode, budget: number): boolean {
    if (node.orbits.length < 2 || this.elementSought.has(node)) return false;
    const many = node.elements.length > 4 && 3 * node.upper < node.degree;
    const enough = many || node.elements.some(({ orbits }) => orbits.length <= 2);
    if (!this.eager && (budget <= 2 || enough || (this.elementCredit += 1 / 32) < 1)) return false;
    this.elementSought.add(node);
    return true;
  }

  soughtElement(found: boolean): void {
    this.elementCredit += found ? 3 : -1;
  }

  /** Whether to look for sparse elements now. With few orbits, there is little to choose between them. */
  wantsSparseElements(node: SearchNode): boolean {
    if (!this.eager && (this.branches <= PATIENCE || node.orbits.length < 8)) return false;
    if (this.generatorsThinned.has(node)) return false;
    this.generatorsThinned.add(node);
    return true;
  }

  /** Whether to look at a subgroup now. It takes a chain with a level for each block, and helps with long bases. */
  wantsSubgroup(node: SearchNode): boolean {
    if (!this.eager && (this.branches <= PATIENCE || node.upper < 10 || node.degree > 3000)) return false;
    if (this.subgroupSought.has(node)) return false;
    this.subgroupSought.add(node);
    return true;
  }

  wantsForm(node: SearchNode, budget: number): boolean {
    if (this.eager) return true;
    const late = this.work > WORK_BEFORE_FORMS && this.branches > PATIENCE * (node.action.patience ?? 1);
    return late && budget > 2 && (this.formCredit += 1 / 32) >= 1;
  }

  /** Hears what a node's canonical form showed, and says whether to remember it. */
  keepsForm(node: SearchNode, { form }: CanonicalForm): boolean {
    this.formCredit += node.isomorphic || new Set(node.orbitClasses).size < node.orbits.length ? 2 : -1;
    return !node.isomorphic && this.reserve(form.length + node.action.weight);
  }

  private reserve(weight: number): boolean {
    if (this.used + weight > CAPACITY) return false;
    this.used += weight;
    return true;
  }
}
