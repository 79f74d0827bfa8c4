import { InputError, isInputError } from '@rigidify/core';

type Chunks = AsyncIterable<Uint8Array>;

/** Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1. Node 20's decoder gets these wrong. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const PACKED: readonly (readonly [string, readonly number[]])[] = [
  ['a ZIP archive or a spreadsheet', [0x50, 0x4b, 0x03, 0x04]],
  ['an Office document', [0xd0, 0xcf, 0x11, 0xe0]],
  ['packed with xz', [0xfd, 0x37, 0x7a, 0x58]],
  ['packed with zstd', [0x28, 0xb5, 0x2f, 0xfd]],
  ['packed with bzip2', [0x42, 0x5a, 0x68, 0x39]],
  ['UTF-32', [0xff, 0xfe, 0, 0]],
  ['UTF-32', [0, 0, 0xfe, 0xff]],
];

/** How many bytes a gzip file may unpack to: this allowance, and so many for each byte of its own. */
const UNPACKED = { allowance: 256 * 2 ** 20, ratio: 200 };

function concat(a: Uint8Array, b: Uint8Array): Uint8Array {
  if (a.length === 0) return b;
  const joined = new Uint8Array(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

/** The first bytes, and the stream with them put back. A short first line is not kept waiting. */
async function peek(chunks: Chunks): Promise<[Uint8Array, Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  for (let next; head.length < 4 && !head.includes(10) && !(next = await iterator.next()).done;) {
    head = concat(head, next.value);
  }
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      for (let next; !(next = await iterator.next()).done;) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return [head, all()];
}

async function* gunzip(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const { writable, readable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  const reader = (readable as ReadableStream<Uint8Array>).getReader();
  let packed = 0;
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) {
      await writer.ready;
      packed += chunk.length;
      await writer.write(chunk);
    }
    await writer.close();
  };
  feed().catch((error: unknown) => writer.abort(error).catch(() => undefined));
  try {
    for (let unpacked = 0; ;) {
      const { done, value } = await reader.read().catch((error: unknown) => {
        throw isInputError(error) ? error : new InputError('the gzip data is damaged or cut short');
      });
      if (done) return;
      unpacked += value.length;
      const limit = UNPACKED.allowance + UNPACKED.ratio * packed;
      if (unpacked > limit) {
        throw new InputError(
          `the gzip data unpacks to over the limit of ${limit} bytes; unpack it first if that is meant`,
        );
      }
      yield value;
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** Text from bytes: unpacked if gzip; then UTF-16 if it looks so, else UTF-8, else Windows-1252. */
export async function* decode(source: Chunks, note: (message: string) => void): AsyncGenerator<string> {
  let [head, chunks] = await peek(source);
  if (head[0] === 0x1f && head[1] === 0x8b) [head, chunks] = await peek(gunzip(chunks));
  const packed = PACKED.find(([, magic]) => magic.every((byte, i) => head[i] === byte));
  if (packed) throw new InputError(`the file is ${packed[0]}; save it as UTF-8 text, plain or in gzip`);
  const little = (head[0] === 0xff && head[1] === 0xfe) || (head[0] !== 0 && head[1] === 0);
  const big = (head[0] === 0xfe && head[1] === 0xff) || (head[0] === 0 && head[1] > 0);
  if (!little && !big) return yield* decodeBytes(chunks, note);
  const decoder = new TextDecoder(little ? 'utf-16le' : 'utf-16be', { fatal: true });
  const text = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new InputError('the file starts as UTF-16, but is damaged or is no text');
    }
  };
  for await (const chunk of chunks) yield text(chunk);
  yield text();
}

async function* decodeBytes(chunks: Chunks, note: (message: string) => void): AsyncGenerator<string> {
  let encoding: 'ascii' | 'utf-8' | 'windows-1252' = 'ascii';
  function* text(bytes: Uint8Array): Generator<string> {
    if (encoding !== 'windows-1252') {
      const decoded = strictUtf8(bytes);
      if (decoded !== undefined) {
        if (decoded.length < bytes.length) encoding = 'utf-8';
        return yield decoded;
      }
      const [valid] = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes).split('\ufffd', 1);
      if (encoding === 'utf-8' || /[\x80-\uffff]/.test(valid)) return yield* refuseAfter(valid);
      encoding = 'windows-1252';
      note('the file is not UTF-8, and is read as Windows-1252');
    }
    for (let at = 0; at < bytes.length; at += 8192) {
      // One byte more is looked at, since UTF-8's accented letters take two.
      const latin1 = String.fromCharCode(...bytes.subarray(at, at + 8193));
      const mixed = latin1.search(/\xc3[\x80-\xbf]/);
      const decoded = latin1
        .slice(0, mixed < 0 ? 8192 : mixed)
        .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
      if (mixed < 0) yield decoded;
      else yield* refuseAfter(decoded);
    }
  }
  let rest: Uint8Array = new Uint8Array(0);
  for await (const chunk of chunks) {
    // A character may straddle two chunks, so high bytes at the end wait for the next.
    const bytes = concat(rest, chunk);
    let end = bytes.length;
    while (end > 0 && end > bytes.length - 3 && bytes[end - 1] >> 6 === 2) end--;
    end = end > 0 && bytes[end - 1] >> 6 === 3 ? end - 1 : bytes.length;
    rest = bytes.slice(end);
    yield* text(bytes.subarray(0, end));
  }
  yield* text(rest);
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** One name in two encodings would be two vertices. The text before the fault tells its line. */
function* refuseAfter(text: string): Generator<string> {
  yield text;
  throw new InputError('the file mixes UTF-8 with another encoding; save it as UTF-8');
}
