// Compiles each folder of packages/wasm/assembly to WebAssembly, and writes all of them into one module as
// text. So the packages need no file beside their code, in Node, in a bundle or in a browser.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOT } from './workspace.js';

const SOURCES = join(ROOT, 'packages/wasm/assembly');
const OUTPUT = join(ROOT, 'packages/wasm/dist/binaries.js');
const THIS_FILE = fileURLToPath(import.meta.url);
const FLAGS = [
  '-O3',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--noAssert',
  '--use',
  'abort=',
  '--initialMemory',
  '1',
];

function fingerprint() {
  const names = readdirSync(SOURCES, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const hash = createHash('sha256').update(readFileSync(THIS_FILE));
  for (const name of names.sort()) hash.update(readFileSync(join(SOURCES, name)));
  return hash.digest('hex');
}

async function compile(name) {
  const { main } = await import('assemblyscript/asc');
  // With function names, a profile can be read.
  const flags = process.env.RIGIDIFY_READABLE ? [...FLAGS, '--debug'] : FLAGS;
  let binary;
  const { error, stderr } = await main([`${name}/index.ts`, '--baseDir', SOURCES, '-o', 'out', ...flags], {
    writeFile(_, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(`${name} does not compile:\n${stderr}`);
  return `'${Buffer.from(binary).toString('base64')}'`;
}

/** Does nothing if the module is up to date. */
export async function bundleWasm() {
  const readable = process.env.RIGIDIFY_READABLE ? ', with names' : '';
  const banner = `// Compiled from ../assembly${readable}, whose digest is ${fingerprint()}.\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(banner)) return;
  let text = banner;
  for (const entry of readdirSync(SOURCES, { withFileTypes: true })) {
    if (entry.isDirectory()) text += `export const ${entry.name} = ${await compile(entry.name)};\n`;
  }
  // Builds that run side by side must never read half a file.
  mkdirSync(dirname(OUTPUT), { recursive: true });
  writeFileSync(`${OUTPUT}.${process.pid}`, text);
  renameSync(`${OUTPUT}.${process.pid}`, OUTPUT);
}

if (process.argv[1] === THIS_FILE) await bundleWasm();
