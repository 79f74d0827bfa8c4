import { InputError } from '@rigidify/core';
import { fileURLToPath } from 'node:url';
import type { Piscina } from 'piscina';
import type { Chunk } from './chunk.js';
import { emptyReport, type Report } from './report.js';
import { CURRENT, INTERRUPTED, type Assignment } from './thread.js';
import type { Task } from './work.js';

/** How many seconds an instance may run past its timeout, or past Ctrl-C, before its thread is ended. */
const GRACE = { timeout: 2, interrupt: 0.7 };

/** Worker threads. One that crashes or hangs is replaced, and costs only the instance that it was at. */
export class Pool {
  private constructor(
    private readonly threads: Piscina<Assignment, Report>,
    private readonly plugins: readonly string[],
    private readonly signal: AbortSignal,
  ) {}

  static async open(size: number, plugins: readonly string[], signal: AbortSignal): Promise<Pool> {
    const { Piscina } = await import('piscina');
    const filename = fileURLToPath(new URL('../../bin/thread.js', import.meta.url));
    const threads = new Piscina<Assignment, Report>({
      filename,
      minThreads: size,
      maxThreads: size,
      atomics: 'disabled',
      recordTiming: false,
      // Left to itself, each thread's nursery grows for as long as a sweep lasts.
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    });
    // A thread that fails between two chunks has lost nothing.
    return new Pool(
      threads.on('error', () => undefined),
      plugins,
      signal,
    );
  }

  async run(task: Task, chunk: Chunk): Promise<Report> {
    const lost: Record<number, string> = {};
    const { plugins, signal } = this;
    for (let strays = 0; ;) {
      const shared = new Float64Array(new SharedArrayBuffer(16)).fill(-1, CURRENT, CURRENT + 1);
      const stop = new AbortController();
      const watchdog = this.watch(shared, timeAllowed(task), stop);
      try {
        return await this.threads.run(
          { task: JSON.stringify(task), chunk, plugins, lost, shared },
          { signal: stop.signal },
        );
      } catch (error) {
        const { message } = error as Error;
        if (signal.aborted) return emptyReport();
        if (shared[CURRENT] >= 0) {
          lost[shared[CURRENT]] = stop.signal.aborted
            ? 'the work was stuck past its timeout, so its thread was ended'
            : `the work crashed its thread: ${message}`;
        } else if (++strays > 2) throw new InputError(message);
      } finally {
        clearInterval(watchdog);
      }
    }
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private watch(shared: Float64Array, allowed: number, stop: AbortController): NodeJS.Timeout {
    let current = -1;
    let deadline = Infinity;
    return setInterval(() => {
      const now = performance.now() / 1000;
      if (this.signal.aborted) {
        shared[INTERRUPTED] = 1;
        deadline = Math.min(deadline, now + GRACE.interrupt);
      } else if (shared[CURRENT] !== current) {
        current = shared[CURRENT];
        deadline = current < 0 ? Infinity : now + allowed + GRACE.timeout;
      }
      if (now > deadline) stop.abort();
    }, 25);
  }
}

/** The seconds that an instance may take. In a pipeline, each solver of each step has its own. */
function timeAllowed({ flags, pipeline }: Task): number {
  const allowances = pipeline?.steps.map(({ solve, compare }) => {
    const question = solve ?? compare;
    return question ? (question.timeout ?? Infinity) * (compare?.solvers.length ?? 1) : 0;
  });
  return (allowances ? allowances.reduce((a, b) => a + b, 0) : flags.timeout) || Infinity;
}
