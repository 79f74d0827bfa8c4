import { canonicalForm } from '@rigidify/automorphism';
import { graph6 } from '@rigidify/formats';
import { writeInstance } from '@rigidify/framework';
import { degreeOf, emptyGraph, forEachEdge, GraphBuilder, type Graph } from '@rigidify/graph';

/** The ways to add one vertex, so that it has the least degree. Every graph arises so from a smaller one. */
function* extensions(graph: Graph): Generator<Graph> {
  const n = graph.vertexCount;
  const vertices = Array.from({ length: n }, (_, v) => v);
  for (let mask = 0; mask < 2 ** n; mask++) {
    const neighbors = vertices.filter((v) => (mask >> v) & 1);
    if (vertices.some((v) => degreeOf(graph, v) + ((mask >> v) & 1) < neighbors.length)) continue;
    const builder = new GraphBuilder();
    forEachEdge(graph, (from, to) => builder.addEdge(from, to));
    for (const neighbor of neighbors) builder.addEdge(neighbor, n);
    yield builder.build(n + 1);
  }
}

/** One graph of each isomorphism class with `from` to `to` vertices, by rising vertex count. */
export function* allGraphs(from: number, to: number): Generator<Graph> {
  let smaller = [emptyGraph(0)];
  if (from === 0) yield smaller[0];
  for (let n = 1; n <= to; n++) {
    const seen = new Set<string>();
    const found: Graph[] = [];
    for (const parent of smaller) {
      for (const candidate of extensions(parent)) {
        const { graph } = canonicalForm(candidate);
        const key = [...writeInstance(graph6, graph, () => undefined)].join('');
        if (seen.has(key)) continue;
        seen.add(key);
        if (n < to) found.push(graph);
        if (n >= from) yield graph;
      }
    }
    smaller = found;
  }
}
