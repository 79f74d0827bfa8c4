import { waitFor, type Task } from '@rigidify/core';
import type { Viz } from '@viz-js/viz';

let loading: Promise<Viz> | undefined;

/** A node or a cluster as Graphviz placed it, in points, with y upward. */
export interface Placed {
  readonly name: string;
  readonly pos?: string;
  readonly bb?: string;
}

/** Runs Graphviz, which is compiled to WebAssembly and loaded on first use. Returns its objects by name. */
export function* runGraphviz(engine: string, statements: readonly string[]): Task<Map<string, Placed>> {
  const viz = yield* waitFor((loading ??= import('@viz-js/viz').then((module) => module.instance())));
  const source = `digraph { splines=none; ${statements.join(';')} }`;
  const { objects } = viz.renderJSON(source, { engine }) as { objects: Placed[] };
  return new Map(objects.map((object) => [object.name, object]));
}

export function numbersIn(list: string | undefined): number[] {
  return (list ?? '').split(',').map(Number);
}
