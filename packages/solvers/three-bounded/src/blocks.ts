import type { Task } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { linkedCells } from './stable.js';

/** Cells of one size that perfect matchings link. */
export interface LinkedBlock {
  /** Each cell is listed so that, along a spanning tree of the matchings, equal places are matched. */
  readonly cells: number[][];
  /** Whether there is no matching outside that tree. */
  readonly forest: boolean;
  /** The permutations of the places that, done in every cell at once, are automorphisms. */
  readonly automorphisms: number[][];
  /** A place whose vertices are in a largest connected component. */
  readonly busiest: number;
}

const PERMUTATIONS: Readonly<Record<number, number[][]>> = {
  2: [
    [0, 1],
    [1, 0],
  ],
  3: [
    [0, 1, 2],
    [1, 2, 0],
    [2, 0, 1],
    [0, 2, 1],
    [2, 1, 0],
    [1, 0, 2],
  ],
};

/** The blocks of a 3-bounded graph. An automorphism must commute with each matching outside the tree. */
export function* linkedBlocks(graph: Graph): Task<LinkedBlock[]> {
  const { cells, cellOf, partners } = yield* linkedCells(graph);
  const places = new Int32Array(graph.vertexCount).fill(-1);
  const blocks: LinkedBlock[] = [];
  for (const first of cells) {
    if (places[first[0]] >= 0) continue;
    const members = [first];
    first.forEach((v, place) => (places[v] = place));
    let automorphisms = PERMUTATIONS[first.length];
    let matchings = 0;
    let busiest = 0;
    for (const cell of members) {
      const partnerIn = cell.map((v) => new Map(partners[v].map((partner) => [cellOf[partner], partner])));
      for (const other of partnerIn[0].keys()) {
        const images = partnerIn.map((map) => map.get(other) ?? -1);
        matchings++;
        if (places[images[0]] < 0) {
          images.forEach((v, place) => (places[v] = place));
          members.push(images);
        }
        const twist = images.map((v) => places[v]);
        if (twist.every((place, i) => place === i)) continue;
        automorphisms = automorphisms.filter((g) => twist.every((place, i) => g[place] === twist[g[i]]));
        busiest = twist.findIndex((place, i) => place !== i);
      }
    }
    blocks.push({ cells: members, forest: matchings === 2 * (members.length - 1), automorphisms, busiest });
    if (blocks.length % 1024 === 0) yield;
  }
  return blocks;
}
