import type { Position } from '@rigidify/core';

/**
 * Backpressure, which RxJS lacks. A stage that is not done with an item when its `next` returns holds the
 * flow, and the source reads on only when nothing holds it.
 */
export class Flow {
  private holds = 0;
  private resume: (() => void) | undefined;

  hold(): void {
    this.holds++;
  }

  release(): void {
    if (--this.holds === 0) this.resume?.();
  }

  /** A promise for the end of all holds, if there are any. */
  released(): Promise<void> | undefined {
    return this.holds === 0 ? undefined : new Promise((resolve) => (this.resume = resolve));
  }
}

interface Place {
  /** Counts from 0 over all of a source's instances, bad ones too. */
  readonly index: number;
  readonly position: Position;
  readonly flow: Flow;
}

/** One instance on its way through a pipeline. A bad one travels as its error, so the stream goes on. */
export type Item<T> =
  | (Place & { readonly value: T; readonly error?: undefined })
  | (Place & { readonly value?: undefined; readonly error: Error });
