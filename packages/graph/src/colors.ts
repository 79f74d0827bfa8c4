import { compareTexts, rank } from './arcs.js';
import type { Graph } from './graph.js';

/**
 * Two graphs with their colors numbered anew, so that they share a color exactly where they share the value that it
 * stands for. Each was numbered on its own, so two values may have met in one number.
 */
export function alignColors(a: Graph, b: Graph): [Graph, Graph] {
  if (!a.colorNames && !b.colorNames) return [a, b];
  const valueAt = ({ colors, colorNames }: Graph, vertex: number): string => {
    const color = colors?.[vertex] ?? 0;
    return colorNames?.get(color) ?? String(color);
  };
  const n = a.vertexCount;
  const { places } = rank(
    n + b.vertexCount,
    (v) => (v < n ? valueAt(a, v) : valueAt(b, v - n)),
    compareTexts,
  );
  return [
    { ...a, colors: places.slice(0, n), colorNames: undefined },
    { ...b, colors: places.slice(n), colorNames: undefined },
  ];
}
