import { InputError, isInputError, type Position } from '@rigidify/core';
import { Observable, type OperatorFunction } from 'rxjs';
import { Driver, type Job } from './drive.js';
import type { Item } from './item.js';

/** An error as an item carries it: a fault in the input says where. */
export function locate(error: unknown, position: Position): Error {
  if (!isInputError(error)) return error instanceof Error ? error : new Error(String(error));
  const { file = position.file, line = position.line } = error.position;
  return new InputError(error.reason, { file, line });
}

/**
 * An operator that runs a task for each item, one at a time and in order. It holds the source back meanwhile,
 * lets the event loop turn, stops when unsubscribed, and passes a thrown error on as that item's alone.
 */
export function stage<A, B>(start: (value: A, index: number) => Job<B>): OperatorFunction<Item<A>, Item<B>> {
  return (items) =>
    new Observable<Item<B>>((subscriber) => {
      const waiting: Item<A>[] = [];
      let driver: Driver<B> | undefined;
      let ended = false;

      const work = (): void => {
        while (waiting.length > 0 && !subscriber.closed) {
          const item = waiting[0];
          const { index, position, flow } = item;
          let result: Item<B>;
          try {
            if (item.error) result = item;
            else {
              const pause = (driver ??= new Driver(start(item.value, index))).advance();
              if (pause) return void pause.then(work);
              result = { index, position, flow, value: driver.result };
            }
          } catch (error) {
            result = { index, position, flow, error: locate(error, position) };
          }
          driver = undefined;
          subscriber.next(result);
          waiting.shift()?.flow.release();
        }
        if (ended) subscriber.complete();
      };

      subscriber.add(() => {
        driver?.cancel();
        for (const item of waiting.splice(0)) item.flow.release();
      });
      return items.subscribe({
        next(item) {
          item.flow.hold();
          if (waiting.push(item) === 1) work();
        },
        error: (error: unknown) => subscriber.error(error),
        complete() {
          ended = true;
          if (waiting.length === 0) subscriber.complete();
        },
      });
    });
}
