// Outside Node an engine runs where it is called. A page stops it by ending the web worker that it runs in.
import { waitFor } from '@rigidify/core';
import type { CallEngine } from './engine.js';

const cache: Record<string, unknown> = {};

function load(specifier: string): Promise<{ default: unknown }> {
  return specifier === 'highs' ? import('highs') : import('logic-solver/minisat_wrapper.js');
}

export const callEngine: CallEngine = function* ({ specifier, work }, input, onProgress) {
  const engine = (yield* waitFor(load(specifier))).default as Parameters<typeof work>[0];
  return yield* waitFor(
    Promise.resolve(work(engine, input, (progress) => void onProgress?.(progress), cache)),
  );
};
