import { plainNumber } from '../text.js';

/** Rows of text, from a table or from brackets. These tests say which readings fit them. */
export type Rows = readonly (readonly string[])[];

export function isNatural(text: string): boolean {
  return /^\d{1,15}$/.test(text);
}

/**
 * Whether rows are the lists of neighbors of an undirected graph, each without a repeat or its own vertex. If they are
 * not `complete`, a neighbor may have its row further down.
 */
export function areMirroredLists(heads: readonly string[], rows: Rows, complete = true): boolean {
  const lists = new Map(heads.map((head, i) => [head, new Set(rows[i])]));
  let mirrored = 0;
  for (const [i, head] of heads.entries()) {
    if (lists.get(head)?.size !== rows[i].length) return false;
    for (const neighbor of rows[i]) {
      const back = lists.get(neighbor);
      if (neighbor === head || (back ? !back.has(head) : complete)) return false;
      if (back) mirrored++;
    }
  }
  return lists.size === heads.length && mirrored > 0;
}

/** The same, for rows that belong to the vertices `first`, `first` + 1, and so on. */
export function areListsFrom(first: number, rows: Rows, complete = true): boolean {
  return areMirroredLists(
    rows.map((_, i) => String(first + i)),
    rows,
    complete,
  );
}

/** Whether two rows may be the two ends of the edges. With three columns, they are as well two edges with weights. */
export function mayBeEdgeIndex(rows: Rows): boolean {
  const [top, bottom] = rows;
  if (rows.length !== 2 || top.length !== bottom.length || top.length < 3 || !rows.flat().every(isNatural))
    return false;
  if (top.length > 3) return true;
  const ids = new Set(rows.flat().map(Number));
  return top[2] !== bottom[2] && Math.max(...ids) <= ids.size;
}

/** The names in a row that holds nothing else. NumPy saves whole numbers as 1.0e+00. */
export function splitEnds(line: string): string[] {
  return Array.from(line.match(/"[^"]*"|'[^']*'|[^\s,;|]+/g) ?? [], (name) => {
    const text = /^["']/.test(name) ? name.slice(1, -1) : name;
    return /^\d+(\.\d+|(\.\d+)?e\+\d+)$/i.test(text) && isNatural(plainNumber(text))
      ? plainNumber(text)
      : text;
  });
}

/** A comment, a fence, a spreadsheet's word on its separator, or a row of empty cells. */
export function isFiller(line: string): boolean {
  return /^\s*([#%]|```|sep=.$|[\s,;"]*$)/.test(line);
}

/** The rows without the names that pandas and R put above and before them. */
export function withoutMargins(rows: Rows): Rows {
  const counts = (row: readonly string[]): boolean =>
    row.filter(Boolean).every((text, i) => text === String(i) || text === `V${i + 1}`);
  const body = rows.length === 3 && counts(rows[0]) ? rows.slice(1) : rows;
  const width = body === rows ? undefined : rows[0].filter(Boolean).length;
  const isNamed = body.every((row) =>
    width ? row.length === width + 1 : !isNatural(row[0]) && row.slice(1).every(isNatural),
  );
  return isNamed ? body.map((row) => row.slice(1)) : body;
}

/** Whether a file is two rows of ends, too long to be anything else. */
export function isEdgeIndex(head: readonly string[]): boolean {
  const lines = head.slice(0, 1000).filter((line) => !isFiller(line));
  const rows = lines.length === 2 || lines.length === 3 ? withoutMargins(lines.map(splitEnds)) : [];
  return mayBeEdgeIndex(rows) && rows[0].length > 4;
}
