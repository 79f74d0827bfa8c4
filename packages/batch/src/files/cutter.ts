import { openReader, type Cursor, type Format, type ReadContext, type Reader } from '@rigidify/framework';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { resolve } from 'node:path';
import { LINE_FEED, type ByteRange, type Lines } from '../chunk.js';
import { fileError, statOf, type FileInput, type Meter } from './inputs.js';

/** What the formats of a `Cutter` give in the place of an instance. */
export class Piece {
  constructor(
    readonly content: Lines | { readonly format: string; readonly value: unknown },
    readonly count: number,
  ) {}
}

type PerLine = NonNullable<Format['perLine']>;

/** The bytes of a range, which is some milliseconds of work on tiny graphs. A file of less than two is read whole. */
const BLOCK = 1 << 18;
/** The head of a file is decoded, for its format to be found. */
const HEAD = 1 << 12;

/** How many lines from the start are instances of nothing but printable ASCII, and where they end. */
function countPlainLines(
  bytes: Int8Array,
  length: number,
  opens: Uint8Array,
): { count: number; end: number } {
  // The bytes are signed, so those beyond ASCII stop the scan, as control characters and this mark do.
  bytes[length] = 0;
  let count = 0;
  let end = 0;
  for (let at = 0; bytes[at] > 32 && opens[bytes[at]] === 1; end = ++at, count++) {
    while (bytes[at] > 32) at++;
    if (bytes[at] !== LINE_FEED) break;
  }
  return { count, end };
}

/**
 * Turns reading into cutting. Formats are adapted to give pieces, and large files to skip the decoder where their
 * lines are plain: only the first line of such a run goes through it, and stands for the run's range of bytes.
 * So the order, the line numbers and the handling of all other lines stay those of `read`.
 */
export class Cutter {
  /** For the file that is being read, once it is known to have an instance on each line: their first characters. */
  private opens: Uint8Array | undefined;
  /** The run whose first line is on its way to the reader. */
  private skipped: { readonly range: ByteRange; readonly count: number } | undefined;

  constructor(private readonly meter: Meter) {}

  adapt(format: Format): Format {
    const { kind, id, description, instanceType, extensions, options, perLine } = format;
    // A class's methods would not survive spreading.
    const fields = { ...format, kind, id, description, instanceType, extensions, options };
    return {
      ...fields,
      detect: format.detect.bind(format),
      claims: format.claims?.bind(format),
      setOf: format.setOf?.bind(format),
      createReader: async (context) => {
        const emit = (value: unknown, line?: number): void =>
          context.emit(new Piece({ format: id, value }, 1), line);
        // The format's own reader is made in any case, since it may refuse an option.
        const reader = await openReader(format, { ...context, emit });
        return perLine ? this.lineCutter(id, perLine, context) : reader;
      },
    };
  }

  watch(input: FileInput): FileInput {
    const { path } = input;
    return {
      ...input,
      content: () => {
        this.opens = undefined;
        const stats = path === undefined ? undefined : statOf(path);
        return path && stats?.isFile() && stats.size >= 2 * BLOCK ? this.blocksOf(path) : input.content();
      },
    };
  }

  /** Takes each run of instance lines whole, and drops the lines between. */
  private lineCutter(format: string, perLine: PerLine, context: ReadContext): Reader {
    const { options } = context;
    const opens = (this.opens = Uint8Array.from({ length: 128 }, (_, code) =>
      Number(code > 32 && perLine.opensInstance?.(code) === true),
    ));
    return {
      skim: (cursor: Cursor) => {
        const { text, at: start, line } = cursor;
        const { skipped } = this;
        if (skipped) {
          this.skipped = undefined;
          cursor.at = text.indexOf('\n', start) + 1;
          cursor.line += skipped.count;
          return context.emit(new Piece({ format, options, range: skipped.range }, skipped.count), line + 1);
        }
        let [at, count] = [start, 0];
        for (let end; at < cursor.end; at = end + 1, count++) {
          end = text.indexOf('\n', at);
          if (opens[text.charCodeAt(at)] !== 1 && !perLine.isInstance(text.slice(at, end))) break;
        }
        cursor.at = at;
        cursor.line += count;
        if (count > 0)
          context.emit(new Piece({ format, options, text: text.slice(start, at) }, count), line + 1);
      },
      line: () => undefined,
      end: () => undefined,
    };
  }

  private async *blocksOf(file: string): AsyncGenerator<Uint8Array> {
    const buffer = Buffer.allocUnsafeSlow(BLOCK + 1);
    const signed = new Int8Array(buffer.buffer);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(file, 'r');
      const place = { path: resolve(file), inode: fstatSync(descriptor).ino };
      let ascii = true;
      for (let start = 0, atLineStart = true; ;) {
        const length = readSync(descriptor, buffer, 0, start === 0 ? HEAD : BLOCK, start);
        if (length === 0) return;
        // Neither gzip nor UTF-16 starts so.
        if (start === 0) ascii = signed[0] > 0 && signed[1] > 0;
        const plain =
          ascii && atLineStart && this.opens ? countPlainLines(signed, length, this.opens) : undefined;
        let taken: number;
        if (plain && plain.end > HEAD) {
          taken = plain.end;
          this.skipped = { range: { ...place, start, end: start + taken }, count: plain.count };
          yield Buffer.from(buffer.subarray(0, buffer.indexOf(LINE_FEED) + 1));
          if (this.skipped) throw new Error('the reader has read ahead of its lines');
        } else {
          taken = (ascii && buffer.lastIndexOf(LINE_FEED, length - 1) + 1) || length;
          atLineStart = buffer[taken - 1] === LINE_FEED;
          yield Buffer.from(buffer.subarray(0, taken));
        }
        start += taken;
        this.meter.read += taken;
      }
    } catch (error) {
      throw fileError(error, file);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}
