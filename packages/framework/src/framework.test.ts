import { InputError, waitFor } from '@rigidify/core';
import { answerOf, upTo } from '@rigidify/testing';
import {
  concat,
  finalize,
  lastValueFrom,
  NEVER,
  of,
  take,
  throwError,
  takeUntil,
  timer,
  toArray,
} from 'rxjs';
import { expect, test } from 'vitest';
import * as f from './index.js';

// An instance is { n, need }: any `need` of its n elements are a witness.
const instanceType = {
  id: 'quota',
  noun: ['item', 'items'],
  count: ({ n }) => n,
  labels: () => 1,
  size: ({ n }) => ({ vertices: n, edges: 0 }),
};
const quota = (id, more = {}) =>
  f.defineProblem({
    id,
    description: '',
    instanceType,
    goal: 'minimize',
    monotone: true,
    *check({ need }, witness) {
      return witness.length >= need ? { valid: true } : { valid: false, reason: 'too few' };
    },
    ...more,
  });
const [a, b, c] = ['a', 'b', 'c'].map((id) => quota(id));
const solver = (id, problem, more = {}) =>
  f.defineSolver({
    id,
    description: '',
    problem,
    exact: true,
    *optimize({ n, need }) {
      return need > n ? 'infeasible' : { lower: need, upper: need, witness: upTo(need) };
    },
    ...more,
  });
const shift = (source, target, more = {}) =>
  f.defineReduction({
    id: `${source.id}-${target.id}`,
    description: '',
    source,
    target,
    preserves: 'optimum',
    predictSize: ({ n }) => ({ vertices: n + 2, edges: 0 }),
    *reduce({ n, need }) {
      return { instance: { n: n + 2, need: need + 2 }, offset: 2, lift: () => upTo(need) };
    },
    ...more,
  });
const instance = { n: 5, need: 3 };
const all = (items) => lastValueFrom(items.pipe(toArray()));

function endless(state = {}) {
  return solver('endless', a, {
    *optimize(_, { report }) {
      report({ lower: 2, upper: 4, witness: [3, 2, 1, 0] });
      try {
        for (;;) yield;
      } finally {
        state.ended = true;
      }
    },
  });
}

test('a child container adds to its parent without changing it', () => {
  const parent = f.createContainer([a]);
  const child = f.registerPlugins(parent.createChildContainer(), [b]);
  expect([parent, child, f.createContainer()].map((each) => f.registryOf(each).problems)).toEqual([
    [a],
    [a, b],
    [],
  ]);
  expect(() => f.registryOf(parent).problem('b')).toThrow('choose from a');
  expect(() => f.registryOf(f.createContainer([a, quota('a')]))).toThrow('registered twice');
  expect(() => f.createContainer([{ kind: 'solver', id: 'x', problem: a }])).toThrow(
    '"x" lacks exact, optimize or decide',
  );
});

test('the best exact solver that applies is chosen, then the cheapest chain, then one for any problem', async () => {
  const fallback = solver('fallback', 'any');
  const chosen = async (...plugins) => {
    const answer = await answerOf(a, instance, { container: f.createContainer([fallback, ...plugins]) });
    return [...(answer.via ?? []), answer.solver, answer.lower];
  };
  const picky = solver('picky', a, { priority: 2, applies: () => 'too plain' });
  expect(
    await chosen(
      solver('low', a),
      solver('high', a, { priority: 1 }),
      picky,
      solver('rough', a, { priority: 3, exact: false }),
    ),
  ).toEqual(['high', 3]);
  expect(await chosen(picky, shift(a, c, { cost: 5 }), shift(a, b), shift(b, c), solver('far', c))).toEqual([
    'a-b',
    'b-c',
    'far',
    3,
  ]);
  expect(await chosen(shift(a, b), shift(b, a))).toEqual(['fallback', 3]);
  await expect(answerOf(a, instance, { solver: picky })).rejects.toThrow('picky does not apply: too plain');
});

test('k means exactly k, through an offset too', async () => {
  for (const route of [{ solver: solver('s', a) }, { via: [shift(a, b)], solver: solver('s', b) }]) {
    const answers = await Promise.all(upTo(7).map((k) => answerOf(a, instance, { ...route, k })));
    expect(answers.map(({ status, witness }) => witness?.length ?? status)).toEqual([
      'no',
      'no',
      'no',
      3,
      4,
      5,
      'no',
    ]);
    expect((await answerOf(a, { n: 2, need: 3 }, route)).status).toBe('infeasible');
  }
});

test('a problem that is not monotone gets no yes by padding', async () => {
  const odd = quota('odd', { monotone: false });
  expect((await answerOf(odd, instance, { solver: solver('s', odd), k: 4 })).status).toBe('unknown');
});

test("a chain that preserves one k is asked each k in turn, and never for the target's optimum", async () => {
  const asked = [];
  const oneK = shift(a, b, {
    preserves: 'one-k',
    *reduce({ need }, { k }) {
      asked.push(k);
      return k === 0 ? 'no' : { instance: { n: 9, need: k >= need ? 1 : 8 }, k: 7, lift: () => upTo(need) };
    },
  });
  expect(await answerOf(a, instance, { via: [oneK], solver: solver('s', b) })).toMatchObject({
    status: 'optimal',
    lower: 3,
    verified: true,
  });
  expect(asked).toEqual([0, 1, 2, 3]);
});

