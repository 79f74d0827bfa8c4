import { InputError, isInputError } from '@rigidify/core';
import {
  registryOf,
  sink,
  source,
  type BitRowsShortcut,
  type Format,
  type Item,
  type Reader,
} from '@rigidify/framework';
import { lastValueFrom, map } from 'rxjs';
import { limitsOf } from '../flags.js';
import { fittingFormat, textOf } from '../writing.js';
import type { Chunk } from './chunk.js';
import { emptyReport, type Report } from './report.js';
import type { Current, Surroundings, Task, Work } from './work.js';

/** A chunk is handed back after this many milliseconds, so that what is left of it can be shared out. */
const TURN = 250;
const LONGEST_EXAMPLE = 2000;

export interface Supervision {
  /** Hears the index of each instance that is started, and −1 when it is done. */
  started?(index: number): void;
  /** Instances that ended a thread before, with the reason. They are reported, and not tried again. */
  readonly lost?: Readonly<Record<number, string>>;
}

/** The last chunk's buffer, for the next. Fresh memory costs more than filling it does. */
let spare: Buffer | undefined;

type Entry = { readonly value: unknown } | { readonly error: Error };

/** Works through the instances of one chunk. As a `Current`, it is the one that it has come to. */
class ChunkRun implements Current {
  readonly report = emptyReport();
  index: number;
  /** Whether Ctrl-C came before it was finished. */
  cutShort = false;
  /** Where its line starts and ends. */
  private start = 0;
  private end = -1;
  bytes: Buffer | undefined;
  private found: Entry | undefined;

  constructor(
    private readonly task: Task,
    private readonly work: Work,
    private readonly chunk: Chunk,
    private readonly format: Format | undefined,
  ) {
    this.index = chunk.first;
  }

  get position(): Chunk['position'] {
    const { file, line } = this.chunk.position;
    return { file, line: line === undefined ? line : line + this.index - this.chunk.first };
  }

  readonly text = (): string => {
    const { chunk, format, work } = this;
    if ('text' in chunk) return chunk.text.slice(this.start, this.end + 1);
    const value = 'value' in chunk ? chunk.value : undefined;
    const writer =
      format?.write && !format.holdsOne
        ? format
        : work.type.id === 'graph'
          ? fittingFormat(value as never)
          : format;
    if (!writer) throw new InputError('the instance cannot be written');
    return textOf(writer, value, (note) => this.report.notes.push(note));
  };

  readonly brief = (): string => {
    const { chunk, work } = this;
    const { vertices, edges } = 'value' in chunk ? work.type.size(chunk.value) : { vertices: 0, edges: 0 };
    const writable = 'text' in chunk || work.type.id === 'graph' || this.format?.write;
    const text = writable && vertices + edges < LONGEST_EXAMPLE ? this.text().trim() : undefined;
    const { file, line } = this.position;
    return text !== undefined && text.length <= LONGEST_EXAMPLE
      ? text
      : `${file}${line ? `, line ${line}` : ''}`;
  };

  async openReader(): Promise<Reader | undefined> {
    const { format, task, chunk, report } = this;
    if (!('text' in chunk)) return undefined;
    return format?.createReader({
      options: chunk.options,
      limits: limitsOf(task.flags),
      emit: (value) => (this.found = { value }),
      reject: (error) => (this.found = { error }),
      note(message) {
        const note = `${chunk.position.file}: ${message}`;
        if (!report.notes.includes(note)) report.notes.push(note);
      },
    });
  }

