import { InputError } from '@rigidify/core';
import type { Input } from '@rigidify/framework';
import { close, open, read } from 'node:fs';
import { promisify } from 'node:util';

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

async function* fileChunks(file: string): AsyncGenerator<Uint8Array> {
  let descriptor: number | undefined;
  try {
    descriptor = await promisify(open)(file, 'r');
    for (;;) {
      const { bytesRead, buffer } = await promisify(read)(descriptor, new Uint8Array(CHUNK), 0, CHUNK, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } catch (error) {
    throw fileError(error, file);
  } finally {
    if (descriptor !== undefined) close(descriptor);
  }
}

/** The inputs that file arguments name. None, or `-`, is standard input. */
export function inputsOf(files: readonly string[], note: (message: string) => void): Input[] {
  const standardInput = (): AsyncIterable<Uint8Array> => {
    if (process.stdin.isTTY) note('reading from the terminal; Ctrl-D ends the input');
    return process.stdin;
  };
  return (files.length === 0 ? ['-'] : files).map((file) =>
    file === '-'
      ? { name: 'standard input', content: standardInput, mayBeEmpty: true }
      : { name: file, content: () => fileChunks(file) },
  );
}
