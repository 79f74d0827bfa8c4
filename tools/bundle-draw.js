// Keeps the drawing code and Graphviz in a file of their own, so that no other command has to read them.
import { build } from 'esbuild';
import { join } from 'node:path';
import { ROOT } from './workspace.js';

const FILE = 'draw.mjs';

/** Points the command's import at that file. The path starts at apps/cli/bin, which does the importing. */
export const drawingApart = {
  name: 'drawing-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^@rigidify\/draw$/ }, () => ({
      path: `../dist/bundle/${FILE}`,
      external: true,
    }));
  },
};

export async function bundleDraw(outdir) {
  await build({
    absWorkingDir: ROOT,
    entryPoints: ['packages/draw/src/index.ts'],
    outfile: join(outdir, FILE),
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    conditions: ['@rigidify/source'],
    minifyWhitespace: true,
    logLevel: 'warning',
  });
}