  /** The instances that need the whole pipeline. Those that the quick path takes are entered on the way. */
  *entries(
    reader: Reader | undefined,
    signal: AbortSignal,
    { started, lost }: Supervision,
  ): Generator<Entry> {
    const { chunk, report, work } = this;
    const [remainder, modulus] = this.task.flags.shard ?? [0, 1];
    const text = 'text' in chunk ? chunk.text : '';
    const quick = work.quick && this.quickPath(text, work.quick.shortcut, reader);
    const deadline = performance.now() + TURN;
    for (; report.done < chunk.count; report.done++, this.index++) {
      this.start = this.end + 1;
      this.end = text.indexOf('\n', this.start);
      if (modulus > 1 && this.index % modulus !== remainder) continue;
      let value = -1;
      let fault: Entry | undefined;
      try {
        if (quick) value = quick(this.start, this.end);
      } catch (error) {
        fault = { error: error as Error };
      }
      if (value >= 0) work.quick?.collect(report, value, this);
      else {
        if (signal.aborted || (report.done > 0 && performance.now() > deadline)) return;
        started?.(this.index);
        yield lost?.[this.index]
          ? { error: new InputError(lost[this.index], this.position) }
          : (fault ?? this.parse(reader));
        started?.(-1);
        if (this.cutShort) return;
      }
      report.tally.total++;
    }
  }

  /** The optimum of the graph on a line, or −1. */
  private quickPath(
    text: string,
    { optimize, checked }: BitRowsShortcut,
    reader: Reader | undefined,
  ): ((start: number, end: number) => number) | undefined {
    const perLine = this.format?.perLine;
    const { vertices, edges } = limitsOf(this.task.flags);
    // Beyond ASCII, bytes and characters would not line up.
    if (
      !perLine?.bitRows ||
      text === '' ||
      Buffer.byteLength(text) !== text.length ||
      vertices < 30 ||
      edges < 435
    )
      return undefined;
    const { bitRows } = perLine;
    const bytes = spare && spare.length >= text.length ? spare : Buffer.allocUnsafeSlow(2 * text.length);
    spare = undefined;
    this.bytes = bytes;
    bytes.write(text, 'latin1');
    const rows = new Int32Array(30);
    return (start, end) => {
      const order = bitRows(bytes, start, end, rows);
      if (order < 0) return -1;
      const entry = checked ? this.parse(reader) : undefined;
      if (entry && 'error' in entry) return -1;
      let witness = optimize(rows, order, entry?.value);
      if (witness < 0) return -1;
      let size = 0;
      for (; witness !== 0; witness &= witness - 1) size++;
      return size;
    };
  }

  private parse(reader: Reader | undefined): Entry {
    const { chunk, position } = this;
    if ('fault' in chunk) return { error: new Error(chunk.fault) };
    if ('value' in chunk) return chunk;
    this.found = { error: new InputError('the line holds no instance') };
    try {
      reader?.line(chunk.text.slice(this.start, this.end), position.line ?? 1);
    } catch (error) {
      this.found = { error: error as Error };
    }
    const { found } = this;
    return 'error' in found && isInputError(found.error)
      ? { error: new InputError(found.error.reason, position) }
      : found;
  }
}

/** Works on a chunk from its start, until it ends, its turn is over, or the signal comes. */
export async function processChunk(
  task: Task,
  work: Work,
  { container, signal }: Surroundings,
  chunk: Chunk,
  supervision: Supervision = {},
): Promise<Report> {
  const format = 'format' in chunk && chunk.format ? registryOf(container).format(chunk.format) : undefined;
  const run = new ChunkRun(task, work, chunk, format);
  const { report } = run;
  const results = source(run.entries(await run.openReader(), signal, supervision)).pipe(
    map(({ flow, value: entry = { value: undefined } }): Item<unknown> => {
      const { index, position } = run;
      return 'error' in entry
        ? { index, position, flow, error: entry.error }
        : { index, position, flow, value: entry.value };
    }),
    work.stages,
    sink(({ index, value, error }) => {
      if (!error) return void (run.cutShort = !work.collect(report, value, run));
      report.tally.errors++;
      report.errors.push(error.message);
      work.collectError(report, index, error.message);
    }),
  );
  await lastValueFrom(results, { defaultValue: undefined });
  spare = run.bytes;
  return report;
}
