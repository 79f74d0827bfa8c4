// A link holds the whole state in its fragment, which a browser sends to no server.
import type { Given, Source } from '../protocol.js';
import { START, type State, type Task } from './state.js';

function piped(
  bytes: Uint8Array<ArrayBuffer>,
  stream: CompressionStream | DecompressionStream,
): Promise<ArrayBuffer> {
  return new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer();
}

async function pack(content: Uint8Array<ArrayBuffer>): Promise<string> {
  const bytes = new Uint8Array(await piped(content, new CompressionStream('deflate')));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

async function unpack(text: string): Promise<Uint8Array<ArrayBuffer>> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  return new Uint8Array(await piped(bytes, new DecompressionStream('deflate')));
}

function putOptions(fields: URLSearchParams, key: string, options: Given): void {
  for (const [name, value] of Object.entries(options))
    for (const part of [value].flat()) fields.append(`${key}.${name}`, part === true ? '' : part);
}

function optionsIn(fields: URLSearchParams, key: string): Given {
  const own = [...fields].filter(([name]) => name.startsWith(`${key}.`));
  return Object.fromEntries(
    own.map(([name, value]) => [
      name.slice(key.length + 1),
      fields.getAll(name).length > 1 ? fields.getAll(name) : value || true,
    ]),
  );
}

async function putSource(fields: URLSearchParams, key: string, source: Source): Promise<void> {
  fields.set(key, 'recipe' in source ? source.recipe : source.name);
  if ('recipe' in source) return;
  putOptions(fields, key, source.options);
  fields.set(`${key}-data`, await pack(source.content));
}

async function sourceIn(fields: URLSearchParams, key: string): Promise<Source | undefined> {
  const [name, data] = [fields.get(key), fields.get(`${key}-data`)];
  if (name === null) return undefined;
  return data === null
    ? { recipe: name }
    : { name, content: await unpack(data), options: optionsIn(fields, key) };
}

function taskIn(fields: URLSearchParams, key: string): Task | undefined {
  const id = fields.get(key);
  return id === null ? undefined : { id, options: optionsIn(fields, key) };
}

export async function toFragment(state: State): Promise<string> {
  const fields = new URLSearchParams();
  await putSource(fields, 'graph', state.source);
  for (const name of state.fixed) fields.append('fix', name);
  if (state.round !== undefined) fields.set('round', String(state.round));
  if (state.orbits) fields.set('color', 'orbit');
  if (state.view) fields.set('view', state.view);
  if (state.tab !== START.tab) fields.set('tab', state.tab);
  for (const [key, task] of [
    ['solve', state.problem],
    ['via', state.reduction],
  ] as const) {
    if (!task) continue;
    fields.set(key, task.id);
    putOptions(fields, key, task.options);
  }
  if (state.reduction?.instance) await putSource(fields, 'instance', state.reduction.instance);
  return `#${fields}`;
}

/** The state that a fragment holds, if any. It throws if the fragment's data is damaged. */
export async function fromFragment(fragment: string): Promise<State | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const source = await sourceIn(fields, 'graph');
  if (!source) return undefined;
  const round = fields.get('round') ?? '';
  const reduction = taskIn(fields, 'via');
  return {
    tab: fields.get('tab') === 'reduction' ? 'reduction' : 'graph',
    source,
    fixed: fields.getAll('fix'),
    round: /^\d+$/.test(round) ? Number(round) : undefined,
    orbits: fields.get('color') === 'orbit',
    view: (['vertices', 'cells'] as const).find((view) => view === fields.get('view')),
    problem: taskIn(fields, 'solve'),
    reduction: reduction && { ...reduction, instance: await sourceIn(fields, 'instance') },
  };
}
