import { InputError } from '@rigidify/core';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { serialize } from 'node:v8';
import { VERSION } from '../version.js';
import type { Chunk } from './chunk.js';
import { isPortable, type Executor } from './executors.js';
import { processChunk } from './process-chunk.js';
import { connect, QUEUE_NAME, type QueuedChunk } from './redis.js';
import { emptyReport, type Report } from './report.js';
import type { Surroundings, Task, Work } from './work.js';

/** Results that no coordinator collects are dropped after this many seconds. */
const KEEP = { age: 3600 };
const LONELY_AFTER = 5000;

/**
 * Chunks go to workers through BullMQ. The queue may run one twice or lose it; since only the coordinator counts,
 * and takes one report for each chunk that it gave out, neither changes a result.
 */
export class QueueExecutor implements Executor {
  private readonly runId = randomUUID();
  private readonly waiting = new Set<string>();
  private workers = 0;
  private readonly census: NodeJS.Timeout;

  private constructor(
    private readonly redis: Redis,
    private readonly queue: Queue<QueuedChunk, Report>,
    private readonly task: Task,
    private readonly local: (chunk: Chunk) => Promise<Report>,
    private readonly signal: AbortSignal,
    note: (message: string) => void,
  ) {
    let warned = false;
    this.census = setInterval(() => {
      void queue.getWorkersCount().then(
        (count) => {
          this.workers = count;
          if (count === 0 && !warned)
            note('no worker is listening yet; start one with "rigidify worker --queue URL"');
          warned ||= count === 0;
        },
        () => undefined,
      );
    }, LONELY_AFTER);
  }

  static async open(
    url: string,
    task: Task,
    work: Work,
    surroundings: Surroundings,
    note: (message: string) => void,
  ): Promise<QueueExecutor> {
    const redis = await connect(url, note);
    const { Queue } = await import('bullmq');
    const queue = new Queue<QueuedChunk, Report>(QUEUE_NAME, { connection: redis });
    queue.on('error', () => undefined);
    const local = (chunk: Chunk): Promise<Report> => processChunk(task, work, surroundings, chunk);
    return new QueueExecutor(redis, queue, task, local, surroundings.signal, note);
  }

  /** Enough to keep each worker's threads busy, without knowing how many it has. */
  get capacity(): number {
    return 32 * Math.max(1, this.workers);
  }

  run(chunk: Chunk): Promise<Report> {
    if (!isPortable(chunk)) return this.local(chunk);
    const { signal } = this;
    return new Promise((resolve, reject) => {
      const abandon = (): void => resolve(emptyReport());
      signal.addEventListener('abort', abandon);
      void this.submit(chunk)
        .then(resolve, reject)
        .finally(() => signal.removeEventListener('abort', abandon));
    });
  }

  async close(): Promise<void> {
    clearInterval(this.census);
    const left = [...this.waiting];
    this.waiting.clear();
    await Promise.race([Promise.allSettled(left.map((id) => this.queue.remove(id))), sleep(300)]);
    this.redis.disconnect();
  }

  private async submit(chunk: Chunk): Promise<Report> {
    const { queue, waiting } = this;
    const jobId = `${this.runId}-${chunk.first}-${chunk.count}`;
    const data = { version: VERSION, task: this.task, bytes: serialize(chunk).toString('base64') };
    waiting.add(jobId);
    // The state is asked for, and not listened for, so that nothing is missed while Redis is away.
    for (let state = 'unknown', pause = 2; waiting.has(jobId); pause = Math.min(100, 2 * pause)) {
      if (state === 'unknown')
        await queue
          .add('chunk', data, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP })
          .catch(rethrowLasting);
      await sleep(pause);
      state = (await queue.getJobState(jobId).catch(rethrowLasting)) ?? 'unknown';
      const job =
        state === 'completed' || state === 'failed'
          ? await queue.getJob(jobId).catch(rethrowLasting)
          : undefined;
      if (!job?.finishedOn) continue;
      waiting.delete(jobId);
      void queue.remove(jobId).catch(() => undefined);
      if (!job.returnvalue) throw new InputError(`a worker refused the work: ${job.failedReason}`);
      return job.returnvalue;
    }
    return emptyReport();
  }
}

/** A Redis that is restarting is asked again. One that refuses, being full or read-only, ends the sweep. */
function rethrowLasting(error: Error): undefined {
  if (error.name !== 'ReplyError' || /^(LOADING|NOSCRIPT|BUSY)/.test(error.message)) return undefined;
  throw new InputError(`Redis refused the work: ${error.message}`);
}
