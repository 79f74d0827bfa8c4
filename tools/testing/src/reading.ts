import { labelAt, type Size } from '@rigidify/core';
import { createContainer, type Format, type OptionValues } from '@rigidify/framework';
import { forEachArc, type Graph } from '@rigidify/graph';
import { graphType } from '@rigidify/problems';
import { upTo } from './oracles.js';
import { readAll } from './running.js';

/**
 * A graph by its labels, in an order of its own: "a-b b-b c" has an edge, a loop and a vertex without either, and
 * "a>b:red×2" two red arcs.
 */
export function sketch(graph: Graph): string {
  const name = (vertex: number): string => String(labelAt(graph.labels, vertex));
  const lone = new Set(upTo(graph.vertexCount));
  const parts: string[] = [];
  forEachArc(graph, (from, to, { color, count }) => {
    const ends = graph.arcs?.directed ? `${name(from)}>${name(to)}` : [name(from), name(to)].sort().join('-');
    if (graph.arcs?.directed || from <= to)
      parts.push(ends + (color && `:${color}`) + (count > 1 ? `×${count}` : ''));
    lone.delete(from);
    lone.delete(to);
  });
  return [...parts, ...[...lone].map(name)].sort().join(' ');
}

/** The labels of each color, as "a b|c". */
export function colorClasses(graph: Graph): string {
  const classes = new Map<number, string[]>();
  for (const vertex of upTo(graph.vertexCount)) {
    const color = graph.colors?.[vertex] ?? 0;
    classes.set(color, [...(classes.get(color) ?? []), String(labelAt(graph.labels, vertex))]);
  }
  return [...classes.values()]
    .map((names) => names.sort().join(' '))
    .sort()
    .join('|');
}

/** Reads graphs with the formats that a module exports. `text` has a line for each graph's sketch or error. */
export function graphReader(exported: object) {
  const formats = Object.values(exported).filter((value): value is Format => value.kind === 'format');
  const container = createContainer(formats);
  const readGraphs = async (
    content: string | Uint8Array,
    {
      name,
      format,
      limits,
      ...options
    }: OptionValues & { name?: string; format?: string; limits?: Size } = {},
  ) => {
    const { items, notes } = await readAll(graphType, content, { container, name, format, limits, options });
    const text = items.map((item) => item.error?.message ?? sketch(item.value)).join('\n');
    return { items, notes: notes.join('\n'), text, graph: items[0]?.value };
  };
  return { formats, container, readGraphs };
}
