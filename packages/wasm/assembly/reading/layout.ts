// The memory holds a chunk of edges, a text, and the rows of the graph that is being built.
import { RADIX } from '../sorting';
import { commitLayout, reserve, startLayout, zero } from '../words';

/** The ends of some edges, side by side. */
export const ends: usize = 16;
export const CHUNK = 1 << 14;
export const text: usize = ends + 4 * CHUNK;

export let n = 0;
export let offsets: usize = 0;
/** Where each row is filled up to. */
export let next: usize = 0;
/** A byte for each vertex. */
export let loops: usize = 0;
export let buckets: usize = 0;
export let rows: usize = 0;
export let spare: usize = 0;

/** Makes room for a text and for counting the degrees of a graph, and says whether there is enough memory. */
export function layOut(textLength: i32, vertexCount: i32): bool {
  n = vertexCount;
  startLayout(text);
  reserve(textLength / 4 + 1);
  buckets = reserve(RADIX);
  next = reserve(n);
  offsets = reserve((n as i64) + 1);
  loops = reserve(n / 4 + 1);
  if (!commitLayout()) return false;
  zero(offsets, n + n / 4 + 2);
  return true;
}

/** Adds room for the rows, and for sorting the longest. */
export function layOutRows(arcCount: i32, longest: i32): bool {
  rows = reserve(arcCount);
  spare = reserve(longest);
  return commitLayout();
}
