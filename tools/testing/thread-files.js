// Tests run on the sources, but a thread can only start from JavaScript. So where a source names a module by
// `new URL('./x.js', import.meta.url)`, this Vite plugin bundles x.ts, and names the bundle.
import { buildSync } from 'esbuild';
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../workspace.js';

const MODULE_URL = /new URL\((["'])(\.[^"']*)\.js\1, import\.meta\.url\)/g;

function bundle(source) {
  const outfile = join(ROOT, 'node_modules/.cache/thread-files', `${basename(source, '.ts')}.mjs`);
  buildSync({
    entryPoints: [source],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    conditions: ['@rigidify/source'],
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
    external: ['highs', 'logic-solver', 'piscina'],
  });
  return pathToFileURL(outfile).href;
}

export const threadFiles = {
  name: 'thread-files',
  enforce: 'pre',
  transform: (code, id) =>
    id.includes('node_modules') || !code.includes('import.meta.url')
      ? undefined
      : code.replace(MODULE_URL, (whole, _, path) => {
          const source = resolve(dirname(id), `${path}.ts`);
          return existsSync(source) ? `new URL(${JSON.stringify(bundle(source))})` : whole;
        }),
};
