import type { Random, Task } from '@rigidify/core';
import type { Energy, Places } from './energy.js';

/** Vertices that keep to a regular polygon about the origin, in this order. A ring of one moves freely. */
export type Ring = readonly number[];

export interface Schedule {
  readonly sweeps: number;
  readonly heat: number;
  /** How far a move reaches at first. */
  readonly reach: number;
  /** Whether each ring keeps to the axes of the polygon, so that the drawing may have mirrors too. */
  readonly aligned: boolean;
}

/** Puts a ring's first vertex at or near a point, and the others around the origin. */
export function placeRing(places: Places, ring: Ring, x: number, y: number, aligned: boolean): void {
  const half = Math.PI / ring.length;
  const radius = Math.hypot(x, y);
  const angle = aligned ? Math.round(Math.atan2(x, -y) / half) * half : Math.atan2(x, -y);
  ring.forEach((vertex, i) => {
    places.x[vertex] = radius * Math.sin(angle + 2 * i * half);
    places.y[vertex] = -radius * Math.cos(angle + 2 * i * half);
  });
}

/** Simulated annealing that moves one ring at a time. Vertices on no ring stay where they are. */
export function* anneal(
  energy: Energy,
  places: Places,
  rings: readonly Ring[],
  { sweeps, heat, reach, aligned }: Schedule,
  random: Random,
): Task<void> {
  const ringOf = new Int32Array(places.x.length).fill(-1);
  rings.forEach((ring, index) => ring.forEach((vertex) => (ringOf[vertex] = index)));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const left = 1 - sweep / sweeps;
    for (const ring of rings) {
      const [vertex] = ring;
      const [x, y] = [places.x[vertex], places.y[vertex]];
      const before = energy.share(places, vertex, ringOf);
      const step = reach * (0.03 + left * random.fraction());
      const direction = 2 * Math.PI * random.fraction();
      placeRing(places, ring, x + step * Math.cos(direction), y + step * Math.sin(direction), aligned);
      const allowed = -heat * left ** 3 * Math.log(1 - random.fraction());
      if (energy.share(places, vertex, ringOf) - before > allowed) placeRing(places, ring, x, y, aligned);
    }
    yield;
  }
}
