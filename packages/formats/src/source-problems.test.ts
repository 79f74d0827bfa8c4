import { sampleInstances } from '@rigidify/conformance';
import { circuitType, formulaType, setSystemType } from '@rigidify/problems';
import { readAll } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { bench, cnf, orLibrary, setCoverFile, steinerTriples } from './index.js';

const reading = (format, text) => readAll(format.instanceType, text, { format });

test.each([
  [cnf, formulaType],
  [setCoverFile, setSystemType],
  [bench, circuitType],
])('$id reads back what it writes', async (format, type) => {
  for (const instance of sampleInstances(type, { count: 100 })) {
    expect((await reading(format, [...format.write(instance)].join(''))).results).toEqual([instance]);
  }
});

test.each([
  [cnf, '1 2 0', /line 1: .*must come first/],
  [cnf, 'p cnf 2 1\n1 3 0', /line 2: there is no variable 3/],
  [cnf, 'p cnf 2 1\n1 x 0', /line 2: a literal must be an integer/],
  [cnf, 'p cnf 2 2\n1 0', /line 1: the header declares 2 clauses, but 1 follow/],
  [cnf, 'p cnf 2 1\n1 0\n2 0', /line 3: .*more follow/],
  [cnf, 'p cnf 2 2\n1 0\n%\n2 0', /line 4: a clause follows/],
  [cnf, 'p cnf 99999999999 1', /99999999999 variables are over the limit/],
  [setCoverFile, '2 2\n1 1\n1 1\n1 3', /line 4: there is no set 3/],
  [setCoverFile, '2 2\n1 1\n1 1\n2 1', /line 4: a set that holds element 2 is missing/],
  [setCoverFile, '4 3\n1 2 3\n2 3 4', /line 3: a set that holds element 3 is missing/],
  [setCoverFile, '1 1\n1\n1 1\n1 1', /line 4: .*more follow/],
  [steinerTriples, '3 1\n1 2 2', /line 2: a triple names the same set twice/],
  [bench, 'INPUT(a)', /no OUTPUT/],
  [bench, 'INPUT(a)\nOUTPUT(z)\nz = AND(a, b)', /line 3: "b" is neither/],
  [bench, 'INPUT(a)\nOUTPUT(z)\nz = AND(a, y)\ny = OR(z, a)', /line 4: the gate "z" is on a cycle/],
  [bench, 'INPUT(a)\nINPUT(b)\nOUTPUT(a)\nOUTPUT(b)', /line 4: "b" is a second OUTPUT/],
  [bench, 'INPUT(a)\na = AND(a)', /line 2: "a" is defined twice/],
  [bench, 'INPUT(a)\nz = AND()', /line 2: .*needs one or more names/],
  [bench, 'INPUT(a)\nz = NAND(a, a)', /line 2: .*not NAND/],
])('$0.id names the line and the cause for $1', async (format, text, message) => {
  expect((await reading(format, text)).results).toEqual([expect.stringMatching(message)]);
});

test('a bad formula does not cost the next one in its file', async () => {
  const { results } = await reading(cnf, 'p cnf 1 1\n2 0\np cnf 1 1\n-1 0\n');
  expect(results).toEqual([expect.stringMatching(/line 2/), { variableCount: 1, clauses: [[-1]] }]);
});

test('costs are ignored with a note, and a file valid in both layouts is not guessed at', async () => {
  const text = '3 3\n1 2 3\n1 2 1\n3 1 2\n';
  const { results, notes } = await reading(orLibrary, text);
  expect([results, notes]).toEqual([
    [{ universe: 3, sets: [[], [0, 2], [1]], ignored: ['costs'] }],
    [expect.stringMatching(/costs are ignored/)],
  ]);
  const both = '5 6\n4 2 5\n3 5 4\n2 4 1\n1 5 2\n4 3 1\n3 1 5';
  expect((await reading(setCoverFile, both)).results).toEqual([
    expect.stringMatching(/valid in two layouts/),
  ]);
});

test('a chain of 100,000 gates, listed backwards, is read', async () => {
  const gates = Array.from({ length: 100_000 }, (_, i) => `g${i} = BUFF(g${i + 1})`);
  const { results } = await reading(bench, ['INPUT(g100000)', 'OUTPUT(g0)', ...gates].join('\n'));
  expect(results[0].output).toBe(100_000);
});
