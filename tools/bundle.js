// Bundles the command from the sources. One file starts in a fraction of the time that its modules take.
import { build } from 'esbuild';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUNDLE_STAMP, ROOT, sourceFingerprint } from './workspace.js';

const outdir = dirname(BUNDLE_STAMP);
const { version } = JSON.parse(readFileSync(join(ROOT, 'apps/cli/package.json'), 'utf8'));
const fingerprint = sourceFingerprint();

rmSync(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: ROOT,
  entryPoints: ['apps/cli/src/main.ts'],
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // It finds its WebAssembly beside its own file.
  external: ['highs'],
  conditions: ['@rigidify/source'],
  mainFields: ['module', 'main'],
  // Under Node, RxJS resolves to CommonJS, from which nothing unused can be dropped.
  alias: { rxjs: './node_modules/rxjs/dist/esm/index.js' },
  define: { RIGIDIFY_VERSION: JSON.stringify(version) },
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
  minifyWhitespace: true,
  logLevel: 'warning',
});
writeFileSync(BUNDLE_STAMP, fingerprint);
