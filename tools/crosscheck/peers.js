// `npm run crosscheck`: awkward instances through the command, against nauty, GAP and the checker.
import { graph6 } from '@rigidify/formats';
import { toCycles } from '@rigidify/group';
import { awkwardGraphs, awkwardGroups, peer, rigidify, scratchFolder } from '@rigidify/testing';
import fc from 'fast-check';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../workspace.js';

const BASELINES = join(ROOT, 'tools/bench/baselines');
const numRuns = Number(process.env.TEST_RUNS ?? 2000);

/** The optima of the instances, one to a line, once the checker has accepted a certificate for each. */
function certifiedOptima(problem, lines, extension) {
  const [file, certificates] = [extension, 'cert'].map((end) => join(scratchFolder(), `instances.${end}`));
  writeFileSync(file, lines.join(''));
  const solved = rigidify(['solve', problem, file, '--json', '--certificate', certificates]);
  const checked = rigidify(['check', file, certificates, '--json']);
  const values = solved.records.map(({ value }) => value);
  expect([solved.status, checked.status, values.length]).toEqual([0, 0, lines.length]);
  expect(checked.records.map(({ lower, upper }) => [lower, upper])).toEqual(values.map((v) => [v, v]));
  return values;
}

/** The peers are plain searches, and some instances are beyond them. Most must be answered. */
function compare(lines, ours, ask) {
  const theirs = lines.map((line) => /^\d+$/m.exec(ask(line))?.[0]);
  expect(lines.filter((_, i) => theirs[i] !== undefined && Number(theirs[i]) !== ours[i])).toEqual([]);
  const answered = theirs.filter((value) => value !== undefined).length;
  console.log(`${answered} of ${lines.length} were answered by the peer, and all of those agree.`);
  expect(answered).toBeGreaterThan(lines.length / 2);
}

test('fixing numbers agree with a search on nauty, and they and the discrete optima are certified', () => {
  const binary = join(scratchFolder(), 'fixing');
  peer('cc', ['-O3', join(BASELINES, 'fixing.c'), '-o', binary, '-lnauty', '-lm']);
  expect(existsSync(binary), 'it needs gcc and libnauty2-dev').toBe(true);
  const lines = fc
    .sample(awkwardGraphs(), numRuns)
    .map((graph) => [...graph6.write(graph, () => {})].join(''));
  compare(lines, certifiedOptima('rigid', lines, 'g6'), (line) => peer('timeout', ['2', binary], line));
  certifiedOptima('discrete', lines, 'g6');
});

test('base sizes agree with a search in GAP, and are certified', () => {
  const print = (element) =>
    toCycles(element)
      .map((cycle) => `(${cycle.map((point) => point + 1)})`)
      .join('') || '()';
  const lines = fc
    .sample(
      awkwardGroups().filter(({ degree }) => degree < 100),
      Math.ceil(numRuns / 5),
    )
    .map(({ generators }) => `Group([${generators.map(print)}])\n`);
  compare(lines, certifiedOptima('base-size', lines, 'gap'), (line) =>
    peer(
      'timeout',
      ['-s', 'KILL', '5', 'gap', '-A', '-q', '-b'],
      `Read("${BASELINES}/minbase.g");; MinimumBaseSize(${line});`,
    ),
  );
});
