import { defineReduction } from '@rigidify/framework';
import { GraphBuilder } from '@rigidify/graph';
import { isCoverable, rigid, setCover, setsHolding } from '@rigidify/problems';

/**
 * Each element j is a pair Iⱼ = {a⁰ⱼ, a¹ⱼ}, and each set S a block F₂^S whose vector b is joined to a^(bⱼ)ⱼ
 * for each j in S. Every pair and every block has a color of its own. An automorphism is then a choice of
 * pairs to flip, so Aut(X) is F₂^U, and fixing a vector of the block of S forbids the flips in S.
 */
export const setCoverToRigid = defineReduction({
  id: 'set-cover-to-rigid',
  description: 'a colored graph whose automorphism group is an elementary abelian 2-group',
  trusted: true,
  source: setCover,
  target: rigid,
  preserves: 'optimum',
  predictSize(system) {
    if (!isCoverable(system)) return { vertices: 0, edges: 0 };
    return {
      vertices: system.sets.reduce((sum, set) => sum + 2 ** set.length, 2 * system.universe),
      edges: system.sets.reduce((sum, set) => sum + set.length * 2 ** set.length, 0),
    };
  },
  *reduce(system) {
    // The pair of an element in no set could still be fixed by itself.
    if (!isCoverable(system)) return 'no';
    const { universe, sets } = system;
    const edges = new GraphBuilder();
    const colors = Array.from({ length: 2 * universe }, (_, vertex) => vertex >> 1);
    for (const [index, set] of sets.entries()) {
      for (let vector = 0; vector < 2 ** set.length; vector++) {
        const vertex = colors.push(universe + index) - 1;
        set.forEach((element, bit) => edges.addEdge(vertex, 2 * element + ((vector >> bit) & 1)));
        if (vertex % 4096 === 0) yield;
      }
    }
    const holders = setsHolding(system);
    const names = [...holders.map((_, j) => `element ${j + 1}`), ...sets.map((_, i) => `set ${i + 1}`)];
    // Fixing a vertex of Iⱼ does no more than fixing a neighbor of it, in the block of any set that holds j.
    const setOf = (color: number): number => (color < universe ? holders[color][0] : color - universe);
    return {
      instance: edges.build(colors.length, { colors, labels: 1 }),
      groups: colors.map((color) => names[color]),
      lift: (fixed) => [...new Set(fixed.map((vertex) => setOf(colors[vertex])))],
    };
  },
});
