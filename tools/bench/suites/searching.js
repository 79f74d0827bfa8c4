import { join } from 'node:path';
import { COMMAND } from '../../workspace.js';
import { CASES, caseTable, geometricMean, header, ratio, row, seconds } from '../bench.js';
import { mixedProduct } from '../instances.js';
import { fixingBaseline, gapBaseline, tool, tracesGapBaseline } from '../peers.js';

const valuesOf = (run) => run.records.map(({ value }) => value).join('\n');

export function basics(bench) {
  const baseline = fixingBaseline(bench);
  const geng = tool('nauty-geng', 'nauty');
  header('instance', 'answer', 'rigidify', 'peer', 'rigidify / peer');
  const small = bench.time(process.execPath, [COMMAND, 'solve', 'rigid', 'examples/petersen.g6'], {
    runs: 15,
  });
  const bare = bench.time(process.execPath, ['-e', '0'], { runs: 15 });
  row(
    'the Petersen graph, start-up included, against `node -e 0`',
    /\d+/.exec(small.output),
    seconds(small),
    seconds(bare),
    ratio(small, bare),
  );
  for (const [problem, recipe] of [
    ['base-size', 'mathieu 24'],
    ['base-size', 'symmetric 100'],
    ['rigid', 'hypercube 10'],
  ]) {
    const run = bench.rigidify(['solve', problem, bench.generate(recipe)]);
    row(recipe, run.record.value, seconds(run), '–', '–');
  }
  if (!geng) return;
  const input = bench.time(geng, ['-q', '9'], { runs: 1 }).file;
  const [ours, theirs] = [bench.rigidify(['solve', 'rigid'], { input }), baseline?.(input)];
  if (theirs) bench.agree('the graphs on 9 vertices', valuesOf(ours), theirs.output.trim());
  row(
    `all ${ours.records.length} graphs on 9 vertices, against \`fixing.c\``,
    '',
    seconds(ours),
    seconds(theirs),
    ratio(ours, theirs),
  );
}

export function search(bench) {
  const [runFixing, runTracesGap] = [fixingBaseline(bench), tracesGapBaseline(bench)];
  const speedups = [];
  header(
    'graph',
    'vertices',
    'fixing number',
    'rigidify',
    '`fixing.c`',
    '`traces-gap.sh`',
    'times faster than the better',
  );
  for (const { file, vertices, rigid } of caseTable('hard.tsv').filter(({ file }) => bench.wants(file))) {
    const path = join(CASES, 'hard', file);
    const ours = bench.rigidify(['solve', 'rigid', path], { limit: 60 });
    const [fixing, tracesGap] = [runFixing?.(path, 20), runTracesGap?.(path, 20)];
    bench.agree(file, ours.record.value, rigid);
    if (fixing && !fixing.stopped) bench.agree(file, ours.record.value, fixing.output.trim());
    if (tracesGap && !tracesGap.stopped) bench.agree(`${file} in GAP`, ours.record.value, tracesGap.value);
    const [better] = [fixing, tracesGap].filter(Boolean).sort((a, b) => a.seconds - b.seconds);
    if (better) speedups.push(better.seconds / ours.seconds);
    row(
      file,
      vertices,
      ours.record.value,
      seconds(ours),
      seconds(fixing),
      seconds(tracesGap),
      ratio(better, ours),
    );
  }
  if (speedups.length > 0) row('geometric mean', '', '', '', '', '', geometricMean(speedups).toFixed(1));
}

export function networks(bench) {
  const own = process.env.BENCH_NETWORK;
  const files = bench.optional(own, 'set BENCH_NETWORK to the path of a graph file to time it too')
    ? [[own.split('/').at(-1), () => own]]
    : [];
  for (const recipe of ['tree 1000000', 'preferential 1000000 1', 'preferential 1000000 2'])
    files.push([recipe, () => bench.generate(recipe)]);
  header('graph', 'problem', 'optimum', 'rigidify', 'peak memory');
  for (const [name, make] of files.filter(([name]) => bench.wants(name))) {
    const file = make();
    for (const problem of ['rigid', 'discrete']) {
      const run = bench.rigidify(['solve', problem, file], { memory: true });
      row(name, problem, run.record.value, seconds(run), `${run.megabytes} MB`);
    }
  }
}

export function groups(bench) {
  const baseline = gapBaseline(bench);
  const table = caseTable('groups.tsv');
  const texts = table.map(({ generators }) => `Group([${generators}])`);
  const [ours, theirs] = [
    bench.rigidify(['solve', 'base-size', bench.write(texts.join('\n'))]),
    baseline?.(texts),
  ];
  bench.agree('groups.tsv', valuesOf(ours), table.map((entry) => entry['base-size']).join('\n'));
  if (theirs) bench.agree('groups.tsv in GAP', valuesOf(ours), theirs.output.trim());
  header('groups', 'base size', 'rigidify', '`minbase.g`', 'times faster');
  row(`the ${table.length} of \`groups.tsv\``, '', seconds(ours), seconds(theirs), ratio(theirs, ours));
  const instances = [
    ['S1000', bench.generate('symmetric 1000'), 999],
    ['S30 wr S30', bench.generate('wreath 30 30'), 870],
    ...[1, 10].map((mixing) => {
      const { text, baseSize } = mixedProduct(500, mixing);
      return [
        `500 small groups, generators ${mixing === 1 ? 'lightly' : 'thoroughly'} mixed`,
        bench.write(text),
        baseSize,
      ];
    }),
  ];
  for (const [name, file, expected] of instances) {
    const run = bench.rigidify(['solve', 'base-size', file], { limit: 60 });
    bench.agree(name, run.record.value, expected);
    row(name, run.record.value, seconds(run), '–', '–');
  }
}

export function anytime(bench) {
  header('instance', 'problem', 'bounds', 'with `--timeout 5`');
  for (const [problem, recipe] of [
    ['rigid', 'cfi 2000'],
    ['rigid', 'kneser 80 2'],
    ['amenable', 'cfi 400'],
    ['discrete', 'johnson 30 3'],
  ]) {
    const file = bench.generate(recipe);
    const run = bench.rigidify(['solve', problem, file, '--timeout', '5']);
    const { lower, upper, witness } = run.record;
    bench.agree(
      recipe,
      bench.rigidify(['verify', problem, file, '--witness-file', bench.write(witness.join())], { runs: 1 })
        .record.valid,
      true,
    );
    row(recipe, problem, `${lower} to ${upper}`, seconds(run));
  }
}
