import { COMMAND, rigidify } from '@rigidify/testing';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';

const applies =
  process.platform === 'linux' && process.allowedNodeEnvironmentFlags.has('--disable-wasm-trap-handler');

test.runIf(applies).each(['the command', 'its whole process group'])(
  'under ulimit -v the command answers, and an interrupt sent to %s stops it',
  async (target) => {
    const args = ['-c', 'ulimit -v 4000000; exec "$@"', 'sh', process.execPath, COMMAND];
    const child = spawn('sh', [...args, 'solve', 'discrete', '--json', '--jobs', '1'], { detached: true });
    onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid, 'SIGKILL')));
    let printed = '';
    child.stdout.on('data', (text) => (printed += text));
    child.stdin.end(`IheA@GUAo\n${rigidify('generate johnson 30 3').stdout}`);
    await once(child.stdout, 'data');
    process.kill(target === 'the command' ? child.pid : -child.pid, 'SIGINT');
    const [status] = await once(child, 'close');
    expect(JSON.parse(printed.split('\n')[0])).toMatchObject({ value: 3, status: 'optimal' });
    expect(status).toBe(130);
  },
);
