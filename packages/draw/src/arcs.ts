import { forEachArc, type Arcs, type EdgeKind, type Graph } from '@rigidify/graph';
import type { PictureEdge } from './picture.js';

/** Dark enough for thin lines. An edge's label tells its color as well. */
const EDGE_COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#a67c00', '#5d3a9b'];
const SPREAD = 22;
const LONGEST_LABEL = 12;

/** A kind of edge in a few characters, as "red" or "red ×2". */
export function labelOf({ color, count }: EdgeKind): string {
  const short = color.length > LONGEST_LABEL ? `${color.slice(0, LONGEST_LABEL - 1)}…` : color;
  return [short, count > 1 ? `×${count}` : ''].filter(Boolean).join(' ');
}

/** Bends the edges that join the same two nodes away from each other. The loops at a node become one. */
export function spread(edges: readonly PictureEdge[]): PictureEdge[] {
  const bundles = new Map<string, PictureEdge[]>();
  for (const edge of edges) {
    const key = `${Math.min(edge.from, edge.to)} ${Math.max(edge.from, edge.to)}`;
    if (!bundles.get(key)?.push(edge)) bundles.set(key, [edge]);
  }
  return [...bundles.values()].flatMap((bundle) => {
    const [first] = bundle;
    if (bundle.length === 1) return first;
    if (first.from === first.to)
      return { ...first, color: undefined, label: bundle.map(({ label }) => label || '–').join(', ') };
    return bundle.map((edge, i) => ({
      ...edge,
      bend: (i - (bundle.length - 1) / 2) * SPREAD * (edge.from < edge.to ? 1 : -1),
    }));
  });
}

/** Visits each arc of a directed graph, and each edge of another once. */
export function forEachLine(graph: Graph, visit: (from: number, to: number, kind: EdgeKind) => void): void {
  forEachArc(graph, (from, to, kind) => {
    if (graph.arcs?.directed || from <= to) visit(from, to, kind);
  });
}

/** The edges of a labeled graph, with arrows, colors and labels. */
export function edgesOfArcs(graph: Graph, { directed, legend }: Arcs): PictureEdge[] {
  const names = [...new Set(legend.map(({ color }) => color).filter(Boolean))];
  const edges: PictureEdge[] = [];
  forEachLine(graph, (from, to, kind) => {
    const color = names.length <= EDGE_COLORS.length ? EDGE_COLORS[names.indexOf(kind.color)] : undefined;
    edges.push({ from, to, directed, color, label: labelOf(kind) || undefined });
  });
  return spread(edges);
}
