import { DisjointSets, type Task } from '@rigidify/core';
import { createGraph, forEachEdge, neighborsOf, type Graph } from '@rigidify/graph';
import type { Point } from '../picture.js';
import { Energy, VERTEX_GAP, type Places } from './energy.js';
import { level, polish, separate, springPlaces } from './springs.js';
import { symmetricPlaces } from './symmetric.js';

/** The largest component whose drawing is searched for, and not just left to springs. */
const SMALL = { vertices: 72, edges: 500 };

/** A drawing made larger, if need be, until no two vertices are too close. */
function roomy({ x, y }: Places): Places {
  let closest = VERTEX_GAP;
  for (let v = 0; v < x.length; v++) {
    for (let u = 0; u < v; u++) closest = Math.min(closest, Math.hypot(x[u] - x[v], y[u] - y[v]));
  }
  const scale = VERTEX_GAP / closest;
  return { x: x.map((value) => value * scale), y: y.map((value) => value * scale) };
}

function* placeComponent(graph: Graph): Task<Places> {
  const { vertexCount: n, edgeCount: m } = graph;
  if (n <= 2) return { x: Float64Array.of(0, 1).slice(0, n), y: new Float64Array(n) };
  let places: Places;
  if (n <= SMALL.vertices && m <= SMALL.edges) {
    const energy = new Energy(graph);
    const symmetric = yield* symmetricPlaces(energy);
    if (symmetric) return roomy(symmetric);
    places = yield* polish(energy, yield* springPlaces(graph, energy.stretch));
  } else places = yield* springPlaces(graph, Math.max(1, Math.sqrt(m / n) * 1.3));
  yield* separate(places);
  return level(graph, places);
}

/** The component on these vertices, without the colors and loops, which have no say in where vertices go. */
function componentOn(graph: Graph, vertices: readonly number[]): Graph {
  const places = new Map(vertices.map((vertex, place) => [vertex, place]));
  const edges = vertices.flatMap((vertex, place) =>
    Array.from(neighborsOf(graph, vertex), (next): [number, number] => [place, places.get(next) ?? place]),
  );
  return createGraph(vertices.length, edges);
}

/** A place for each vertex, in units of about one edge. Components stand in rows, the largest first. */
export function* layOut(graph: Graph): Task<Point[]> {
  const sets = new DisjointSets(graph.vertexCount);
  forEachEdge(graph, (from, to) => void sets.union(from, to));
  const known = new Map<string, Places>();
  const parts = [];
  for (const vertices of sets.toArrays().sort((a, b) => b.length - a.length)) {
    const component = componentOn(graph, vertices);
    const key = `${component.offsets.join()} ${component.neighbors.join()}`;
    const { x, y } = known.get(key) ?? (yield* placeComponent(component));
    known.set(key, { x, y });
    const [left, top] = [Math.min(...x), Math.min(...y)];
    const [width, height] = [Math.max(...x) - left + 1, Math.max(...y) - top + 1];
    parts.push({ vertices, x, y, left, top, width, height });
  }
  const area = parts.reduce((sum, { width, height }) => sum + width * height, 0);
  const points = new Array<Point>(graph.vertexCount);
  let [atX, atY, rowHeight] = [0, 0, 0];
  for (const { vertices, x, y, left, top, width, height } of parts) {
    if (atX > 0 && atX + width / 2 > 1.25 * Math.sqrt(area)) [atX, atY, rowHeight] = [0, atY + rowHeight, 0];
    vertices.forEach((vertex, i) => (points[vertex] = { x: atX + x[i] - left, y: atY + y[i] - top }));
    atX += width;
    rowHeight = Math.max(rowHeight, height);
  }
  return points;
}
