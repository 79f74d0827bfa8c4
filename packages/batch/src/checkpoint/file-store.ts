import { InputError } from '@rigidify/core';
import { closeSync, fsyncSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { destinationOf, inUse } from '../files/guard.js';
import { fileError, statOf } from '../files/inputs.js';
import { lockFile } from '../files/lock.js';
import type { CheckpointStore } from './store.js';

/** No one else's file has such a name, so one that a killed run has left can be removed. */
function draftOf(path: string): string {
  return `${destinationOf(path)}.rigidify-draft`;
}

function readIfThere(path: string): string | undefined {
  try {
    return statOf(path)?.isFile() === false ? '' : readFileSync(path, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw fileError(error, path);
  }
}

function replaceAtomically(path: string, text: string): void {
  const draft = draftOf(path);
  try {
    rmSync(draft, { force: true });
    const descriptor = openSync(draft, 'wx');
    try {
      writeFileSync(descriptor, text);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, destinationOf(path));
  } catch (error) {
    if (statOf(draft)?.isFile()) rmSync(draft, { force: true });
    throw new InputError(`the checkpoint cannot be written: ${fileError(error, path).reason}`, {
      file: path,
    });
  }
}

/** Each checkpoint is a file, which is replaced atomically, so at any moment it is whole. */
export const fileStore: CheckpointStore = {
  paths: (path) => [path, draftOf(path)],
  async open(path) {
    const close = await lockFile(path, false);
    let last: string | undefined;
    try {
      last = readIfThere(path);
    } catch (error) {
      close();
      throw error;
    }
    return {
      text: last,
      save(text) {
        // A lock does not reach another machine that shares the folder.
        if ((readIfThere(path) ?? last) !== last) throw inUse(path);
        replaceAtomically(path, text);
        last = text;
      },
      close,
    };
  },
};
