import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from './running.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** A chain of imports that returns to its start, if there is one. Imports of types and lazy ones count. */
function circleIn(folder) {
  const done = new Set();
  function visit(file, chain) {
    if (chain.includes(file)) return [...chain.slice(chain.indexOf(file)), file];
    if (done.has(file)) return undefined;
    for (const { fileName } of ts.preProcessFile(read(file)).importedFiles) {
      const circle =
        fileName.startsWith('.') &&
        visit(join(dirname(file), fileName.replace(/js$/, 'ts')), [...chain, file]);
      if (circle) return circle;
    }
    return void done.add(file);
  }
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((name) =>
    /(?<!\.test)\.ts$/.test(name),
  );
  return files.map((name) => visit(join(folder, name), [])).find(Boolean);
}

test.each(['apps/cli', 'packages/batch', 'packages/queue', 'packages/pipeline'])(
  '%s has no circle of imports',
  (name) => {
    expect(circleIn(`${name}/src`)).toBeUndefined();
  },
);

test('each file that the architecture follows a graph through exists', () => {
  const [section] = /## One graph[^]*?\n## /.exec(read('docs/architecture.md'));
  const paths = [...section.matchAll(/`([\w/-]+\.ts)`/g)].map(([, path]) =>
    path.startsWith('apps/') ? path : path.replace(/^(solvers\/)?[^/]+/, 'packages/$&/src'),
  );
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test('HiGHS is wrapped by one package, which the search for fixing numbers does not install', () => {
  const { packages } = JSON.parse(read('package-lock.json'));
  const needs = (name) => {
    const entry = packages[`node_modules/${name}`];
    return Object.keys((entry?.link ? packages[entry.resolved] : entry)?.dependencies ?? {});
  };
  const installed = new Set(['@rigidify/solver-rigid']);
  for (const name of installed) for (const next of needs(name)) installed.add(next);
  expect([installed.has('@rigidify/search'), installed.has('highs')]).toEqual([true, false]);
  const wrappers = Object.keys(packages).filter(
    (path) => path.startsWith('packages/') && packages[path].dependencies?.highs,
  );
  expect(wrappers).toEqual(['packages/lp']);
});
