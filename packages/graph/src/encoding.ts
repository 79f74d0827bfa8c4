import type { Arcs } from './arcs.js';
import { GraphBuilder } from './builder.js';
import { arcEnds } from './ends.js';
import type { Graph } from './graph.js';

/** A labeled graph as a simple one with vertex colors. */
export interface Encoding {
  /** Its first vertices are those of the labeled graph. The others are their satellites. */
  readonly graph: Graph;
  /** For each of its vertices, the vertex of the labeled graph that it is, or belongs to. */
  readonly owners: Int32Array;
}

/** The role of the undirected edges that are most common. They need no satellites. */
function directRole({ directed, kinds, legend }: Arcs): number {
  if (directed) return -1;
  const counts = new Int32Array(legend.length);
  for (const kind of kinds) counts[kind]++;
  return 2 * counts.indexOf(counts.reduce((a, b) => Math.max(a, b), 0));
}

/**
 * Each vertex gets a satellite for each role that it plays, such as the head of a red arc, and an arc joins the
 * satellites of its two ends. A satellite's color is its role, and it has one neighbor that is no satellite. So it is
 * fixed, or alone in its cell, exactly when its owner is: the automorphisms and the stable partitions are those of the
 * labeled graph, and so are the fewest vertices to individualize. Rounds of refinement are not kept.
 *
 * The size is linear, and isomorphic graphs get isomorphic encodings. A simple graph is its own.
 */
export function encodeLabeled(graph: Graph): Encoding {
  const { vertexCount, arcs } = graph;
  if (!arcs) return { graph, owners: new Int32Array(vertexCount).map((_, v) => v) };
  const { vertexKinds, offsets, roles, others } = arcEnds(graph, arcs);
  const direct = directRole(arcs);
  const firstColor = vertexKinds.reduce((a, b) => Math.max(a, b), 0) + 1;
  const owners = new Int32Array(vertexCount + roles.length);
  const colors = new Int32Array(owners.length);
  colors.set(vertexKinds);
  const builder = new GraphBuilder();
  /** For each end, the vertex that stands in for it. */
  const proxies = new Int32Array(roles.length);
  let count = vertexCount;
  for (let v = 0; v < vertexCount; v++) {
    owners[v] = v;
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      if (roles[at] !== direct && (at === offsets[v] || roles[at] !== roles[at - 1])) {
        owners[count] = v;
        colors[count] = firstColor + roles[at];
        builder.addEdge(v, count++);
      }
      proxies[at] = roles[at] === direct ? v : count - 1;
    }
  }
  const proxyOf = (vertex: number, role: number): number => {
    let low = offsets[vertex];
    for (let high = offsets[vertex + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (roles[middle] < role) low = middle + 1;
      else high = middle;
    }
    return proxies[low];
  };
  for (let v = 0; v < vertexCount; v++) {
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      if (others[at] > v)
        builder.addEdge(proxies[at], proxyOf(others[at], roles[at] ^ Number(arcs.directed)));
    }
  }
  return {
    graph: builder.build(count, { colors: colors.subarray(0, count) }),
    owners: owners.slice(0, count),
  };
}
