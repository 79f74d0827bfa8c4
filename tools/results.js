// `npm run results -- TABLE [--vertices N] [FOLDER]`: makes a table of docs/results.md.
import { parseArgs } from 'node:util';
import { brec, classes, differences, fixing, notCompact } from './results/tables.js';
import { ensureBuilt } from './workspace.js';

const TABLES = { fixing, classes, 'not-compact': notCompact, differences, brec };

function refuse(message) {
  console.error(
    `${message}\nUsage: npm run results -- ${Object.keys(TABLES).join('|')} [--vertices N] [FOLDER]`,
  );
  process.exit(2);
}

try {
  const { values, positionals } = parseArgs({
    options: { vertices: { type: 'string' } },
    allowPositionals: true,
  });
  const [name, folder] = positionals;
  if (!Object.hasOwn(TABLES, name)) refuse(name ? `There is no table called "${name}".` : 'Name a table.');
  if (!/^[1-9]\d*$/.test(values.vertices ?? '1')) refuse('--vertices takes a positive integer.');
  ensureBuilt();
  // npm moves to the workspace's root, but the user's paths start where they typed.
  process.chdir(process.env.INIT_CWD ?? '.');
  for (const line of TABLES[name]({ vertices: values.vertices && Number(values.vertices), folder }))
    console.log(line);
} catch (error) {
  refuse(error.message);
}
