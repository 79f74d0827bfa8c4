import { InputError } from '@rigidify/core';
import { dimacs, graph6, sparse6 } from '@rigidify/formats';
import { writeInstance, type Format } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';

/** The shortest format that holds a graph's edges, colors and loops. Small graphs get graph6 regardless. */
export function fittingFormat(graph: Graph): Format<Graph> {
  if (graph.colors?.some((color) => color !== 0)) return dimacs;
  const n = graph.vertexCount;
  const dense = n < 63 || graph.edgeCount * Math.log2(2 * n) > (n * n) / 2;
  return dense && !graph.loops?.includes(1) ? graph6 : sparse6;
}

export function piecesOf<I>(
  format: Format<I>,
  instance: I,
  note: (message: string) => void,
): Iterable<string> {
  return writeInstance(format, instance, note);
}

export function textOf<I>(
  format: Format<I>,
  instance: I,
  note: (message: string) => void = () => undefined,
): string {
  return [...piecesOf(format, instance, note)].join('');
}

/** Refuses a second instance in a format whose texts would merge, or be unreadable, if they were joined. */
export function requireRoom(format: Format, written: number): void {
  if (!format.holdsOne || written === 0) return;
  throw new InputError(
    `a file in the format ${format.id} holds one ${format.instanceType.id}; --json gives each its own text`,
  );
}
