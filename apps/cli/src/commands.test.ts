import { caseTable, COMMAND, lacks, peer, rigidify, scratchFolder } from '@rigidify/testing';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const PATH = 'p edge 3 2\ne 1 2\ne 2 3\n';
const generated = (args) => rigidify(`generate ${args}`).stdout;

test('the Petersen graph needs 3, and verify accepts that witness and no part of it', () => {
  const { stdout, status } = rigidify('solve rigid examples/petersen.g6');
  const [, witness] = /^rigid: 3 \(optimal\), witness: (\d,\d,\d)\n$/.exec(stdout);
  const verify = (labels) =>
    rigidify(['verify', 'rigid', 'examples/petersen.g6', '--witness', labels]).status;
  expect([
    status,
    verify(witness),
    verify(witness.slice(2)),
    verify(''),
    verify('0,10'),
    verify('0,0'),
  ]).toEqual([0, 0, 1, 1, 2, 2]);
});

test('JSON has the shape of the contract, with the labels of the input', () => {
  expect(rigidify('solve rigid --json', 'a b\nb c\nb d\nd e\n').records).toEqual([
    {
      index: 0,
      problem: 'rigid',
      status: 'optimal',
      value: 1,
      lower: 1,
      upper: 1,
      witness: ['c'],
      solver: 'rigid',
    },
  ]);
  expect(rigidify('solve rigid --json --k 3', PATH).records).toMatchObject([
    { status: 'yes', k: 3, witness: [1, 2, 3] },
  ]);
  expect(rigidify('solve rigid --json --k 4', PATH)).toMatchObject({
    status: 0,
    records: [{ status: 'no', k: 4 }],
  });
  expect(rigidify('aut --json', 'Bg').records).toEqual([
    { index: 0, order: '2', orbitCount: 2, orbits: [[0, 2], [1]], generators: [[[0, 2]]] },
  ]);
  expect(rigidify('aut --json --summary', 'Bg').records).toEqual([{ index: 0, order: '2', orbitCount: 2 }]);
  expect(rigidify('refine --json', 'Bg').records).toEqual([{ index: 0, rounds: 1, cells: [[0, 2], [1]] }]);
  expect(rigidify('refine --json --individualize 3 --rounds 0', PATH).records[0].cells).toEqual([
    [1, 2],
    [3],
  ]);
});

test('the index runs on across files, and a bad one costs only itself', () => {
  const { status, records, stderr } = rigidify(
    'solve rigid --json examples/petersen.g6 - missing.g6 examples/m24.gap examples/frucht.g6',
    'C~\nD?\nBw\n',
  );
  expect(records.map(({ index, value, error }) => `${index} ${value ?? error}`)).toEqual([
    '0 3',
    '1 3',
    expect.stringMatching(/^2 standard input, line 2: /),
    '3 2',
    '4 missing.g6: there is no such file or folder',
    expect.stringMatching(/^5 examples\/m24.gap: this is a group/),
    '6 0',
  ]);
  expect([status, /\n\s+at /.test(stderr)]).toEqual([2, false]);
});

test.each([
  ['solve', 'problem'],
  ['solve rigidity', 'choose from rigid'],
  ['solve rigid --k -1', '--k'],
  ['solve rigid --timeout soon', '--timeout'],
  ['solve rigid --solver best', 'choose from'],
  ['solve base-size --via rigid-to-base-size', 'starts from rigid'],
  ['solve rigid --max-vertices 9 examples/petersen.g6', '10 vertices are over the limit of 9'],
  ['generate hypercube 40', '--max-vertices'],
  ['generate kneser 5', 'kneser N K'],
  ['generate symmetric 5 --to graph6', 'cannot hold a group'],
  ['solve rigid --plugin ./missing.js', 'neither a file'],
])('"%s" is refused with a reason', (args, reason) => {
  expect(rigidify(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(reason) });
});

test('canonical forms and compare agree on what is isomorphic', () => {
  const form = (args) => rigidify('aut --canonical --json', generated(args)).records[0].canonical;
  expect(form('cfi 10 --shuffle')).toBe(form('cfi 10'));
  expect(form('cfi-twisted 10')).not.toBe(form('cfi 10'));
  expect(
    rigidify(
      'compare examples/shrikhande.g6 - --json',
      generated('rook 4 4') + generated('shrikhande --shuffle') + generated('cycle 16'),
    ).records,
  ).toMatchObject([
    { distinguished: false, isomorphic: false },
    { distinguished: false, isomorphic: true },
    { distinguished: true, isomorphic: false },
  ]);
});

