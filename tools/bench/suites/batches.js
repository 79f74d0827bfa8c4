import { appendFileSync } from 'node:fs';
import { withWorker } from '../../local-queue.js';
import { COMMAND } from '../../workspace.js';
import { header, ratio, row, seconds } from '../bench.js';
import { fixingBaseline, tool } from '../peers.js';

export function sweeps(bench) {
  const [geng, baseline] = [tool('nauty-geng', 'nauty'), fixingBaseline(bench)];
  if (!geng) return;
  const all = bench.time(geng, ['-q', '10'], { runs: 1 }).file;
  const tenth = bench.time('head', ['-n', '1200517', all], { runs: 1 }).file;
  const census = (file, jobs) =>
    bench.rigidify(['census', 'rigid', file, '--jobs', jobs], { memory: true, runs: 1 });
  const [two, one, small, theirs] = [census(all, '2'), census(all, '1'), census(tenth, '2'), baseline?.(all)];
  if (theirs) {
    const counts = {};
    for (const [value] of theirs.output.matchAll(/\d+/g)) counts[value] = (counts[value] ?? 0) + 1;
    bench.agree('the census', JSON.stringify(two.record.counts), JSON.stringify(counts));
  }
  header('the graphs on 10 vertices', 'time', 'graphs a second', 'peak memory', '/ `--jobs 2`');
  const rate = ({ record, seconds: time }) => Math.round(record.total / time);
  row('`census rigid --jobs 2`', seconds(two), rate(two), `${two.megabytes} MB`, '1');
  row('`census rigid --jobs 1`', seconds(one), rate(one), `${one.megabytes} MB`, ratio(one, two));
  row('`fixing.c`', seconds(theirs), '', '', ratio(theirs, two));
  row('a tenth of them, `--jobs 2`', seconds(small), rate(small), `${small.megabytes} MB`, '');
}

/** Each DIMACS graph is a chunk of its own, so tiny ones show what a chunk costs. */
export async function queue(bench) {
  if (!tool('redis-server', 'redis-server')) return;
  await withWorker(COMMAND, bench.folder, (url) => {
    const census = (count) =>
      bench.rigidify(['census', 'rigid', bench.write('p edge 2 1\ne 1 2\n'.repeat(count)), '--queue', url], {
        runs: 1,
      });
    const [few, many] = [census(100), census(3100)];
    bench.agree('the queue', many.record.total, 3100);
    header('chunks through a local Redis', 'time', 'for each further chunk');
    row(100, seconds(few), '');
    row(3100, seconds(many), `${((many.seconds - few.seconds) / 3).toFixed(2)} ms`);
  });
}

export function reading(bench) {
  header('10,000,000 edges', 'read and refined for 0 rounds', 'peak memory');
  for (const [name, vertices, heading, line] of [
    ['numbers between spaces', 2e6, '', (a, b) => `${a} ${b}\n`],
    ['CSV with names and weights', 1e6, 'source,target,weight\n', (a, b) => `user${a},user${b},1.5\n`],
  ]) {
    const file = bench.write(heading);
    let state = 1;
    const next = () =>
      Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * vertices);
    for (let part = 0; part < 100; part++)
      appendFileSync(file, Array.from({ length: 1e5 }, () => line(next(), next())).join(''));
    const run = bench.rigidify(['refine', '--rounds', '0', file], { memory: true, runs: 1 });
    row(name, seconds(run), `${run.megabytes} MB`);
  }
}
