// Every file that rigidify writes passes here first.
import { InputError } from '@rigidify/core';
import { readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { statOf } from './inputs.js';

/** Stands for standard output among the files that are written. */
export const STANDARD_OUTPUT = 1;

const MOST_LINKS = 40;

/** Where writing to a path would put a file: through all links, even the last, which may lead to nothing yet. */
export function destinationOf(path: string): string {
  let at = path;
  try {
    for (let links = 0; links < MOST_LINKS; links++) {
      at = join(realpathSync.native(dirname(at)), basename(at));
      const target = readlinkSync(at);
      // Joining would cancel a ".." against a link before it.
      at = isAbsolute(target) ? target : dirname(at) + sep + target;
    }
  } catch {
    // It is no link, or opening it will say what is wrong.
  }
  return resolve(at);
}

/** The same for all names of one file. A device or a pipe has none, since writing to it destroys nothing. */
function identify(file: string | number): string | undefined {
  const stats = statOf(file);
  if (stats) return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  return typeof file === 'number' ? undefined : destinationOf(file);
}

/**
 * Refuses to write a file that is also read, or written as something else, under whatever name or link.
 * Among the reads, `-` is standard input.
 */
export function guardWrites(
  writes: readonly (string | typeof STANDARD_OUTPUT)[],
  reads: readonly string[],
): void {
  if (!writes.some((file) => identify(file) !== undefined)) return;
  const taken = new Map<string | undefined, string>();
  for (const file of reads)
    taken.set(identify(file === '-' ? 0 : file), file === '-' ? 'standard input' : file);
  for (const file of writes) {
    const [identity, name] = [identify(file), file === STANDARD_OUTPUT ? 'standard output' : file];
    const other = identity && taken.get(identity);
    if (other) {
      const alias = other === name ? '' : `, as ${other}`;
      throw new InputError(`the command already reads or writes this file${alias}`, { file: name });
    }
    taken.set(identity, name);
  }
}

export function inUse(file: string): InputError {
  return new InputError('this file is in use: another run is writing it', { file });
}
