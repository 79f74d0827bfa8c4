import { fileInputs } from '@rigidify/batch/files';
import { InputError } from '@rigidify/core';
import { gadgetsIn } from '@rigidify/formats';
import {
  ask,
  flagOf,
  reduce,
  remarksOn,
  requireChain,
  solve,
  source,
  verify,
  type Answer,
  type InstanceType,
  type Item,
  type Pending,
  type Problem,
  type Question,
  type Remarks,
} from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import { graphType } from '@rigidify/problems';
import { firstValueFrom, take, toArray, type Observable } from 'rxjs';
import { stopWords, type App } from '../app.js';
import type { DrawFlags } from './flags.js';
import { limitsOf, refuseForeignOptions } from '../flags.js';

/** What is to be drawn. */
export interface Subject {
  readonly graph: Graph;
  readonly groups: readonly string[] | undefined;
  readonly answer: Answer | undefined;
  /** How the file was read. */
  readonly remarks: Remarks;
}

/** How many bytes at the start of a file may hold the comments that name its gadgets. */
const HEAD = 1 << 20;

/** The one result of a pipeline. */
export async function resultOf<T>(items: Observable<Item<T>>): Promise<T> {
  const item = await firstValueFrom(items, { defaultValue: undefined });
  if (!item) throw new InputError('there is nothing to draw');
  if (item.error) throw item.error;
  return item.value;
}

/** The first instance of a file, and the text that the file starts with. */
async function readFirst(
  app: App,
  type: InstanceType,
  file: string,
  flags: DrawFlags,
): Promise<[unknown, string]> {
  const onNote = (message: string): void => app.terminal.note(message);
  const [given] = fileInputs([file], onNote, { read: 0, total: 0 });
  const { name, content } = given;
  let head = Buffer.alloc(0);
  async function* remembering(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      if (head.length < HEAD) head = Buffer.concat([head, chunk]);
      yield chunk;
    }
  }
  const input = { ...given, mayBeEmpty: false, content: () => remembering(content()) };
  const [first, second] = await firstValueFrom(app.readInputs(type, [input], flags).pipe(take(2), toArray()));
  if (!first) throw new InputError(stopWords('interrupt'));
  if (first.error) throw first.error;
  if (second?.error) onNote(second.error.message);
  if (second) onNote(`${name}: only the first ${type.id} is drawn`);
  return [first.value, head.toString()];
}

/** Reads the file, takes it through `--via`, and answers `--solve` on the graph that comes out. */
export async function subjectOf(app: App, file: string, flags: DrawFlags): Promise<Subject> {
  const { container, registry, terminal } = app;
  const via = (flags.via ?? []).map((id) => registry.reduction(id));
  const named = flags.solve === undefined ? undefined : registry.problem(flags.solve);
  const start = via[0]?.source ?? named;
  const end = start && requireChain(start, via);
  if (end && end.instanceType.id !== graphType.id) {
    throw new InputError(`only graphs are drawn, and ${end.id} is about a ${end.instanceType.id}`);
  }
  if (named && named !== start && named !== end) {
    throw new InputError(`with this --via, --solve takes ${start.id} or ${end.id}, not ${named.id}`);
  }
  if (start) refuseForeignOptions(registry, { ...flags, rounds: undefined }, start, via);
  else {
    const names = [...registry.problems, ...registry.reductions].flatMap(({ options }) =>
      Object.keys(options ?? {}),
    );
    const unused = ['k', ...names].find((name) => name !== 'rounds' && flags[name] !== undefined);
    if (unused) throw new InputError(`${flagOf(unused)} needs --solve or --via`);
  }

  const [instance, head] = await readFirst(app, start?.instanceType ?? graphType, file, flags);
  const gadgets = (graph: Graph): string[] | undefined => gadgetsIn(head, graph.vertexCount);
  const remarks = remarksOn(start?.instanceType ?? (graphType as InstanceType), instance);
  if (!start)
    return { graph: instance as Graph, groups: gadgets(instance as Graph), answer: undefined, remarks };

  const { k, timeout, seed } = flags;
  const terms = { k, timeout, seed, options: flags, limits: limitsOf(flags), signal: terminal.signal };
  const pending = await resultOf(
    via.reduce<Observable<Item<Pending<Problem>>>>(
      (items, reduction) => items.pipe(reduce(reduction)),
      source([instance]).pipe(ask(start, terms)),
    ),
  );
  if ('status' in pending) {
    const why = pending.stopped
      ? stopWords(pending.stopped)
      : `the answer "${pending.status}" was found while reducing`;
    throw new InputError(`there is nothing to draw: ${why}`);
  }
  const graph = pending.instance as Graph;
  const answer = named && (await resultOf(source<Question>([pending]).pipe(solve({ container }), verify())));
  return { graph, groups: pending.origin ? pending.origin.reduced.groups : gadgets(graph), answer, remarks };
}
