// What the thread of an engine runs.
import { isInputError } from '@rigidify/core';
import { parentPort } from 'node:worker_threads';
import { ENGINES, type EngineName } from './engine.js';

/** An engine that gives up says why on the console, and throws something less clear. */
let printed = '';
console.log = console.error = (text: unknown) => (printed ||= String(text));

parentPort?.on('message', async ({ name, input }: { name: EngineName; input: never }) => {
  printed = '';
  try {
    parentPort?.postMessage({
      result: await ENGINES[name](input, (progress) => parentPort?.postMessage({ progress })),
    });
  } catch (error) {
    parentPort?.postMessage({
      error: `${isInputError(error) ? '' : printed} ${String((error as Error | undefined)?.message ?? error).split('\n')[0]}`,
    });
  }
});
