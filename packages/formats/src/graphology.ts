import { DEFAULT_LIMITS, labelAt, type Size } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { NamedGraph } from './named-graph.js';
import { edgesOf } from './writing.js';

type Attributes = Readonly<Record<string, unknown>>;

/** The part of a graphology graph that is needed to read it. */
export interface GraphologyGraph {
  readonly directedSize: number;
  forEachNode(visit: (key: string, attributes: Attributes) => void): void;
  forEachEdge(visit: (key: string, attributes: Attributes, source: string, target: string) => void): void;
}

/** What graphology's `Graph.from` and `import` take. */
export interface GraphologyData {
  options: { type: 'undirected'; multi: false; allowSelfLoops: true };
  attributes: Record<string, never>;
  nodes: { key: string; attributes?: { color: number } }[];
  edges: { source: string; target: string }[];
}

/** A graphology graph, with the meaning that it would have in a file. Its keys become the labels. */
export function fromGraphology(
  source: GraphologyGraph,
  options: {
    readonly undirected?: boolean;
    readonly colorBy?: string;
    readonly limits?: Size;
    readonly onNote?: (message: string) => void;
  } = {},
): Graph {
  const { undirected = false, colorBy, limits = DEFAULT_LIMITS, onNote } = options;
  const notes = new Set<string>();
  const draft = new NamedGraph({
    options: { undirected, colorBy },
    limits,
    note: (text) => void notes.add(text),
  });
  if (source.directedSize > 0) draft.directed();
  source.forEachNode((key, attributes) => {
    const vertex = draft.declare(key);
    for (const [name, value] of Object.entries(attributes)) {
      if (value === undefined || value === null) continue;
      // The other attributes are only listed, and may hold anything.
      const shown = name === colorBy ? value : '';
      draft.attributes.set(vertex, name, typeof shown === 'object' ? JSON.stringify(shown) : String(shown));
    }
  });
  source.forEachEdge((_, attributes, from, to) => {
    draft.connect(from, to);
    if (Object.keys(attributes).length > 0) draft.weighted();
  });
  const graph = draft.finish();
  for (const note of notes) onNote?.(note);
  return graph;
}

/** A graph for graphology's `Graph.from`. Labels become keys, and colors the attribute `color`. */
export function toGraphology(graph: Graph): GraphologyData {
  const { vertexCount, labels, colors } = graph;
  const keys = Array.from({ length: vertexCount }, (_, vertex) => String(labelAt(labels, vertex)));
  return {
    options: { type: 'undirected', multi: false, allowSelfLoops: true },
    attributes: {},
    nodes: keys.map((key, vertex) => (colors ? { key, attributes: { color: colors[vertex] } } : { key })),
    edges: Array.from(edgesOf(graph), ([from, to]) => ({ source: keys[from], target: keys[to] })),
  };
}