test('the same seed gives the same output', () => {
  const input = generated('cfi 30 --seed 4 --count 3');
  expect(rigidify('solve rigid --seed 9', input).stdout).toBe(rigidify('solve rigid --seed 9', input).stdout);
  expect(generated('cfi 30 --seed 5')).not.toBe(generated('cfi 30 --seed 4'));
});

/** On these inputs it has far too many subsets to try, on any machine. */
const ENDLESS = ['solve', 'rigid', '--solver', 'exhaustive', '--json'];

test('a timeout prints bounds and a witness, with exit status 3', () => {
  const input = generated('kneser 36 2');
  const { status, records } = rigidify([...ENDLESS, '--timeout', '0.3'], input);
  expect([status, records[0].status, records[0].witness.length]).toEqual([3, 'bounded', records[0].upper]);
  expect(rigidify(['verify', 'rigid', '--witness', records[0].witness.join()], input).status).toBe(0);
  expect(rigidify([...ENDLESS, '--timeout', '0.1', '--k', '9'], input)).toMatchObject({
    status: 3,
    records: [{ status: 'unknown' }],
  });
});

test('SIGINT prints the best bounds, with exit status 130, though the input is still open', async () => {
  const child = spawn(process.execPath, [COMMAND, ...ENDLESS]);
  let output = '';
  child.stdout.on('data', (data) => (output += data));
  child.stdin.write(`A_\n${generated('kneser 12 2')}A_\n`);
  await once(child.stdout, 'data');
  await new Promise((resolve) => setTimeout(resolve, 200));
  child.kill('SIGINT');
  const [status] = await once(child, 'close');
  expect([
    status,
    ...output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).status),
  ]).toEqual([130, 'optimal', 'bounded']);
});

test('a reader that leaves ends the command quietly', async () => {
  const child = spawn(process.execPath, [COMMAND, 'generate', 'tree', '9', '--count', '1000000000']);
  let errors = '';
  child.stderr.on('data', (data) => (errors += data));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([(await once(child, 'close'))[0], errors]).toEqual([0, '']);
});

test("names cannot steer the user's terminal", () => {
  const { stdout } = rigidify('aut', 'a\x1b[2J b\nb c\x9b\n');
  expect(stdout).toContain('a\\u001b[2J');
  expect([stdout.includes('\x1b'), stdout.includes('\x9b')]).toEqual([false, false]);
});

test('a plugin from a file brings its own problem and flags', () => {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'mine.mjs'),
    `
    const instanceType = { id: 'graph', noun: ['vertex', 'vertices'], count: (g) => g.vertexCount, labels: (g) => g.labels };
    export default { kind: 'problem', id: 'several', instanceType, goal: 'minimize', monotone: true,
      options: { atLeast: { description: 'how many', placeholder: 'N', parse: Number } },
      *check(graph, witness, { atLeast }) { return { valid: witness.length >= atLeast }; } };`,
  );
  expect(rigidify('solve several --at-least 2 --plugin mine.mjs --json', PATH, folder).records).toMatchObject(
    [{ value: 2, solver: 'exhaustive' }],
  );
  expect(rigidify('census several --at-least 2 --plugin mine.mjs', 'a b\nb c\n', folder).status).toBe(0);
  expect(rigidify('solve rigid --at-least 2 --plugin mine.mjs', PATH, folder).stderr).toContain(
    'an option of several',
  );
  expect(rigidify('plugins --plugin mine.mjs', '', folder).stdout).toMatch(/several[^]*rigid-to-base-size/);
});

test.skipIf(lacks('nauty-geng'))('all graphs on 8 vertices have the counts of the census', () => {
  const counts = {};
  for (const { value } of rigidify('solve rigid --json', peer('nauty-geng', ['-q', '8'])).records)
    counts[value] = (counts[value] ?? 0) + 1;
  const rows = caseTable('census-rigid.tsv').filter((row) => row.vertices === '8');
  expect(counts).toEqual(Object.fromEntries(rows.map((row) => [row.value, Number(row.graphs)])));
});
