import { lacks, rigidify, ROOT, scratchFolder } from '@rigidify/testing';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { brec, classes, differences, fixing, notCompact } from './tables.js';

const read = (name) => readFileSync(join(ROOT, 'docs', name), 'utf8');
const numberOf = (cell) => Number(cell.replaceAll(',', ''));

/** The rows below a table's header, each as its cells that are not empty. */
function rowsOf(lines) {
  const rows = [...lines].filter((line) => line.startsWith('|')).slice(2);
  return rows.map((line) =>
    line
      .split(/(?<!\\)\|/)
      .map((cell) => cell.trim())
      .filter(Boolean),
  );
}

function published(heading) {
  const section = read('results.md')
    .split('\n## ')
    .find((text) => text.startsWith(heading));
  return rowsOf(section.split('\n'));
}

describe.skipIf(lacks('nauty-geng'))('made again up to 8 vertices, the page has the same', () => {
  test('fixing numbers', () => {
    expect(published('Fixing numbers').slice(0, 8)).toEqual(rowsOf(fixing({ vertices: 8 })));
  });

  test('classes', () => {
    expect(published('The classes').slice(0, 8)).toEqual(rowsOf(classes({ vertices: 8 })));
    expect([...notCompact({ vertices: 8 })]).toEqual([]);
  });

  test('smallest differences', () => {
    const cut = published('The smallest').map((row) => (Number(row[1]) > 8 ? [row[0], 'over 8'] : row));
    expect(cut).toEqual(rowsOf(differences({ vertices: 8 })));
  });
});

test('each row of fixing numbers adds up, and the rigid graphs are as many as is known', () => {
  const rows = published('Fixing numbers').map((row) => row.map(numberOf));
  for (const [, total, ...counts] of rows) expect(counts.reduce((a, b) => a + b)).toBe(total);
  expect(rows.slice(8).map((row) => row[2])).toEqual([135_004, 7_971_848, 805_364_776]);
  expect(published('The classes').map((row) => numberOf(row[6]))).toEqual(
    rows.slice(0, 10).map((row) => row[2]),
  );
});

test('the listed graphs are refinable, not compact, distinct, and as many as the classes differ by', () => {
  const listed = read('refinable-not-compact.g6');
  const { records } = rigidify('classify --json', listed);
  for (const record of records) expect(record).toMatchObject({ refinable: true, compact: false });
  for (const [order, , , , compact, refinable] of published('The classes').map((row) => row.map(numberOf)))
    expect(records.filter(({ vertices }) => vertices === order)).toHaveLength(refinable - compact);
  const forms = rigidify('aut --canonical --json', listed).records.map(({ canonical }) => canonical);
  expect(new Set(forms).size).toBe(records.length);
});

test('each example of a difference has the two numbers that the page gives', () => {
  for (const [problems, , , graph, , numbers] of published('The smallest').filter((row) => row[1] > 8)) {
    const solve = (problem) =>
      rigidify(['solve', problem, '--json'], graph.replace(/^`+ ?| ?`+$/g, '')).records[0];
    expect(
      problems
        .match(/\w+/g)
        .map((problem) => solve(problem).value)
        .join(' and '),
    ).toBe(numbers);
  }
});

test('a folder of families gives a row for each', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'small.g6'), 'Bw\nI?qachqm?\n');
  expect(rowsOf(brec({ folder }))).toEqual([['small', '2', '3 to 10', '1 (1), 2 (1)', '0 (1), 2 (1)', '1']]);
});
