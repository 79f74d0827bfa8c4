import { InputError, labelAt, type Label } from '@rigidify/core';
import { degreeOf, type Graph } from '@rigidify/graph';
import { quote } from '../text.js';
import type { Row } from './layout.js';

/** What is known of a table without a header, once it is read. */
export interface Tally {
  readonly first: Row;
  readonly rows: number;
  /** How many rows name only one vertex. */
  readonly loneRows: number;
  /** How many lines follow the first row, with blank ones. */
  readonly lines: number;
}

/** A first row that may well be a title, a header or a count, and that would change the graph, is not guessed at. */
export function doubtFirstRow(tally: Tally, graph: Graph, note: (message: string) => void): void {
  const { fields, line } = tally.first;
  const labels = typeof graph.labels === 'object' ? graph.labels : [];
  if (tally.rows < 2) return;
  const numbered = typeof labelAt(labels, 0) === 'number';
  const doubt = numbered ? mayBeSizes(tally, labels, graph) : mayBeHeader(tally, labels, graph);
  if (doubt === 'slight') note(`line ${line} is read as an edge; --header yes reads it as a header`);
  if (doubt !== true) return;
  // Blank lines are vertices in METIS, and can hide that its rows mirror each other.
  const mayBeMetis =
    numbered && fields.length === 2 && tally.lines >= tally.rows && tally.lines === Number(fields[0]);
  throw new InputError(
    `${quote(fields.join(' '))} may be ${numbered ? "the graph's size" : 'a header'} or part of the graph; ` +
      '--header yes reads it as the first, and --header no as the second' +
      (mayBeMetis ? '; --format metis reads each line below it as the neighbors of a vertex' : ''),
    { line },
  );
}

/** "n", "n m" and Matrix Market's "n n m" above the edges, or METIS's "n m" above n rows of neighbors. */
function mayBeSizes({ first, rows, loneRows }: Tally, labels: readonly Label[], graph: Graph): boolean {
  const sizes = first.fields.map(Number);
  const [order] = sizes;
  const count = sizes.at(-1);
  // Ids may have gaps. Then the sizes fit if the other rows have just so many edges, once or both ways, and vertices.
  const own = [...new Set(sizes.slice(0, 2))].filter((_, v) => degreeOf(graph, v) <= 1).length;
  const isOrder = order <= labels.length && order >= labels.length - own;
  if (
    sizes.length === 2 &&
    rows > 3 &&
    isOrder &&
    (count === rows - 1 || (2 * Number(count) === rows - 1 && graph.edgeCount <= Number(count) + 1))
  )
    return true;
  if (sizes.length === 1 && loneRows === 1 && isOrder) return true;
  if (labels.some((label) => Number(label) < 0 || (Number(label) > order && label !== count))) return false;
  if (sizes.length === 1) return loneRows === 1;
  if (sizes.length > 3 || (sizes.length === 3 && sizes[1] !== order) || rows < 3) return false;
  const isMetis = sizes.length === 2 && order === rows - 1 && count === rows - 1 - (loneRows >> 1);
  // A vertex with a larger number than the supposed order can only come from the first row.
  const strayCount = Number(count) <= order || sizes.length === 3 || degreeOf(graph, 1) === 1;
  return (count === rows - 1 || isMetis) && strayCount;
}

/** How a name is made, as "Aa" for Ann and "A0" for C12. */
function shapeOf(name: Label): string {
  return String(name)
    .replace(/\p{Lu}+/gu, 'A')
    .replace(/\p{Ll}+/gu, 'a')
    .replace(/\d+/g, '0');
}

function mayBeHeader(
  { first, rows, loneRows }: Tally,
  labels: readonly Label[],
  graph: Graph,
): boolean | 'slight' {
  const ends = first.fields.slice(0, 2).filter(Boolean);
  if (new Set(ends).size < ends.length || !ends.every((_, v) => degreeOf(graph, v) === ends.length - 1))
    return false;
  if (ends.length === 1) return loneRows === 1;
  const isWord = (name: Label): boolean => /\p{L}{3}/u.test(String(name));
  const others = labels.slice(2);
  if (others.length === 0) return false;
  const shapes = new Set(others.slice(0, 1000).map(shapeOf));
  if (rows > 2 && !ends.some((name) => shapes.has(shapeOf(name))) && shapes.size < 4) return true;
  // Short names among short names are vertices; "u,v" above long ones is not.
  if (!ends.every(isWord) && !(others.every(isWord) && !ends.some(isWord))) return false;
  return rows < 3 || others.some((_, i) => isLoose(graph, 2 + i)) ? 'slight' : true;
}

/** Whether a vertex is in a component of at most two. */
function isLoose(graph: Graph, vertex: number): boolean {
  const degree = degreeOf(graph, vertex);
  return degree === 0 || (degree === 1 && degreeOf(graph, graph.neighbors[graph.offsets[vertex]]) === 1);
}

/** What spreadsheets, R and pandas write where a value is missing. */
const MISSING = /^(-+|NA|N\/A|NaN|nan|NULL|null|None|#N\/A|#[A-Z/0]+[!?])$/;

/** Names are taken as written. Some are more likely an accident of the program that wrote the table. */
export function noteOddNames({ labels }: Graph, note: (message: string) => void): void {
  if (typeof labels !== 'object' || typeof labels[0] === 'number') return;
  if (labels.length === 0) return note('the table has no rows, so the graph has no vertices');
  const missing = labels.find((name) => MISSING.test(String(name)));
  if (missing !== undefined)
    note(`${quote(String(missing))} is read as a vertex's name; empty the cell if it means none`);
  const floats = labels.filter((name) => /^\d{1,15}(\.0+|(\.\d+)?e\+\d+)$/i.test(String(name)));
  const all = new Set(floats.length > 0 ? labels : []);
  const twin = floats.find((name) => all.has(String(Number(name))));
  if (twin !== undefined) note(`"${twin}" and "${Number(twin)}" are different names, and so two vertices`);
}
