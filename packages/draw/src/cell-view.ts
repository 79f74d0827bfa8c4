import { labelAt, type Task } from '@rigidify/core';
import { createGraph, type Graph } from '@rigidify/graph';
import { forEachLine, labelOf, spread } from './arcs.js';
import type { Coloring } from './coloring.js';
import { layOut } from './layout/layout.js';
import { PLAIN } from './looks.js';
import { counted, widthOf, type Look, type Picture } from './picture.js';

const MOST_CELLS = 18;
const MOST_LABELED_EDGES = 24;
const MOST_KINDS = 4;
const UNIT = 135;

/** A cell, or several that are shown as one. */
interface Part {
  readonly vertices: readonly number[];
  readonly name: string;
  readonly look: Look;
}

/** The cells. Of too many, the individualized and the largest are kept, and the others are pooled. */
function partsOf(graph: Graph, { cells, looks, noun, individualized }: Coloring): Part[] {
  const rank = (cell: number): number =>
    individualized.has(cells[cell][0]) ? graph.vertexCount : cells[cell].length;
  const all = [...cells.keys()];
  const ranked = all.filter((cell) => rank(cell) > 1).sort((a, b) => rank(b) - rank(a));
  const kept = new Set(all.length <= MOST_CELLS ? all : ranked.slice(0, MOST_CELLS - 2));
  const parts = [...kept].map((cell): Part => {
    const vertices = cells[cell];
    const names = vertices.slice(0, 2).map((vertex) => labelAt(graph.labels, vertex));
    return { vertices, name: names.join(', ') + (vertices.length > 2 ? ', …' : ''), look: looks[cell] };
  });
  for (const alone of [false, true]) {
    const pooled = cells.filter((cell, index) => !kept.has(index) && (cell.length === 1) === alone);
    const name = counted(pooled.length, alone ? 'singleton' : `more ${noun}`);
    if (pooled.length > 0) parts.push({ vertices: pooled.flat(), name, look: { ...PLAIN, shape: 'square' } });
  }
  return parts;
}

/** A node for each cell, with its size inside. An edge stands for all edges between two cells, and counts them. */
export function* cellView(
  graph: Graph,
  coloring: Coloring,
): Task<Pick<Picture, 'nodes' | 'edges' | 'frames'>> {
  const parts = partsOf(graph, coloring);
  const partOf = new Int32Array(graph.vertexCount);
  parts.forEach(({ vertices }, part) => vertices.forEach((vertex) => (partOf[vertex] = part)));
  const counts = parts.map(() => new Float64Array(parts.length));
  const { directed, legend = [] } = graph.arcs ?? {};
  // A few kinds of edges are counted apart.
  const kinds = legend.length > 1 && legend.length <= MOST_KINDS ? legend : [];
  const byKind = kinds.map(() => parts.map(() => new Float64Array(parts.length)));
  forEachLine(graph, (u, v, kind) => {
    const from = directed ? partOf[u] : Math.min(partOf[u], partOf[v]);
    const to = partOf[u] + partOf[v] - from;
    counts[from][to]++;
    if (kinds.length > 0) byKind[kinds.indexOf(kind)][from][to]++;
  });
  const tally = (from: number, to: number): string =>
    kinds
      .flatMap((kind, i) => (byKind[i][from][to] > 0 ? `${byKind[i][from][to]} ${labelOf(kind)}`.trim() : []))
      .join(', ') || `${counts[from][to]}`;
  const pairs = counts.flatMap((row, from) =>
    [...row.keys()].filter((to) => row[to] > 0).map((to): [number, number] => [from, to]),
  );
  const points = yield* layOut(createGraph(parts.length, pairs));
  const nodes = parts.map(({ vertices, name, look }, part) => {
    const inside = `×${vertices.length}`;
    return {
      x: points[part].x * UNIT,
      y: points[part].y * UNIT,
      vertex: vertices[0],
      name,
      radius: Math.max(16, widthOf(inside) / 2 + 7),
      look,
      inside,
      below: name,
      individualized: vertices.length === 1 && coloring.individualized.has(vertices[0]),
      marked: vertices.some((vertex) => coloring.witness.has(vertex)),
    };
  });
  const labeled = pairs.length <= MOST_LABELED_EDGES;
  const edges = pairs.map(([from, to]) => ({
    from,
    to,
    label: labeled ? tally(from, to) : undefined,
    ...(directed && { directed }),
  }));
  return { nodes, edges: spread(edges), frames: [] };
}
