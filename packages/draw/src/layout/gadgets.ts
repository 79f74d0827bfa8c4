import type { Task } from '@rigidify/core';
import { forEachEdge, type Graph } from '@rigidify/graph';
import { FONT_SIZE, TITLE_SIZE, widthOf, type Frame, type Point } from '../picture.js';
import { numbersIn, runGraphviz } from './graphviz.js';
import { untangle } from './untangle.js';

const PADDING = 6;
const TITLE_HEIGHT = 20;

interface Gadget {
  readonly name: string;
  readonly vertices: number[];
  /** Where its vertices may stand, from its center. */
  readonly slots: Point[];
  readonly width: number;
  readonly height: number;
}

/** A pair side by side, a ring for a few vertices, and a sunflower for many. */
function slotsFor(count: number, spacing: number): Point[] {
  const ringRadius = count === 1 ? 0 : spacing / 2 / Math.sin(Math.PI / count);
  return Array.from({ length: count }, (_, i) => {
    const [radius, angle] =
      count <= 10
        ? [ringRadius, (2 * Math.PI * (i + (count > 2 ? 0.5 : 0))) / count]
        : [0.66 * spacing * Math.sqrt(i + 0.5), 2.39996 * i];
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
}

function gadgetsOf(groups: readonly string[], spacing: number): Gadget[] {
  const members = new Map<string, number[]>();
  groups.forEach((name, vertex) => members.get(name)?.push(vertex) ?? members.set(name, [vertex]));
  return [...members].map(([name, vertices]) => {
    const slots = slotsFor(vertices.length, spacing);
    const span = 2 * Math.max(...slots.map(({ x, y }) => Math.hypot(x, y))) + spacing + 2 * PADDING;
    const width = Math.max(span, (widthOf(name) * TITLE_SIZE) / FONT_SIZE);
    return { name, vertices, slots, width, height: span + TITLE_HEIGHT };
  });
}

/** Places in pixels that keep each gadget together in a frame. Graphviz places the frames. */
export function* layOutGadgets(
  graph: Graph,
  groups: readonly string[],
  spacing: number,
): Task<{ points: Point[]; frames: Frame[] }> {
  const gadgets = gadgetsOf(groups, spacing);
  const indices = new Map(gadgets.map(({ name }, index) => [name, index]));
  const links = new Set<string>();
  forEachEdge(graph, (from, to) => {
    const [a, b] = [from, to].map((vertex) => indices.get(groups[vertex]) ?? 0).sort((p, q) => p - q);
    const reach =
      (Math.hypot(gadgets[a].width, gadgets[a].height) + Math.hypot(gadgets[b].width, gadgets[b].height)) / 2;
    if (a !== b) links.add(`${a}->${b} [len=${reach / 72}]`);
  });
  const placed = yield* runGraphviz('neato', [
    'start=1; overlap=vpsc; sep="+18"; pack=16; node [shape=box, fixedsize=true, label=""]',
    ...gadgets.map(({ width, height }, index) => `${index} [width=${width / 72}, height=${height / 72}]`),
    ...links,
  ]);
  const points = new Array<Point>(graph.vertexCount);
  const frames = gadgets.map(({ name, vertices, slots, width, height }, index) => {
    const [x, y] = numbersIn(placed.get(`${index}`)?.pos);
    vertices.forEach((v, i) => (points[v] = { x: x + slots[i].x, y: y + TITLE_HEIGHT / 2 + slots[i].y }));
    return { name, x: x - width / 2, y: y - height / 2, width, height };
  });
  for (let pass = 0; pass < 3; pass++) {
    for (const [index, { vertices }] of gadgets.entries()) {
      const { x, y, width, height } = frames[index];
      untangle(graph, vertices, points, { x: x + width / 2, y: y + (height + TITLE_HEIGHT) / 2 });
      yield;
    }
  }
  return { points, frames };
}
