import type { Task } from '@rigidify/core';
import { degreeOf, hasEdge, inducedSubgraph, neighborsOf, twinClasses, type Graph } from '@rigidify/graph';
import type { Partition } from '@rigidify/refine';
import { Echelon } from './echelon.js';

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
    const places = new Map<number, number>();
    const echelon = new Echelon(twinned.length * (degreeOf(graph, cell[0]) + 1));
    let independent = twinned.length > 0;
    for (let i = 0; independent && i < twinned.length; i++, yield) {
      const [u, v] = twinned[i];
      const around = [...neighborsOf(graph, u), ...(hasEdge(graph, u, v) ? [u] : [])];
      const columns = around.map((w) => places.get(w) ?? places.set(w, places.size).size - 1);
      independent = echelon.add({ columns, values: columns.map(() => 1) }) !== undefined;
    }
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
