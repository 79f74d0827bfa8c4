import { checkSize, InputError } from '@rigidify/core';
import {
  compareGraphs,
  degreeOf,
  GraphBuilder,
  isSymmetric,
  type Graph,
  type GraphAttributes,
} from '@rigidify/graph';
import { Attributes, colorsOf } from './attributes.js';
import { listOf, MULTIPLICITY, type DraftContext } from './options.js';
import { quote } from './text.js';

export type { GraphContext } from './options.js';

export function countLoops(graph: Graph): number {
  return graph.loops?.reduce((sum, loop) => sum + loop, 0) ?? 0;
}

function hasLoneVertex(graph: Graph): boolean {
  for (let v = 0; v < graph.vertexCount; v++) if (degreeOf(graph, v) === 0 && !graph.loops?.[v]) return true;
  return false;
}

/** How many edges a graph has, with loops, and with each color and each direction of a pair on its own. */
function countEdges(graph: Graph): number {
  const { arcs } = graph;
  if (!arcs) return graph.edgeCount + countLoops(graph);
  let count = 0;
  for (let v = 0; v < graph.vertexCount; v++) {
    for (let at = arcs.offsets[v]; at < arcs.offsets[v + 1]; at++)
      if (arcs.directed || arcs.heads[at] >= v) count++;
  }
  return count;
}

export interface Parts extends Pick<GraphAttributes, 'colors' | 'labels'> {
  /** The format may list an edge at one of its ends or at both, and that is no repeat. */
  readonly bothWays?: boolean;
  /**
   * The format writes an undirected edge as two opposite entries. Where one is missing, a matrix is directed, lists of
   * neighbors are in doubt, and pairs are a list of edges like any other.
   */
  readonly entries?: 'matrix' | 'lists' | 'pairs';
}

type EdgeColors = readonly (string | undefined)[] | undefined;

/** A graph being read. It gives loops, repeats, data and directions the same meaning in every format. */
export class GraphDraft {
  /** Edges may go straight in here once their number has been checked against the limits. */
  readonly builder = new GraphBuilder();
  private vertexData: Attributes | undefined;
  private edgeData: Attributes | undefined;
  /** What the file says of its edges, if it does. */
  private isDirected: boolean | undefined;
  /** What it says of single edges: 1 for a direction, −1 for none, and 0 where it says nothing. */
  private orientations: Int8Array | undefined;
  private ignored: Set<string> | undefined;

  constructor(protected readonly context: DraftContext) {}

  /** How many edges were listed, with repeats and loops. */
  get listed(): number {
    return this.builder.added;
  }

  get attributes(): Attributes {
    return (this.vertexData ??= new Attributes('vertex', listOf(this.context.options.colorBy)));
  }

  get edgeAttributes(): Attributes {
    return (this.edgeData ??= new Attributes('edge', listOf(this.context.options.edgeColorBy)));
  }

  addEdge(from: number, to: number): void {
    this.builder.addEdge(from, to);
    const { limits } = this.context;
    // An edge may be listed from both ends.
    if (this.builder.added > 2 * limits.edges + limits.vertices)
      checkSize({ edges: this.builder.added }, limits);
  }

  /** Data on the edge that was added last. */
  describe(name: string, value: string): void {
    this.edgeAttributes.set(this.listed - 1, name, value);
  }

  /** The file says whether its edges have directions. */
  directed(isDirected = true): void {
    this.isDirected = isDirected;
  }

  /** The file says whether one edge has a direction. By default it is the one that was added last. */
  orient(isDirected: boolean, edge = this.listed - 1): void {
    if (edge >= (this.orientations?.length ?? 0)) {
      const grown = new Int8Array(2 * edge + 16);
      grown.set(this.orientations ?? []);
      this.orientations = grown;
    }
    if (this.orientations) this.orientations[edge] = isDirected ? 1 : -1;
  }

  /** The file holds something that the graph leaves out. */
  ignore(what: string, note: string): void {
    (this.ignored ??= new Set()).add(what);
    this.context.note(note);
  }

  build(vertexCount: number, parts: Parts = {}): Graph {
    const { limits, options, note } = this.context;
    checkSize({ vertices: vertexCount }, limits);
    if (options.directed && options.undirected)
      throw new InputError('give --directed or --undirected, not both');
    const values = options.colorBy === undefined ? undefined : this.attributes.values(vertexCount, note);
    const { colors, colorNames } = values
      ? colorsOf(values)
      : { colors: parts.colors, colorNames: undefined };
    const graph = this.join(vertexCount, { ...parts, colors });
    checkSize({ edges: graph.edgeCount }, limits);
    if (graph.loops) note('a loop marks its vertex as different from those without one');
    if (parts.labels !== undefined && hasLoneVertex(graph)) note('vertices without edges count');
    if (this.vertexData) this.ignoreUnused(this.vertexData, 'vertex', 'vertex attributes', '--color-by');
    if (this.edgeData)
      this.ignoreUnused(this.edgeData, 'edge', 'weights and other data on edges', '--edge-color-by');
    if (!this.ignored && !colorNames) return graph;
    return { ...graph, colorNames, ignored: this.ignored && [...this.ignored] };
  }

