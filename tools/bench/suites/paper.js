import { header, ratio, row, seconds } from '../bench.js';
import { threeBounded } from '../instances.js';

export function hierarchy(bench) {
  header('command', 'vertices', 'time', 'at a tenth of the size', 'ratio');
  for (const [name, vertices, args] of [
    [
      '`solve amenable --solver three-bounded`',
      300_000,
      (n) => ['solve', 'amenable', '--solver', 'three-bounded', bench.write(threeBounded(n))],
    ],
    ['`classify` on a random tree', 1_000_000, (n) => ['classify', bench.generate(`tree ${n}`)]],
  ]) {
    const [large, small] = [vertices, vertices / 10].map((n) => bench.rigidify(args(n)));
    row(name, vertices, seconds(large), seconds(small), ratio(large, small));
  }
  console.log();
  header('command', 'graph', 'answer', 'time', 'peak memory');
  const crown = Array.from({ length: 25 }, (_, i) =>
    i % 6 === 0 ? '' : `${i % 5} ${5 + Math.floor(i / 5)}\n`,
  );
  const given = {
    'K₅,₅ less a perfect matching': () => bench.write(crown.join('')),
    '18 vertices, 144 automorphisms': () => bench.write('QkSg_SD_aAcD__OOcCG_cAASCCg\n', 'g6'),
  };
  for (const [command, name, expected] of [
    ...Object.keys(given).map((graph) => ['classify', graph, true]),
    ...['cycle 200', 'cycle 10000', 'grid 200 200'].map((graph) => ['classify', graph, true]),
    ...['torus 20 31', 'hypercube 10'].map((graph) => ['classify', graph, false]),
    ['solve amenable', 'grid 200 200', 1],
    ['solve amenable', 'cfi 30', 8],
  ]) {
    if (!bench.wants(name)) continue;
    const run = bench.rigidify([...command.split(' '), given[name]?.() ?? bench.generate(name)], {
      memory: true,
    });
    const answer = run.record.value ?? run.record.compact;
    bench.agree(name, answer, expected);
    const words = { true: 'compact', false: 'not compact' };
    row(`\`${command}\``, name, words[answer] ?? answer, seconds(run), `${run.megabytes} MB`);
  }
}

export function duals(bench) {
  const matching = Array.from({ length: 5000 }, (_, i) => `${2 * i} ${2 * i + 1}\n`).join('');
  const graphs = [
    ['cycle 10000', bench.generate('cycle 10000'), 'yes'],
    ['star 9999', bench.generate('star 9999'), 'no'],
    ['a perfect matching on 10,000', bench.write(matching), 'yes'],
  ];
  const groups = [
    ['symmetric 1000', 'no'],
    ['alternating 1000', 'no'],
    ['wreath 30 30', 'yes'],
  ].map(([recipe, status]) => [recipe, bench.generate(recipe), status]);
  header('instance', 'with `--k 3`', 'answer', 'time');
  for (const [routes, instances] of [
    [['co-rigid', 'co-rigid --via co-rigid-to-co-base-size', 'co-discrete'], graphs],
    [['co-base-size'], groups],
  ]) {
    for (const [name, file, status] of instances) {
      for (const route of routes) {
        const run = bench.rigidify(['solve', ...route.split(' '), '--k', '3', file], { limit: 60 });
        bench.agree(`${route} on ${name}`, run.record.status, status);
        row(name, `\`${route}\``, run.record.status, seconds(run));
      }
    }
  }
}
