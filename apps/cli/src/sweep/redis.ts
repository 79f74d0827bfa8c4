import { InputError } from '@rigidify/core';
import type { Redis } from 'ioredis';
import type { Task } from './work.js';

export const QUEUE_NAME = 'rigidify';

/** A chunk as it stands in the queue. It names no plugin: a worker runs only its own. */
export interface QueuedChunk {
  readonly version: string;
  readonly task: Task;
  /** What `v8.serialize` makes of the chunk, in base64. */
  readonly bytes: string;
}

const CONNECT_WITHIN = 5000;

/** Connects, or says at once why not. A connection that is lost later is tried again for as long as it takes. */
export async function connect(url: string, note: (message: string) => void): Promise<Redis> {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.hostname || !/^rediss?:$/.test(parsed.protocol)) {
    throw new InputError('--queue must be a URL such as redis://localhost:6379');
  }
  const { Redis } = await import('ioredis');
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy: () => 250 });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('it does not answer')), CONNECT_WITHIN);
      redis.on('error', reject).connect().then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    // The URL may hold a password, so only the host is shown.
    const { message, code } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot reach Redis at ${parsed.host}: ${message || code}`);
  } finally {
    clearTimeout(timer);
  }
  let up = true;
  redis.on('ready', () => (up = true));
  redis.on('reconnecting', () => {
    if (up) note(`the connection to Redis at ${parsed.host} is lost; trying again`);
    up = false;
  });
  return redis;
}
