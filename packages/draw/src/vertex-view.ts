import { labelAt, type Task } from '@rigidify/core';
import { forEachEdge, type Graph } from '@rigidify/graph';
import { edgesOfArcs } from './arcs.js';
import type { Coloring } from './coloring.js';
import { layOutGadgets } from './layout/gadgets.js';
import { layOut } from './layout/layout.js';
import { widthOf, type Picture, type PictureEdge, type PictureNode, type Point } from './picture.js';

const RADIUS = 15;
/** Pixels for a unit of layout, without and at most with names beside the vertices. */
const UNIT = { least: 72, most: 150 };
/** Arrowheads and labels need longer edges. */
const ROOM_FOR_ARCS = 1.35;

/** A graph is laid out once, however it is colored later. Graphs never change. */
const layouts = new WeakMap<Graph, Point[]>();

/** Every vertex and edge. Short names stand inside their vertices, and long ones below. */
export function* vertexView(
  graph: Graph,
  { cells, looks, individualized, witness }: Coloring,
  groups: readonly string[] | undefined,
): Task<Pick<Picture, 'nodes' | 'edges' | 'frames'>> {
  const names = Array.from({ length: graph.vertexCount }, (_, v) => String(labelAt(graph.labels, v)));
  const widest = names.reduce((most, name) => Math.max(most, widthOf(name)), 0);
  const fits = widest <= (typeof graph.labels === 'object' ? 1.7 : 2.2) * RADIUS;
  let points: Point[];
  let frames: Picture['frames'] = [];
  if (groups) ({ points, frames } = yield* layOutGadgets(graph, groups, fits ? 50 : Math.max(64, widest)));
  else {
    const layout = layouts.get(graph) ?? (yield* layOut(graph));
    layouts.set(graph, layout);
    const room = graph.arcs ? ROOM_FOR_ARCS : 1;
    const unit = room * (fits ? UNIT.least : Math.min(UNIT.most, UNIT.least + widest / 3));
    points = layout.map(({ x, y }) => ({ x: x * unit, y: y * unit }));
  }
  const nodes = new Array<PictureNode>(graph.vertexCount);
  cells.forEach((cell, index) => {
    for (const vertex of cell) {
      const name = names[vertex];
      nodes[vertex] = {
        ...points[vertex],
        vertex,
        name,
        radius: fits ? RADIUS : 0.75 * RADIUS,
        look: looks[index],
        inside: fits ? name : '',
        below: fits ? '' : name,
        individualized: individualized.has(vertex),
        marked: witness.has(vertex),
      };
    }
  });
  if (graph.arcs) return { nodes, edges: edgesOfArcs(graph, graph.arcs), frames };
  const edges: PictureEdge[] = [];
  forEachEdge(graph, (from, to) => void edges.push({ from, to }));
  return { nodes, edges, frames };
}
