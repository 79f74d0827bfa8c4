// Runs the Nx generators in a copy of the built workspace, and builds and tests what they write.
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../workspace.js';
import { run, temporaryFolder } from './packages.js';

const GENERATED = [
  ['solver', 'first-try'],
  ['solver', 'second-try', '--problem=sat'],
  ['reduction', 'first-try'],
  ['reduction', 'second-try', '--source=dominating-set', '--target=set-cover'],
];

/** The workspace's own packages are linked into the copy; all others are shared with the original. */
function copyWorkspace() {
  const copy = temporaryFolder();
  const options = { recursive: true, verbatimSymlinks: true, preserveTimestamps: true };
  for (const name of readdirSync(ROOT)) {
    if (!['node_modules', '.git', '.nx'].includes(name)) cpSync(join(ROOT, name), join(copy, name), options);
  }
  mkdirSync(join(copy, 'node_modules'));
  for (const name of readdirSync(join(ROOT, 'node_modules'))) {
    const [from, to] = [ROOT, copy].map((root) => join(root, 'node_modules', name));
    if (name === '@rigidify') cpSync(from, to, options);
    else symlinkSync(from, to);
  }
  return copy;
}

export async function useGenerators() {
  const cwd = copyWorkspace();
  const node = (...args) =>
    run(process.execPath, args, { cwd, env: { NX_DAEMON: 'false', NX_WORKSPACE_ROOT_PATH: cwd } });
  const folders = GENERATED.map(([kind, name]) => `packages/${kind}s/${name}`);
  for (const [kind, ...args] of GENERATED)
    await node('node_modules/.bin/nx', 'generate', `@rigidify/generators:${kind}`, ...args);
  await node('node_modules/typescript/bin/tsc', '--build', ...folders);
  await node('node_modules/.bin/prettier', '--check', ...folders, 'tsconfig.json');
  await node('node_modules/vitest/vitest.mjs', 'run', ...folders, 'readmes', '--testNamePattern=-try');
}
