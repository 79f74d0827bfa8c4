import { containerWith } from '../load-plugins.js';
import type { Chunk } from './chunk.js';
import { processChunk } from './process-chunk.js';
import type { Report } from './report.js';
import { prepare, type Surroundings, type Task, type Work } from './work.js';

/** The places in an assignment's shared memory. */
export const CURRENT = 0;
export const INTERRUPTED = 1;

export interface Assignment {
  /** As JSON, to see at once if it is the last one again. */
  readonly task: string;
  readonly chunk: Chunk;
  readonly plugins: readonly string[];
  readonly lost: Readonly<Record<number, string>>;
  /** The thread keeps the index of its instance in it, or −1; the pool sets it to interrupt. */
  readonly shared: Float64Array;
}

const interruption = new AbortController();
let surroundings: Surroundings | undefined;
let prepared: { json: string; task: Task; work: Work } | undefined;

/** What a thread of the pool does with each chunk. */
export async function runAssignment({
  task: json,
  chunk,
  plugins,
  lost,
  shared,
}: Assignment): Promise<Report> {
  surroundings ??= { container: await containerWith(plugins), signal: interruption.signal };
  if (prepared?.json !== json) {
    const task = JSON.parse(json) as Task;
    prepared = { json, task, work: await prepare(task, surroundings) };
  }
  const poll = (): void => void (shared[INTERRUPTED] && interruption.abort());
  const timer = setInterval(poll, 20);
  poll();
  try {
    const started = (index: number): void => void (shared[CURRENT] = index);
    return await processChunk(prepared.task, prepared.work, surroundings, chunk, {
      started,
      lost,
    });
  } finally {
    clearInterval(timer);
  }
}
