import { InputError } from '@rigidify/core';
import { isNumeric, quote } from '../text.js';

export interface Row {
  readonly fields: readonly string[];
  readonly line: number;
}

/** Which rows of a table are edges, and which columns hold what. */
export interface Layout {
  /** How many rows at the top are a title or a header. */
  readonly skip: number;
  readonly from: number;
  readonly to: number;
  /** The names of the columns, where they have any. */
  readonly names: readonly string[] | undefined;
}

const SOURCE = /^(source|src|from|start|origin|tail|sender|parent|ego|citing)/;
const TARGET = /^(target|tgt|trg|dst|dest|to|end|head|receiver|recipient|child|alter|cited)/;
const SUFFIX = /^(ination)?(node|vertex)?(id|name|label|index)?$/;
const NUMBERED =
  /^(node|vertex|vertice|id|nodeid|name|person|user|actor|author|protein|gene|character|item|endpoint|point|atom|col|column|var|v|x|field)([12ab])$/;
/** The names that R gives columns are also those that people give vertices. */
const DEFAULT_NAME = /^(v|x)\d+$/i;

function simplify(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/** The columns of the two ends, if a row names them. */
export function namedColumns(fields: readonly string[]): [number, number] | undefined {
  const names = fields.map(simplify);
  const column = (pattern: RegExp): number =>
    names.findIndex((name) => pattern.test(name) && SUFFIX.test(name.replace(pattern, '')));
  if (column(SOURCE) >= 0 && column(TARGET) >= 0) return [column(SOURCE), column(TARGET)];
  for (const [from, name] of names.entries()) {
    const [, stem, digit] = NUMBERED.exec(name) ?? [];
    const to = digit === '1' || digit === 'a' ? names.indexOf(stem + (digit === '1' ? '2' : 'b')) : -1;
    if (to >= 0) return [from, to];
  }
  return undefined;
}

/** Whether the first column counts up, as the numbers of rows do. */
function countsRows(rows: readonly Row[]): boolean {
  return rows.length > 1 && rows.every(({ fields }, i) => fields[0] === String(i + 1));
}

/** The layout that `--columns` gives. */
export function givenLayout(columns: string, header: 'yes' | 'no' | undefined): Layout {
  const names = columns.split(',').map((name) => name.trim());
  const ends = namedColumns(names);
  if (!ends)
    throw new InputError(`--columns must name a source and a target, and ${quote(columns)} does not`);
  return { skip: Number(header === 'yes'), from: ends[0], to: ends[1], names };
}

/** Finds the header in a table's first rows. `header` is the user's word on whether there is one. */
export function findLayout(rows: readonly Row[], header: 'yes' | 'no' | undefined): Layout {
  const plain = { skip: 0, from: 0, to: 1, names: undefined };
  if (header === 'no' || rows.length === 0) return plain;
  for (const [at, { fields }] of rows.slice(0, 10).entries()) {
    const columns = namedColumns(fields);
    if (!columns) continue;
    // A name that comes again in another row is a vertex, unless that row repeats the header.
    const recurs = rows.some(
      (row) => !namedColumns(row.fields) && columns.some((c) => row.fields.includes(fields[c])),
    );
    const isPlain = at === 0 && /^(source,target|from,to)$/i.test(columns.map((c) => fields[c]).join());
    if (recurs && !isPlain && header !== 'yes') continue;
    const isAmongItsLike =
      DEFAULT_NAME.test(fields[columns[0]]) &&
      rows.some((row) => !namedColumns(row.fields) && row.fields.some((field) => DEFAULT_NAME.test(field)));
    if (isAmongItsLike && header !== 'yes') continue;
    // Edges above it would be lost as a title.
    const above = rows.slice(0, at).flatMap((row) => row.fields.slice(0, 2));
    const below = new Set(rows.slice(at + 1).flatMap((row) => columns.map((c) => row.fields[c])));
    if (header !== 'yes' && at > 0 && above.every((name) => below.has(name))) continue;
    // R's write.table has no name above the numbers of the rows.
    const rest = rows.slice(at + 1);
    const shift = Number(
      rest.length > 0 && rest.every((row) => row.fields.length === fields.length + 1) && countsRows(rest),
    );
    return {
      skip: at + 1,
      from: columns[0] + shift,
      to: columns[1] + shift,
      names: shift ? ['', ...fields] : fields,
    };
  }
  // pandas numbers the columns and the rows of a table without names.
  if (/^,0,1(,2)?$/.test(rows[0].fields.join()))
    return { skip: 1, from: 1, to: 2, names: ['', '0', '1', 'weight'] };
  const numeric = ({ fields }: Row): boolean => fields.slice(0, 2).every(isNumeric);
  const wordy = ({ fields }: Row): boolean => !isNumeric(fields[0]) && !isNumeric(fields[1] ?? '');
  // Words above nothing but numbers are a title or a header, as are words above a column of weights.
  const top = rows.findIndex((row) => !wordy(row));
  const words = rows.slice(0, top).flatMap((row) => row.fields.slice(0, 2));
  let skip =
    top > 0 && top <= 3 && new Set(words).size === words.length && rows.slice(top).every(numeric) ? top : 0;
  const weighted = ({ fields }: Row): boolean => isNumeric(fields[2] ?? '');
  if (rows.length > 1 && rows[0].fields.length > 2 && !weighted(rows[0]) && rows.slice(1).every(weighted))
    skip = 1;
  // Lone words above the first full row are its title.
  const full = rows.findIndex(({ fields }) => fields.length > 1 || isNumeric(fields[0]));
  if (header === 'yes') skip ||= Math.max(full, 0) + 1;
  if (skip === 0) return plain;
  const { fields, line } = rows[skip - 1];
  // Row numbers, or names before columns of numbers, are not two ends.
  const isGrid =
    fields.length > 3 &&
    rows.slice(skip).every((row) => !isNumeric(row.fields[0]) && row.fields.slice(1).every(isNumeric));
  const isIndexed = fields.length > 2 && /^(|id|no|index|edge|edgeid|row)$/.test(simplify(fields[0]));
  if (header !== 'yes' && (isGrid || isIndexed)) {
    throw new InputError(
      `the header ${quote(fields.join(','))} does not say which columns are the ends; --header yes takes the first two, and --columns with it names others`,
      { line },
    );
  }
  return { ...plain, skip, names: fields };
}
