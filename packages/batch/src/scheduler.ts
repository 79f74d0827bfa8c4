import { joinChunks, splitChunk, type Chunk } from './chunk.js';
import type { Session } from './executors/executor.js';
import { lengthOf, type Report } from './report.js';

interface Slot {
  chunk: Chunk;
  started: boolean;
  report?: Report;
}

/** Finished chunks wait behind a slow one, up to this many for each that runs. */
const LOOKAHEAD = 16;
/** And up to this many characters of output. */
const MOST_WAITING = 1 << 25;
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
  private waitingOutput = 0;
  private inputEnded = false;
  private failure: { error: unknown } | undefined;
  private readonly sleepers: (() => void)[] = [];

  constructor(
    private readonly session: Session,
    private readonly signal: AbortSignal,
  ) {}

  /** Takes a chunk, and resolves when there is room for the next. */
  async add(chunk: Chunk): Promise<void> {
    const { slots, session } = this;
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
    while (!this.halted && !(slots.every(wantsMore) && slots.length < LOOKAHEAD * session.capacity))
      await this.change();
  }

  endInput(): void {
    this.inputEnded = true;
    this.dispatch();
  }

  abandon(error: unknown): void {
    this.failure ??= { error };
    this.dispatch();
  }

  /** Each report with the part of its chunk that is finished. After an abort, the last ends in the instance cut short. */
  async *finished(): AsyncGenerator<readonly [Chunk, Report]> {
    const { slots, signal } = this;
    for (;;) {
      if (this.failure) throw this.failure.error;
      const head = slots.at(0);
      if (head?.report) {
        const { chunk, report } = head;
        yield [report.done > 0 ? splitChunk(chunk, report.done)[0] : chunk, report];
        if (report.done < chunk.count) return;
        slots.shift();
        this.waitingOutput -= lengthOf(report);
        this.dispatch();
      } else if (signal.aborted ? !head?.started : !head && this.inputEnded) return;
      else await this.change();
    }
  }

  /** Starts what there is room for. The session's room may grow with time, so this is also called by a timer. */
  dispatch(): void {
    const { slots, session } = this;
    try {
      for (let at = 0; at < slots.length && this.running < session.capacity && !this.halted; at++) {
        const slot = slots[at];
        if (slot.started) continue;
        if (at >= LOOKAHEAD * session.capacity || (at > 0 && this.waitingOutput > MOST_WAITING)) break;
        this.cut(slot, this.size);
        slot.started = true;
        this.running++;
        session
          .run(slot.chunk, slot.chunk.first > 0 || slots.length > 1)
          .then((report) => this.receive(slot, report))
          .catch((error: unknown) => this.abandon(error));
      }
    } catch (error) {
      this.failure ??= { error };
    }
    for (const wake of this.sleepers.splice(0)) wake();
  }

  private get halted(): boolean {
    return this.signal.aborted || this.failure !== undefined;
  }

  private change(): Promise<void> {
    return new Promise((resolve) => this.sleepers.push(resolve));
  }

  private cut(slot: Slot, count: number): void {
    const [chunk, rest] = splitChunk(slot.chunk, count);
    slot.chunk = chunk;
    if (rest) this.slots.splice(this.slots.indexOf(slot) + 1, 0, { chunk: rest, started: false });
  }

  private receive(slot: Slot, report: Report): void {
    this.running--;
    if (report.done < slot.chunk.count) this.size = Math.max(1, report.done >> 1);
    else if (report.done >= this.size) this.size *= 4;
    if (report.done === 0 && !this.signal.aborted) slot.started = false;
    else {
      if (!this.signal.aborted) this.cut(slot, report.done);
      slot.report = report;
      this.waitingOutput += lengthOf(report);
    }
    this.dispatch();
  }
}
