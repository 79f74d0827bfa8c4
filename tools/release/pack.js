// `npm run pack -- DIR`: builds every package, and writes their tarballs into DIR.
import { resolve } from 'node:path';
import { ensureInstalled, execute } from '../workspace.js';
import { packInto } from './packages.js';

if (process.argv.length !== 3) {
  console.error('Usage: npm run pack -- DIR');
  process.exit(2);
}
const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
ensureInstalled();
execute('npm', ['run', 'build'], { stdio: ['ignore', 2, 2] });
for (const tarball of (await packInto(folder)).values()) console.log(tarball);
