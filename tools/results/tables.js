// The tables of docs/results.md, a line at a time. Each number is the command's, and an open answer is an error.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND } from '../workspace.js';

const PROBLEMS = ['rigid', 'discrete', 'amenable', 'compact', 'refinable'];

/** The lines that rigidify prints, for all graphs of an order or for these graph6 lines. */
function rigidify(graphs, ...args) {
  const [script, input] =
    typeof graphs === 'number'
      ? [`nauty-geng -q ${graphs} | "$@"`]
      : ['"$@"', graphs.map((g) => `${g}\n`).join('')];
  const { status, stdout } = spawnSync(
    'bash',
    ['-o', 'pipefail', '-c', script, 'bash', process.execPath, COMMAND, ...args],
    { input, encoding: 'utf8', maxBuffer: 2 ** 28, stdio: ['pipe', 'pipe', 'inherit'] },
  );
  if (status !== 0) throw new Error(`rigidify ${args.join(' ')} did not answer every graph.`);
  return stdout.split('\n').filter(Boolean);
}

const census = (order, subject) => JSON.parse(rigidify(order, 'census', subject, '--json')[0]);
const optima = (graphs, problem) =>
  rigidify(graphs, 'solve', problem, '--json').map((line) => JSON.parse(line).value);
const graphsWhere = (order, filter) => rigidify(order, 'classify', '--where', filter, '--emit', 'input');

const from = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const row = (...cells) => `| ${cells.map((cell) => cell.toLocaleString('en')).join(' | ')} |`;
const header = (...cells) => [
  row(...cells),
  row(...cells.map((cell) => (/problems|family|one with|`/.test(cell) ? '---' : '---:'))),
];

export function* fixing({ vertices = 11 }) {
  const values = from(0, vertices - 1);
  yield* header('vertices', 'graphs', ...values);
  for (const order of from(1, vertices)) {
    const { total, counts } = census(order, 'rigid');
    yield row(order, total, ...values.map((value) => counts[value] ?? (value < order ? 0 : '')));
  }
}

export function* classes({ vertices = 10 }) {
  const names = ['discrete', 'amenable', 'compact', 'refinable', 'rigid'];
  yield* header('vertices', 'graphs', ...names);
  for (const order of from(1, vertices)) {
    const { total, counts } = census(order, 'classes');
    yield row(order, total, ...names.map((name) => counts[name]));
  }
}

export function* notCompact({ vertices = 10 }) {
  for (const order of from(1, vertices)) yield* graphsWhere(order, 'refinable=true and compact=false');
}

function edgesIn(graph6) {
  return [...graph6.slice(1)]
    .map((letter) => (letter.charCodeAt(0) - 63).toString(2))
    .join('')
    .replaceAll('0', '').length;
}

export function* differences({ vertices = 10 }) {
  const pairs = PROBLEMS.flatMap((a, i) => PROBLEMS.slice(i + 1).map((b) => ({ a, b })));
  for (const order of from(1, vertices)) {
    const open = pairs.filter(({ cells }) => !cells);
    if (open.length === 0) break;
    // An amenable graph stays so, and hence refinable. So its first two numbers are equal, and its last three are 0.
    const straddles = open.some(({ a, b }) => PROBLEMS.indexOf(a) < 2 && PROBLEMS.indexOf(b) >= 2);
    const graphs = graphsWhere(order, straddles ? 'vertices>0' : 'amenable=false');
    if (graphs.length === 0) continue;
    const asked = [...new Set(open.flatMap(({ a, b }) => [a, b]))];
    const values = Object.fromEntries(asked.map((problem) => [problem, optima(graphs, problem)]));
    for (const pair of open) {
      const [a, b] = [values[pair.a], values[pair.b]];
      const differing = [...graphs.keys()].filter((i) => a[i] !== b[i]);
      const [i] = differing.sort((x, y) => edgesIn(graphs[x]) - edgesIn(graphs[y]));
      if (i === undefined) continue;
      const code = `\`\` ${graphs[i].replaceAll('|', '\\|')} \`\``;
      const shown = graphs[i].includes('`') ? code : code.replace(/`` | ``/g, '`');
      pair.cells = [order, differing.length, shown, edgesIn(graphs[i]), `${a[i]} and ${b[i]}`];
    }
  }
  yield* header('problems', 'vertices', 'graphs', 'one with the fewest edges', 'edges', 'its two numbers');
  for (const { a, b, cells = [`over ${vertices}`, '', '', '', ''] } of pairs)
    yield row(`\`${a}\`, \`${b}\``, ...cells);
}

/** Such as "1 (20), 2 (100)": each value, and how often it occurs. */
function spread(values) {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  return distinct.map((value) => `${value} (${values.filter((other) => other === value).length})`).join(', ');
}

export function* brec({ folder }) {
  const files = readdirSync(folder ?? '.').filter((name) => name.endsWith('.g6'));
  if (!folder || files.length === 0) throw new Error('Name a folder with a .g6 file for each family.');
  yield* header('family', 'graphs', 'vertices', '`discrete`', '`rigid`', 'graphs where they differ');
  for (const name of files.sort()) {
    const graphs = readFileSync(join(folder, name), 'latin1').split(/\s+/).filter(Boolean);
    const [discrete, rigid] = ['discrete', 'rigid'].map((problem) => optima(graphs, problem));
    const orders = rigidify(graphs, 'refine', '--json').map((line) => JSON.parse(line).cells.flat().length);
    const range = [...new Set([Math.min(...orders), Math.max(...orders)])].join(' to ');
    const differing = discrete.filter((value, i) => value !== rigid[i]).length;
    yield row(name.slice(0, -3), graphs.length, range, spread(discrete), spread(rigid), differing);
  }
}
