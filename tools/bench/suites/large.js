import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { CASES, caseTable, geometricMean, header, ratio, row, seconds } from '../bench.js';
import { gapBaseline } from '../peers.js';

const RECIPES = [
  'sets 17 5',
  'partitions 3 4',
  'product-action 4 8',
  'affine 2 251',
  'affine 9 3',
  'linear 2 65536 1',
  'linear 6 3 2',
];

const tabled = (bench) =>
  caseTable('large-groups.tsv')
    .filter(({ file }) => bench.wants(file))
    .map((entry) => ({
      ...entry,
      name: entry.file.replace('.gap.gz', ''),
      path: join(CASES, 'large-groups', entry.file),
    }));

function unpacked(path) {
  const bytes = readFileSync(path);
  return String(path.endsWith('.gz') ? gunzipSync(bytes) : bytes);
}

/** Times one group beside GAP, and returns how many times faster rigidify is. */
function race(bench, baseline, name, text, expected) {
  const ours = bench.rigidify(['solve', 'base-size', bench.write(text, 'gap')], { limit: 120, memory: true });
  const theirs = baseline?.([text.replace(/^\w+ := /, '').replace(/[;\s]+$/, '')], 20);
  if (expected) bench.agree(name, ours.record.value, expected);
  if (theirs && !theirs.stopped) bench.agree(`${name} in GAP`, ours.record.value, theirs.output.trim());
  row(name, ours.record.value, seconds(ours), `${ours.megabytes} MB`, seconds(theirs), ratio(theirs, ours));
  return theirs && theirs.seconds / ours.seconds;
}

export function large(bench) {
  const baseline = gapBaseline(bench);
  const own = process.env.BENCH_GROUP;
  const given = bench.optional(own, 'set BENCH_GROUP to the path of a group file to time it too');
  header('group', 'base size', 'rigidify', 'peak memory', '`minbase.g`', 'times faster');
  const speedups = tabled(bench).map((entry) =>
    race(bench, baseline, `${entry.name}, degree ${entry.degree}`, unpacked(entry.path), entry['base-size']),
  );
  if (baseline && speedups.length > 0)
    row('geometric mean', '', '', '', '', geometricMean(speedups).toFixed(1));
  for (const recipe of RECIPES.filter((name) => bench.wants(name))) {
    race(bench, baseline, `\`${recipe}\``, unpacked(bench.generate(recipe)));
  }
  if (given) race(bench, baseline, own.split('/').at(-1), unpacked(own));
}

export function certificates(bench) {
  const column = (table, text) => bench.write(caseTable(table).map(text).join('\n'), 'gap');
  const middle = join(CASES, 'middle-graphs.dimacs.gz');
  const jobs = [
    ['hard.tsv', 'rigid', caseTable('hard.tsv').map(({ file }) => join(CASES, 'hard', file))],
    ['middle-graphs.tsv', 'rigid', [middle]],
    ['middle-graphs.tsv', 'discrete', [middle]],
    ['groups.tsv', 'base-size', [column('groups.tsv', ({ generators }) => `Group([${generators}])`)]],
    ['middle-groups.tsv', 'base-size', [column('middle-groups.tsv', ({ generators }) => generators)]],
  ].filter(([name]) => bench.wants(name));
  for (const { name, degree, path } of tabled(bench))
    if (degree <= 5000) jobs.push([name, 'base-size', [path]]);
  header('instances', 'problem', 'solve', 'solve and certify', 'check', 'size');
  for (const [name, problem, files] of jobs) {
    const file = bench.write('', 'cert');
    const solve = (...flags) =>
      bench.rigidify(['solve', problem, ...files, '--jobs', '1', ...flags], { runs: 1 });
    const [plain, certified] = [solve(), solve('--certificate', file)];
    const checked = bench.rigidify(['check', ...files, file], { runs: 1 });
    const values = plain.records.map(({ value }) => [value, value]);
    bench.agree(
      name,
      checked.records.map(({ lower, upper }) => [lower, upper]),
      values,
    );
    row(
      name,
      problem,
      seconds(plain),
      seconds(certified),
      seconds(checked),
      `${Math.ceil(statSync(file).size / 1000)} kB`,
    );
  }
}
