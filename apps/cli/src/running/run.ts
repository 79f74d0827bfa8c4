import { compilePipeline, parsePipeline, type Row } from '@rigidify/pipeline';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { App } from '../app.js';
import { fileError } from '../files.js';
import { limitsOf } from '../flags.js';
import { sweep, type SweepFlags } from '../sweep/sweep.js';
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
  flags: SweepFlags,
): Promise<void> {
  const { terminal, container } = app;
  const written = parsePipeline(readText(path), path);
  const file = files.length > 0 ? { ...written, sources: [{ files }] } : written;
  const folder = files.length > 0 ? '.' : dirname(path);
  const pipeline = compilePipeline(file, container, { signal: terminal.signal, limits: limitsOf(flags) });
  const instances = openSources(app, file, folder, pipeline.instanceType, flags);
  const sinks = openSinks(terminal, file, pipeline.fields, [path, ...inputPaths(file, folder)], flags);

  let remaining = file.take ?? Infinity;
  const takeRows = async (rows: readonly unknown[]): Promise<boolean> => {
    for (const row of rows as Row[]) {
      if (remaining <= 0) break;
      if (row.status !== 'error') remaining--;
      for (const write of sinks) {
        const behind = write(row);
        if (behind) await behind;
      }
    }
    return remaining > 0;
  };
  await sweep(app, {
    task: { command: 'run', pipeline: file },
    flags,
    files,
    open: () => instances,
    takeRows,
  });
}