test('reduce, solve and lift as separate stages give the answer to the original', async () => {
  const [item] = await all(
    f
      .source([instance])
      .pipe(
        f.ask(a),
        f.reduce(shift(a, b)),
        f.reduce(shift(b, c)),
        f.solve({ solver: solver('s', c) }),
        f.lift(),
        f.verify(),
      ),
  );
  expect(JSON.parse(JSON.stringify(f.toRecord(item.value)))).toEqual({
    index: 0,
    problem: 'a',
    status: 'optimal',
    value: 3,
    lower: 3,
    upper: 3,
    witness: [1, 2, 3],
    solver: 's',
    via: ['a-b', 'b-c'],
  });
});

test('a chain that does not fit, or would build too much, is refused', async () => {
  await expect(answerOf(a, instance, { via: [shift(a, b), shift(c, a)] })).rejects.toThrow(
    'c-a starts from c, but a-b ends at b',
  );
  await expect(
    answerOf(a, instance, { via: [shift(a, b)], limits: { vertices: 6, edges: 0 } }),
  ).rejects.toThrow(/a-b.*7 items.*limit of 6/);
});

test.each([
  [
    'throws',
    function* () {
      throw new TypeError('oops');
    },
    'failed in optimize: oops',
  ],
  ['is no generator', () => ({}), 'generator function'],
  [
    'claims more than its witness',
    function* () {
      return { lower: 2, upper: 2, witness: [0, 1, 2] };
    },
    'witness of 3',
  ],
  [
    'repeats an element',
    function* () {
      return { lower: 3, upper: 3, witness: [0, 1, 1] };
    },
    'repeated',
  ],
  [
    'gives a false witness',
    function* () {
      return { lower: 1, upper: 1, witness: [0] };
    },
    'too few',
  ],
  [
    'stops short though exact',
    function* () {
      return { lower: 1, upper: 3, witness: [0, 1, 2] };
    },
    'is exact',
  ],
])('a solver that %s is named in the error', async (_, optimize, reason) => {
  await expect(answerOf(a, instance, { solver: solver('bad', a, { optimize }) })).rejects.toThrow(
    new RegExp(`solver "bad" .*${reason}`),
  );
});

test('a timeout or an abort gives the best bounds, even while a solver waits', async () => {
  const best = { status: 'bounded', lower: 2, upper: 4, witness: [0, 1, 2, 3] };
  expect(await answerOf(a, instance, { solver: endless(), timeout: 0.05 })).toMatchObject({
    ...best,
    stopped: 'timeout',
  });
  expect(await answerOf(a, instance, { solver: endless(), signal: AbortSignal.timeout(50) })).toMatchObject({
    ...best,
    stopped: 'interrupt',
  });
  const stuck = solver('stuck', a, { optimize: () => waitFor(new Promise(() => {})) });
  expect(await answerOf(a, instance, { solver: stuck, timeout: 0.05, k: 1 })).toMatchObject({
    status: 'unknown',
    stopped: 'timeout',
  });
});

test('unsubscribing stops the work', async () => {
  const state = {};
  expect(
    await all(f.source([instance]).pipe(f.ask(a), f.solve({ solver: endless(state) }), takeUntil(timer(50)))),
  ).toEqual([]);
  await expect.poll(() => state.ended).toBe(true);
});

test('an endless source waits for the slowest stage, and is closed at the end', async () => {
  let [made, written, lead, closed] = [0, 0, 0, false];
  function* forever() {
    try {
      for (;;) yield { n: 3, need: made++ % 2 };
    } finally {
      closed = true;
    }
  }
  const slow = f.sink(async () => {
    await new Promise((resolve) => setTimeout(resolve));
    lead = Math.max(lead, made - ++written);
  });
  const items = await all(
    f.source(forever()).pipe(
      f.ask(a),
      f.solve({ solver: solver('s', a) }),
      slow,
      f.keep((answer) => answer.lower === 1),
      take(10),
    ),
  );
  expect(items.map(({ index }) => index)).toEqual(upTo(10).map((i) => 2 * i + 1));
  expect(lead).toBe(0);
  await expect.poll(() => closed).toBe(true);
});

test('an Observable is a source: its values wait their turn, its error comes last, and it is left at the end', async () => {
  const written = [];
  const slow = f.sink(async ({ value }) => void written.push(await value));
  const failing = concat(
    of(1, 2, 3),
    throwError(() => new Error('broken')),
  );
  await expect(all(f.source(failing).pipe(slow))).rejects.toThrow('broken');
  expect(written).toEqual([1, 2, 3]);
  await new Promise((left) => all(f.source(concat(of(1), NEVER).pipe(finalize(left))).pipe(take(1))));
});

test('one bad instance does not end a stream', async () => {
  const items = await all(
    f.source([1, 2, 3]).pipe(
      f.transform((n) => {
        if (n === 2) throw new InputError('even');
        return { n, need: n };
      }),
      f.ask(a),
      f.solve({ solver: solver('s', a) }),
    ),
  );
  expect(items.map((item) => item.error?.message ?? item.value.lower)).toEqual([1, 'even', 3]);
});
