import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Browser } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { COMMAND, ROOT } from './running.js';

/** Runs `rigidify explore` for as long as the test lasts. Resolves to the URL that it prints. */
export async function explore(...args: string[]): Promise<string> {
  const server = spawn(process.execPath, [COMMAND, 'explore', ...args], {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => void server.kill());
  const ended = once(server, 'exit').then(([status]) => new Error(`explore ended with status ${status}`));
  const first = await Promise.race([once(createInterface(server.stdout), 'line'), ended]);
  if (first instanceof Error) throw first;
  return first[0];
}

export async function launchChromium(): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Names that break a writer which forgets to escape, and an edge list of a path on them. */
export const AWKWARD_NAMES = ['<img src=x onerror=alert(1)>', 'a"b', '50%_\\x'];
export const AWKWARD_CSV = 'source,target\n<img src=x onerror=alert(1)>,"a""b"\n"a""b",50%_\\x\n';
