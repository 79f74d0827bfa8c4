import { automorphismGroup } from '@rigidify/automorphism';
import { Random, range, type Task } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { fromImages, toCycles, toImages } from '@rigidify/group';
import { anneal, placeRing, type Ring } from './anneal.js';
import type { Energy, Places } from './energy.js';

const SAMPLES = 600;
/** With more rings than this, a spring layout shows a graph's shape better. */
const MOST_RINGS = 6;
/** About how many terms of the energy the search may look at. */
const WORK = 2e7;
/** A drawing that may have mirrors is preferred unless another is this much better. */
const MIRROR_BONUS = 0.8;

/**
 * Automorphisms that a rotation of the plane can show, as their cycles: all of one length, but for a fixed
 * center. They are those that a random walk through the group meets, in lists of one order, the highest first.
 */
function* rotationsOf(graph: Graph, random: Random): Task<Ring[][][]> {
  const n = graph.vertexCount;
  const { generators } = yield* automorphismGroup.task(graph);
  if (generators.length === 0) return [];
  const pool = [...generators, ...generators, ...generators].map((generator) => toImages(generator, n));
  const found = new Map<number, Ring[][]>();
  let element: Int32Array = range(n);
  for (let sample = 0; sample < SAMPLES; sample++) {
    // Product replacement: the pool always generates the group, and mixes it quickly.
    const i = random.below(pool.length);
    const other = pool[(i + 1 + random.below(pool.length - 1)) % pool.length];
    const step = (pool[i] = pool[i].map((image) => other[image]));
    element = element.map((image) => step[image]);
    const cycles = toCycles(fromImages(element));
    const order = cycles[0]?.length ?? 0;
    if (order < 3 || cycles.length > MOST_RINGS || order * cycles.length < n - 1) continue;
    if (cycles.some((cycle) => cycle.length !== order)) continue;
    found.set(order, [...(found.get(order) ?? []), cycles]);
  }
  return [...found].sort(([a], [b]) => b - a).map(([, rotations]) => rotations);
}

/** A drawing on concentric rings that a rotation maps to itself, if the graph has a clear one. */
export function* symmetricPlaces(energy: Energy): Task<Places | undefined> {
  const random = new Random(1);
  for (const rotations of yield* rotationsOf(energy.graph, random)) {
    const places = yield* bestOnRings(energy, rotations, random);
    if (places) return upright(places, rotations[0][0].length === 4 ? Math.PI / 4 : 0);
  }
  return undefined;
}

function* bestOnRings(
  energy: Energy,
  rotations: readonly Ring[][],
  random: Random,
): Task<Places | undefined> {
  const { vertexCount: n, edgeCount: m } = energy.graph;
  const ringCount = rotations[0].length;
  const sweeps = 30 * ringCount + 20;
  const workPerTry = (2 * sweeps * ringCount + n) * (n + m) * (1 + (2 * m) / n);
  const tries = Math.min(4 * n, Math.max(8, WORK / workPerTry));
  let best: Places | undefined;
  let least = Infinity;
  for (let attempt = 0; attempt < tries; attempt++) {
    const rings = rotations[random.below(rotations.length)];
    const aligned = attempt % 3 < 2;
    const places = { x: new Float64Array(n), y: new Float64Array(n) };
    const somewhere = (): number => energy.diameter * (random.fraction() - 0.5);
    for (const ring of rings) placeRing(places, ring, somewhere(), somewhere(), aligned);
    yield* anneal(energy, places, rings, { sweeps, heat: 1, reach: energy.diameter, aligned }, random);
    const cost = energy.total(places) * (aligned ? MIRROR_BONUS : 1);
    // A chord of a single ring meets no third vertex, however close it comes.
    const clear = (): boolean => n === rings[0].length || !energy.misleads(places);
    if (cost < least && clear()) [best, least] = [places, cost];
  }
  return best;
}

/** Turns a drawing so that a vertex of the outer ring is at this angle from the top. */
function upright({ x, y }: Places, angle: number): Places {
  const radii = x.map((_, v) => Math.hypot(x[v], y[v]));
  const top = radii.findIndex((radius) => radius > Math.max(...radii) - 1e-6);
  const turn = Math.atan2(x[top], -y[top]) - angle;
  const [sin, cos] = [Math.sin(turn), Math.cos(turn)];
  return { x: x.map((_, v) => cos * x[v] + sin * y[v]), y: y.map((_, v) => cos * y[v] - sin * x[v]) };
}
