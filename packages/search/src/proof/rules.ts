/**
 * The pruning rules, which `docs/search.md` proves. Each can be turned off, so that tests can hold it against
 * the search without it.
 */
export const RULES = [
  // Too few points cannot reach the group's order.
  'orderBound',
  // The same for a stabilizer, with cells in place of its orbits.
  'cellBound',
  // An orbit that failed is left out further down.
  'exclusion',
  // If fixing q fixes p, then p is no better than q.
  'dominance',
  // A group needs as many points as any subgroup.
  'subgroupBound',
  // The same for the subgroup that keeps every minimal block.
  'blockSubgroup',
  // Isomorphic subproblems, and orbits that the normalizer swaps, are solved once.
  'recognition',
  // A base meets the support of every element, so it is enough to branch on the orbits of one.
  'supports',
] as const;

export type Rule = (typeof RULES)[number];

/** A value for each rule. */
export function forEachRule<T>(value: (rule: Rule) => T): Record<Rule, T> {
  return Object.fromEntries(RULES.map((rule) => [rule, value(rule)])) as Record<Rule, T>;
}

export const ALL_RULES = forEachRule(() => true);
export const NEVER_FIRED = forEachRule(() => 0);
