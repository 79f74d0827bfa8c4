import { InputError } from '@rigidify/core';
import { areListsFrom, isNatural, mayBeEdgeIndex, type Rows } from '../lists/evidence.js';
import { cellValue } from '../matrix/cells.js';
import type { List } from './values.js';

/** What a list of lists can be. Each is also the id of the format that reads it so. */
export type Shape = 'pairs' | 'edge-index' | 'neighbors' | 'matrix';

const MEANINGS: Readonly<Record<Shape, string>> = {
  pairs: 'an edge in each list',
  'edge-index': 'an edge in each column',
  neighbors: "a vertex's neighbors in each list",
  matrix: 'an adjacency matrix',
};

/** The shapes that fit. `isArray` says that the lists come from NumPy or PyTorch, whose rows are all of one length. */
function fitting(lists: readonly List[], isArray: boolean): Shape[] {
  const width = lists[0].length;
  const even = lists.every(({ length }) => length === width);
  const tuples = lists.every(({ isTuple }) => isTuple);
  if (!lists.every((list) => list.every((item) => typeof item === 'string'))) return ['pairs'];
  const rows = lists as Rows;
  if (lists.every(({ length }) => length === 2 || length === 3) && tuples) return ['pairs'];
  const shapes: Shape[] = [];
  // A large square table is nothing else, and most of the work is spared.
  if (even && width === rows.length && width > 3) return ['matrix'];
  const numbered = rows.every((row) => row.every(isNatural));
  const neighbors = numbered && !isArray && (areListsFrom(0, rows) || areListsFrom(1, rows));
  if (!even)
    return neighbors || (numbered && rows.some(({ length }) => length < 2 || length > 3))
      ? ['neighbors']
      : [];
  if (width === rows.length && rows.every((row) => row.every((text) => cellValue(text) !== undefined))) {
    const binary = rows.every((row) => row.every((text) => /^(0|1|true|false)$/.test(text)));
    const symmetric = rows.every((row, i) => row.every((text, j) => text === rows[j][i]));
    if (width === 2 && !binary)
      return isArray ? ['edge-index'] : symmetric ? ['pairs'] : ['pairs', 'edge-index'];
    if (binary || symmetric || isArray) return ['matrix'];
    shapes.push('matrix');
  }
  if (rows.length === 2 && width > 2) {
    if (width > 3 || isArray || mayBeEdgeIndex(rows)) return ['edge-index'];
    if (numbered) shapes.push('edge-index');
  }
  if (width === 2 || width === 3) shapes.push('pairs');
  // The triangle is the same graph either way.
  if (neighbors && !(width === 2 && rows.length === 3)) shapes.push('neighbors');
  return shapes;
}

/** The one shape that fits. Where two do, the user must say which. */
export function shapeOf(lists: readonly List[], isArray: boolean): Shape {
  const shapes = fitting(lists, isArray);
  if (shapes.length === 1) return shapes[0];
  if (shapes.length === 0)
    throw new InputError(
      'these lists are no pairs, no two rows of ends, no lists of neighbors and no square matrix',
    );
  const readings = shapes.map((shape) => `--format ${shape} reads ${MEANINGS[shape]}`);
  throw new InputError(`these lists can be read in more than one way: ${readings.join(', and ')}`);
}
