import {
  background,
  folderWith,
  graphCases,
  lacks,
  rigidify,
  scratchFolder,
  startRigidify,
} from '@rigidify/testing';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const PLUGIN = `--plugin ${join(import.meta.dirname, 'fixtures/edges.js')}`;
const ENDLESS = `--plugin ${join(import.meta.dirname, 'fixtures/endless.js')}`;
const WAIT = { timeout: 60_000, interval: 10 };

/** A server on a free loopback port that never answers. */
async function silentServer() {
  const server = createServer((socket) => socket.on('error', () => undefined).unref()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, port: server.address().port };
}

async function ownRedis(folder, ...settings) {
  const { server, port } = await silentServer();
  await once(server.close(), 'close');
  const start = async () => {
    const redis = background('redis-server', [
      '--bind',
      '127.0.0.1',
      '--port',
      String(port),
      '--appendonly',
      'yes',
      '--save',
      '',
      '--dir',
      folder,
      ...settings,
    ]);
    await expect.poll(() => redis.printed.stdout, WAIT).toContain('Ready to accept connections');
    return redis;
  };
  return { url: `redis://127.0.0.1:${port}`, port, start };
}

test.skipIf(lacks('redis-server'))(
  'the counts stay exact when a worker, the coordinator and Redis are killed',
  async () => {
    const folder = scratchFolder();
    const read = (name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '');
    const started = async (more) => {
      const goal = read('log').length + more;
      await expect.poll(() => read('log').length, WAIT).toBeGreaterThan(goal);
    };
    writeFileSync(
      join(folder, 'input'),
      graphCases()
        .map(({ row }) => `${row.graph6}\n`)
        .join(''),
    );
    const { counts, total } = rigidify(`census edge-count input --json ${PLUGIN}`, '', folder).records[0];
    const { url, start } = await ownRedis(folder);
    const redis = await start();
    const worker = () => startRigidify(`worker --queue ${url} --jobs 1 ${PLUGIN}`, folder);
    const coordinator = () =>
      startRigidify(
        `census edge-count input --json --pause 8 --log log --checkpoint saved --queue ${url} ${PLUGIN}`,
        folder,
      );

    const [doomed, survivor] = [worker(), worker()];
    for (const each of [doomed, survivor])
      await expect.poll(() => each.printed.stderr, WAIT).toContain('waiting for work');
    const first = coordinator();
    await started(200);
    await doomed.kill();
    worker();
    await expect.poll(() => JSON.parse(read('saved')).state.progress.done, WAIT).toBeGreaterThan(50);
    await first.kill();
    const second = coordinator();
    await expect.poll(() => second.printed.stderr, WAIT).toContain('going on after');
    await started(300);
    await redis.kill();
    await expect.poll(() => second.printed.stderr, WAIT).toContain('is lost');
    await start();

    const { status, stdout } = await second.ended;
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      expect.objectContaining({ counts, total, errors: 0, open: 0 }),
    ]);
    expect(read('log').length).toBeGreaterThan(total);
  },
);