  private ignoreUnused({ unused }: Attributes, noun: string, what: string, flag: string): void {
    const note = `${what} are ignored (${unused.map(quote).join(', ')}); ${flag} makes colors of one`;
    for (const name of unused) this.ignore(`${noun} data: ${name}`, note);
  }

  /** Settles the directions, and merges or counts the repeats. */
  private join(vertexCount: number, parts: Parts): Graph {
    const { options, note } = this.context;
    const wanted = listOf(options.edgeColorBy);
    const multigraph = wanted.includes(MULTIPLICITY);
    const colors =
      wanted.length > 0 ? this.edgeAttributes.values(this.listed, note, MULTIPLICITY) : undefined;
    const mirrored = parts.entries !== undefined && this.isMirrored(vertexCount, colors, multigraph);
    const usual = this.isDirected ?? (options.directed || this.isOneWay(vertexCount, parts, mirrored));
    const { orientations } = this;
    const exceptions = orientations?.filter((own) => own === (usual ? -1 : 1)).length ?? 0;
    const hasArcs = usual ? exceptions === 0 || exceptions < this.listed : exceptions > 0;
    const directed = hasArcs && !options.undirected;
    if (hasArcs && !directed) this.ignore('directions', 'the directions of edges are ignored');
    if (options.directed && !hasArcs)
      note('the file says that its edges have no direction, so --directed changes nothing');

    let edges = { builder: this.builder, colors };
    // Among arcs an undirected edge is two, and among edges two opposite entries are one.
    if (directed && exceptions > 0)
      edges = this.copy(colors, (edge, from, to) =>
        from === to || (orientations?.[edge] || Number(usual)) > 0 ? 1 : 2,
      );
    const halved = mirrored && !directed && multigraph;
    if (halved) edges = this.copy(colors, (edge, from, to) => Number(from <= to || !!orientations?.[edge]));
    const attributes = {
      colors: parts.colors,
      labels: parts.labels,
      directed,
      multigraph,
      edgeColors: edges.colors,
    };
    const graph = edges.builder.build(vertexCount, attributes);

    const count = countEdges(graph);
    const twice =
      !directed && (mirrored || parts.bothWays || parts.entries === 'matrix' || parts.entries === 'lists');
    if (!multigraph && edges.builder.added > (twice ? 2 * count - countLoops(graph) : count))
      this.ignore('repeated edges', 'repeated edges are merged; --edge-color-by multiplicity counts them');
    const names = wanted.filter((name) => name !== MULTIPLICITY);
    return graph.arcs && names.length === 1
      ? { ...graph, arcs: { ...graph.arcs, attribute: names[0] } }
      : graph;
  }

  /** Whether entries that say nothing of directions show by themselves that they have some. */
  private isOneWay(vertexCount: number, { entries }: Parts, mirrored: boolean): boolean {
    const { options, note } = this.context;
    if (entries === undefined || mirrored) return false;
    if (entries === 'pairs' && !this.isMirrored(vertexCount)) return false;
    if (options.undirected) return true;
    if (entries !== 'matrix') {
      throw new InputError(
        'not every edge is listed alike from both its ends; --directed reads the entries as arcs, and --undirected as edges',
      );
    }
    note('the matrix is not symmetric, so the graph is directed; --undirected drops the directions');
    return true;
  }

  /** Whether each entry has an opposite one of its kind. */
  isMirrored(vertexCount: number, colors?: EdgeColors, multigraph = false): boolean {
    const { orientations } = this;
    // Edges that say for themselves whether they have a direction are no entries.
    const { builder, colors: edgeColors } = orientations
      ? this.copy(colors, (edge) => Number(!orientations[edge]))
      : { builder: this.builder, colors };
    if (edgeColors || multigraph)
      return isSymmetric(builder.build(vertexCount, { directed: true, edgeColors, multigraph }));
    const { endpoints } = builder;
    const sides = [new GraphBuilder(), new GraphBuilder()];
    for (let at = 0; at < endpoints.length; at += 2) {
      if (endpoints[at] !== endpoints[at + 1])
        sides[Number(endpoints[at] > endpoints[at + 1])].addEdge(endpoints[at], endpoints[at + 1]);
    }
    return compareGraphs(sides[0].build(vertexCount), sides[1].build(vertexCount)) === 0;
  }

  /** The edges again: each not at all, once, or twice, and then the second time reversed. */
  private copy(
    colors: EdgeColors,
    times: (edge: number, from: number, to: number) => number,
  ): { builder: GraphBuilder; colors: (string | undefined)[] | undefined } {
    const { endpoints } = this.builder;
    const builder = new GraphBuilder();
    const copied: (string | undefined)[] = [];
    for (let at = 0; at < endpoints.length; at += 2) {
      for (let i = 0, count = times(at / 2, endpoints[at], endpoints[at + 1]); i < count; i++) {
        builder.addEdge(endpoints[at + i], endpoints[at + 1 - i]);
        if (colors) copied.push(colors[at / 2]);
      }
    }
    return { builder, colors: colors && copied };
  }
}
