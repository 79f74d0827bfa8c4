import { background, graphCases, lacks, rigidify, scratchFolder, startRigidify } from '@rigidify/testing';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const PLUGIN = `--plugin ${join(import.meta.dirname, 'fixtures/edges.js')}`;
const WAIT = { timeout: 60_000, interval: 10 };

/** A server on a free loopback port that never answers. */
async function silentServer() {
  const server = createServer((socket) => socket.on('error', () => undefined).unref()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, port: server.address().port };
}

async function ownRedis(folder) {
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
    ]);
    await expect.poll(() => redis.printed.stdout, WAIT).toContain('Ready to accept connections');
    return redis;
  };
  return { url: `redis://127.0.0.1:${port}`, start };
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
