import { range } from '@rigidify/core';
import { defineReduction } from '@rigidify/framework';
import { degreeOf, GraphBuilder, type Graph } from '@rigidify/graph';
import { discrete, dominatingSet } from '@rigidify/problems';
import { DoubledPaths, roundsOption } from './paths.js';

/** An isolated vertex is in every dominating set, so it is set aside. */
function setAside(graph: Graph): { isolated: number[]; kept: number[] } {
  const all = Array.from(range(graph.vertexCount));
  return {
    isolated: all.filter((v) => degreeOf(graph, v) === 0),
    kept: all.filter((v) => degreeOf(graph, v) > 0),
  };
}

/**
 * X′ with degrees in the place of colors. The vertices x₁ … x_n² have distinct degrees but for one tie, and
 * the h-th pair {v₁, v′₁} is joined to the first h·n of them. The twins y, y′ mark the x, and the twins z, z′
 * break the tie. One of each two twins must be individualized, which raises k by 2.
 */
export const dominatingSetToDiscreteUncolored = defineReduction({
  id: 'dominating-set-to-discrete-uncolored',
  description: 'the same paths, with a gadget of degrees in the place of colors',
  trusted: true,
  source: dominatingSet,
  target: discrete,
  preserves: 'optimum',
  options: { rounds: roundsOption },
  predictSize(graph, { options }) {
    const { kept } = setAside(graph);
    const { vertices, edges } = new DoubledPaths(graph, kept, options.rounds).size;
    const n = kept.length;
    return {
      vertices: vertices + n ** 2 + 4,
      edges: edges + Math.floor(n ** 4 / 4) + n ** 2 * (n + 1) + 2 * n ** 2 + 3,
    };
  },
  *reduce(graph, { k, options: { rounds } }) {
    const { isolated, kept } = setAside(graph);
    if (k !== undefined && k < isolated.length) return 'no';
    if (kept.length === 0) return { witness: isolated };
    const paths = new DoubledPaths(graph, kept, rounds);
    const edges = new GraphBuilder();
    paths.addEdges(edges);

    const n = kept.length;
    const x = (i: number): number => paths.size.vertices + i - 1;
    const [y, yTwin, z, zTwin] = [1, 2, 3, 4].map((i) => x(n ** 2 + i));
    for (let i = 1; i <= n ** 2; i++) {
      for (let j = i + 1; i + j <= n ** 2 + 1; j++) edges.addEdge(x(i), x(j));
      for (let h = Math.ceil(i / n); h <= n; h++) {
        for (const side of [0, 1]) edges.addEdge(x(i), paths.startOf(h - 1) + side);
      }
      for (const marker of [y, yTwin]) edges.addEdge(x(i), marker);
      yield;
    }
    // The tie is between x_j and x_(j+1) for j = ⌈n²/2⌉. The paper prints the floor, which misses it for odd n.
    const tied = x(Math.ceil(n ** 2 / 2));
    edges.addEdge(z, zTwin);
    edges.addEdge(z, tied);
    edges.addEdge(zTwin, tied);

    const groups = paths.groups().concat(new Array<string>(n ** 2).fill('x'), ['y', 'y', 'z', 'z']);
    return {
      instance: edges.build(groups.length, { labels: 1 }),
      options: { rounds },
      offset: 2 - isolated.length,
      groups,
      lift: (witness) => [...isolated, ...paths.lift(witness)],
    };
  },
});
