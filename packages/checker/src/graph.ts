// Colored graphs, color refinement, and the maps between them that a certificate may use.
import { upTo, type Sparse } from './format.js';

/** An undirected graph without loops. A coloring is a list of numbers of at least 0. */
export interface Graph {
  readonly neighbors: readonly Int32Array[];
  readonly colors: Int32Array;
}

/** Gives each of the lists a color of its own, and refines until the coloring is stable. */
export function refine(
  { neighbors, colors }: Graph,
  lists: readonly (readonly number[])[],
  stable: boolean,
): Graph {
  const colorOf = colors.slice();
  const cells: Set<number>[] = [];
  colorOf.forEach((color, vertex) => (cells[color] ??= new Set()).add(vertex));
  const splitOff = (vertices: readonly number[]): number => {
    for (const vertex of vertices) {
      cells[colorOf[vertex]].delete(vertex);
      colorOf[vertex] = cells.length;
    }
    return cells.push(new Set(vertices)) - 1;
  };
  // The cells into which counts may still differ within a cell. If the coloring was stable, only the new ones.
  const waiting = new Set([...(stable ? [] : colors), ...lists.map(splitOff)]);
  const counts = new Int32Array(colorOf.length);
  for (const splitter of waiting) {
    waiting.delete(splitter);
    const touched: number[] = [];
    for (const vertex of cells[splitter]) {
      const row = neighbors[vertex];
      for (let i = 0; i < row.length; i++) if (counts[row[i]]++ === 0) touched.push(row[i]);
    }
    const crowded = touched.filter((vertex) => cells[colorOf[vertex]].size > 1);
    for (const [cell, members] of groupBy(crowded, (vertex) => colorOf[vertex])) {
      const parts = [cell];
      for (const alike of groupBy(members, (vertex) => counts[vertex]).values()) {
        if (alike.length < cells[cell].size) parts.push(splitOff(alike));
      }
      // Counts into one part follow from those into the others and into the whole cell.
      const spared = waiting.has(cell)
        ? cell
        : parts.reduce((a, b) => (cells[b].size > cells[a].size ? b : a));
      for (const part of parts) if (part !== spared) waiting.add(part);
    }
    for (const vertex of touched) counts[vertex] = 0;
  }
  return { neighbors, colors: colorOf };
}

export function groupBy<K>(values: readonly number[], key: (value: number) => K): Map<K, number[]> {
  const groups = new Map<K, number[]>();
  for (const value of values) {
    const group = groups.get(key(value));
    if (group) group.push(value);
    else groups.set(key(value), [value]);
  }
  return groups;
}

export function cellsOf({ colors }: Graph): number[][] {
  return [...groupBy(upTo(colors.length), (vertex) => colors[vertex]).values()];
}

/** The graph on some vertices once all others are individualized, not yet refined. Vertex i is `vertices[i]`. */
export function restrict(graph: Graph, vertices: readonly number[]): Graph {
  const places = new Map(vertices.map((vertex, place) => [vertex, place]));
  const names = new Map<string, number>();
  const colors = new Int32Array(vertices.length);
  const neighbors = vertices.map((vertex, place) => {
    const inside: number[] = [];
    const outside: number[] = [];
    for (const neighbor of graph.neighbors[vertex]) {
      const at = places.get(neighbor);
      if (at === undefined) outside.push(neighbor);
      else inside.push(at);
    }
    const name = `${graph.colors[vertex]}:${Int32Array.from(outside).sort().join()}`;
    colors[place] = names.get(name) ?? names.set(name, names.size).size - 1;
    return Int32Array.from(inside);
  });
  return { neighbors, colors };
}

/** A test for automorphisms whose time is that of the vertices moved. */
export function automorphismTest({ neighbors, colors }: Graph): (element: Sparse) => boolean {
  // `marks[w]` is v only if w is a neighbor of v, so old marks stay true.
  const marks = new Int32Array(colors.length).fill(-1);
  return (element) => {
    for (const [vertex, image] of element) {
      const [row, imageRow] = [neighbors[vertex], neighbors[image]];
      if (colors[vertex] !== colors[image] || row.length !== imageRow.length) return false;
      for (let i = 0; i < row.length; i++) marks[imageRow[i]] = image;
      for (let i = 0; i < row.length; i++) if (marks[element.get(row[i]) ?? row[i]] !== image) return false;
    }
    return true;
  };
}

/**
 * Whether `other`, on the same vertices, has one color on each cell of `graph`, and between any two of those
 * cells, or within one, either the same edges or exactly the others.
 */
export function imitates(other: Graph, graph: Graph): boolean {
  const { colors } = graph;
  const cells = cellsOf(graph);
  const sizes = new Map(cells.map((cell) => [colors[cell[0]], cell.length]));
  const marks = new Int32Array(colors.length).fill(-1);
  return cells.every((cell) => {
    // For each cell, how many pairs from this one into it are edges of just one of the graphs.
    const tallies = new Map<number, number>();
    const tally = (vertex: number, change: number): void =>
      void tallies.set(colors[vertex], (tallies.get(colors[vertex]) ?? 0) + change);
    for (const vertex of cell) {
      if (other.colors[vertex] !== other.colors[cell[0]]) return false;
      for (const neighbor of graph.neighbors[vertex]) {
        marks[neighbor] = vertex;
        tally(neighbor, 1);
      }
      for (const neighbor of other.neighbors[vertex]) {
        tally(neighbor, marks[neighbor] === vertex ? -1 : 1);
      }
    }
    return [...tallies].every(([color, differing]) => {
      const pairs = cell.length * ((sizes.get(color) ?? 0) - (color === colors[cell[0]] ? 1 : 0));
      return differing === 0 || differing === pairs;
    });
  });
}
