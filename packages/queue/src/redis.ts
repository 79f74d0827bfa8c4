import { InputError } from '@rigidify/core';
import type { Notes } from '@rigidify/framework';
import type { Redis } from 'ioredis';

const CONNECT_WITHIN = 5000;

function isEscape(text: string): boolean {
  try {
    return decodeURIComponent(text) !== '';
  } catch {
    return false;
  }
}

/** A `%` that starts no escape stands for itself, as in a password that was pasted in as it is. */
function escaped(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+|%/gi, (run) => (isEscape(run) ? run : run.replaceAll('%', '%25')));
}

/** The URL as ioredis must get it: it asks for TLS only after a scheme in lower case. */
export function normalize(url: string): URL {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (
    !parsed?.hostname ||
    !/^rediss?:$/.test(parsed.protocol) ||
    !/^\/?\d*\/?$/.test(parsed.pathname) ||
    parsed.hash
  ) {
    throw new InputError(
      '--queue must be a URL such as redis://localhost:6379; in a password, write / as %2F, ? as %3F and # as %23',
    );
  }
  parsed.username = escaped(parsed.username);
  parsed.password = escaped(parsed.password);
  return parsed;
}

/** Connects, or says at once why not. A connection that is lost later is tried again for as long as it takes. */
export async function connect(url: string, note: Notes | undefined): Promise<Redis> {
  const parsed = normalize(url);
  const { Redis } = await import('ioredis');
  const redis = new Redis(parsed.href, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => 250,
  });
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
    if (up) note?.(`the connection to Redis at ${parsed.host} is lost; trying again`);
    up = false;
  });
  return redis;
}

/** Waits for a promise, but no longer than this many milliseconds, since Redis may be away. */
export async function within(milliseconds: number, promise: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([
    promise.catch(() => undefined),
    new Promise((resolve) => (timer = setTimeout(resolve, milliseconds))),
  ]);
  clearTimeout(timer);
}
