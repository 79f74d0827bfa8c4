import { checkSize, InputError, type Labels } from '@rigidify/core';
import { flagOption, type OptionSpecs, type ReadContext } from '@rigidify/framework';
import { GraphBuilder, type Graph } from '@rigidify/graph';

export type GraphOptions = { readonly undirected: boolean };

export const graphOptions: OptionSpecs<GraphOptions> = {
  undirected: flagOption('read a directed graph as if its edges had no direction'),
};

export type GraphContext = ReadContext<Graph, GraphOptions>;

/** A graph being read. It gives loops, repeats, weights and directions the same meaning in every format. */
export class GraphDraft {
  private readonly builder = new GraphBuilder();

  constructor(protected readonly context: GraphContext) {}

  /** How many edges were listed, with repeats and loops. */
  get listed(): number {
    return this.builder.added;
  }

  addEdge(from: number, to: number): void {
    this.builder.addEdge(from, to);
    const { limits } = this.context;
    // An edge may be listed from both ends.
    if (this.builder.added > 2 * limits.edges + limits.vertices)
      checkSize({ edges: this.builder.added }, limits);
  }

  /** The file says that its edges have directions. */
  directed(): void {
    if (!this.context.options.undirected) {
      throw new InputError('the graph is directed; --undirected reads it as if its edges had no direction');
    }
    this.context.note('the directions of edges are ignored');
  }

  weighted(): void {
    this.context.note('weights and other data on edges are ignored');
  }

  /** With `bothWays`, the format lists each edge at both its ends, and that is no repeat. */
  build(
    vertexCount: number,
    parts: { labels?: Labels; colors?: ArrayLike<number>; bothWays?: boolean } = {},
  ): Graph {
    checkSize({ vertices: vertexCount }, this.context.limits);
    const graph = this.builder.build(vertexCount, parts);
    checkSize({ edges: graph.edgeCount }, this.context.limits);
    const loops = graph.loops?.reduce((sum, loop) => sum + loop, 0) ?? 0;
    if (loops > 0) this.context.note('a loop marks its vertex as different from those without one');
    if (this.listed > (parts.bothWays ? 2 : 1) * graph.edgeCount + loops)
      this.context.note('repeated edges are merged');
    return graph;
  }
}

/** Tells `note` about all that a graph has and a format cannot hold. */
export function noteLosses(
  graph: Graph,
  format: string,
  holds: { colors?: boolean; loops?: boolean; names?: boolean; first?: number },
  note: (message: string) => void,
): void {
  if (!holds.colors && graph.colors?.some((color) => color !== 0))
    note(`${format} cannot hold colors; they are dropped`);
  if (!holds.loops && graph.loops?.includes(1)) note(`${format} cannot hold loops; they are dropped`);
  if (!holds.names && typeof graph.labels === 'object') {
    note(`${format} cannot hold names; the vertices are numbered from ${holds.first ?? 0} in the order read`);
  }
}

/** Each edge and loop once, with `from` ≤ `to`, in ascending order of `from`. */
export function* edgesOf({ vertexCount, offsets, neighbors, loops }: Graph): Generator<[number, number]> {
  for (let from = 0; from < vertexCount; from++) {
    if (loops?.[from]) yield [from, from];
    for (let at = offsets[from]; at < offsets[from + 1]; at++)
      if (neighbors[at] > from) yield [from, neighbors[at]];
  }
}
