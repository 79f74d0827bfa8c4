// npm runs this after an install in the checkout, and before it packs the repository for an install from git.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { execute, ROOT } from '../workspace.js';

// For a global install, npm has not put the development dependencies here.
if (!existsSync(join(ROOT, 'node_modules/esbuild'))) {
  const flags = [
    '--global=false',
    `--prefix=${ROOT}`,
    '--install-links=false',
    '--include=dev',
    '--ignore-scripts',
  ];
  execute('npm', ['ci', ...flags, '--loglevel=error'], { stdio: ['ignore', 2, 2] });
}
execute(process.execPath, ['tools/bundle.js'], { stdio: ['ignore', 2, 2] });
