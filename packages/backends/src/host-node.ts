// Under Node an engine runs in a thread, because ending the thread is the only way to stop it at once.
import { waitFor } from '@rigidify/core';
import { on } from 'node:events';
import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import type { CallEngine, EngineName, Progress, Result } from './engine.js';
import { callEngine as callInPlace } from './host-inline.js';

type Message<Name extends EngineName> =
  { progress: Progress<Name> } | { result: Result<Name> } | { error: string };

/** A thread whose job ended by itself waits here for the next, and does not keep the process alive. */
const idle: Worker[] = [];

export const callEngine: CallEngine = function* (name, input, onProgress) {
  const file = new URL('./engine-thread-node.js', import.meta.url);
  // A program that was bundled without that file still gets its answers.
  if (idle.length === 0 && !existsSync(file)) return yield* callInPlace(name, input, onProgress);
  const worker = idle.pop() ?? new Worker(file, { execArgv: [] });
  const messages = on(worker, 'message');
  let finished = false;
  try {
    worker.ref();
    worker.postMessage({ name, input });
    for (;;) {
      const [message] = (yield* waitFor(messages.next())).value as [Message<typeof name>];
      if ('error' in message) throw new Error(`${name} gave up: ${message.error.trim()}`);
      finished = 'result' in message;
      if ('result' in message) return message.result;
      const early = onProgress?.(message.progress);
      if (early !== undefined) return early;
    }
  } finally {
    void messages.return?.();
    worker.unref();
    if (finished) idle.push(worker);
    else void worker.terminate();
  }
};
