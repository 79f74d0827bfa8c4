import type { Look } from './picture.js';

/** What a picture shows on a graph, in either view. */
export interface Coloring {
  readonly cells: readonly (readonly number[])[];
  /** For each cell. */
  readonly looks: readonly Look[];
  /** What a cell is called. */
  readonly noun: 'cell' | 'orbit';
  readonly individualized: ReadonlySet<number>;
  readonly witness: ReadonlySet<number>;
}
