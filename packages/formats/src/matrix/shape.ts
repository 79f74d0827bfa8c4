import { namedColumns } from '../table/layout.js';
import { isNumeric } from '../text.js';
import { sniffSeparator, splitRow, type Separator } from '../table/rows.js';
import { cellValue } from './cells.js';

type Rows = readonly (readonly string[])[];

/** What stands around the numbers of an adjacency matrix. */
export interface Shape {
  /** How many rows at the top are a title or a header. */
  readonly skip: number;
  readonly columns?: readonly string[];
  /** Whether each row starts with its vertex's name. */
  readonly namedRows: boolean;
}

/** The shape is found from this many rows. */
export const SAMPLE = 14;
/** A table of numbers that is this wide is no list of edges. */
const WIDE = 8;

export function isComment(line: string): boolean {
  return /^\s*([#%]|```|graph \d+, order \d+\.|[\s,;]*$)/i.test(line);
}

/** The cells of a row. Zeros and ones may stand without anything between them. */
export function cellsOf(line: string, separator: Separator): string[] {
  const fields = splitRow(line, separator);
  return fields.length === 1 && /^[01]+$/.test(fields[0]) ? [...fields[0]] : fields;
}

function isCell(text: string | undefined): boolean {
  return text !== undefined && cellValue(text) !== undefined;
}

/** Whether rows of numbers are those of a matrix, rather than edges with weights or lists of images. */
function looksSquare(rows: Rows, hasHeader: boolean): boolean {
  const order = rows[0]?.length ?? 0;
  if (order < 2 || !rows.every((row) => row.every((text) => text !== '' && isCell(text)))) return false;
  const values = rows.map((row) => row.map(cellValue));
  const binary = values.every((row) => row.every((value) => value === 0 || value === 1));
  if (order === 2)
    return rows.length === 2 && binary && (hasHeader || values.flat().every((value) => value === 0));
  if (binary) return rows.length > 1;
  if (rows.some((row) => row.length !== order) || rows.length > order) return false;
  const hollow = values.every((row, i) => row[i] === 0);
  if (
    !hollow &&
    values.every((row) => new Set(row).size === order && row.every((value = 0) => value <= order))
  )
    return false;
  const symmetric = values.every((row, i) => values.every((other, j) => row[j] === other[i]));
  // Two long rows are the two ends of the edges.
  if (rows.length === 2) return false;
  if (order >= WIDE) return hollow || symmetric || !hasHeader;
  // Three rows of three are as well three edges with weights.
  if (order === 3 && !symmetric && !hasHeader) return false;
  return rows.length === order && (hollow || (symmetric && order > 3) || (order > 4 && !hasHeader));
}

function shapeAt(rows: Rows, skip: number): Shape | undefined {
  const [first, ...rest] = rows.slice(skip);
  const tails = (part: Rows): Rows => part.map((row) => row.slice(1));
  if (rest.length > 0 && tails(rest).every((row) => row.every(isCell))) {
    // R leaves out the corner above the rows' names.
    const columns = rest[0].length === first.length + 1 ? first : isNumeric(first[0]) ? [] : first.slice(1);
    const known = new Set(columns);
    const labelled = rest.length <= columns.length && rest.every((row) => known.delete(row[0]));
    if (labelled && (columns.length > 1 || first[0] === '') && (columns !== first || rest.length > 1))
      return { skip: skip + 1, columns, namedRows: true };
  }
  const counts = first.length > 2 && first.every((text, i) => text === String(i + Number(first[0] === '1')));
  if ((counts || !first.some(isCell)) && !namedColumns(first) && rest[0]?.length === first.length) {
    if (looksSquare(rest, true)) return { skip: skip + 1, columns: first, namedRows: false };
  }
  const all = [first, ...rest];
  if (looksSquare(all, false)) return { skip, namedRows: false };
  const named = all.every((row) => !isCell(row[0])) && new Set(all.map((row) => row[0])).size === all.length;
  return named && all.length < first.length && looksSquare(tails(all), false)
    ? { skip, namedRows: true }
    : undefined;
}

/** The shape of the matrix that starts with these rows, if they look like one. */
export function findShape(rows: Rows): Shape | undefined {
  for (let skip = 0; skip < Math.min(rows.length, 4); skip++) {
    const shape = shapeAt(rows, skip);
    if (shape) return shape;
    // Only a title, or the number of vertices, may stand above it.
    const row = rows[skip];
    const isSize = row.length < 3 && row.every((text) => Number(text) === rows[skip + 1]?.length);
    if (!isSize && (namedColumns(row) || (row.length > 1 && row.slice(1).every(isCell)))) break;
  }
  return undefined;
}

/** Whether these lines are a matrix from its top to its last row. */
export function holdsMatrix(lines: readonly string[]): boolean {
  const separator = sniffSeparator(lines);
  const rows = lines.map((line) => cellsOf(line, separator));
  const { skip, columns, namedRows } = findShape(rows) ?? { skip: 0, namedRows: false };
  const order = columns?.length ?? (rows[skip]?.length ?? 0) - Number(namedRows);
  return (
    rows.length - skip === order &&
    rows.slice(skip).every((row) => row.slice(Number(namedRows)).every(isCell))
  );
}
