import { fileError, guardWrites, pathsRead } from '@rigidify/batch/files';
import { InputError } from '@rigidify/core';
import { dot } from '@rigidify/formats';
import { graphType } from '@rigidify/problems';
import { once } from 'node:events';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { App } from '../app.js';
import type { ExploreFlags } from './flags.js';
import { textOf } from '../writing.js';
import { serve } from './server.js';
import { resultOf } from './subject.js';

/** The page's static files, which the build puts beside the command's bundle. */
async function pageFiles(): Promise<Map<string, Uint8Array>> {
  const folder = new URL('web/', import.meta.url);
  const files = new Map<string, Uint8Array>();
  for (const name of await readdir(folder)) files.set(name, await readFile(new URL(name, folder)));
  return files;
}

async function exportPage(
  files: ReadonlyMap<string, Uint8Array>,
  folder: string,
  reads: readonly string[],
): Promise<void> {
  guardWrites(
    [...files.keys()].map((name) => join(folder, name)),
    reads,
  );
  try {
    await mkdir(folder, { recursive: true });
    for (const [name, content] of files) await writeFile(join(folder, name), content);
  } catch (error) {
    throw fileError(error, folder);
  }
}

/** The page takes one file, and a data set has several. So it gets the first graph, as DOT, which holds all of it. */
async function giveFirstGraph(
  app: App,
  files: Map<string, Uint8Array>,
  file: string,
  flags: ExploreFlags,
): Promise<void> {
  const graph = await resultOf(app.read(graphType, [file], flags));
  const options: Record<string, string[]> = { colorBy: [], edgeColorBy: [] };
  const text = textOf(dot, graph, (note) => {
    const [, ofEdges, name] = /--(edge-)?color-by (\w+) reads/.exec(note) ?? [];
    if (name) options[ofEdges ? 'edgeColorBy' : 'colorBy'].push(name);
  });
  app.terminal.note(`${file}: the page shows the first graph of the data set`);
  files.set('given', Buffer.from(text));
  files.set('given.json', Buffer.from(JSON.stringify({ name: '', options })));
}

/** Adds the file that the page opens with, and `given.json`, which says how to read it. */
async function give(
  app: App,
  files: Map<string, Uint8Array>,
  file: string,
  flags: ExploreFlags,
): Promise<void> {
  if (file !== '-' && pathsRead([file]).length > 1 && /^(tu|ogb|)$/.test(flags.format ?? ''))
    return giveFirstGraph(app, files, file, flags);
  const format = flags.format === undefined ? undefined : app.registry.format(flags.format).id;
  const names = app.registry.formats.flatMap(({ options }) => Object.keys(options ?? {}));
  const options = { ...Object.fromEntries(names.map((name) => [name, flags[name]])), format };
  const reading = file === '-' ? buffer(process.stdin) : readFile(file);
  files.set('given', await reading.catch((error: unknown) => Promise.reject(fileError(error, file))));
  files.set('given.json', Buffer.from(JSON.stringify({ name: file === '-' ? '' : basename(file), options })));
}

export async function explore(app: App, file: string | undefined, flags: ExploreFlags): Promise<void> {
  const { terminal } = app;
  const { port = 0 } = flags;
  if (port > 65535) throw new InputError(`--port must be at most 65535, not ${port}`);
  if (app.plugins.length > 0) terminal.note('the page runs only the standard plugins');
  const files = await pageFiles();
  if (file !== undefined) await give(app, files, file, flags);
  if (flags.export !== undefined) {
    await exportPage(files, flags.export, file === undefined ? [] : pathsRead([file]));
    const page = join(flags.export, 'index.html');
    return terminal.print(flags.json ? JSON.stringify({ page }) : page);
  }
  const [server, url] = await serve(files, port);
  await terminal.print(flags.json ? JSON.stringify({ url }) : url);
  terminal.note('open that in a browser; Ctrl-C stops serving');
  if (!terminal.signal.aborted) await once(terminal.signal, 'abort');
  server.close();
}
