// Runs Nx as scripts need it: no daemon, and plain output.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { execute } from './workspace.js';

const require = createRequire(import.meta.url);
const nx = join(dirname(require.resolve('nx/package.json')), require('nx/package.json').bin.nx);
execute(process.execPath, [nx, ...process.argv.slice(2), '--output-style=static'], {
  env: { ...process.env, NX_DAEMON: 'false' },
});
