// Refinement in a search tree. A path's trace is the list of the hashes of its steps, and a judge holds it
// against other paths as it grows. A path carries a cursor: its position in a stored trace, or its digest.
import { sortByKeys } from '../sorting';
import { addressOf, get, scramble, set, zero } from '../words';
import { cellCount, individualize, settle } from './cells';
import {
  bestTrace,
  buckets,
  elements,
  filter,
  FILTER_WORDS,
  firstTrace,
  keys,
  lengths,
  n,
  positions,
  touchedVertices,
} from './layout';
import { profilePairs } from './pairs';
import { canSplit, splitOnce } from './refinement';
import { charge, splitSorted, work } from './splitting';

// The same numbers as `Judge` in src/engine.ts, which describes them.
const RECORD = 0;
const MATCH = 1;
const BEST = 2;
const DIGEST = 3;
const REMEMBER = 4;
const RECALL = 5;
const STOPPED = -1;
const SMALLEST_PROFILED = 16;

let firstLength = 0;
let bestLength = 0;
let improved = false;
let cursor = 0;
let profilingFrom = i32.MAX_VALUE;
let profilingAllowance: f64 = 0;

export function forgetBest(): void {
  bestLength = 0;
  improved = false;
}

/** Whether a path has overtaken the best since this was last asked. */
export function takeImproved(): bool {
  const result = improved;
  improved = false;
  return result;
}

export function bestTraceLength(): i32 {
  return bestLength;
}

export function forgetDigests(): void {
  zero(filter, FILTER_WORDS);
}

/** Only the steps up to 8, and then 12, 16, 24, 32, … go into the filter, which would otherwise fill up. */
function isCheckpoint(step: i32): bool {
  return step <= 8 || ctz(step) + clz(step) >= 30;
}

/** `step` counts from 1 within a refinement, and is 0 at its end. */
function accept(judge: i32, hash: i32, step: i32): bool {
  if (judge === MATCH) {
    if (cursor === firstLength || get(firstTrace, cursor) !== hash) return false;
    cursor++;
  } else if (judge === RECORD) {
    set(firstTrace, cursor++, hash);
    firstLength = cursor;
  } else if (judge === BEST) {
    if (cursor === bestLength || hash > get(bestTrace, cursor)) {
      set(bestTrace, cursor, hash);
      bestLength = cursor + 1;
      improved = true;
    }
    return get(bestTrace, cursor++) === hash;
  } else {
    cursor = scramble(cursor * 31 + hash) >>> 2;
    if (judge === DIGEST || !isCheckpoint(step)) return true;
    const word = (cursor >>> 5) & (FILTER_WORDS - 1);
    if (judge === RECALL) return (get(filter, word) & (1 << cursor)) !== 0;
    if (judge === REMEMBER) set(filter, word, get(filter, word) | (1 << cursor));
  }
  return true;
}

function refineJudged(judge: i32, limit: f64): i32 {
  for (let step = 1; canSplit(); step++) {
    const before = cellCount();
    let hash = splitOnce();
    // The best trace is one that splits early and much, which keeps its path short and rare.
    if (judge === BEST) hash = (min(cellCount() - before, 127) << 24) | (scramble(hash) >>> 8);
    if (!accept(judge, hash, step) || work > limit) return STOPPED;
  }
  settle();
  return accept(judge, cellCount(), 0) ? cursor : STOPPED;
}

/** Individualizes a vertex and refines. Returns the new cursor, or −1 if the judge stopped it. */
export function descend(vertex: i32, judge: i32, from: i32): i32 {
  cursor = from;
  charge(16);
  individualize(vertex);
  if (refineJudged(judge, Infinity) === STOPPED) return STOPPED;
  return cellCount() >= profilingFrom ? profile(judge, cursor, profilingAllowance) : cursor;
}

/** The first steps of `descend`, for a judge of digests. Says whether it accepted them. An undo must follow. */
export function peek(vertex: i32, judge: i32, from: i32, steps: i32): bool {
  cursor = from;
  charge(16);
  individualize(vertex);
  for (let step = 1; step <= steps && canSplit(); step++) if (!accept(judge, splitOnce(), step)) return false;
  return true;
}

/** How many steps below a vertex it takes to spend this much work and reach a checkpoint. An undo must follow. */
export function stepsFor(vertex: i32, allowance: f64): i32 {
  const limit = work + allowance;
  individualize(vertex);
  let steps = 0;
  for (; canSplit() && (work < limit || !isCheckpoint(steps)); steps++) splitOnce();
  return steps;
}

/** From now on, `descend` also profiles each node that has at least `cells` cells. */
export function profileFrom(cells: i32, allowance: f64): void {
  profilingFrom = cells;
  profilingAllowance = allowance;
}

/** Splits the first of the largest cells by the profile of its pairs, if that is affordable, and refines. */
export function profile(judge: i32, from: i32, allowance: f64): i32 {
  if (cellCount() === n) return from;
  let largest = 0;
  for (let cell = 0; cell < n; cell += get(lengths, cell)) {
    if (get(lengths, cell) > get(lengths, largest)) largest = cell;
  }
  const worthwhile = get(lengths, largest) >= SMALLEST_PROFILED && profilePairs(largest, allowance);
  return worthwhile ? splitByKeys(largest, judge, from) : from;
}

/** Starts to refine below a vertex, and returns how many steps the judge accepted within the allowance. */
export function glance(vertex: i32, judge: i32, allowance: f64): i32 {
  cursor = 0;
  individualize(vertex);
  refineJudged(judge, work + allowance);
  return (firstLength = cursor);
}

/** Splits a cell of a stable partition by `keys`, and refines. The trace is greater for more parts. */
export function splitByKeys(cell: i32, judge: i32, from: i32): i32 {
  const length = get(lengths, cell);
  const before = cellCount();
  sortByKeys(addressOf(elements, cell), length, keys, touchedVertices, buckets);
  for (let at = cell; at < cell + length; at++) set(positions, get(elements, at), at);
  const hash = splitSorted(cell, cell, keys, 0);
  cursor = from;
  return accept(judge, cellCount() - before, 0) && accept(judge, hash, 0)
    ? refineJudged(judge, Infinity)
    : STOPPED;
}
