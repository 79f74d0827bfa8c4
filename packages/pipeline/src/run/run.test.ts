import { EXECUTOR, threads } from '@rigidify/batch';
import { createContainer } from '@rigidify/framework';
import { standardPlugins } from '@rigidify/preset';
import { folderWith, ROOT } from '@rigidify/testing';
import { join } from 'node:path';
import { lastValueFrom, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { parsePipeline } from '../index.js';
import { runPipeline } from './index.js';

const container = createContainer(standardPlugins);
const rowsOf = (pipeline, options) =>
  lastValueFrom(runPipeline(pipeline, { container, ...options }).pipe(toArray()));
const fileOf = (problem, example, ...steps) =>
  parsePipeline(
    JSON.stringify({
      version: 1,
      problem,
      sources: [{ files: [example].flat().map((name) => join(ROOT, 'examples', name)) }],
      steps,
    }),
  );

test('a file runs from a program, in threads, with its plugins, sources and sinks', async () => {
  const { folder, read } = folderWith({
    graphs: 'C~\nD?\nDhc\nA_\n',
    'mine.mjs': `import { isMainThread } from 'node:worker_threads';
      export default (container) => ({ ...container.resolve('the solver "rigid" for rigid'), id: isMainThread ? 'main' : 'thread', priority: 5 });`,
  });
  const pipeline = {
    version: 1,
    problem: 'rigid',
    plugins: ['./mine.mjs'],
    sources: [{ files: ['graphs'] }],
    steps: [{ solve: {} }, { filter: 'value = 3 or not vertices > 2' }],
    sinks: [{ csv: join(folder, 'out.csv'), columns: ['index', 'rigid.solver'] }],
  };
  const inThreads = container.createChildContainer().register(EXECUTOR, { useValue: threads({ jobs: 2 }) });
  const rows = await rowsOf(parsePipeline(JSON.stringify(pipeline), join(folder, 'p.json')), {
    container: inThreads,
  });
  expect(rows.map((row) => row.rigid?.value ?? row.status)).toEqual([3, 'error', 1]);
  expect(read('out.csv')).toBe('index,rigid.solver\n0,thread\n1,\n3,thread\n');
});

test('after reduce, steps see the target, and a solve that names no problem answers the original', async () => {
  const steps = [
    { reduce: 'set-cover-to-rigid' },
    { solve: {} },
    { solve: { problem: 'rigid' } },
    { classify: {} },
    { encode: 'sparse6' },
  ];
  const [row] = await rowsOf(fileOf('set-cover', 'fano.scp', ...steps));
  expect(row).toMatchObject({
    vertices: 7,
    reduced: { problem: 'rigid' },
    'set-cover': { value: 3, via: ['set-cover-to-rigid'] },
    rigid: { status: 'optimal' },
    classes: { rigid: false, vertices: row.reduced.vertices },
    instance: expect.stringMatching(/^:/),
  });
});

test('a question that a reduction decides on the spot keeps its answer, and has no target to encode', async () => {
  const reducing = (k) =>
    fileOf(
      'co-discrete',
      'petersen.g6',
      { reduce: { via: ['co-discrete-kernel'], k } },
      { encode: 'graph6' },
      { solve: {} },
    );
  const [[decided], [reduced]] = [await rowsOf(reducing(1)), await rowsOf(reducing(8))];
  expect([decided.reduced.status, decided.instance, decided['co-discrete'].status]).toEqual([
    'yes',
    undefined,
    'yes',
  ]);
  expect([reduced.reduced.k, reduced['co-discrete'].status]).toEqual([8, 'no']);
});

test('classes can be filtered on', async () => {
  const file = fileOf(
    'rigid',
    ['petersen.g6', 'frucht.g6'],
    { classify: {} },
    { filter: 'classes.rigid == true and classes.discrete == false' },
  );
  expect(await rowsOf(file)).toMatchObject([{ index: 1 }]);
});

test.each([
  [
    [{ reduce: 'set-cover-to-rigid' }],
    'the problem set-cover takes a set system, but this pipeline carries a graph',
  ],
  [
    [{ reduce: ['rigid-to-base-size'] }, { classify: {} }],
    'classify takes a graph, but this pipeline carries a group',
  ],
  [[{ reduce: 'co-discrete-kernel' }], 'needs a size: give "k"'],
  [[{ reduce: 'rigid-to-base-size' }, { solve: { k: 1 } }], '"k" is set by the reduction'],
  [[{ reduce: { via: ['rigid-to-base-size'], kk: 1 } }], '"kk" is not a known key'],
  [[{ reduce: [] }], 'needs a reduction'],
])('%j is refused with its line', async (steps, reason) => {
  await expect((async () => rowsOf(fileOf('rigid', 'petersen.g6', ...steps)))()).rejects.toThrow(
    new RegExp(`line 1: .*${reason}`),
  );
});
