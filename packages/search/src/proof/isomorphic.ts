// The rule "recognition": isomorphic subproblems have the same optimum.
import { compareArrays, scramble } from '@rigidify/core';
import type { CanonicalForm } from '../action.js';
import type { SearchNode } from './node.js';

/** Remembers subproblems by canonical form, since many different sets of points leave the same group. */
export class IsomorphismTable {
  private readonly table = new Map<number, { canonical: CanonicalForm; node: SearchNode }[]>();

  /** Notes which of a node's orbits are equivalent, and links it to an earlier node of its form. */
  recognize(node: SearchNode, canonical: CanonicalForm): void {
    node.orbitClasses = node.orbits.map(([point]) => canonical.classOf[point]);
    const known = this.table
      .get(hashOf(canonical))
      ?.find((entry) => compareArrays(entry.canonical.form, canonical.form) === 0);
    if (!known) return;
    const points = new Int32Array(node.degree);
    known.canonical.sequence.forEach((point, i) => (points[point] = canonical.sequence[i]));
    node.isomorphic = { node: known.node, points };
  }

  add(node: SearchNode, canonical: CanonicalForm): void {
    const hash = hashOf(canonical);
    this.table.set(hash, [...(this.table.get(hash) ?? []), { canonical, node }]);
  }
}

function hashOf({ form }: CanonicalForm): number {
  let hash = 0;
  for (let i = 0; i < form.length; i++) hash = scramble(hash + form[i]);
  return hash;
}
