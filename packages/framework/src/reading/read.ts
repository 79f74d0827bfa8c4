import { DEFAULT_LIMITS, InputError, type Position, type Size } from '@rigidify/core';
import type { Observable } from 'rxjs';
import type { DependencyContainer } from 'tsyringe';
import { registryOf } from '../container/container.js';
import { NOTES, serviceOf } from '../container/tokens.js';
import type { Cursor, Format, Reader } from '../contracts/format.js';
import { openReader, optionsOf } from '../contracts/hooks.js';
import type { OptionValues } from '../contracts/options.js';
import { blame } from '../contracts/plugin.js';
import type { InstanceType } from '../contracts/problem.js';
import { validatePlugin } from '../contracts/validate.js';
import type { Item } from '../pipeline/item.js';
import { fromBatches, type Entry, type SourceOptions } from '../pipeline/source.js';
import { locate } from '../pipeline/stage.js';
import { decode } from './bytes.js';
import { detectFormat } from './detect.js';
import { splitLines, type Block } from './lines.js';

/** A file, or anything like one. */
export interface Input {
  /** It stands in messages, and its extension helps to find the format. */
  readonly name: string;
  /** A function is called when the input's turn comes. */
  readonly content: string | Uint8Array | (() => AsyncIterable<Uint8Array>);
  /** Whether no instance at all is fine, as from a filter in a pipe. */
  readonly mayBeEmpty?: boolean | undefined;
}

export interface ReadOptions extends SourceOptions {
  /** Where formats are looked up. It is not needed if `format` is an object. */
  readonly container?: DependencyContainer | undefined;
  /** Without it, each input's format is found from its content and its extension. */
  readonly format?: Format | string | undefined;
  /** The options of the formats. */
  readonly options?: OptionValues | undefined;
  readonly limits?: Size | undefined;
  readonly onNote?: ((message: string) => void) | undefined;
}

/** No format is given more lines than this to make up its mind. */
const LONGEST_HEAD = 20_000;

/** A source of the instances in files. A fault costs its instance or the rest of its file, never the others. */
export function read<I>(
  type: InstanceType<I>,
  inputs: readonly Input[],
  options: ReadOptions,
): Observable<Item<I>> {
  const registry = options.container && registryOf(options.container);
  const named = typeof options.format === 'string' ? registry?.format(options.format) : options.format;
  const formats = registry?.formats ?? [];
  if (named) validatePlugin(named, 'format');
  for (const format of named ? [named] : formats) optionsOf(format, options.options ?? {});
  return fromBatches<I>(async function* () {
    for (const input of inputs) yield* new InputReading(type, input, options).batches(named, formats);
  }, options);
}

async function* bytesOf({ content }: Input): AsyncGenerator<Uint8Array> {
  if (typeof content === 'function') return yield* content();
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  for (let at = 0; at < bytes.length; at += 1 << 16) yield bytes.subarray(at, at + (1 << 16));
}

/** The state of reading one input. */
class InputReading<I> {
  private readonly entries: Entry<I>[] = [];
  private readonly notes = new Set<string>();
  private lineNumber = 0;
  private found = false;
  private failed = false;

  constructor(
    private readonly type: InstanceType<I>,
    private readonly input: Input,
    private readonly options: ReadOptions,
  ) {}

  async *batches(named: Format | undefined, formats: readonly Format[]): AsyncGenerator<Iterable<Entry<I>>> {
    const { input, type } = this;
    let seen = 0;
    const batches = this.blocks(() => this.lineNumber + seen + 1);
    const waiting: Block[] = [];
    try {
      const head: string[] = [];
      let format = named;
      for (let done = false; !format;) {
        const next = await batches.next();
        done = next.done === true;
        const lines = next.done ? [] : next.value.text.slice(0, next.value.end - 1).split('\n');
        for (const line of lines) if (line.trim() !== '') head.push(line.trim());
        // Blank lines at the start are only counted, so that no number of them takes memory.
        if (head.length === 0) this.lineNumber += lines.length;
        else {
          seen += lines.length;
          if (!next.done) waiting.push(next.value);
          format = detectFormat(formats, type, input.name, head, done || seen > LONGEST_HEAD);
        }
        if (done) break;
      }
      if (format) {
        const reader = await this.open(format);
        seen = 0;
        for (const block of waiting.splice(0)) yield this.feed(format, reader, block);
        for (let next; !this.failed && !(next = await batches.next()).done;)
          yield this.feed(format, reader, next.value);
        if (!this.failed) yield this.feed(format, reader, undefined);
      }
      if (!this.found && !input.mayBeEmpty) throw new InputError(`the file is empty: it holds no ${type.id}`);
    } catch (error) {
      yield [this.fault(error, undefined)];
    } finally {
      await batches.return(undefined);
    }
  }

  /** The input's lines. A fault in the bytes gets the line that was reached, if any text came before it. */
  private async *blocks(line: () => number): AsyncGenerator<Block> {
    let started = false;
    const texts = decode(bytesOf(this.input), (message) => this.note(message));
    async function* watched(): AsyncGenerator<string> {
      for await (const text of texts) {
        started ||= text !== '';
        yield text;
      }
    }
    try {
      yield* splitLines(watched());
    } catch (error) {
      throw started ? locate(error, { line: line() }) : error;
    }
  }

  private async open(format: Format): Promise<Reader> {
    if (format.instanceType.id !== this.type.id) {
      throw new InputError(
        `this is a ${format.instanceType.id} in the format ${format.id}, but a ${this.type.id} is needed`,
      );
    }
    const file = this.input.name;
    return openReader(format, {
      options: optionsOf(format, this.options.options ?? {}),
      limits: this.options.limits ?? DEFAULT_LIMITS,
      emit: (value, line) => this.entries.push({ position: { file, line }, value: value as I }),
      reject: (error) => this.entries.push(this.fault(error, this.lineNumber)),
      note: (message) => this.note(message),
    });
  }

  /** Reads lines, or the end, only as fast as their instances are taken. */
  private *feed(format: Format, reader: Reader, block: Block | undefined): Generator<Entry<I>> {
    const { entries } = this;
    const cursor = { text: block?.text ?? '', end: block?.end ?? 1, at: 0, line: this.lineNumber };
    while (cursor.at < cursor.end && !this.failed) {
      try {
        if (block) this.advance(reader, cursor);
        else {
          cursor.at++;
          reader.end();
        }
      } catch (error) {
        this.failed = true;
        entries.push(this.fault(blame(format, 'its reader', error), this.lineNumber));
      }
      if (entries.length === 0) continue;
      this.found = true;
      for (const entry of entries) yield entry;
      entries.length = 0;
    }
  }

  private advance(reader: Reader, cursor: Cursor): void {
    try {
      reader.skim?.(cursor);
    } finally {
      this.lineNumber = cursor.line;
    }
    if (cursor.at === cursor.end) return;
    const start = cursor.at;
    cursor.at = cursor.text.indexOf('\n', start) + 1;
    reader.line(cursor.text.slice(start, cursor.at - 1), (this.lineNumber = ++cursor.line));
  }

  private fault(error: unknown, line: number | undefined): Entry<I> {
    const position: Position = { file: this.input.name, line };
    return { position, error: locate(error, position) };
  }

  private note(message: string): void {
    if (this.notes.has(message)) return;
    this.notes.add(message);
    (this.options.onNote ?? serviceOf(this.options.container, NOTES))?.(`${this.input.name}: ${message}`);
  }
}
