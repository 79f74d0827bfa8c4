import type { Task } from '@rigidify/core';

/** A call into a third-party engine, which cannot be paused once it runs. */
export interface EngineJob<Engine, Input, Progress, Result> {
  /** The engine's module, which Node loads in the thread. */
  readonly specifier: string;
  /**
   * Gets that module's default export, and an object that lasts from one call to the next. It is sent to the
   * thread as source text, so it may use nothing but its arguments and the globals of JavaScript.
   */
  readonly work: (
    engine: Engine,
    input: Input,
    report: (progress: Progress) => void,
    cache: Record<string, unknown>,
  ) => Result | Promise<Result>;
}

/** Runs a job. It ends early with what `onProgress` returns, if that is anything. */
export type CallEngine = <Engine, Input, Progress, Result>(
  job: EngineJob<Engine, Input, Progress, Result>,
  input: Input,
  onProgress?: (progress: Progress) => Result | undefined,
) => Task<Result>;
