import { InputError } from '@rigidify/core';
import { createHash, type Hash } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { fileError } from '../files.js';
import { splitChunk, type Chunk } from './chunk.js';
import type { Progress } from './progress.js';

const FORMAT = 'rigidify-checkpoint';
const VERSION = 1;
/** Of a larger file, this many bytes from each end are hashed before the start. */
const SAMPLE = 1 << 26;

/** What a checkpoint must agree on with the command that resumes it. */
export interface Identity {
  readonly command: Readonly<Record<string, unknown>>;
  readonly files: readonly string[];
}

interface Saved {
  readonly command: Identity['command'];
  readonly inputs: readonly string[];
  /** Of all the instances that are done. */
  readonly digest: string;
  readonly complete: boolean;
  readonly progress: Progress;
}

function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

function parse(text: string): { format?: string; version?: number; state?: Saved; sum?: string } {
  try {
    return (JSON.parse(text.trim()) as object | null) ?? {};
  } catch {
    return {};
  }
}

/** A pipe can only be recognized by what it has given so far. */
function fingerprint(file: string): string {
  if (file === '-' || !statSync(file, { throwIfNoEntry: false })?.isFile()) return 'stream';
  const descriptor = openSync(file, 'r');
  const { size } = fstatSync(descriptor);
  const hash = createHash('sha256');
  const buffer = Buffer.alloc(1 << 20);
  for (let at = 0; at < size; at += buffer.length) {
    if (at === SAMPLE) at = Math.max(at, size - SAMPLE);
    hash.update(buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, at)));
  }
  closeSync(descriptor);
  return `${size} ${hash.digest('hex')}`;
}

function digestValue(hash: Hash, value: unknown): void {
  if (ArrayBuffer.isView(value))
    hash.update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  else if (typeof value !== 'object' || value === null) hash.update(`${String(value)}\0`);
  else {
    const entries = Array.isArray(value)
      ? [...value.entries()]
      : Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
    for (const [key, member] of entries)
      if (member !== undefined) digestValue(hash.update(`${key}:`), member);
  }
}

/** Makes a sweep resumable. The file is replaced atomically, so at any moment it is whole. */
export class Checkpoint {
  readonly saved: Saved | undefined;
  private readonly inputs: string[];
  private readonly hash = createHash('sha256');
  /** How many instances the hash has seen. */
  private hashed = 0;

  constructor(
    private readonly path: string,
    private readonly identity: Identity,
  ) {
    this.inputs = identity.files.map(fingerprint);
    this.saved = existsSync(path) ? this.load() : undefined;
  }

  /** Whether the input has been read as far as the checkpoint had come. Before that it is left as it is. */
  get caughtUp(): boolean {
    return this.hashed >= (this.saved?.progress.done ?? 0);
  }

  /** The part of a chunk that is not done yet. What is done is checked to be what it was. */
  skipDone(chunk: Chunk): Chunk | undefined {
    const { saved } = this;
    if (!saved) return chunk;
    let rest: Chunk | undefined = chunk;
    if (!this.caughtUp) {
      const parts = splitChunk(chunk, saved.progress.done - chunk.first);
      this.record(parts[0]);
      rest = parts[1];
      if (this.caughtUp && this.hash.copy().digest('hex') !== saved.digest)
        throw this.refusal('it was made with other input');
    }
    if (rest && saved.complete) throw this.refusal('it was made with shorter input');
    return rest;
  }

  requireCaughtUp(): void {
    if (!this.caughtUp) throw this.refusal('it was made with longer input');
  }

  record(chunk: Chunk): void {
    if ('text' in chunk) this.hash.update(chunk.text);
    else digestValue(this.hash, 'value' in chunk ? chunk.value : 'fault');
    this.hashed += chunk.count;
  }

  save(progress: Progress, complete: boolean): void {
    const { path, inputs } = this;
    const state: Saved = {
      command: this.identity.command,
      inputs,
      digest: this.hash.copy().digest('hex'),
      complete,
      progress,
    };
    const temporary = `${path}.tmp`;
    try {
      const descriptor = openSync(temporary, 'w');
      try {
        writeFileSync(
          descriptor,
          `${JSON.stringify({ format: FORMAT, version: VERSION, state, sum: sha256(JSON.stringify(state)) })}\n`,
        );
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(temporary, path);
    } catch (error) {
      if (statSync(temporary, { throwIfNoEntry: false })?.isFile()) rmSync(temporary, { force: true });
      throw new InputError(`the checkpoint cannot be written: ${fileError(error, path).reason}`, {
        file: path,
      });
    }
  }

  private load(): Saved {
    let text: string;
    try {
      text = readFileSync(this.path, 'utf8');
    } catch (error) {
      throw fileError(error, this.path);
    }
    const { format, version, state, sum } = parse(text);
    if (format !== FORMAT) throw this.refusal('it is not a checkpoint, or is damaged');
    if (version !== VERSION)
      throw this.refusal(`it has version ${version}, and this rigidify reads version ${VERSION}`);
    if (!state || sum !== sha256(JSON.stringify(state))) throw this.refusal('it is damaged');
    const { command } = this.identity;
    const differs = (name: string): boolean =>
      JSON.stringify(state.command[name]) !== JSON.stringify(command[name]);
    const changed = Object.keys({ ...state.command, ...command }).find(differs);
    if (changed)
      throw this.refusal(
        `it was made with other options: ${changed} was ${JSON.stringify(state.command[changed]) ?? 'not given'}`,
      );
    if (state.inputs.join() !== this.inputs.join()) throw this.refusal('it was made with other input');
    return state;
  }

  private refusal(reason: string): InputError {
    return new InputError(`cannot resume from this file: ${reason}; name another to start afresh`, {
      file: this.path,
    });
  }
}
