import { COMMAND, ROOT, rigidify, scratchFolder } from '@rigidify/testing';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

function folderWith(pipeline) {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'p.json'),
    JSON.stringify({ version: 1, problem: 'rigid', steps: [{ solve: {} }], ...pipeline }),
  );
  return folder;
}

test('the examples find what they set out to', () => {
  const rows = (name) => rigidify(`run examples/${name}.yaml --json`).records;
  expect(Math.max(...rows('greedy-against-optimum').map(({ gap }) => gap))).toBeGreaterThan(0);
  expect(rows('sat-through-the-chain').map(({ direct, chain }) => [direct.status, chain.status])).toEqual([
    ['yes', 'yes'],
    ['no', 'no'],
  ]);
  const [{ instance }] = rows('rigid-but-not-discrete');
  expect(rigidify('classify --json', instance).records).toMatchObject([
    { vertices: 10, rigid: true, discrete: false },
  ]);
});

test('a bad instance costs one row, the index runs on across sources, and each sink gets every row', () => {
  const folder = folderWith({
    sources: [{ files: ['-'] }, { generate: { family: 'petersen' } }],
    sinks: [{ jsonl: '-' }, { csv: 'out.csv', columns: ['index', 'rigid.value', 'error'] }],
  });
  const { status, records } = rigidify('run p.json --json', 'Bw\nD?\nA_\n', folder);
  expect([status, records.map((row) => row.rigid?.value ?? row.status)]).toEqual([2, [2, 'error', 1, 3]]);
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toMatch(
    /^index,rigid.value,error\n0,2,\n1,,".*line 2.*"\n2,1,\n3,3,\n$/,
  );
});

test.each([
  [{ sinks: [{ csv: 'p.json' }] }, '"p.json" is already an input'],
  [
    { sources: [{ generate: { family: 'cyclic', args: [3] } }] },
    'makes a group, but the pipeline carries a graph',
  ],
  [{ sinks: [{ csv: 'missing/out.csv' }] }, 'no such file or folder'],
])('%j is refused', (pipeline, message) => {
  expect(rigidify('run p.json', '', folderWith(pipeline))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('an endless source runs in a heap that could not hold its rows, until take ends it', () => {
  const take = 40_000;
  const cwd = folderWith({
    sources: [{ generate: { family: 'path', args: [3], count: 'endless' } }],
    take,
    sinks: [{ csv: '-' }],
  });
  const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, stdout } = spawnSync(
    process.execPath,
    ['--max-old-space-size=16', COMMAND, 'run', 'p.json', '--jobs', '1'],
    options,
  );
  expect([status, stdout.split('\n').length]).toEqual([0, take + 2]);
});

test('an endless run ends quietly when its reader has seen enough', async () => {
  const child = spawn(process.execPath, [COMMAND, 'run', 'examples/endless-trees.json'], { cwd: ROOT });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  child.stdout.once('data', () => child.stdout.destroy());
  expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
});
