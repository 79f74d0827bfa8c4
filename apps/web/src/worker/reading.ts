import { compareArrays, InputError, labelFinder } from '@rigidify/core';
import { generate } from '@rigidify/families';
import { gadgetsIn } from '@rigidify/formats';
import { read, type InstanceType, type Item } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import { graphType, groupType } from '@rigidify/problems';
import { firstValueFrom, take, toArray } from 'rxjs';
import type { FileSource, Handler, Source } from '../protocol.js';
import { container, registry } from './catalog.js';

export interface Loaded<I = unknown> {
  readonly instance: I;
  readonly notes: readonly string[];
}

export function valueOf<T>(item: Item<T>): T {
  if (item.error) throw item.error;
  return item.value;
}

function generated(recipe: string, type: InstanceType): Loaded {
  const [family, ...args] = recipe.trim().split(/\s+/);
  const [instance] = generate({ family, args });
  const made: InstanceType = 'edgeCount' in instance ? graphType : groupType;
  if (made.id !== type.id) throw new InputError(`${family} is a ${made.id}, but a ${type.id} is needed`);
  // `generate` writes groups and colored graphs in formats that count from 1, and the names must agree.
  const fromOne = !('edgeCount' in instance) || instance.colors?.some((color) => color !== 0);
  return { instance: { ...instance, labels: fromOne ? 1 : 0 }, notes: [] };
}

async function readFirst({ name, content, options }: FileSource, type: InstanceType): Promise<Loaded> {
  const notes: string[] = [];
  const format = typeof options.format === 'string' ? options.format : undefined;
  const onNote = (note: string): void => void notes.push(note);
  const items = read(type, [{ name: name || 'pasted text', content }], {
    container,
    format,
    options,
    onNote,
  });
  const [first, second] = await firstValueFrom(items.pipe(take(2), toArray()));
  if (second?.error) onNote(second.error.message);
  if (second) onNote(`Only the first ${type.id} is shown.`);
  return { instance: valueOf(first), notes };
}

let last: { readonly key: string; readonly content: Uint8Array; readonly loaded: Loaded } | undefined;

/** The instance that a source holds. The last one is kept, and with it its layout. */
export async function load<I>(source: Source, type: InstanceType<I>): Promise<Loaded<I>> {
  const key = JSON.stringify([type.id, { ...source, content: undefined }]);
  const content = 'content' in source ? source.content : new Uint8Array();
  if (last?.key !== key || compareArrays(last.content, content) !== 0) {
    last = {
      key,
      content,
      loaded: 'recipe' in source ? generated(source.recipe, type) : await readFirst(source, type),
    };
  }
  return last.loaded as Loaded<I>;
}

/** The gadgets that a file written by `reduce` names. */
export function gadgetsOf(source: Source, graph: Graph): string[] | undefined {
  if ('recipe' in source) return undefined;
  return gadgetsIn(new TextDecoder().decode(source.content.subarray(0, 1 << 20)), graph.vertexCount);
}

export function verticesNamed(graph: Graph, names: readonly string[]): number[] {
  const find = labelFinder(graph.labels, graph.vertexCount);
  const vertices = names.map((name) => {
    const vertex = find(name);
    if (vertex === undefined) throw new InputError(`there is no vertex ${JSON.stringify(name)}`);
    return vertex;
  });
  if (new Set(vertices).size < vertices.length) throw new InputError('a vertex is named twice');
  return vertices;
}

/** Fails unless the names are those of different vertices. */
export const check: Handler<'check'> = async ({ source, fixed }, report) => {
  verticesNamed((await load(source, graphType)).instance, fixed);
  report(true);
};

/** Finds what a source holds: a graph, or else something that a reduction starts from. */
export const open: Handler<'open'> = async (source, report) => {
  const others = registry.reductions.map((reduction) => reduction.source.instanceType);
  const faults: unknown[] = [];
  for (const type of new Set<InstanceType>([graphType, ...others])) {
    try {
      return report({ type: type.id, notes: (await load(source, type)).notes });
    } catch (error) {
      faults.push(error);
    }
  }
  // A fault with a line comes from the reader of the file's own format.
  throw faults.find((fault) => fault instanceof InputError && fault.position.line !== undefined) ?? faults[0];
};
