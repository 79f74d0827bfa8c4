import { joinChunks, splitChunk, type Chunk } from './chunk.js';
import type { Executor } from './executors.js';
import type { Report } from './report.js';

interface Slot {
  chunk: Chunk;
  started: boolean;
  report?: Report;
}

/** Finished chunks wait behind a slow one, up to this many for each that runs. */
const LOOKAHEAD = 16;
/** Lines gather up to this many characters. */
const GATHER = 1 << 18;

/**
 * Hands chunks to an executor, and their reports on in input order, each instance exactly once. Chunks start
 * small and grow while they come back whole, so hard instances spread out and easy ones travel in bulk.
 */
export class Scheduler {
  private readonly slots: Slot[] = [];
  private running = 0;
  private size = 1;
  private committing = false;
  private failure: { error: unknown } | undefined;
  private wake: (() => void) | undefined;
  /** Set once a report ends in an instance that was cut short: nothing after it may be passed on. */
  private ended = false;
  private halt: (() => void) | undefined;
  /** Resolves if the sweep ends early, even while the input is silent. */
  readonly halted = new Promise<void>((resolve) => (this.halt = resolve));

  constructor(
    private readonly executor: Executor,
    private readonly signal: AbortSignal,
    /** Gets the finished part of a chunk. It says false to end the sweep there. */
    private readonly commit: (chunk: Chunk, report: Report) => Promise<boolean>,
  ) {}

  get stopped(): boolean {
    return this.ended || this.failure !== undefined;
  }

  /** Takes a chunk, and resolves when there is room for the next. */
  add(chunk: Chunk): Promise<void> {
    const { slots, executor } = this;
    // While all threads are busy, lines gather into one chunk, which saves messages.
    const last = slots.at(-1);
    const joined = last && !last.started ? joinChunks(last.chunk, chunk) : undefined;
    if (last && joined) last.chunk = joined;
    else slots.push({ chunk, started: false });
    this.dispatch();
    const wantsMore = ({ started, chunk: waiting }: Slot, at: number): boolean =>
      started ||
      (at === slots.length - 1 &&
        'text' in waiting &&
        waiting.count < this.size &&
        waiting.text.length < GATHER);
    return this.until(
      () => this.signal.aborted || (slots.every(wantsMore) && slots.length < LOOKAHEAD * executor.capacity),
    );
  }

  /** Resolves when all is passed on, or after Ctrl-C, when all that can be is. */
  finish(): Promise<void> {
    return this.until(
      () => !this.committing && (this.slots.length === 0 || (this.signal.aborted && this.running === 0)),
    );
  }

  abandon(error: unknown): void {
    this.failure ??= { error };
  }

  /** Starts what there is room for. The executor's room may grow with time, so this is also called by a timer. */
  dispatch(): void {
    const { slots, executor } = this;
    for (
      let at = 0;
      at < slots.length && this.running < executor.capacity && !this.signal.aborted && !this.stopped;
      at++
    ) {
      const slot = slots[at];
      if (slot.started) continue;
      if (at >= LOOKAHEAD * executor.capacity) break;
      this.cut(slot, this.size);
      slot.started = true;
      this.running++;
      executor
        .run(slot.chunk, slot.chunk.first > 0 || slots.length > 1)
        .then((report) => this.receive(slot, report))
        .catch((error: unknown) => this.abandon(error))
        .finally(() => this.dispatch());
    }
    this.wake?.();
    if (this.stopped) this.halt?.();
  }

  private cut(slot: Slot, count: number): void {
    const [chunk, rest] = splitChunk(slot.chunk, count);
    slot.chunk = chunk;
    if (rest) this.slots.splice(this.slots.indexOf(slot) + 1, 0, { chunk: rest, started: false });
  }

  private async receive(slot: Slot, report: Report): Promise<void> {
    const { slots } = this;
    this.running--;
    if (report.done < slot.chunk.count) this.size = Math.max(1, report.done >> 1);
    else if (report.done >= this.size) this.size *= 4;
    if (report.done > 0 && !this.signal.aborted) this.cut(slot, report.done);
    slot.report = report;
    this.dispatch();
    if (this.committing) return;
    this.committing = true;
    for (let head; !this.stopped && (head = slots.at(0))?.report; slots.shift()) {
      const [finished] = splitChunk(head.chunk, head.report.done);
      this.ended = !(await this.commit(finished, head.report)) || head.report.done < head.chunk.count;
    }
    this.committing = false;
  }

  private async until(ready: () => boolean): Promise<void> {
    while (!this.stopped && !ready()) await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.failure) throw this.failure.error;
  }
}
