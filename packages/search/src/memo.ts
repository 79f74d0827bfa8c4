import { compareArrays, scramble, type Task } from '@rigidify/core';
import type { Identity } from './action.js';
import type { SearchNode } from './node.js';

/** How many 32-bit words the search may keep for later. Past that it recomputes. */
const CAPACITY = 64_000_000;

/** Remembers subproblems by canonical form, since many different sets of points leave the same group. */
export class Memo {
  private readonly table = new Map<number, { identity: Identity; node: SearchNode }[]>();
  private used = 0;
  /** Canonical forms are costly. They are computed while they pay, and now and then to see if they do. */
  private credit = 24;

  /** Says whether there is room to keep this much, and counts it if so. */
  reserve(weight: number): boolean {
    if (this.used + weight > CAPACITY) return false;
    this.used += weight;
    return true;
  }

  /** Links a node to its twin if it has one, and finds which of its orbits are equivalent. */
  *recognize(node: SearchNode): Task<void> {
    if (node.orbitClasses || !node.action.identify) return;
    this.credit += 1 / 32;
    if (this.credit < 1) return;
    const identity = yield* node.action.identify();
    node.orbitClasses = node.orbits.map(([point]) => identity.classOf[point]);
    const hash = identity.form.reduce((sum, value) => scramble(sum + value), 0);
    const bucket = this.table.get(hash) ?? [];
    const known = bucket.find((entry) => compareArrays(entry.identity.form, identity.form) === 0);
    this.credit += known || new Set(node.orbitClasses).size < node.orbits.length ? 2 : -1;
    if (known) {
      const points = new Int32Array(node.action.degree);
      known.identity.sequence.forEach((point, i) => (points[point] = identity.sequence[i]));
      node.twin = { node: known.node, points };
    } else if (this.reserve(identity.form.length + node.action.weight)) {
      this.table.set(hash, [...bucket, { identity, node }]);
    }
  }
}
