import { InputError } from '@rigidify/core';
import type { Input } from '@rigidify/framework';
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';

const CHUNK = 1 << 16;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'this is a folder, not a file',
  ENOTDIR: 'a part of the path is not a folder',
  ENOSPC: 'the disk is full',
};

/** A failure of the file system, in a user's words. */
export function fileError(error: unknown, file: string): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(CAUSES[code] ?? message, { file });
}

/** How many bytes of the inputs have been read. The total is infinite if one is a pipe. */
export interface Meter {
  read: number;
  total: number;
}

function sizeOf(file: string): number {
  try {
    const stats = file === '-' ? fstatSync(0) : statSync(file);
    return stats.isFile() ? stats.size : Infinity;
  } catch {
    // Reading it will say what is wrong.
    return 0;
  }
}

/** A regular file never blocks, so it is read in place. A pipe may, and must leave Ctrl-C its turn. */
async function* chunksOf(file: string | 0, meter: Meter): AsyncGenerator<Uint8Array> {
  let descriptor: number | undefined;
  try {
    if (!(file === 0 ? fstatSync(file) : statSync(file)).isFile()) {
      return yield* file === 0 ? process.stdin : createReadStream(file);
    }
    descriptor = file === 0 ? file : openSync(file, 'r');
    for (let length = 1; length > 0;) {
      const buffer = Buffer.allocUnsafeSlow(CHUNK);
      meter.read += length = readSync(descriptor, buffer);
      yield buffer.subarray(0, length);
    }
  } catch (error) {
    throw fileError(error, file === 0 ? 'standard input' : file);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

/** The inputs that file arguments name. None, or `-`, is standard input. */
export function inputsOf(files: readonly string[], note: (message: string) => void, meter: Meter): Input[] {
  for (const file of files.length === 0 ? ['-'] : files) meter.total += sizeOf(file);
  const standardInput = (): AsyncIterable<Uint8Array> => {
    if (fstatSync(0).isCharacterDevice() && process.stdin.isTTY)
      note('reading from the terminal; Ctrl-D ends the input');
    return chunksOf(0, meter);
  };
  return (files.length === 0 ? ['-'] : files).map((file) =>
    file === '-'
      ? { name: 'standard input', content: standardInput, mayBeEmpty: true }
      : { name: file, content: () => chunksOf(file, meter) },
  );
}
