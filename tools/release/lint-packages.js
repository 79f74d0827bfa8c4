// Checks each package as it would be published: publint, are-the-types-wrong, its README and its dependencies.
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import typescript from 'typescript';
import { ROOT } from '../workspace.js';
import { manifestOf, publishedPackages } from './packages.js';

async function publintFaults(bytes) {
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' });
  return messages.map((message) => `publint: ${formatMessage(message, pkg)}`);
}

/** The packages are ES modules, so `require` and the resolution of Node 10 are not held against them. */
async function typeFaults(bytes, manifest) {
  const analysis = await checkPackage(createPackageFromTarballData(bytes));
  if (!analysis.types) return manifest.bin ? [] : ['it has no types'];
  return analysis.problems
    .filter(
      ({ resolutionKind, resolutionOption }) =>
        !['node10', 'node16-cjs'].includes(resolutionKind ?? resolutionOption),
    )
    .map((problem) => `are-the-types-wrong: ${JSON.stringify(problem)}`);
}

/** The packages that the sources import, and those that the built types name. */
function importedPackages(folder) {
  const files = ['src', 'dist'].flatMap((part) =>
    readdirSync(join(folder, part), { recursive: true })
      .filter((name) => (part === 'src' ? /(?<!\.test)\.ts$/ : /\.d\.ts$/).test(name))
      .map((name) => join(folder, part, name)),
  );
  const specifiers = files.flatMap((file) =>
    typescript.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName),
  );
  const bare = specifiers.filter((specifier) => !/^[.#]/.test(specifier) && !isBuiltin(specifier));
  return bare.map((specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);
}

function dependencyFaults({ folder, manifest }) {
  // The command's bundle leaves out the engines, which the workspace's root lists for an install from git.
  const external = manifest.bin ? Object.keys(manifestOf(ROOT).dependencies) : [];
  const needed = new Set([...importedPackages(folder), ...external]);
  const listed = Object.keys({
    ...manifest.dependencies,
    ...manifest.peerDependencies,
    ...manifest.optionalDependencies,
  });
  return [
    ...[...needed]
      .filter((name) => !listed.includes(name))
      .map((name) => `it needs ${name}, but does not list it`),
    ...listed.filter((name) => !needed.has(name)).map((name) => `it lists ${name}, but does not import it`),
  ];
}

/** `tarballs` holds each package's packed file, by name. */
export async function lintPackages(tarballs) {
  const faults = [];
  for (const { folder, manifest } of publishedPackages()) {
    const bytes = new Uint8Array(readFileSync(tarballs.get(manifest.name)));
    const found = [
      ...(existsSync(join(folder, 'README.md')) ? [] : ['it has no README.md']),
      ...['description', 'license', 'exports']
        .filter((key) => !manifest[key])
        .map((key) => `it has no "${key}"`),
      ...dependencyFaults({ folder, manifest }),
      ...(await publintFaults(bytes)),
      ...(await typeFaults(bytes, manifest)),
    ];
    faults.push(...found.map((fault) => `${manifest.name}: ${fault}`));
  }
  if (faults.length > 0) throw new Error(faults.join('\n'));
}
