// Brings a checkout up to date. It has no dependencies, and prints nothing to standard output.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const COMMAND = join(ROOT, 'apps/cli/bin/rigidify.js');
export const BUNDLE_STAMP = join(ROOT, 'apps/cli/dist/bundle/.sources');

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

function* sourceFiles(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.name === 'node_modules' || entry.name === 'dist') continue;
    if (entry.isDirectory()) yield* sourceFiles(join(folder, entry.name));
    else if (!/\.test\.ts$|\.md$/.test(entry.name)) yield join(folder, entry.name);
  }
}

/** Changes whenever a file that goes into the command does. */
export function sourceFingerprint() {
  const hash = createHash('sha256');
  const files = [...sourceFiles(join(ROOT, 'packages')), ...sourceFiles(join(ROOT, 'apps'))];
  const bundlers = ['bundle', 'bundle-apart', 'bundle-web'].map((name) => join(ROOT, `tools/${name}.js`));
  for (const file of [...files, LOCKFILE, ...bundlers]) {
    hash.update(`${file.slice(ROOT.length)}\0`).update(readFileSync(file));
  }
  return hash.digest('hex');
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

export function ensureBuilt() {
  ensureInstalled();
  if (stampIs(BUNDLE_STAMP, sourceFingerprint())) return;
  execute(process.execPath, ['tools/bundle.js'], { stdio: ['ignore', 2, 2] });
}
