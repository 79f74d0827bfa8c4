import type { Task } from '@rigidify/core';
import { hasEdge, inducedSubgraph, neighborsOf, twinClasses, type Graph } from '@rigidify/graph';
import type { Partition } from '@rigidify/refine';
import { rank } from './rank.js';

/**
 * A smaller graph that is compact exactly when a refinable one is, if twins allow one. Where the twin classes
 * of a cell have linearly independent neighborhoods, a fractional automorphism sends the same weight from each
 * twin to a class. Between two classes it is then a mix of bijections, by Birkhoff's theorem, and only the
 * weights between classes matter. Vertex i of the result stands for `classes[i]`.
 */
export function* mergeTwins(partition: Partition): Task<{ graph: Graph; classes: number[][] } | undefined> {
  const { graph, cellOf } = partition;
  const byCell = new Map<number, number[][]>();
  for (const twins of twinClasses(graph)) {
    if (!byCell.get(cellOf[twins[0]])?.push(twins)) byCell.set(cellOf[twins[0]], [twins]);
  }
  const classes: number[][] = [];
  for (const cell of partition.toArrays()) {
    const twinned = byCell.get(cellOf[cell[0]]) ?? [];
    const rows = twinned.map(([u, v]) => {
      const columns = [...neighborsOf(graph, u), ...(hasEdge(graph, u, v) ? [u] : [])];
      return { columns, values: columns.map(() => 1) };
    });
    const independent = rows.length > 0 && (yield* rank(rows, graph.vertexCount)) === rows.length;
    for (const members of independent ? twinned : cell.map((vertex) => [vertex])) classes.push(members);
  }
  if (classes.length === graph.vertexCount) return undefined;
  return {
    graph: inducedSubgraph(
      { ...graph, colors: cellOf },
      classes.map(([vertex]) => vertex),
    ),
    classes,
  };
}
