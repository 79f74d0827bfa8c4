// Under Node an engine runs in a thread, because ending the thread is the only way to stop it at once.
import { waitFor } from '@rigidify/core';
import { on } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { CallEngine } from './engine.js';

const THREAD = `
const { parentPort } = require('node:worker_threads');
const cache = {};
let printed = '';
console.log = console.error = (text) => (printed ||= String(text));
parentPort.on('message', async ({ file, work, input }) => {
  try {
    const loaded = require(file);
    const engine = loaded.default ?? loaded;
    const report = (progress) => parentPort.postMessage({ progress });
    parentPort.postMessage({ result: await (0, eval)('(' + work + ')')(engine, input, report, cache) });
  } catch (error) {
    parentPort.postMessage({ error: printed + ' ' + String(error?.message ?? error).split('\\n')[0] });
  }
});`;

type Message<Progress, Result> = { progress: Progress } | { result: Result } | { error: string };

/** A thread whose job ended by itself waits here for the next, and does not keep the process alive. */
const idle: Worker[] = [];

export const callEngine: CallEngine = function* ({ specifier, work }, input, onProgress) {
  type Event = [Message<Parameters<NonNullable<typeof onProgress>>[0], Awaited<ReturnType<typeof work>>>];
  const file = createRequire(import.meta.url).resolve(specifier);
  const worker = idle.pop() ?? new Worker(THREAD, { eval: true, execArgv: [] });
  const messages = on(worker, 'message');
  let finished = false;
  try {
    worker.ref();
    worker.postMessage({ file, work: work.toString(), input });
    for (;;) {
      const [message] = (yield* waitFor(messages.next())).value as Event;
      if ('error' in message) throw new Error(`${specifier} gave up: ${message.error.trim()}`);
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
