import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { header, row, seconds } from '../bench.js';

const SIZES = [50_000, 500_000];

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const around = (n, v) => [(v + n - 1) % n, (v + 1) % n, (v + n / 2) % n];
const edges = (n) => times(n, (v) => [v, (v + 1) % n]);
const swaps = (n, width) =>
  times(n / 2, (i) => `(${2 * i + 1} ${2 * i + 2})${i % width === width - 1 ? '\n   ' : ''}`).join('');

/** Each text has a size in proportion to n. */
const GRAPHS = {
  METIS: (n) =>
    `${n} ${1.5 * n}\n${times(n, (v) =>
      around(n, v)
        .map((w) => w + 1)
        .join(' '),
    ).join('\n')}\n`,
  'lists of neighbors': (n) => times(n, (v) => `${v}: ${around(n, v).join(' ')}\n`).join(''),
  'a list of tuples': (n) =>
    `[${edges(n)
      .map(([u, v]) => `(${u}, ${v})`)
      .join(', ')}]`,
  'a dictionary': (n) => `{${times(n, (v) => `${v}: [${around(n, v).join(', ')}]`).join(', ')}}`,
  'an edge_index': (n) => JSON.stringify([0, 1].map((end) => edges(n).map((edge) => edge[end]))),
  'several matrices': (n) => '0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n\n'.repeat(n / 20),
};

const GROUPS = {
  'wrapped cycles': (n) => `${swaps(n, 5)}\n(${times(n, (i) => i + 1).join(' ')})\n`,
  'a GAP log': (n) =>
    `gap> G := Make();\nGroup([ ${swaps(n, 5).replaceAll(' ', ',').replaceAll(',,,', '  ')} ])\n`,
  MeatAxe: (n) => `12 1 ${n} 1\n${times(n, (i) => ((i + 1) % n) + 1).join('\n')}\n`,
};

function dataSet(bench, n) {
  const folder = `${bench.write('')}.set`;
  mkdirSync(folder);
  const ring = (v) => v - (v % 20) + ((v + 1) % 20) + 1;
  writeFileSync(
    join(folder, 'X_A.txt'),
    times(n, (v) => `${v + 1}, ${ring(v)}\n${ring(v)}, ${v + 1}\n`).join(''),
  );
  writeFileSync(
    join(folder, 'X_graph_indicator.txt'),
    times(n, (v) => `${Math.floor(v / 20) + 1}\n`).join(''),
  );
  writeFileSync(join(folder, 'X_edge_labels.txt'), times(n, (v) => `${v % 3}\n`.repeat(2)).join(''));
  return folder;
}

/** Whether ten times the data takes about ten times the time. */
export function readers(bench) {
  header('read and written again', ...SIZES.map((n) => `n = ${n.toLocaleString('en-US')}`), 'ratio');
  const inputs = [
    ...Object.entries(GRAPHS).map(([name, text]) => [name, (n) => [bench.write(text(n)), '--to', 'sparse6']]),
    ['a TU data set', (n) => [dataSet(bench, n), '--to', 'sparse6', '--edge-color-by', 'label']],
    ...Object.entries(GROUPS).map(([name, text]) => [name, (n) => [bench.write(text(n)), '--to', 'gap']]),
  ];
  for (const [name, input] of inputs.filter(([name]) => bench.wants(name))) {
    const [small, large] = SIZES.map((n) => bench.rigidify(['convert', ...input(n)], { runs: 1 }));
    row(name, seconds(small), seconds(large), (large.seconds / small.seconds).toFixed(1));
  }
}
