import { DisjointSets } from '@rigidify/core';
import type { PermutationGroup } from './group.js';
import { renamePoints, type Permutation } from './permutation.js';

/** A group on some of another's points. */
export interface Piece {
  readonly points: readonly number[];
  readonly part: PermutationGroup;
}

/** Generators whose supports do not overlap, even through others, generate different factors. */
export function splitBySupport(group: PermutationGroup): Piece[] {
  const sets = new DisjointSets(group.degree);
  for (const { points } of group.generators) for (const point of points) sets.union(point, points[0]);
  const places = new Int32Array(group.degree);
  const pieceOf = new Int32Array(group.degree);
  const pieces = sets.toArrays(2).map((points, piece) => {
    points.forEach((point, place) => {
      places[point] = place;
      pieceOf[point] = piece;
    });
    return { points, part: { degree: points.length, generators: [] as Permutation[] } };
  });
  for (const generator of group.generators) {
    if (generator.points.length === 0) continue;
    pieces[pieceOf[generator.points[0]]].part.generators.push(renamePoints(generator, places));
  }
  return pieces;
}
