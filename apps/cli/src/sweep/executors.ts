import { availableParallelism } from 'node:os';
import type { Chunk } from './chunk.js';
import type { Pool } from './pool.js';
import { processChunk } from './process-chunk.js';
import type { Report } from './report.js';
import type { Surroundings, Task, Work } from './work.js';

/** Where chunks are worked on. */
export interface Executor {
  /** How many chunks it wants at a time, now. */
  readonly capacity: number;
  /** `batch` says that the input is known to hold more than one instance. */
  run(chunk: Chunk, batch: boolean): Promise<Report>;
  close(): Promise<void>;
}

/** Each thread must start and compile its own code, so a batch works this many milliseconds without them. */
const HEAD_START = 1500;
/** Chunks that take fewer milliseconds than this, on average, are quicker to do than to send. */
const WORTH_SENDING = 0.5;

/** A class's instances would lose their methods on the way to a thread. */
export function isPortable(chunk: Chunk): boolean {
  if (!('value' in chunk)) return 'text' in chunk;
  const isData = (value: unknown, depth: number): boolean => {
    if (typeof value !== 'object' || value === null)
      return typeof value !== 'function' && typeof value !== 'symbol';
    if (ArrayBuffer.isView(value) || value instanceof Map || value instanceof Set) return true;
    const members = Array.isArray(value)
      ? value.slice(0, 4)
      : Object.getPrototypeOf(value) === Object.prototype && Object.values(value);
    return members !== false && depth < 8 && members.every((member) => isData(member, depth + 1));
  };
  return isData(chunk.value, 0);
}

/** This thread at first, and a pool once the work is seen to be worth one. */
export class MachineExecutor implements Executor {
  private readonly size: number;
  private pool: Promise<Pool> | undefined;
  private busy = 0;
  private chunks = 0;
  private busySince: number | undefined;

  constructor(
    private readonly task: Task,
    private readonly work: Work,
    private readonly surroundings: Surroundings,
    private readonly plugins: readonly string[],
    private readonly jobs: number | undefined,
  ) {
    this.size = jobs ?? availableParallelism();
  }

  get capacity(): number {
    return this.pool || this.wantsThreads() ? 2 * this.size : 1;
  }

  async run(chunk: Chunk, batch: boolean): Promise<Report> {
    const { task, surroundings, plugins } = this;
    // A plugin may crash or hang, which only a thread confines to one instance.
    const confine = plugins.length > 0 && (batch || this.jobs !== undefined);
    if ((this.pool || confine || this.wantsThreads()) && isPortable(chunk)) {
      this.pool ??= import('./pool.js').then(({ Pool }) =>
        Pool.open(this.size, plugins, surroundings.signal),
      );
      return (await this.pool).run(task, chunk);
    }
    const start = (this.busySince = performance.now());
    try {
      return await processChunk(task, this.work, surroundings, chunk);
    } finally {
      this.busy += performance.now() - start;
      this.chunks++;
      this.busySince = undefined;
    }
  }

  async close(): Promise<void> {
    await (await this.pool)?.close();
  }

  private wantsThreads(): boolean {
    const running = this.busySince === undefined ? 0 : performance.now() - this.busySince;
    return (
      this.size > 1 &&
      (this.jobs !== undefined || this.busy + running > Math.max(HEAD_START, WORTH_SENDING * this.chunks))
    );
  }
}
