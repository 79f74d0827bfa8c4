// `npm test`: installs and builds if needed, and runs vitest with any further arguments.
import { ensureBuilt, execute } from './workspace.js';

ensureBuilt();
execute(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
