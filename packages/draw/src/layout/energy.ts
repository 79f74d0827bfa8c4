import { forEachEdge, neighborsOf, type Graph } from '@rigidify/graph';

/** Coordinates for each vertex, in units of about one edge. */
export interface Places {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Two vertices should be this far apart, and a vertex this far from an edge that is not its own. */
export const VERTEX_GAP = 0.7;
const EDGE_GAP = 0.36;

const CROWDING_COST = 12;
const GRAZING_COST = 2.5;
const CROSSING_COST = 0.6;

function distancesFrom(graph: Graph, start: number): Float64Array {
  const distances = new Float64Array(graph.vertexCount).fill(-1);
  distances[start] = 0;
  const queue = [start];
  for (const vertex of queue) {
    for (const next of neighborsOf(graph, vertex)) {
      if (distances[next] >= 0) continue;
      distances[next] = distances[vertex] + 1;
      queue.push(next);
    }
  }
  return distances;
}

/** How bad a drawing of a small connected graph is: its stress, crowding, grazed vertices and crossings. */
export class Energy {
  /** The distance that each pair should have. */
  private readonly ideal: Float64Array[];
  private readonly ends: number[] = [];
  /** The length that an edge should have. It is more where a small diameter would leave no room. */
  readonly stretch: number;
  readonly diameter: number;

  constructor(readonly graph: Graph) {
    const n = graph.vertexCount;
    const distances = Array.from({ length: n }, (_, v) => distancesFrom(graph, v));
    const diameter = Math.max(1, ...distances.map((row) => Math.max(...row)));
    this.stretch = Math.max(1.1, (0.8 * Math.sqrt(n + graph.edgeCount / 2)) / diameter);
    this.diameter = diameter * this.stretch;
    this.ideal = distances.map((row) => row.map((distance) => distance * this.stretch));
    forEachEdge(graph, (from, to) => void (from !== to && this.ends.push(from, to)));
  }

  total(places: Places): number {
    const together = new Int32Array(this.graph.vertexCount);
    return together.reduce((sum, _, v) => sum + this.share(places, v, together), 0);
  }

  /** What the drawing costs beyond its stress: 0 if nothing crosses or comes too close. */
  flaws(places: Places): number {
    const together = new Int32Array(this.graph.vertexCount);
    return together.reduce((sum, _, v) => sum + this.share(places, v, together, 0), 0);
  }

  /** Whether an edge runs through a vertex, and so looks like two edges that end there. */
  misleads(places: Places): boolean {
    const { ends } = this;
    for (let at = 0; at < ends.length; at += 2) {
      const [a, b] = [ends[at], ends[at + 1]];
      if (places.x.some((_, v) => v !== a && v !== b && grazing(places, v, a, b) > 0.85 * GRAZING_COST))
        return true;
    }
    return false;
  }

  /**
   * The terms that v is part of, each divided among its vertices on v's ring. So when a ring moves as one, the
   * total changes by the ring's size times the change in this.
   */
  share(places: Places, v: number, ringOf: Int32Array, stress = 1): number {
    const { ends, graph } = this;
    const { x, y } = places;
    const ideal = this.ideal[v];
    const ring = ringOf[v];
    const on = (u: number): number => (ringOf[u] === ring ? 1 : 0);
    let sum = 0;
    for (let u = 0; u < x.length; u++) {
      if (u === v) continue;
      const distance = Math.sqrt((x[u] - x[v]) ** 2 + (y[u] - y[v]) ** 2);
      const crowding = distance < VERTEX_GAP ? CROWDING_COST * (1 - distance / VERTEX_GAP) : 0;
      sum += (stress * (distance / ideal[u] - 1) ** 2 + crowding) / (1 + on(u));
    }
    for (let at = 0; at < ends.length; at += 2) {
      const a = ends[at];
      const b = ends[at + 1];
      if (a !== v && b !== v) sum += grazing(places, v, a, b) / (1 + on(a) + on(b));
    }
    for (const w of neighborsOf(graph, v)) {
      for (let u = 0; u < x.length; u++) {
        if (u !== v && u !== w) sum += grazing(places, u, v, w) / (1 + on(w) + on(u));
      }
      for (let at = 0; at < ends.length; at += 2) {
        const a = ends[at];
        const b = ends[at + 1];
        if (straddles(places, v, w, a, b) && straddles(places, a, b, v, w)) {
          sum += CROSSING_COST / (1 + on(w) + on(a) + on(b));
        }
      }
    }
    return sum;
  }
}

/** The cost of the edge from a to b passing close to v. */
function grazing({ x, y }: Places, v: number, a: number, b: number): number {
  const dx = x[b] - x[a];
  const dy = y[b] - y[a];
  const along = (x[v] - x[a]) * dx + (y[v] - y[a]) * dy;
  const squared = dx * dx + dy * dy;
  if (along <= 0 || along >= squared) return 0;
  const across = (x[v] - x[a]) * dy - (y[v] - y[a]) * dx;
  if (across * across >= EDGE_GAP * EDGE_GAP * squared) return 0;
  return GRAZING_COST * (1 - (across * across) / (EDGE_GAP * EDGE_GAP * squared));
}

/** Whether c and d lie strictly on opposite sides of the line through a and b. */
function straddles({ x, y }: Places, a: number, b: number, c: number, d: number): boolean {
  const dx = x[b] - x[a];
  const dy = y[b] - y[a];
  return ((x[c] - x[a]) * dy - (y[c] - y[a]) * dx) * ((x[d] - x[a]) * dy - (y[d] - y[a]) * dx) < -1e-9;
}
