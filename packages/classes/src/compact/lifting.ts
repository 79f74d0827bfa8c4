// How a refutation for a smaller group or graph becomes one for the larger.
import { toImages, type PermutationGroup } from '@rigidify/group';
import type { FractionalMatrix } from '../fractional.js';
import { requireRoom } from './reach.js';

export type Lift = (matrix: FractionalMatrix) => FractionalMatrix;

export type OrderedGroup = PermutationGroup & { readonly order: bigint };

/** A group, and the way from a refutation for it to one for the group that it came from. */
export interface Core {
  readonly group: OrderedGroup;
  readonly lift: Lift;
}

/** Each point stands for a list of points, which follow it in step. All others stay where they are. */
export function spread(copies: (point: number) => readonly number[]): Lift {
  return ({ denominator, entries }) => {
    requireRoom(
      'the refutation',
      entries.reduce((sum, [u]) => sum + copies(u).length, 0),
    );
    return {
      denominator,
      entries: entries.flatMap(([u, v, value]) =>
        copies(u).map((row, i) => [row, copies(v)[i], value] as const),
      ),
    };
  };
}

/** For each pair, the stabilizer of the first point fixes the second, whose orbit then follows the first one's. */
export function follow(group: PermutationGroup, pairs: readonly (readonly [number, number])[]): Lift {
  return ({ denominator, entries }) => {
    const generators = group.generators.map((generator) => toImages(generator, group.degree));
    const rows = new Map<number, (typeof entries)[number][]>();
    for (const entry of entries) if (!rows.get(entry[0])?.push(entry)) rows.set(entry[0], [entry]);
    const all = [...entries];
    for (const pair of pairs) {
      const follower = new Map([pair]);
      for (const [u, image] of follower) for (const g of generators) follower.set(g[u], g[image]);
      for (const [row, u] of new Map(Array.from(follower, ([point, image]) => [image, point]))) {
        const sums = new Map<number, bigint>();
        for (const [, w, value] of rows.get(u) ?? []) {
          const column = follower.get(w) ?? w;
          sums.set(column, (sums.get(column) ?? 0n) + value);
        }
        for (const [column, value] of sums) requireRoom('the refutation', all.push([row, column, value]));
      }
    }
    return { denominator, entries: all };
  };
}
