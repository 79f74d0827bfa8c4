import { standardPlugins } from '@rigidify/preset';
import { casePath, caseTable, COMMAND, rigidify, scratchFolder } from '@rigidify/testing';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';

const registered = caseTable('inputs.tsv').filter(({ problem }) =>
  standardPlugins.some(({ kind, id }) => kind === 'problem' && id === problem),
);

test.each(registered)('$file gives $outcome: $why', ({ file, problem, outcome }) => {
  const { status, records, stderr } = rigidify(['solve', problem, file, '--json'], '', casePath('inputs'));
  expect(status).toBe(outcome.includes('error') ? 2 : 0);
  if (outcome.startsWith('error: ')) {
    expect(records.map((record) => record.status)).toEqual(['error']);
    expect(stderr).toContain(`rigidify: ${file}`);
    expect(stderr.replace(file, '')).toContain(outcome.slice('error: '.length));
  } else expect(records.map((record) => record.value ?? record.status).join(' ')).toBe(outcome);
});

const blanks = (blank: string): Buffer =>
  Buffer.concat(Array(4096).fill(gzipSync(blank.repeat(2 ** 20 / blank.length))));
const BRACKETS = 100_000;

test.each<[string, string, string | Uint8Array]>([
  ['two billion vertices in DIMACS', 'rigid', 'p edge 2000000000 0'],
  ['two billion vertices in sparse6', 'rigid', ':~~@vLXO?'],
  ['two billion vertices in Pajek', 'rigid', '*Vertices 2000000000'],
  ['two billion vertices in dreadnaut', 'rigid', 'n=2000000000 g .'],
  ['two billion vertices in a comment', 'rigid', '# Nodes: 2000000000\n1 2'],
  ['two billion rows', 'rigid', '%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 0'],
  ['two billion points', 'base-size', 'Sym(2000000000)'],
  ['nested brackets, one to a line', 'rigid', '[\n'.repeat(BRACKETS)],
  ['nested lists in GML', 'rigid', `graph [ ${'a [ '.repeat(BRACKETS)}`],
  ['nested subgraphs in DOT', 'rigid', `graph ${'{'.repeat(BRACKETS)}`],
  ['nested arrays in JSON', 'rigid', `{"nodes": ${'['.repeat(BRACKETS)}`],
  ['nested elements in XML', 'rigid', `<graphml>${'<a>'.repeat(BRACKETS)}`],
  ['nested brackets in a group', 'base-size', `Group(${'['.repeat(BRACKETS)}`],
  ['gigabytes of spaces in gzip', 'rigid', blanks(' ')],
  ['gigabytes of empty lines in gzip', 'rigid', Buffer.concat([gzipSync('graph [\n'), blanks('\r\n')])],
])('a small heap is enough to refuse %s', (_, problem, content) => {
  const file = join(scratchFolder(), 'input');
  writeFileSync(file, content);
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=128', COMMAND, 'solve', problem, file],
    {
      encoding: 'utf8',
    },
  );
  expect(stderr).toMatch(/^rigidify: .*line \d+: .*limit.*\n$/);
  expect(status).toBe(2);
});

describe('convert', () => {
  test('writes each graph, and says once what the format cannot hold', () => {
    const { status, stdout, stderr } = rigidify('convert --to g6', 'graph { a -- b -- b } graph { c -- c }');
    expect([status, stdout]).toEqual([0, 'A_\n@\n']);
    expect(stderr.match(/cannot hold (loops|names)/g)).toHaveLength(2);
  });

  test('turns an attribute into color lines', () => {
    const { stdout } = rigidify('convert --to dimacs --color-by k', 'graph { a [k=3] b [k=0] a -- b }');
    expect(stdout).toBe('p edge 2 1\nn 1 3\ne 1 2\n');
  });

  test('does not merge two graphs in one edge list', () => {
    const { status, stdout, stderr } = rigidify('convert --to edges', 'A_\nBw\nA_\n');
    expect([status, stdout]).toEqual([2, '# source target\n0 1\n']);
    expect(stderr).toMatch(/^rigidify: standard input, line 2: .*holds one graph.*\n$/);
    expect(rigidify('convert --to edges --json', 'A_\nBw\n').records).toHaveLength(2);
    expect(rigidify('generate tree 5 --count 2 --to edges').status).toBe(2);
  });

  test('writes all of a graph that is larger than a pipe holds', () => {
    const { stdout: line } = rigidify('generate hypercube 12 --to sparse6');
    expect(rigidify('convert --to sparse6', rigidify('convert --to graphml', line).stdout).stdout).toBe(line);
  });

  test('goes on after a graph that the format cannot hold at all', () => {
    const { status, stdout, stderr } = rigidify('convert --to graph6', 'p edge 60000 0\np edge 1 0');
    expect([status, stdout]).toEqual([2, '@\n']);
    expect(stderr).toContain("line 1: 60000 vertices are over graph6's limit");
  });

  test('names the writers when asked for another', () => {
    const { status, stderr } = rigidify('convert --to gexf', 'A_');
    expect(status).toBe(2);
    expect(stderr).toContain('choose from graph6');
  });
});
