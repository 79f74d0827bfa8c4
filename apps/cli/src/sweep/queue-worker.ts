import { once } from 'node:events';
import { deserialize } from 'node:v8';
import type { App } from '../app.js';
import { VERSION } from '../version.js';
import type { Chunk } from './chunk.js';
import { Pool } from './pool.js';
import { connect, QUEUE_NAME, type QueuedChunk } from './redis.js';
import type { Report } from './report.js';

/** A worker that has not renewed its hold on a chunk for this many milliseconds is taken to be dead. */
const LOCK = 4000;

/** Takes chunks from the queue until Ctrl-C. They run in threads, so the holds are renewed however hard they are. */
export async function serveQueue({ terminal, plugins }: App, url: string, jobs: number): Promise<void> {
  const redis = await connect(url, (note) => terminal.note(note));
  const { Worker, UnrecoverableError } = await import('bullmq');
  const pool = await Pool.open(jobs, plugins, new AbortController().signal);
  const worker = new Worker<QueuedChunk, Report>(
    QUEUE_NAME,
    async ({ data: { version, task, bytes } }) => {
      if (version !== VERSION)
        throw new UnrecoverableError(
          `it is from version ${version} of rigidify, and the worker has version ${VERSION}`,
        );
      return pool.run(task, deserialize(Buffer.from(bytes, 'base64')) as Chunk);
    },
    {
      connection: redis,
      concurrency: jobs + 1,
      lockDuration: LOCK,
      stalledInterval: LOCK / 4,
      maxStalledCount: 1e6,
      drainDelay: 1,
    },
  );
  worker.on('error', () => undefined);
  worker.on('failed', (_, error) => terminal.note(`refused a chunk: ${error.message}`));
  await worker.waitUntilReady();
  terminal.note(`waiting for work, with ${jobs} ${jobs === 1 ? 'thread' : 'threads'}`);
  // What it holds when it ends goes to another worker.
  if (!terminal.signal.aborted) await once(terminal.signal, 'abort');
}
