import { InputError } from '@rigidify/core';
import { areListsFrom, areMirroredLists, isNatural, mayBeEdgeIndex } from '../lists/evidence.js';
import { METIS_HEADER } from '../lists/spellings.js';
import { isNumeric, quote } from '../text.js';
import type { Row } from './layout.js';
import { ATTRIBUTES } from './rows.js';

export const FIRST_TWO = '--header no reads the first two columns as the ends of an edge';
export const AS_TRIPLES = '--columns source,kind,target reads the first and the third as the ends';
const AS_LISTS = '--format neighbors reads each row as a vertex and its neighbors';

/** A name that opens a bracket must close it, or it is the first of a pair. */
export function refuseBrackets(name: string): void {
  if (/[\])}]/.test(name)) return;
  throw new InputError(
    `the bracket in ${quote(name)} is no part of a name, unless it is in quotes; --format pairs reads pairs in brackets`,
  );
}

/** The refusal of rows of different lengths. It names only the readings that fit them. */
export function unevenRows(sample: readonly Row[], { fields }: Row, width: number): InputError {
  const rows = [...new Set([...sample.map((row) => row.fields), fields])];
  const readings = [];
  const [[order], ...rest] = rows;
  const isInRange = (text: string): boolean =>
    isNatural(text) && Number(text) > 0 && Number(text) <= Number(order);
  if (
    METIS_HEADER.test(rows[0].join(' ')) &&
    rest.length <= Number(order) &&
    rest.length > 2 &&
    rest.every((row) => row.every(isInRange))
  )
    return new InputError(
      'the rows differ in length as those of METIS do, but do not add up to its header; --format metis says where',
    );
  if (new Set(rows.map(([head]) => head)).size === rows.length) readings.push(AS_LISTS);
  // More than a weight and a time after the ends are more likely neighbors, and a lone name is no edge.
  const isData = (row: readonly string[]): boolean => row.length < 5 || !row.every(isNatural);
  if (rows.every((row) => isData(row) && (row.length > 1 || !isNatural(row[0])))) readings.push(FIRST_TWO);
  return new InputError(
    [
      `the row has ${fields.length} fields, and an earlier one ${width}, but an edge list has one edge a row`,
      ...readings,
    ].join('; '),
  );
}

/** Edge lists that were joined have a gap between two, and then a size or the first edge again. */
export function doubtJoinedLists(rows: readonly Row[]): void {
  const [first] = rows;
  const afterGap = rows.flatMap((row, i) => (i > 1 && row.line > rows[i - 1].line + 1 ? [i] : []));
  // Where most rows have a gap before them, it parts nothing.
  if (2 * afterGap.length > rows.length - 2) return;
  const isSized = (at: number): boolean =>
    first.fields.length === 2 && Number(first.fields[0]) > 1 && first.fields[1] === String(at - 1);
  const start = afterGap.find(
    (at, i) => rows[at].fields.join() === first.fields.join() || (i === 0 && isSized(at)),
  );
  if (start === undefined) return;
  throw new InputError(
    `a second graph may start here, and an edge list holds one; --header no reads all rows as its edges`,
    { line: rows[start].line },
  );
}

/**
 * Without a header, the first two of three or more columns are the ends only if nothing speaks for another reading.
 * `complete` says that the sample is the whole table, and `wantsThird` that the user has named the third column.
 */
export function doubtColumns(sample: readonly Row[], complete: boolean, wantsThird: boolean): void {
  const rows = sample.map(({ fields }) => fields.filter((field) => !field.startsWith(ATTRIBUTES)));
  const wide = sample.find((_, i) => rows[i].length > 2);
  if (!wide) return;
  const refuse = (cause: string, ...readings: string[]): never => {
    throw new InputError([cause, ...readings, FIRST_TWO].join('; '), { line: wide.line });
  };
  if (
    rows.length > 1 &&
    rows.some(({ length }) => length !== rows[0].length) &&
    rows.every((row) => row.slice(2).every(isNumeric))
  )
    return;
  if (
    complete &&
    (mayBeEdgeIndex(rows) ||
      (rows.length === 2 &&
        rows[0].length > 3 &&
        rows[0].length === rows[1].length &&
        !rows[0].some(isNumeric)))
  )
    refuse(
      'the two rows may be the two ends of the edges',
      '--format edge-index reads each column as an edge',
    );
  const heads = rows.map(([head]) => head);
  const tails = rows.map((row) => row.slice(1));
  // The triangle is the same graph either way.
  if (rows.length > 3 && areMirroredLists(heads, tails, complete))
    refuse('the rows may be lists of neighbors', AS_LISTS);
  if (rows.length > 3 && [0, 1].some((first) => areListsFrom(first, rows, complete)))
    refuse(
      'the rows may be the neighbors of the vertices in turn, which needs each vertex and a colon before its row',
    );
  if (
    complete &&
    rows.length === 3 &&
    rows.every((row, i) => row.length === 3 && row.every(isNumeric) && Number(row[i]) === 0)
  )
    refuse('the table may be an adjacency matrix', '--format matrix reads it as one');

  if (rows.every((row) => row.length > 4 && row.slice(1).every(isNatural)))
    refuse('nothing says which of these many columns are the ends, as a header with source and target would');

  const column = (at: number): Set<string> => new Set(rows.flatMap((row) => row.slice(at, at + 1)));
  const meet = (a: Set<string>, b: Set<string>): boolean => [...a].some((name) => b.has(name));
  const [first, second, third] = [0, 1, 2].map(column);
  const isWordy = (names: Set<string>): boolean => [...names].some((name) => name !== '' && !isNumeric(name));
  const isRelation = !meet(first, second) && isWordy(second) && !isWordy(first) && meet(first, third);
  if (!isWordy(third) && !isRelation) return;
  if (
    rows.every(({ length }) => length === 3) &&
    meet(third, first) &&
    !meet(second, first) &&
    !meet(second, third)
  )
    throw new InputError(
      `${quote(wide.fields[2])} is no weight, so the rows are triples, or names with spaces lack their quotes; ${AS_TRIPLES}`,
      {
        line: wide.line,
      },
    );
  const namesVertices = meet(third, first) || meet(third, second);
  if (!namesVertices && (wantsThird || meet(first, second))) return;
  refuse(
    `${quote(wide.fields[2])} is no weight, and may be a vertex or the rest of a name, which would need quotes`,
    ...(rows[0].length === 3 ? [AS_TRIPLES] : []),
  );
}
