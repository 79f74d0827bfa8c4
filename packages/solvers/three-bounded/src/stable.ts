import type { Task } from '@rigidify/core';
import { createGraph, hasEdge, kindOf, type Graph } from '@rigidify/graph';
import { refine } from '@rigidify/refine';

/** The stable partition of a 3-bounded graph, without its singletons. */
export interface LinkedCells {
  /** The cells of two or three vertices. */
  readonly cells: number[][];
  /** The index of each vertex's cell, or −1 if it has a color of its own. */
  readonly cellOf: Int32Array;
  /** For each vertex, its partners in the perfect matchings between cells, after complementing. */
  readonly partners: number[][];
}

/** What refining one pair of classes alone shows. The classes' vertices are numbered in turn. */
interface PairShape {
  /** The pair's part of the paper's W: the vertices that become unique. */
  readonly unique: number[];
  /** Its part of F: the edges along which being unique is passed on. */
  readonly links: [number, number][];
}

export function colorClasses(graph: Graph): number[][] {
  const classes = new Map<number, number[]>();
  for (let v = 0; v < graph.vertexCount; v++) {
    if (!classes.get(kindOf(graph, v))?.push(v)) classes.set(kindOf(graph, v), [v]);
  }
  return [...classes.values()];
}

/** Bit 3i + j of `edges` says whether the first class's vertex i is adjacent to the second's vertex j. */
function shapeOf(left: number, right: number, edges: number): PairShape {
  const pairs: [number, number][] = [];
  for (let bit = 0; bit < 9; bit++)
    if ((edges >> bit) & 1) pairs.push([Math.floor(bit / 3), left + (bit % 3)]);
  const graph = createGraph(left + right, pairs, {
    colors: Array.from({ length: left + right }, (_, v) => (v < left ? 0 : 1)),
  });
  const { cells } = refine(graph);
  const [a, b] = cells.filter((cell) => cell.length > 1);
  const links: [number, number][] = [];
  for (const u of b ? a : []) {
    const adjacent = b.filter((v) => hasEdge(graph, u, v));
    const matched = adjacent.length === 1 ? adjacent : b.filter((v) => !adjacent.includes(v));
    if (matched.length === 1) links.push([u, matched[0]]);
  }
  return { unique: cells.filter((cell) => cell.length === 1).flat(), links };
}

/**
 * The paper's reachability, in linear time: a vertex ends with a color of its own exactly when it can be
 * reached from W along F. The last vertex of a class is unique too, once the others are.
 */
export function* linkedCells(graph: Graph): Task<LinkedCells> {
  const { vertexCount, offsets, neighbors } = graph;
  const classes = colorClasses(graph);
  const classOf = new Int32Array(vertexCount);
  classes.forEach((members, index) => members.forEach((v) => (classOf[v] = index)));
  const partners = Array.from({ length: vertexCount }, (): number[] => []);
  const shapes = new Map<number, PairShape>();
  const reached = new Set<number>();

  for (const [index, members] of classes.entries()) {
    const edgesTo = new Map<number, number>();
    members.forEach((v, i) => {
      for (let at = offsets[v]; at < offsets[v + 1]; at++) {
        const other = classOf[neighbors[at]];
        if (other > index)
          edgesTo.set(
            other,
            (edgesTo.get(other) ?? 0) | (1 << (3 * i + classes[other].indexOf(neighbors[at]))),
          );
      }
    });
    // Within a class, a vertex is unique if no other has its degree there.
    const degrees = members.map((v) => members.filter((u) => u !== v && hasEdge(graph, u, v)).length);
    members.forEach(
      (v, i) => degrees.indexOf(degrees[i]) === degrees.lastIndexOf(degrees[i]) && reached.add(v),
    );
    for (const [other, edges] of edgesTo) {
      const both = [...members, ...classes[other]];
      const key = 64 * edges + 8 * members.length + both.length;
      const shape = shapes.get(key) ?? shapeOf(members.length, classes[other].length, edges);
      shapes.set(key, shape);
      for (const i of shape.unique) reached.add(both[i]);
      for (const [i, j] of shape.links) {
        partners[both[i]].push(both[j]);
        partners[both[j]].push(both[i]);
      }
    }
    if (index % 1024 === 0) yield;
  }

  for (const vertex of reached) {
    for (const partner of partners[vertex]) reached.add(partner);
    const rest = classes[classOf[vertex]].filter((v) => !reached.has(v));
    if (rest.length === 1) reached.add(rest[0]);
  }
  const cells = classes
    .map((members) => members.filter((v) => !reached.has(v)))
    .filter((cell) => cell.length > 0);
  const cellOf = new Int32Array(vertexCount).fill(-1);
  cells.forEach((cell, index) => cell.forEach((v) => (cellOf[v] = index)));
  return { cells, cellOf, partners };
}
