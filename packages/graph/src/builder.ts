import { InputError, sortRange, type Labels } from '@rigidify/core';
import { buildArcs, moveArcs, traitsOf, type Arcs, type EdgeAttributes } from './arcs.js';
import { forEachEdge, type Graph } from './graph.js';

export interface GraphAttributes extends EdgeAttributes {
  /** An integer from 0 to 2³¹ − 1 for each vertex. */
  readonly colors?: ArrayLike<number> | undefined;
  readonly labels?: Labels | undefined;
}

/**
 * Collects edges in any order. An edge from a vertex to itself is a loop. Repeated edges are merged, and directions
 * dropped, unless the attributes say otherwise.
 */
export class GraphBuilder {
  private ends = new Int32Array(16);
  private length = 0;
  private largest = -1;

  addEdge(from: number, to: number): void {
    if ((from | 0) !== from || (to | 0) !== to || from < 0 || to < 0) {
      throw new InputError(`the edge ${from}–${to} has an end that is not a vertex number`);
    }
    if (this.length === this.ends.length) {
      const grown = new Int32Array((this.length < 1 << 24 ? 4 : 2) * this.length);
      grown.set(this.ends);
      this.ends = grown;
    }
    this.ends[this.length++] = from;
    this.ends[this.length++] = to;
    if (from > this.largest) this.largest = from;
    if (to > this.largest) this.largest = to;
  }

  /** How many edges were added, with repeats and loops. */
  get added(): number {
    return this.length / 2;
  }

  /** A view of the ends of the edges that were added, side by side. */
  get endpoints(): Int32Array {
    return this.ends.subarray(0, this.length);
  }

  build(vertexCount: number, attributes: GraphAttributes = {}): Graph {
    this.validate(vertexCount, attributes);
    const { ends, length } = this;
    const offsets = new Int32Array(vertexCount + 1);
    let loops: Uint8Array | undefined;
    for (let at = 0; at < length; at += 2) {
      if (ends[at] === ends[at + 1]) (loops ??= new Uint8Array(vertexCount))[ends[at]] = 1;
      else {
        offsets[ends[at]]++;
        offsets[ends[at + 1]]++;
      }
    }
    // Each offset starts at the end of its row, and reaches the row's start as the row fills.
    for (let v = 0; v < vertexCount; v++) offsets[v + 1] += offsets[v];
    const rows = new Int32Array(offsets[vertexCount]);
    for (let at = length - 2; at >= 0; at -= 2) {
      const from = ends[at];
      const to = ends[at + 1];
      if (from === to) continue;
      rows[--offsets[from]] = to;
      rows[--offsets[to]] = from;
    }
    const neighbors = sortAndMerge(offsets, rows);
    const colors = attributes.colors && Int32Array.from(attributes.colors);
    const edgeCount = neighbors.length / 2;
    const graph = { vertexCount, edgeCount, offsets, neighbors, colors, loops, labels: attributes.labels };
    const labeled = attributes.directed || attributes.edgeColors || attributes.multigraph;
    return labeled ? withArcs(graph, buildArcs(vertexCount, this.endpoints, attributes)) : graph;
  }

  private validate(vertexCount: number, { colors, labels }: GraphAttributes): void {
    if (!Number.isInteger(vertexCount) || vertexCount < 0) {
      throw new InputError(`a graph cannot have ${vertexCount} vertices`);
    }
    if (this.largest >= vertexCount) {
      throw new InputError(`an edge ends at ${this.largest}, but the vertices are 0 to ${vertexCount - 1}`);
    }
    if (typeof labels === 'object' && labels.length !== vertexCount) {
      throw new InputError(`${labels.length} labels were given for ${vertexCount} vertices`);
    }
    if (!colors) return;
    if (colors.length !== vertexCount) {
      throw new InputError(`${colors.length} colors were given for ${vertexCount} vertices`);
    }
    for (let v = 0; v < vertexCount; v++) {
      if ((colors[v] | 0) !== colors[v] || colors[v] < 0) {
        throw new InputError(`the color ${colors[v]} is not an integer from 0 to ${2 ** 31 - 1}`);
      }
    }
  }
}

/** Arcs that say no more than the simple graph are left off. */
function withArcs(graph: Graph, arcs: Arcs): Graph {
  const labeled = { ...graph, arcs };
  return traitsOf(labeled).length > 0 ? labeled : graph;
}

/** Sorts each row and drops its repeats, moving the offsets to match. */
function sortAndMerge(offsets: Int32Array, rows: Int32Array): Int32Array {
  let kept = 0;
  for (let v = 0; v + 1 < offsets.length; v++) {
    const start = offsets[v];
    const end = offsets[v + 1];
    let sorted = start + 1;
    while (sorted < end && rows[sorted - 1] <= rows[sorted]) sorted++;
    if (sorted < end) sortRange(rows, start, end);
    offsets[v] = kept;
    for (let at = start, previous = -1; at < end; at++) {
      if (rows[at] !== previous) rows[kept++] = previous = rows[at];
    }
  }
  offsets[offsets.length - 1] = kept;
  return kept === rows.length ? rows : rows.slice(0, kept);
}

/** The graph on the vertices 0 to `vertexCount` − 1 with these edges. */
export function createGraph(
  vertexCount: number,
  edges: Iterable<readonly [number, number]>,
  attributes?: GraphAttributes,
): Graph {
  const builder = new GraphBuilder();
  for (const [from, to] of edges) builder.addEdge(from, to);
  return builder.build(vertexCount, attributes);
}

/** The graphs side by side, their vertices numbered in turn. Colors and arcs are kept; labels are dropped. */
export function disjointUnion(graphs: readonly Graph[]): Graph {
  const vertexCount = graphs.reduce((sum, graph) => sum + graph.vertexCount, 0);
  const colors = graphs.some((graph) => graph.colors) ? new Int32Array(vertexCount) : undefined;
  const builder = new GraphBuilder();
  const firsts: number[] = [];
  let first = 0;
  for (const graph of graphs) {
    firsts.push(first);
    forEachEdge(graph, (from, to) => builder.addEdge(first + from, first + to));
    if (graph.colors) colors?.set(graph.colors, first);
    first += graph.vertexCount;
  }
  const union = builder.build(vertexCount, { colors });
  if (!graphs.some(({ arcs }) => arcs)) return union;
  return withArcs(
    union,
    moveArcs(graphs, vertexCount, (v, i) => firsts[i] + v),
  );
}

/** The graph on some vertices, in which vertex i stands for `vertices[i]`. It keeps colors, loops and arcs. */
export function inducedSubgraph(graph: Graph, vertices: readonly number[]): Graph {
  const { offsets, neighbors, colors, loops } = graph;
  const places = new Map(vertices.map((vertex, place) => [vertex, place]));
  const builder = new GraphBuilder();
  vertices.forEach((vertex, from) => {
    if (loops?.[vertex]) builder.addEdge(from, from);
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
      const to = places.get(neighbors[at]) ?? -1;
      if (to > from) builder.addEdge(from, to);
    }
  });
  const part = builder.build(vertices.length, { colors: colors && vertices.map((vertex) => colors[vertex]) });
  return graph.arcs
    ? withArcs(
        part,
        moveArcs([graph], vertices.length, (v) => places.get(v) ?? -1),
      )
    : part;
}
