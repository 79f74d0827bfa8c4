// Brings a checkout up to date. It has no dependencies, and prints nothing to standard output.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const COMMAND = join(ROOT, 'apps/cli/bin/rigidify.js');
/** An empty file. The bundle has every change that is older. */
export const BUNDLE_STAMP = join(ROOT, 'apps/cli/dist/bundle/.built');

const INSTALL_STAMP = join(ROOT, 'node_modules/.rigidify-lockfile');
const LOCKFILE = join(ROOT, 'package-lock.json');

/** Runs a command in the workspace's root, and ends the process if it fails. */
export function execute(command, args, options = {}) {
  const shell = process.platform === 'win32' && command === 'npm';
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', shell, ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function stampIs(file, value) {
  return existsSync(file) && readFileSync(file, 'utf8') === value;
}

/** Whether a file that can go into the command has changed, come or gone since a time. */
function changedSince(time, path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  const names = stats?.isDirectory() ? readdirSync(path) : [];
  // The build itself changes a folder, when it makes dist there.
  if (stats?.mtimeMs > time && !names.includes('dist')) return true;
  return names.some(
    (name) => !/^(node_modules|dist)$|\.test\.ts$|\.md$/.test(name) && changedSince(time, join(path, name)),
  );
}

export function ensureInstalled() {
  const fingerprint = createHash('sha256').update(readFileSync(LOCKFILE)).digest('hex');
  if (stampIs(INSTALL_STAMP, fingerprint)) return;
  // An install that the user ran after the lockfile last changed is as good.
  const receipt = statSync(join(ROOT, 'node_modules/.package-lock.json'), { throwIfNoEntry: false });
  if (
    !receipt ||
    receipt.mtimeMs < statSync(LOCKFILE).mtimeMs ||
    !existsSync(join(ROOT, 'node_modules/esbuild'))
  ) {
    console.error('Installing dependencies…');
    execute('npm', ['ci', '--include=dev', '--ignore-scripts', '--loglevel=error'], {
      stdio: ['ignore', 2, 2],
    });
  }
  writeFileSync(INSTALL_STAMP, fingerprint);
}

/**
 * Nx decides what to build, and keeps the results. It takes seconds to start, so it is asked only if a file is newer
 * than the bundle.
 */
export function ensureBuilt() {
  ensureInstalled();
  const built = statSync(BUNDLE_STAMP, { throwIfNoEntry: false })?.mtimeMs ?? -1;
  const sources = ['packages', 'apps', 'tools', 'package-lock.json', 'tsconfig.base.json'];
  if (!sources.some((name) => changedSince(built, join(ROOT, name)))) return;
  const start = new Date();
  const nx = spawnSync(process.execPath, ['tools/nx.js', 'run', 'rigidify:bundle'], {
    cwd: ROOT,
    stdio: 'ignore',
  });
  // The bundler alone shows a fault in the sources more plainly, and works where Nx cannot run.
  if (nx.status !== 0) execute(process.execPath, ['tools/bundle.js'], { stdio: ['ignore', 2, 2] });
  utimesSync(BUNDLE_STAMP, start, start);
}
