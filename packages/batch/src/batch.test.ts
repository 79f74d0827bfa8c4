import { highs, LP_BACKEND, SAT_BACKEND } from '@rigidify/backends';
import { createContainer, NOTES, pluginToken, PROGRESS, registerPlugins, source } from '@rigidify/framework';
import { cycleGraph, petersenGraph } from '@rigidify/graph';
import { standardPlugins } from '@rigidify/preset';
import { graphType } from '@rigidify/problems';
import { rigidSolver } from '@rigidify/solver-rigid';
import { folderWith, upTo } from '@rigidify/testing';
import { appendFileSync, existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { concat, from, lastValueFrom, NEVER, take, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { fileStore } from './checkpoint/file-store.js';
import { lockFile } from './files/lock.js';
import { OutputFile } from './files/output-file.js';
import * as b from './index.js';

const containerWith = (...more) =>
  registerPlugins(createContainer(standardPlugins).createChildContainer(), more);
const service = (token, useValue) => ({ token, useValue });
const cycles = (count) => upTo(count).map((i) => cycleGraph(i + 4));
const all = (items) => lastValueFrom(items.pipe(toArray()));

test('threads load the modules of their container, with its services, and send its notes back', async () => {
  const { folder } = folderWith({
    'formula.cnf': 'p cnf 1 1\n1 0\n',
    'mine.mjs': `import { isMainThread } from 'node:worker_threads';
      export default { token: Symbol.for('rigidify.satBackend'), useFactory: (container) => ({
        *satisfy() { container.resolve(Symbol.for('rigidify.notes'))(isMainThread ? 'main' : 'thread'); return [1]; } }) };`,
  });
  const notes = [];
  const parent = containerWith(
    service(b.EXECUTOR, b.threads({ jobs: 2 })),
    service(NOTES, (note) => notes.push(note)),
  );
  const container = await b.loadPlugins(parent, ['./mine.mjs'], folder);
  const { instanceType } = container.resolve(pluginToken('problem', 'sat'));
  const formulas = b.readBatch(instanceType, [join(folder, 'formula.cnf')], { container });
  expect(await all(formulas.pipe(b.solveAll('sat', { container })))).toMatchObject([
    { value: { status: 'yes' } },
  ]);
  expect(notes).toEqual(['thread']);
});

test.each([
  [{ ...rigidSolver }, 'the solver "rigid"'],
  [service(SAT_BACKEND, {}), 'the SAT back end'],
])(
  'what threads cannot be handed is never left out: it runs here, or is refused (%#)',
  async (mine, name) => {
    const counted = (options) => {
      const container = containerWith(mine, service(b.EXECUTOR, b.threads(options)));
      return lastValueFrom(source(cycles(3)).pipe(b.census('rigid', { container })));
    };
    expect(await counted({})).toMatchObject({ total: 3, counts: { 2: 3 } });
    await expect(counted({ jobs: 2 })).rejects.toThrow(`threads cannot be handed ${name}`);
  },
);

test("a solver runs on the container's LP back end, and is then checked", async () => {
  const solved = async (fewestTrue) => {
    const container = containerWith(service(LP_BACKEND, { fewestTrue }));
    return lastValueFrom(source([petersenGraph()]).pipe(b.solveAll('dominating-set', { container })));
  };
  expect((await solved(highs.fewestTrue)).value.value).toBe(3);
  const { error } = await solved(function* () {
    return { lower: 1, upper: 1, witness: [0] };
  });
  expect(error.message).toContain('is not dominated');
});

test('graphs are classified, and filtered by their classes', async () => {
  const options = { where: 'refinable = true and compact = false' };
  const classes = b.classifyAll({ container: containerWith(), options });
  expect(await all(source([cycleGraph(5), petersenGraph()]).pipe(classes))).toMatchObject([
    { index: 1, value: { valence: 3 } },
  ]);
});

test('an executor may finish chunks in any order, and each instance still comes once and in order', async () => {
  const executor = {
    open({ runHere }) {
      let later;
      return {
        capacity: 4,
        async run(chunk) {
          if (chunk.first === 0) await new Promise((resolve) => (later = resolve));
          const report = await runHere(chunk);
          if (chunk.first === 9) later();
          return report;
        },
        close: async () => undefined,
      };
    },
  };
  const container = containerWith(service(b.EXECUTOR, executor));
  const items = await all(source([...cycles(9), 'no graph']).pipe(b.solveAll('rigid', { container })));
  expect(items.map(({ index, value }) => [index, value?.value])).toEqual(
    upTo(10).map((i) => [i, i < 9 ? 2 : undefined]),
  );
  expect(items[9].error).toBeInstanceOf(Error);
});

test('a checkpoint store of your own resumes an aborted census of an Observable', async () => {
  const saved = new Map();
  const store = {
    open: (name) => ({ text: saved.get(name), save: async (text) => void saved.set(name, text), close() {} }),
  };
  const controller = new AbortController();
  const progress = { batch: (done) => done === 3 && controller.abort() };
  let solved = 0;
  const counting = { ...rigidSolver, optimize: (...args) => (solved++, rigidSolver.optimize(...args)) };
  const container = containerWith(counting, service(b.CHECKPOINT_STORE, store), service(PROGRESS, progress));
  const census = (graphs, signal) =>
    lastValueFrom(source(graphs).pipe(b.census('rigid', { container, checkpoint: 'one', signal })));
  expect(await census(concat(from(cycles(3)), NEVER), controller.signal)).toMatchObject({
    total: 3,
    partial: true,
  });
  expect(await census(cycles(5))).toMatchObject({ total: 5, counts: { 2: 5 }, partial: undefined });
  expect(solved).toBe(5);
});

test('an endless source is held back, and unsubscribing closes it and the executor', async () => {
  const state = { made: 0, closed: [] };
  function* endless() {
    try {
      for (;;) yield cycleGraph(4 + (state.made++ % 3));
    } finally {
      state.closed.push('source');
    }
  }
  const open = ({ runHere }) => ({
    capacity: 1,
    run: runHere,
    close: async () => void state.closed.push('executor'),
  });
  const container = containerWith(service(b.EXECUTOR, { open }));
  await all(source(endless()).pipe(b.solveAll('rigid', { container }), take(100)));
  await expect.poll(() => state.closed.toSorted()).toEqual(['executor', 'source']);
  expect(state.made).toBeLessThan(120);
});

test('shards merge to the whole, with what their files left out', async () => {
  const container = containerWith();
  const graphs = cycles(4).map((graph, i) => ({ ...graph, ignored: [`weights ${i % 2}`] }));
  const census = (shard) =>
    lastValueFrom(source(graphs).pipe(b.census('rigid', { container, options: { shard } })));
  const merged = b.mergeCensuses([await census([1, 2]), await census([0, 2])]);
  expect([merged, merged.ignored]).toEqual([await census(undefined), ['weights 0', 'weights 1']]);
});

test('a format may be a class, and an instance that it cannot write out costs only itself', async () => {
  class Cycles {
    kind = 'format';
    id = 'cycles';
    instanceType = graphType;
    extensions = [];
    detect = () => 'never';
    claims(name) {
      return name.endsWith('.cycles');
    }
    createReader({ emit }) {
      return { line: (text) => emit(cycleGraph(Number(text))), end() {} };
    }
    *write({ vertexCount }) {
      if (vertexCount === 5) throw new Error('odd');
      yield `${vertexCount}\n`;
    }
  }
  const container = containerWith(Cycles);
  const graphs = b.readBatch(graphType, [join(folderWith({ 'a.cycles': '4\n5\n6\n' }).folder, 'a.cycles')], {
    container,
  });
  const reports = await all(
    graphs.pipe(b.sweep({ kind: 'solve', subject: 'rigid', options: { emit: 'input' } }, { container })),
  );
  expect(reports.flatMap(({ value }) => value.output || value.errors)).toEqual([
    '4\n',
    'the format "cycles" failed in write: odd',
    '6\n',
  ]);
});

test('a large file that is replaced while it is swept is an error, and no count', async () => {
  const { folder } = folderWith({ graphs: 'C~\n'.repeat(200_000), other: 'C?\n'.repeat(200_000) });
  const open = ({ runHere }) => ({
    capacity: 1,
    run(chunk) {
      if ('range' in chunk && existsSync(join(folder, 'other')))
        renameSync(join(folder, 'other'), join(folder, 'graphs'));
      return runHere(chunk);
    },
    close: async () => undefined,
  });
  const container = containerWith(service(b.EXECUTOR, { open }));
  const graphs = b.readBatch(graphType, [join(folder, 'graphs')], { container });
  await expect(lastValueFrom(graphs.pipe(b.census('rigid', { container })))).rejects.toThrow(
    'the file changed',
  );
});

test('a writer that no lock reaches, as on another machine, is found out', async () => {
  const { folder } = folderWith({});
  const [output, checkpoint] = [
    await OutputFile.open(join(folder, 'out'), []),
    await fileStore.open(join(folder, 'saved')),
  ];
  appendFileSync(join(folder, 'out'), 'theirs');
  writeFileSync(join(folder, 'saved'), 'theirs');
  for (const write of [() => output.write('ours'), () => checkpoint.save('ours')])
    expect(write).toThrow('another run');
  for (const each of [output, checkpoint]) each.close();
});

test.skipIf(process.platform === 'win32')('a lock holds where its socket is a file, too', async () => {
  const path = join(folderWith({}).folder, 'out');
  const release = await lockFile(path, false, 'darwin');
  await expect(lockFile(path, false, 'darwin')).rejects.toThrow('another run');
  release();
  (await lockFile(path, false, 'darwin'))();
});
