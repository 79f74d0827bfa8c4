import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

async function printed(child, stream, words) {
  await once(child, 'spawn');
  let text = '';
  for await (const data of stream.iterator({ destroyOnReturn: false }))
    if ((text += data).includes(words)) return;
  throw new Error(`${child.spawnfile} did not start: ${text}`);
}

/** Calls `use` with the URL of a Redis of its own on the loopback address, on which one worker listens. */
export async function withWorker(command, folder, use) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const url = `redis://127.0.0.1:${port}`;
  const redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', folder]);
  let worker;
  try {
    await printed(redis, redis.stdout, 'Ready to accept');
    worker = spawn(process.execPath, [command, 'worker', '--queue', url, '--jobs', '1']);
    await printed(worker, worker.stderr, 'waiting for work');
    return await use(url);
  } finally {
    worker?.kill();
    redis.kill();
  }
}
