import { waitFor } from '@rigidify/core';
import { petersenGraph } from '@rigidify/graph';
import { standardPlugins } from '@rigidify/preset';
import { graphType, rigid } from '@rigidify/problems';
import { exhaustiveSolver } from '@rigidify/solver-exhaustive';
import { rigidSolver } from '@rigidify/solver-rigid';
import { readAll, upTo } from '@rigidify/testing';
import { lastValueFrom } from 'rxjs';
import { expect, test, vi } from 'vitest';
import * as f from '../index.js';

const FIXING = [0, 1, 3];
const exactly = (witness) => ({ lower: witness.length, upper: witness.length, witness });
const gives = (result) =>
  function* () {
    return result;
  };
const solver = (more) => ({ kind: 'solver', id: 'mine', problem: rigid, exact: true, ...more });
const problem = (more) => ({ ...rigid, id: 'mine', ...more });
const reduction = (reduced, more) => ({
  kind: 'reduction',
  id: 'mine',
  source: rigid,
  target: rigid,
  preserves: 'optimum',
  predictSize: graphType.size,
  *reduce(instance) {
    return reduced?.witness || typeof reduced !== 'object'
      ? reduced
      : { instance, lift: (set) => set, ...reduced };
  },
  ...more,
});

/** What the Petersen graph gets, with no `verify` stage. */
async function outcome(stages, asked = {}, asking = rigid) {
  const item = await lastValueFrom(f.source([petersenGraph()]).pipe(f.ask(asking, asked), ...stages));
  return item.error?.message ?? f.toRecord(item.value);
}

test.each([
  [{ optimize: gives(exactly([0])) }, {}, 'gave a witness in optimize that is not one: the automorphism'],
  [{ decide: gives({ witness: [0] }) }, { k: 1 }, 'gave a witness in decide that is not one'],
  [{ decide: gives({ witness: [] }) }, {}, 'gave a witness in decide that is not one'],
  [
    { optimize: gives('infeasible') },
    {},
    'answers infeasible, but there is a witness of 10, which its optimize',
  ],
  [{ decide: gives('no') }, {}, 'answers infeasible, but there is a witness of 10, which its decide'],
  [{ decide: gives(false) }, { k: 3 }, "must give { witness }, 'no' or 'unknown' in decide, not false"],
  [
    { decide: gives({ witness: 5 }) },
    { k: 3 },
    'must give a list of elements as the witness in decide, not 5',
  ],
  [{ decide: gives({ witness: ['0'] }) }, { k: 3 }, 'gave a witness in decide in which "0" is repeated or'],
  [{ optimize: gives(3) }, {}, 'must give { lower, upper, witness } in optimize, not 3'],
  [
    { optimize: async () => Promise.reject(new Error()) },
    {},
    'must have a generator function as its optimize',
  ],
  [
    { optimize: gives(), applies: async () => true },
    {},
    'must give true or a reason in applies, not a promise',
  ],
  [
    {
      *optimize(_, { report }) {
        report({ lower: 0, upper: 3, witness: FIXING });
        return exactly([0, 1, 2, 3]);
      },
    },
    {},
    'answers with the bounds 4 to 4, but there is a witness of 3',
  ],
])('a solver is named with its hook (%#)', async (hooks, asked, reason) => {
  expect(await outcome([f.solve({ solver: solver(hooks) })], asked)).toContain(`the solver "mine" ${reason}`);
});

test('a copy of a built-in solver is not trusted, and nor is the solver itself for another problem', async () => {
  const optimize = gives(exactly([0]));
  for (const copy of [
    { ...rigidSolver, optimize },
    f.defineSolver({ ...rigidSolver, optimize }),
    Object.assign(Object.create(rigidSolver), { optimize }),
  ])
    expect(await outcome([f.solve({ solver: copy })])).toContain('is not one');
  const stricter = { ...rigid, trivialWitness: undefined, check: gives({ valid: false, reason: 'never' }) };
  expect(await outcome([f.solve({ solver: rigidSolver })], {}, stricter)).toContain('is not one: never');
});

test('the built-in plugins are trusted, and their witnesses cost no check', async () => {
  expect(standardPlugins.filter(({ kind, trusted }) => kind !== 'format' && !trusted)).toEqual([]);
  const check = vi.spyOn(rigid, 'check');
  expect(await outcome([f.solve({ solver: rigidSolver })])).toMatchObject({ value: 3 });
  expect(check).not.toHaveBeenCalled();
  expect(await outcome([f.solve({ solver: { ...rigidSolver } }), f.verify()])).toMatchObject({ value: 3 });
  expect(check).toHaveBeenCalled();
  check.mockRestore();
});

test.each([
  [
    'pauses',
    (report, bounds) => (
      report(bounds),
      (function* () {
        for (;;) yield;
      })()
    ),
  ],
  ['waits', (report, bounds) => waitFor(new Promise(() => setImmediate(report, bounds)))],
])('a solver that reports and then %s for good leaves only checked bounds', async (_, linger) => {
  const stop = (bounds) => {
    const controller = new AbortController();
    const mine = solver({ optimize: (_, { report }) => linger(report, bounds) });
    const onProgress = ({ upper }) => upper < 10 && controller.abort();
    return outcome([f.solve({ solver: mine, onProgress })], { signal: controller.signal });
  };
  expect(await stop(exactly([0]))).toContain('is not one');
  expect(await stop({ lower: 2, upper: 3, witness: FIXING })).toMatchObject({ status: 'bounded', upper: 3 });
});

