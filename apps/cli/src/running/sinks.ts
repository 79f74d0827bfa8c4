import { InputError } from '@rigidify/core';
import { atPart, csvLine, fieldOf, type PipelineFile, type Row, type SinkSpec } from '@rigidify/pipeline';
import { openSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileError } from '../files.js';
import type { Flags } from '../flags.js';
import type { Terminal } from '../terminal.js';

/** If a promise comes back, the reader is behind. */
type Write<T> = (value: T) => Promise<void> | undefined;

/** The keys of an answer that a CSV file leaves out unless they are named. */
const MINOR = /\.(k|solver|stopped)$/;

/** Each row is written at once, so that a run that is killed leaves all that it found. */
function openFile(path: string): Write<string> {
  const guarded = <T>(use: () => T): T => {
    try {
      return use();
    } catch (error) {
      throw fileError(error, path);
    }
  };
  const descriptor = guarded(() => openSync(path, 'w'));
  return (text) => void guarded(() => writeFileSync(descriptor, text));
}

function pathOf({ jsonl, csv }: SinkSpec): string {
  return jsonl ?? csv ?? '-';
}

/** Opens a pipeline's sinks, once it is seen that none would overwrite an input or another sink. */
export function openSinks(
  terminal: Terminal,
  file: PipelineFile,
  fields: readonly string[],
  inputs: readonly string[],
  flags: Flags,
): Write<Row>[] {
  let specs = file.sinks ?? [{ jsonl: '-' }];
  const taken = inputs.filter((path) => path !== '-').map((path) => resolve(path));
  specs.map(pathOf).forEach((path, i) =>
    atPart(file, `sinks.${i}`, () => {
      if (taken.includes(resolve(path)))
        throw new InputError(`"${path}" is already an input or another sink`);
      taken.push(resolve(path));
    }),
  );
  if (flags.json) specs = [...specs.filter((spec) => pathOf(spec) !== '-'), { jsonl: '-' }];
  return specs.map((spec): Write<Row> => {
    const write: Write<string> =
      pathOf(spec) === '-' ? (line) => terminal.print(line.slice(0, -1)) : openFile(pathOf(spec));
    if (spec.csv === undefined) return (row) => write(`${JSON.stringify(row)}\n`);
    const columns = spec.columns ?? [...fields.filter((field) => !MINOR.test(field)), 'error'];
    void write(csvLine(columns));
    return (row) => write(csvLine(columns.map((column) => fieldOf(row, column))));
  });
}
