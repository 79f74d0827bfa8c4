import type { Position } from '@rigidify/core';
import type { Cursor, Format, Item, OptionValues, Plugin, ReadContext, Reader } from '@rigidify/framework';

/** Whole lines of a file, each of which is an instance. They are parsed where they are worked on. */
interface Lines {
  readonly format: string;
  readonly options: OptionValues;
  readonly text: string;
}

/** What the formats of `cuttingPlugins` give in place of an instance. */
export type Piece =
  (Lines & { readonly count: number }) | { readonly format?: string; readonly value: unknown };

/** Consecutive instances, as plain data that can go to another thread or machine. */
export type Chunk = {
  /** The index of the first instance, and its place. */
  readonly first: number;
  readonly position: Position;
  readonly count: number;
} & (Lines | { readonly format?: string; readonly value: unknown } | { readonly fault: string });

export function toChunk({ position, value, error }: Item<Piece>, first: number): Chunk {
  return error
    ? { first, position, count: 1, fault: error.message }
    : { first, position, count: 1, ...value };
}

/** The first `count` instances, and the rest if there is any. */
export function splitChunk(chunk: Chunk, count: number): [Chunk, Chunk | undefined] {
  if (count >= chunk.count || !('text' in chunk)) return [chunk, undefined];
  const { text, position } = chunk;
  let end = 0;
  for (let i = 0; i < count; i++) end = text.indexOf('\n', end) + 1;
  return [
    { ...chunk, count, text: text.slice(0, end) },
    {
      ...chunk,
      first: chunk.first + count,
      count: chunk.count - count,
      position: { file: position.file, line: (position.line ?? 1) + count },
      text: text.slice(end),
    },
  ];
}

/** Two chunks as one, if they are lines that follow each other in a file. */
export function joinChunks(a: Chunk, b: Chunk): Chunk | undefined {
  if (!('text' in a && 'text' in b) || a.options !== b.options) return undefined;
  const follows = b.position.line === (a.position.line ?? 0) + a.count;
  return follows ? { ...a, count: a.count + b.count, text: a.text + b.text } : undefined;
}

/** Takes each run of instance lines whole, and drops the lines between. */
function lineCutter(format: string, isInstance: (line: string) => boolean, context: ReadContext): Reader {
  return {
    skim(cursor: Cursor) {
      const { text, at: start, line } = cursor;
      for (let end; cursor.at < cursor.end; cursor.at = end + 1, cursor.line++) {
        end = text.indexOf('\n', cursor.at);
        if (!isInstance(text.slice(cursor.at, end))) break;
      }
      if (cursor.at > start)
        context.emit(
          { format, options: context.options, text: text.slice(start, cursor.at), count: cursor.line - line },
          line + 1,
        );
    },
    line: () => undefined,
    end: () => undefined,
  };
}

/** The formats among some plugins, changed to give pieces. */
export function cuttingPlugins(formats: readonly Format[]): Plugin[] {
  return formats.map((format) => ({
    ...format,
    createReader(context: ReadContext) {
      const { id, perLine } = format;
      const reader = format.createReader({
        ...context,
        emit: (value, line) => context.emit({ format: id, value }, line),
      });
      // The format's own reader is made in any case, since it may refuse an option.
      return perLine
        ? Promise.resolve(reader).then(() => lineCutter(id, (line) => perLine.isInstance(line), context))
        : reader;
    },
  }));
}
