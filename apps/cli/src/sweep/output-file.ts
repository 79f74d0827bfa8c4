import { InputError } from '@rigidify/core';
import { fstatSync, fsyncSync, ftruncateSync, openSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileError } from '../files.js';

/** Refuses to write where the command reads, or writes something else. */
export function requireDistinct(written: readonly string[], read: readonly string[]): void {
  const identify = (path: string): string => {
    try {
      const stats = path === '-' ? fstatSync(0) : statSync(path);
      return `${stats.dev} ${stats.ino}`;
    } catch {
      return resolve(path);
    }
  };
  const taken = read.map(identify);
  for (const path of written) {
    if (taken.includes(identify(path)))
      throw new InputError('the command already reads or writes this file', { file: path });
    taken.push(identify(path));
  }
}

/** The file of `--output`. A resumed sweep keeps what its checkpoint vouches for, and writes the rest again. */
export class OutputFile {
  private readonly descriptor: number;
  private readonly regular: boolean;
  private trimmed = false;

  constructor(
    private readonly path: string,
    private readonly kept: number,
  ) {
    this.descriptor = this.guard(() => openSync(path, 'a'));
    const stats = fstatSync(this.descriptor);
    this.regular = stats.isFile();
    if (stats.size < kept)
      throw new InputError(`the checkpoint needs ${kept} bytes of this file, but it has ${stats.size}`, {
        file: path,
      });
  }

  write(text: string): void {
    this.guard(() => {
      if (!this.trimmed && this.regular) ftruncateSync(this.descriptor, this.kept);
      this.trimmed = true;
      writeFileSync(this.descriptor, text);
    });
  }

  sync(): void {
    if (this.regular) this.guard(() => fsyncSync(this.descriptor));
  }

  private guard<T>(use: () => T): T {
    try {
      return use();
    } catch (error) {
      throw fileError(error, this.path);
    }
  }
}
