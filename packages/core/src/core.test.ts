import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  checkSize,
  DisjointSets,
  InputError,
  labelFinder,
  nested,
  product,
  Random,
  run,
  runAsync,
  TaskRunner,
  waitFor,
} from './index.js';

test('nested tasks recurse deeper than the call stack allows', () => {
  function* depth(n) {
    return n === 0 ? 0 : 1 + (yield* nested(depth(n - 1)));
  }
  expect(run(depth(200_000))).toBe(200_000);
});

test('errors cross nested tasks and promises', async () => {
  function* failing() {
    yield* waitFor(Promise.reject(new Error('lost')));
  }
  function* catching() {
    try {
      return yield* nested(failing());
    } catch (error) {
      return `${error.message} and ${yield* waitFor(Promise.resolve('found'))}`;
    }
  }
  expect(await runAsync(catching())).toBe('lost and found');
  expect(() => run(waitFor(Promise.resolve()))).toThrow('runAsync');
});

test('cancelling a task runs its finally blocks, innermost first', () => {
  const closed = [];
  function* open(n) {
    try {
      yield* n === 0 ? [undefined] : nested(open(n - 1));
    } finally {
      closed.push(n);
    }
  }
  const runner = new TaskRunner(open(2));
  runner.step();
  runner.cancel();
  expect(closed).toEqual([0, 1, 2]);
});

test('a product is exact', () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(), { maxLength: 60 }),
      (xs) => product(xs) === xs.reduce((p, x) => p * BigInt(x), 1n),
    ),
  );
});

test('a seed fixes the sequence, and a permutation holds each number once', () => {
  expect(new Random(5).permutation(50)).toEqual(new Random(5).permutation(50));
  expect(new Random(5).permutation(50)).not.toEqual(new Random(6).permutation(50));
  expect([...new Random(5).permutation(50).sort()]).toEqual([...Array(50).keys()]);
});

test('disjoint sets list their members in order', () => {
  const sets = new DisjointSets(6);
  expect([sets.union(4, 1), sets.union(5, 0), sets.union(1, 3), sets.union(3, 4)]).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(sets.toArrays()).toEqual([[0, 5], [1, 3, 4], [2]]);
  expect([sets.count, sets.sizeOf(3)]).toEqual([3, 3]);
});

test('labels are found as they were typed, and only then', () => {
  expect(['1', '3', '0', '4', '1.0', ''].map(labelFinder(1, 3))).toEqual([
    0,
    2,
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  expect(['__proto__', '7', 'constructor'].map(labelFinder(['__proto__', 7], 2))).toEqual([0, 1, undefined]);
});

test('an error names the file and the line, and a refusal the size and the limit', () => {
  expect(new InputError('bad', { file: 'a.g6', line: 3 }).message).toBe('a.g6, line 3: bad');
  expect(() => checkSize({ edges: 11 }, { vertices: 5, edges: 10 })).toThrow(
    /11 edges.*limit of 10.*--max-edges/,
  );
  expect(() => checkSize({ vertices: 2 ** 31 }, { vertices: 2 ** 40, edges: 1 })).toThrow('32-bit');
});
