import { checkSize, InputError } from '@rigidify/core';
import { flagOption, textOption, type OptionSpecs, type ReadContext } from '@rigidify/framework';
import { compareGraphs, degreeOf, GraphBuilder, type Graph, type GraphAttributes } from '@rigidify/graph';

export type GraphOptions = { readonly undirected: boolean; readonly colorBy: string | undefined };

export const graphOptions: OptionSpecs<GraphOptions> = {
  undirected: flagOption('read a directed graph as if its edges had no direction'),
  colorBy: textOption({ description: 'color the vertices by this attribute', placeholder: 'NAME' }),
};

export type GraphContext = ReadContext<Graph, GraphOptions>;

export type DraftContext = Pick<GraphContext, 'options' | 'limits' | 'note'>;

/** For the formats whose vertices have no attributes. To ignore the option would answer another question. */
export function refuseColorBy({ colorBy }: Pick<GraphOptions, 'colorBy'>, format: string): void {
  if (colorBy !== undefined)
    throw new InputError(`--color-by needs vertex attributes, and ${format} has none`);
}

export function countLoops(graph: Graph): number {
  return graph.loops?.reduce((sum, loop) => sum + loop, 0) ?? 0;
}

function hasLoneVertex(graph: Graph): boolean {
  for (let v = 0; v < graph.vertexCount; v++) if (degreeOf(graph, v) === 0 && !graph.loops?.[v]) return true;
  return false;
}

/** A graph being read. It gives loops, repeats, weights and directions the same meaning in every format. */
export class GraphDraft {
  /** Edges may go straight in here once their number has been checked against the limits. */
  readonly builder = new GraphBuilder();
  /** A matrix's entries above and below its diagonal. */
  private triangles: [GraphBuilder, GraphBuilder] | undefined;

  constructor(private readonly context: DraftContext) {}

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

  /** An entry of a matrix. The graph is directed unless each has its mirror image. */
  addEntry(row: number, column: number): void {
    this.addEdge(row, column);
    this.triangles ??= [new GraphBuilder(), new GraphBuilder()];
    if (row !== column) this.triangles[Number(row > column)].addEdge(row, column);
  }

  /** The file says that its edges have directions. */
  directed(cause = '', line?: number): void {
    if (!this.context.options.undirected) {
      throw new InputError(
        `${cause}the graph is directed; --undirected reads it as if its edges had no direction`,
        { line },
      );
    }
    this.context.note('the directions of edges are ignored');
  }

  weighted(): void {
    this.context.note('weights and other data on edges are ignored');
  }

  /** With `bothWays`, the format lists each edge at both its ends, and that is no repeat. */
  build(vertexCount: number, parts: GraphAttributes & { bothWays?: boolean } = {}): Graph {
    checkSize({ vertices: vertexCount }, this.context.limits);
    const graph = this.builder.build(vertexCount, parts);
    checkSize({ edges: graph.edgeCount }, this.context.limits);
    const [upper, lower] = this.triangles ?? [];
    if (upper && lower && compareGraphs(upper.build(vertexCount), lower.build(vertexCount)) !== 0)
      this.directed('the matrix is not symmetric, so ');
    const loops = countLoops(graph);
    if (loops > 0) this.context.note('a loop marks its vertex as different from those without one');
    if (this.listed > (parts.bothWays || upper ? 2 : 1) * graph.edgeCount + loops)
      this.context.note('repeated edges are merged');
    if (parts.labels !== undefined && hasLoneVertex(graph)) this.context.note('vertices without edges count');
    return graph;
  }
}
