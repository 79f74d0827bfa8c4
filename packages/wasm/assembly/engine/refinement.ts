// Refinement for a partition that nothing traces.
import { get, set } from '../words';
import { cellCount, settle } from './cells';
import { lengths, n, stretches } from './layout';
import { dequeue, dequeueSmall, queueSize } from './queue';
import { splitBy, work } from './splitting';

export function canSplit(): bool {
  return queueSize() > 0 && cellCount() < n;
}

/** Uses the next splitter, and returns the hash of that step. */
export function splitOnce(): i32 {
  const splitter = dequeueSmall();
  return splitBy(splitter, get(lengths, splitter));
}

/** Refines for about this much work, and says whether the partition is stable. */
export function refineFor(allowance: f64): bool {
  const limit = work + allowance;
  while (canSplit() && work < limit) splitOnce();
  if (canSplit()) return false;
  settle();
  return true;
}

/** One synchronous round, in which each vertex sees the cells as they were before it. */
export function refineRound(): void {
  // A stretch of `elements` keeps its vertices however its cell splits, so it is a snapshot of that cell.
  let size = 0;
  while (queueSize() > 0) {
    const splitter = dequeue();
    set(stretches, size++, splitter);
    set(stretches, size++, get(lengths, splitter));
  }
  for (let i = 0; i < size && cellCount() < n; i += 2) splitBy(get(stretches, i), get(stretches, i + 1));
}
