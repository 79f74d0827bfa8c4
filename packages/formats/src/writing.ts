import { labelAt } from '@rigidify/core';
import { traitsOf, type Graph } from '@rigidify/graph';
import { MULTIPLICITY } from './options.js';
import { quote } from './text.js';

/** What a format can hold besides the edges and their directions. */
interface Holds {
  readonly colors?: boolean;
  readonly loops?: boolean;
  readonly names?: boolean;
  /** The number of the first vertex, where it holds no names. */
  readonly first?: number;
  readonly edgeColors?: boolean;
  readonly repeats?: boolean;
}

/** Tells `note` about all that a graph has and a format cannot hold. */
export function noteLosses(
  graph: Graph,
  format: string,
  holds: Holds,
  note: (message: string) => void,
): void {
  const traits = traitsOf(graph);
  const drop = (what: string): void => note(`${format} cannot hold ${what}; they are dropped`);
  if (!holds.colors && graph.colors?.some((color) => color !== 0)) drop('colors');
  if (!holds.loops && graph.loops?.includes(1)) drop('loops');
  if (!holds.edgeColors && traits.includes('edge-colored')) drop('edge colors');
  if (!holds.repeats && traits.includes('multi-edge')) drop('repeated edges');
  if (holds.repeats && traits.includes('multi-edge'))
    note(`repeated edges are written one by one; --edge-color-by ${MULTIPLICITY} reads them back`);
  if (
    !holds.names &&
    typeof graph.labels === 'object' &&
    graph.labels.some((label, v) => label !== v + (holds.first ?? 0))
  ) {
    note(`${format} cannot hold names; the vertices are numbered from ${holds.first ?? 0} in the order read`);
  }
}

export const EVERYTHING: Holds = { colors: true, loops: true, names: true, edgeColors: true, repeats: true };

/**
 * Each edge and loop with its color, as often as it is there, in ascending order of `from`. Unless the graph is
 * directed, `from` ≤ `to`.
 */
export function* edgesOf(graph: Graph): Generator<[from: number, to: number, color: string]> {
  const { vertexCount, offsets, neighbors, loops, arcs } = graph;
  for (let from = 0; from < vertexCount; from++) {
    if (arcs) {
      for (let at = arcs.offsets[from]; at < arcs.offsets[from + 1]; at++) {
        const { color, count } = arcs.legend[arcs.kinds[at]];
        if (arcs.directed || arcs.heads[at] >= from)
          for (let i = 0; i < count; i++) yield [from, arcs.heads[at], color];
      }
      continue;
    }
    if (loops?.[from]) yield [from, from, ''];
    for (let at = offsets[from]; at < offsets[from + 1]; at++)
      if (neighbors[at] > from) yield [from, neighbors[at], ''];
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

/** Names that mean something else to some reader. */
const RESERVED =
  /^(source|target|from|to|type|id|key|dir|directed|node|edge|graph|subgraph|digraph|strict)$/i;

/** The attribute under which edge colors are written, if there are any. It is the one that they came from, if it can be. */
export function edgeColorAttribute(
  graph: Graph,
  note: (message: string) => void,
  given = graph.arcs?.attribute ?? '',
): string | undefined {
  if (!traitsOf(graph).includes('edge-colored')) return undefined;
  const name = /^[a-z_]\w*$/i.test(given) && !RESERVED.test(given) ? given : 'kind';
  note(`edge colors are written as an attribute; --edge-color-by ${name} reads them back`);
  return name;
}

/** A color without what `unfit` matches, or what no format can hold. Different colors stay different. */
export function writableColor(color: string, unfit = /%|^\s|\s$/g): string {
  const escape = (text: string): string =>
    text.replace(/[^]/g, (unit) => `%${unit.charCodeAt(0).toString(16)};`);
  return color.replace(unfit, escape).replace(UNWRITABLE, escape);
}
