// Outside Node an engine runs where it is called. A page stops it by ending the web worker that it runs in.
import { waitFor } from '@rigidify/core';
import { ENGINES, type CallEngine } from './engine.js';

export const callEngine: CallEngine = (name, input, onProgress) =>
  waitFor(ENGINES[name](input, (progress) => void onProgress?.(progress)));