test.skipIf(lacks('redis-server'))(
  'a worker answers in order, but runs only its own plugins and its own version',
  async () => {
    const { url, start } = await ownRedis(scratchFolder());
    await start();
    startRigidify(`worker --queue ${url} --jobs 2`);
    const through = (args) => {
      const sweep = startRigidify(`${args} --queue ${url}`);
      sweep.stdin.end('C~\nD?\nBw\nA_\n');
      return sweep.ended;
    };
    expect((await through('solve rigid --json')).stdout).toBe(
      rigidify('solve rigid --json', 'C~\nD?\nBw\nA_\n').stdout,
    );
    expect(await through(`solve edge-count ${PLUGIN}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/worker refused.*no problem called "edge-count"/),
    });

    const connection = new Redis(url, { maxRetriesPerRequest: null });
    onTestFinished(() => connection.disconnect());
    const queue = new Queue('rigidify', { connection });
    const { id } = await queue.add('chunk', { version: '0.0.0-other', task: {}, bytes: '' });
    await expect
      .poll(async () => (await queue.getJob(id)).failedReason, WAIT)
      .toContain('from version 0.0.0-other');
  },
);

test('a Redis that is not there, or does not answer, is a clear error', async () => {
  const { server, port } = await silentServer();
  const queue = `--queue redis://:secret@127.0.0.1:${port}`;
  const silent = await startRigidify(`census rigid examples/petersen.g6 ${queue}`).ended;
  server.close();
  for (const { status, stderr } of [silent, await startRigidify(`worker ${queue}`).ended]) {
    expect([status, stderr.includes('secret')]).toEqual([2, false]);
    expect(stderr).toMatch(/^rigidify: cannot reach Redis at 127.0.0.1:\d+: .+\n$/);
  }
  expect(rigidify('census rigid --queue localhost').stderr).toContain('must be a URL');
});

function client(...args) {
  const connection = new Redis(...args);
  onTestFinished(() => connection.disconnect());
  return connection;
}

test.skipIf(lacks('redis-server'))(
  'a hard chunk is given up when its sweep is interrupted or killed, and Redis keeps nothing',
  async () => {
    const { folder } = folderWith({ hard: 'IheA@GUAo\n', easy: 'C~\n'.repeat(5000) });
    const { url, start } = await ownRedis(folder);
    await start();
    const worker = startRigidify(`worker --queue ${url} --jobs 1 ${ENDLESS}`, folder);
    const sweep = (file) => startRigidify(`solve rigid --json ${file} --queue ${url} ${ENDLESS}`, folder);
    const stopped = async (signal) => {
      rmSync(join(folder, 'started'), { force: true });
      const hard = sweep('hard');
      await expect.poll(() => existsSync(join(folder, 'started')), WAIT).toBe(true);
      return hard.kill(signal);
    };
    const { status, stdout } = await stopped('SIGINT');
    expect([status, JSON.parse(stdout)]).toMatchObject([130, { lower: 2, upper: 4, stopped: 'interrupt' }]);
    await stopped('SIGKILL');
    expect((await sweep('easy').ended).stdout.split('\n')).toHaveLength(5001);

    const redis = client(url);
    // BullMQ's mark for its next look at stalled jobs expires within a second.
    const keys = async () => (await redis.keys('*')).filter((key) => !key.endsWith(':stalled-check'));
    await expect.poll(keys, WAIT).toEqual([]);
    expect((await worker.kill('SIGINT')).stderr).toBe('rigidify: waiting for work, with 1 thread\n');
  },
);

test.skipIf(lacks('redis-server'))(
  "a password may hold a %, and a worker tells of Redis's errors and of a solver that it lacks",
  async () => {
    const { port, start } = await ownRedis(scratchFolder(), '--requirepass', '100%s^fe');
    await start();
    const [raw, escaped] = ['100%s^fe', '100%25s%5Efe'].map(
      (password) => `--queue redis://:${password}@127.0.0.1:${port}`,
    );
    const worker = startRigidify(`worker --jobs 1 ${raw}`);
    expect(await startRigidify(`census rigid examples/frucht.g6 ${escaped} ${ENDLESS}`).ended).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('the sweep has a plugin that solves rigid, and the worker has none'),
    });
    await client({ host: '127.0.0.1', port, password: '100%s^fe' }).set('bull:rigidify:active', 'no list');
    await expect.poll(() => worker.printed.stderr, WAIT).toContain('WRONGTYPE');
  },
);

test('REDISS:// in capitals starts with a TLS handshake', async () => {
  const { server, port } = await silentServer();
  onTestFinished(() => server.close());
  startRigidify(`worker --queue REDISS://:secret@127.0.0.1:${port}`);
  const [socket] = await once(server, 'connection');
  const [bytes] = await once(socket, 'data');
  expect([bytes[0], bytes.includes('secret')]).toEqual([0x16, false]);
});
