import { runAsync, TaskRunner } from '@rigidify/core';
import { subsets, upTo } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { callEngine as inline } from './host-inline.js';
import { callEngine as threaded } from './host-node.js';
import { fewestTrue, satisfy } from './index.js';

function pigeonholes(holes) {
  const sits = (pigeon, hole) => pigeon * holes + hole + 1;
  const somewhere = upTo(holes + 1).map((pigeon) => upTo(holes).map((hole) => sits(pigeon, hole)));
  const alone = upTo(holes).flatMap((hole) =>
    [...subsets(holes + 1, 2)].map((pair) => pair.map((p) => -sits(p, hole))),
  );
  return { variableCount: holes * (holes + 1), clauses: [...somewhere, ...alone] };
}

test('a search that would never end is abandoned, and the next one is answered', async () => {
  const runner = new TaskRunner(satisfy(pigeonholes(20)));
  await runner.step();
  const searching = runner.step();
  runner.cancel();
  await searching;
  expect(await runAsync(satisfy(pigeonholes(4)))).toBeUndefined();
});

test('the bounds on a vertex cover of K₂₅ only improve, and end at 24', async () => {
  const clauses = [...subsets(25, 2)].map((pair) => pair.map((vertex) => vertex + 1));
  const seen = [];
  const { lower, upper } = await runAsync(
    fewestTrue({ variableCount: 25, clauses }, { report: (b) => seen.push(b) }),
  );
  expect([lower, upper]).toEqual([24, 24]);
  expect(seen.map((b) => b.upper - b.lower)).toEqual(
    seen.map((b) => b.upper - b.lower).sort((a, b) => b - a),
  );
});

test.each([
  ['a thread', threaded],
  ['place', inline],
])('an engine that runs in %s reports, returns and fails', async (_, call) => {
  const seen = [];
  const program = {
    costs: Float64Array.of(2, 3),
    constraints: [{ columns: [0, 1], values: [1, 1], lower: 1 }],
  };
  expect(await runAsync(call('HiGHS', program, ({ ones }) => void seen.push(ones)))).toEqual({
    lower: 2,
    ones: [0],
  });
  expect(seen).toContainEqual([0]);
  expect(await runAsync(call('MiniSat', [[]]))).toBeUndefined();
  await expect(runAsync(call('MiniSat', null))).rejects.toThrow(/every/);
});

test('a formula that outgrows the heap of MiniSat is an error that says so', async () => {
  const error = await runAsync(inline('MiniSat', [[3_000_000, 1]])).catch(String);
  expect(error).toMatch(/out of memory: MiniSat has a fixed heap of 64 MB/);
});
