import { labelAt } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { quote } from './text.js';

/** Tells `note` about all that a graph has and a format cannot hold. */
export function noteLosses(
  graph: Graph,
  format: string,
  holds: { colors?: boolean; loops?: boolean; names?: boolean; first?: number },
  note: (message: string) => void,
): void {
  if (!holds.colors && graph.colors?.some((color) => color !== 0))
    note(`${format} cannot hold colors; they are dropped`);
  if (!holds.loops && graph.loops?.includes(1)) note(`${format} cannot hold loops; they are dropped`);
  if (
    !holds.names &&
    typeof graph.labels === 'object' &&
    graph.labels.some((label, v) => label !== v + (holds.first ?? 0))
  ) {
    note(`${format} cannot hold names; the vertices are numbered from ${holds.first ?? 0} in the order read`);
  }
}

/** Each edge and loop once, with `from` ≤ `to`, in ascending order of `from`. */
export function* edgesOf({ vertexCount, offsets, neighbors, loops }: Graph): Generator<[number, number]> {
  for (let from = 0; from < vertexCount; from++) {
    if (loops?.[from]) yield [from, from];
    for (let at = offsets[from]; at < offsets[from + 1]; at++)
      if (neighbors[at] > from) yield [from, neighbors[at]];
  }
}

/** Characters that steer a terminal, or that XML or UTF-8 cannot hold. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;

/** The name under which each vertex is written. `mend` changes a name that the format cannot hold; no two merge. */
export function writableNames(
  { labels }: Graph,
  format: string,
  note: (message: string) => void,
  mend: (name: string) => string = (name) => name,
): (vertex: number) => string {
  const changed = new Map<number, string>();
  let taken: Set<string> | undefined;
  const list = typeof labels === 'object' ? labels : [];
  list.forEach((label, vertex) => {
    if (typeof label === 'number') return;
    let name = mend(label.replace(UNWRITABLE, '_'));
    if (name === label) return;
    taken ??= new Set(list.map(String));
    while (taken.has(name)) name += `_${vertex}`;
    if (changed.size === 0)
      note(`${format} cannot hold some names as text: ${quote(label)} becomes ${quote(name)}`);
    taken.add(name);
    changed.set(vertex, name);
  });
  return (vertex) => changed.get(vertex) ?? String(labelAt(labels, vertex));
}

/** The colors that are worth writing as the attribute `name`. */
export function colorsAsAttribute(
  { colors }: Graph,
  name: string,
  note: (message: string) => void,
): Int32Array | undefined {
  if (!colors?.some((color) => color !== 0)) return undefined;
  note(`colors are written as an attribute; --color-by ${name} reads them back`);
  return colors;
}
