// The cells that have yet to serve as splitters: a ring, in which singletons go to the front.
import { get, set } from '../words';
import { lengths, n, QUEUE_HEAD, QUEUE_SIZE, queued, ring } from './layout';

let lookahead = 1;

/** From now on, refinement takes the smallest of so many waiting splitters. It changes the order of the cells. */
export function lookAhead(count: i32): void {
  lookahead = count;
}

export function queueSize(): i32 {
  return load<i32>(QUEUE_SIZE);
}

export function isQueued(cell: i32): bool {
  return load<u8>(queued + cell) !== 0;
}

export function enqueue(cell: i32, length: i32): void {
  const head = load<i32>(QUEUE_HEAD);
  const size = queueSize();
  let at = head + size;
  if (length === 1) store<i32>(QUEUE_HEAD, (at = (head === 0 ? n : head) - 1));
  else if (at >= n) at -= n;
  set(ring, at, cell);
  store<u8>(queued + cell, 1);
  store<i32>(QUEUE_SIZE, size + 1);
}

export function dequeue(): i32 {
  const head = load<i32>(QUEUE_HEAD);
  const cell = get(ring, head);
  store<i32>(QUEUE_HEAD, head + 1 === n ? 0 : head + 1);
  store<i32>(QUEUE_SIZE, queueSize() - 1);
  store<u8>(queued + cell, 0);
  return cell;
}

/** Takes the smallest of the first few. Small splitters are cheap, and often show at once where two paths part. */
export function dequeueSmall(): i32 {
  const head = load<i32>(QUEUE_HEAD);
  const first = get(ring, head);
  let best = head;
  let least = get(lengths, first);
  for (let i = 1, at = head, count = min(queueSize(), lookahead); i < count && least > 1; i++) {
    if (++at === n) at = 0;
    const length = get(lengths, get(ring, at));
    if (length >= least) continue;
    best = at;
    least = length;
  }
  set(ring, head, get(ring, best));
  if (best !== head) set(ring, best, first);
  return dequeue();
}

export function clearQueue(): void {
  while (queueSize() > 0) dequeue();
}

export function enqueueAll(): void {
  for (let cell = 0; cell < n; cell += get(lengths, cell)) enqueue(cell, get(lengths, cell));
}

/** Queues the parts of a cell that was just split. Counts into the one left out follow from the others. */
export function enqueueParts(cell: i32, end: i32): void {
  let leftOut = cell;
  if (!isQueued(cell)) {
    for (let part = cell; part < end; part += get(lengths, part)) {
      if (get(lengths, part) > get(lengths, leftOut)) leftOut = part;
    }
  }
  for (let part = cell; part < end; part += get(lengths, part)) {
    if (part !== leftOut) enqueue(part, get(lengths, part));
  }
}