test('a witness whose check is cut short does not come out', async () => {
  const controller = new AbortController();
  const slow = problem({
    *check(_, witness) {
      if (witness.length < 10) for (controller.abort(); ;) yield;
      return { valid: true };
    },
  });
  const mine = solver({ problem: slow, optimize: gives(exactly([0])) });
  expect(await outcome([f.solve({ solver: mine })], { signal: controller.signal }, slow)).toMatchObject({
    status: 'bounded',
    witness: upTo(10),
    stopped: 'interrupt',
  });
});

test.each([
  [{ lift: () => [0, 1, 2] }, 'gave a witness in lift that is not one'],
  [{ witness: [0] }, 'gave a witness in reduce that is not one'],
  ['no', 'answers infeasible, but there is a witness of 10, which its reduce'],
  [true, "must give { instance, lift }, { witness } or 'no' in reduce, not true"],
  [{ lift: undefined }, 'must give a function as the lift in reduce'],
  [{ lift: () => undefined }, 'must give a list of elements as the witness in lift'],
  [{ offset: '0' }, 'must give an integer as the offset in reduce, not "0"'],
  [{ instance: [] }, 'must give a graph as the instance in reduce, not a list'],
  [{}, 'must give the numbers { vertices, edges } in predictSize, not 10', { predictSize: () => 10 }],
])('a reduction is named with its hook, within solve and as a stage (%#)', async (reduced, reason, more) => {
  const mine = reduction(reduced, more);
  const solving = { solver: rigidSolver };
  for (const stages of [[f.solve({ ...solving, via: [mine] })], [f.reduce(mine), f.solve(solving), f.lift()]])
    expect(await outcome(stages)).toContain(`the reduction "mine" ${reason}`);
});

test.each([
  [
    { check: gives(true), trivialWitness: undefined },
    'must give { valid: true } or { valid: false, reason } in check, not true',
  ],
  [{ check: () => true }, 'must have a generator function as its check'],
  [{ trivialWitness: () => [] }, 'gave a witness in trivialWitness that is not one'],
  [{ instanceType: { ...graphType, count: () => undefined } }, 'must give a whole number in count'],
])('a problem is named with its hook, whoever calls it (%#)', async (hooks, reason) => {
  const naive = solver({
    problem: 'any',
    *decide(instance, { problem, k }) {
      return (yield* problem.check(instance, upTo(k), {})).valid ? { witness: upTo(k) } : 'no';
    },
  });
  for (const each of [exhaustiveSolver, naive])
    for (const k of [undefined, 3])
      expect(await outcome([f.solve({ solver: each })], { k }, problem(hooks))).toContain(
        `the problem "mine" ${reason}`,
      );
});

const format = (more) => ({
  kind: 'format',
  id: 'mine',
  instanceType: graphType,
  extensions: [],
  detect: () => 'certain',
  createReader: () => ({}),
  ...more,
});

test.each([
  [problem({ goal: 'minimise' }), `one of 'minimize', 'maximize', 'satisfy' as its goal, not "minimise"`],
  [problem({ monotone: 'false' }), 'true or false as its monotone'],
  [problem({ instanceType: { ...graphType, count: 10 } }), 'a function as its instanceType.count'],
  [problem({ options: { depth: 3 } }), 'an object as its options.depth'],
  [solver({ optimize: gives(), exact: 'no' }), 'true or false as its exact'],
  [solver({ optimize: gives(), priority: 'high' }), 'a number as its priority'],
  [solver({ optimize: gives(), problem: 'rigid' }), "a problem object, or 'any', as its problem"],
  [solver({ optimize: gives(), problem: problem({ goal: 'min' }) }), 'as its goal'],
  [reduction({}, { preserves: 'optimal' }), 'as its preserves'],
  [reduction({}, { target: problem({ goal: 'maximize' }) }), "cannot have 'optimum' as its preserves"],
  [format({ extensions: 'g6' }), 'a list of extensions as its extensions'],
])('a bad declaration is refused by the container and by the operators (%#)', (plugin, reason) => {
  const uses = {
    problem: () => f.ask(plugin),
    solver: () => f.solve({ solver: plugin }),
    reduction: () => f.reduce(plugin),
    format: () => f.read(graphType, [], { format: plugin }),
  };
  for (const use of [() => f.createContainer([plugin]), uses[plugin.kind]]) {
    expect(use).toThrow(reason);
    expect(use).toThrow('"mine"');
  }
});

test('a format is named with its hook', async () => {
  const results = async (more) =>
    (await readAll(graphType, 'x', { container: f.createContainer([format(more)]) })).results[0];
  expect(await results({ detect: () => true })).toMatch(
    /format "mine" must give one of .* in detect, not true/,
  );
  expect(await results({})).toMatch(/format "mine" must give .* in createReader/);
  expect(() => [...f.writeInstance(format({ write: () => [1] }), {}, () => {})]).toThrow(
    /"mine" .* in write/,
  );
});
