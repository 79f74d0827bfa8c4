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
    return /^\d+\.\d+(e\+\d+)?$/.test(text) && isNatural(plainNumber(text)) ? plainNumber(text) : text;
  });
}

/** Whether a file is two rows of ends, too long to be anything else. */
export function isEdgeIndex(head: readonly string[]): boolean {
  const rows = head.filter((line) => !/^([#%]|[\s,;]*$)/.test(line));
  return rows.length === 2 && mayBeEdgeIndex(rows.map(splitEnds)) && splitEnds(rows[0]).length > 4;
}
