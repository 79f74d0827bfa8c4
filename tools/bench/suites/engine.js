import { join } from 'node:path';
import { CASES, caseTable, geometricMean, header, ratio, row, seconds } from '../bench.js';
import { bliss, dreadnaut, traces } from '../peers.js';

const GRAPHS = [
  'hypercube 16',
  'torus 500 500',
  'regular 20000 3',
  'plane 31',
  'paley 1009',
  'kneser 60 2',
  'rook 50 50',
  'tree 200000',
  'preferential 200000 1',
];

export function automorphisms(bench) {
  const [runBliss, runDreadnaut] = [bliss(bench), dreadnaut(bench)];
  const ratios = [];
  header('graph', 'rigidify', 'bliss', 'Traces', 'sparse nauty', '/ bliss', '/ better of the two');
  for (const recipe of [...GRAPHS, 'cfi 2000'].filter((name) => bench.wants(name))) {
    const file = bench.generate(`${recipe} --to dimacs`);
    const ours = bench.rigidify(['aut', '--summary', file], { limit: 60 });
    const first = runBliss?.(file, 20);
    const others = runDreadnaut?.(file, 20) ?? [];
    if (first?.order) bench.agree(`${recipe} with bliss`, ours.record.order, first.order);
    for (const { orbits, digits } of others.filter(({ stopped }) => !stopped)) {
      bench.agree(
        `${recipe} with dreadnaut`,
        [ours.record.orbitCount, ours.record.order?.length],
        [orbits, digits],
      );
    }
    const [better] = others.toSorted((a, b) => a.seconds - b.seconds);
    if (first && better && GRAPHS.includes(recipe))
      ratios.push([ours.seconds / first.seconds, ours.seconds / better.seconds]);
    row(
      recipe,
      seconds(ours),
      seconds(first),
      seconds(others[0]),
      seconds(others[1]),
      ratio(ours, first),
      ratio(ours, better),
    );
  }
  if (ratios.length === 0) return;
  row(
    'geometric mean, without `cfi`',
    '',
    '',
    '',
    '',
    ...[0, 1].map((i) => geometricMean(ratios.map((pair) => pair[i])).toFixed(2)),
  );
}

export function regular(bench) {
  const runTraces = traces(bench);
  const ratios = [];
  header(
    'graph',
    'vertices',
    'order',
    '`aut`',
    'Traces',
    '/ Traces',
    '`solve rigid`',
    '`aut --canonical`',
    '`compare`',
  );
  for (const { file, vertices, order, rigid } of caseTable('regular.tsv').filter(({ file }) =>
    bench.wants(file),
  )) {
    const path = join(CASES, 'regular', file);
    const [ours, theirs] = [bench.rigidify(['aut', '--summary', path], { limit: 60 }), runTraces?.(path, 60)];
    bench.agree(file, ours.record.order, order);
    if (theirs && !theirs.stopped) bench.agree(`${file} with Traces`, ours.record.order, theirs.order);
    if (theirs) ratios.push(ours.seconds / theirs.seconds);
    const copy = runTraces && bench.time('nauty-ranlabg', ['-q', '-S1', path], { runs: 1 }).file;
    const once = (...args) => bench.rigidify(args, { limit: 60, runs: 1 });
    const solved = once('solve', 'rigid', path);
    const canonical = once('aut', '--summary', '--canonical', path);
    const compared = copy && once('compare', path, copy);
    bench.agree(`the fixing number of ${file}`, solved.record.value, rigid);
    if (compared) bench.agree(`${file} and its relabeled copy`, compared.record.isomorphic, true);
    const times = [solved, canonical, compared].map(seconds);
    row(file, vertices, ours.record.order, seconds(ours), seconds(theirs), ratio(ours, theirs), ...times);
  }
  if (ratios.length > 0) row('geometric mean', '', '', '', '', geometricMean(ratios).toFixed(2), '', '', '');
}

export function refinement(bench) {
  header('graph', '500,000 edges', '5,000,000 edges', 'ratio');
  for (const [name, recipe] of [
    ['random, of average degree 10', (edges) => `random ${edges / 5} ${50 / edges}`],
    ['path', (edges) => `path ${edges + 1}`],
  ]) {
    const [small, large] = [5e5, 5e6].map((edges) =>
      bench.rigidify(['refine', bench.generate(recipe(edges))]),
    );
    row(name, seconds(small), seconds(large), ratio(large, small));
  }
}
