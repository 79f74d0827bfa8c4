import { waitFor } from '@rigidify/core';
import { keep, sink, stage, type Item } from '@rigidify/framework';
import { compilePipeline, parsePipeline, type Outcome, type Row } from '@rigidify/pipeline';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { lastValueFrom, takeWhile } from 'rxjs';
import type { App } from '../app.js';
import { fileError } from '../files.js';
import { limitsOf, type Flags } from '../flags.js';
import { openSinks } from './sinks.js';
import { inputPaths, openSources } from './sources.js';

function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(
      bytes,
    );
  } catch (error) {
    throw fileError(error, path);
  }
}

export async function runPipeline(
  app: App,
  path: string,
  files: readonly string[],
  flags: Flags,
): Promise<void> {
  const { terminal, container } = app;
  const written = parsePipeline(readText(path), path);
  const file = files.length > 0 ? { ...written, sources: [{ files }] } : written;
  const folder = files.length > 0 ? '.' : dirname(path);
  const pipeline = compilePipeline(file, container, { signal: terminal.signal, limits: limitsOf(flags) });
  const instances = openSources(app, file, folder, pipeline.instanceType, flags);
  const sinks = openSinks(terminal, file, pipeline.fields, [path, ...inputPaths(file, folder)], flags);

  let remaining = file.take ?? Infinity;
  const write = ({ index, value, error }: Item<Outcome>): Promise<void> | undefined => {
    if (error) terminal.fail(error.message);
    else remaining--;
    const row: Row = value?.row ?? { index, status: 'error', error: error?.message };
    const waits = sinks.flatMap((writeRow) => writeRow(row) ?? []);
    return waits.length > 0 ? Promise.all(waits).then(() => undefined) : undefined;
  };
  const rows = instances.pipe(
    stage((instance, index) => ({ task: waitFor(pipeline.process(instance, index)) })),
    keep(({ row, timedOut }) => {
      if (timedOut) terminal.record('timeout');
      return row !== undefined;
    }),
    sink(write),
    takeWhile(() => remaining > 0),
  );
  await lastValueFrom(rows, { defaultValue: undefined });
}
