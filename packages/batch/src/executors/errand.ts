// What passes between the pool and a thread.
import type { Chunk } from '../chunk.js';
import type { Recipe } from './recipe.js';

/** The places in an errand's shared memory. The thread keeps the index of its instance here, or −1. */
export const CURRENT = 0;
/** The thread counts this up when an instance has been read and its time starts, and negates it when that is done. */
export const CLOCK = 1;
/** The seconds that the instance may take. */
export const ALLOWED = 2;
/** The pool sets this to interrupt. */
export const INTERRUPTED = 3;

export interface Errand {
  /** As JSON, to see at once if it is the last one again. */
  readonly job: string;
  readonly chunk: Chunk;
  readonly recipe: Recipe;
  /** Where the thread finds the job's kind, if it does not have it. */
  readonly kindModule: string | undefined;
  /** Instances that ended a thread before, with the reason. */
  readonly lost: Readonly<Record<number, string>>;
  readonly shared: Float64Array;
}
