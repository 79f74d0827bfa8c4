import { createGraph, type Graph } from '@rigidify/graph';
import { createGroup, type PermutationGroup } from '@rigidify/group';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { upTo } from './oracles.js';

export type Row = Record<string, string>;

export function casePath(name: string): string {
  return fileURLToPath(new URL(`../cases/${name}`, import.meta.url));
}

export function caseTable(name: string): Row[] {
  const [header, ...rows] = readFileSync(casePath(name), 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(header.map((column, i) => [column, row[i]])));
}

/** A graph6 string of at most 62 vertices, read without the code under test. */
export function smallGraph(text: string, colors?: number[]): Graph {
  const n = text.charCodeAt(0) - 63;
  const bits = [...text.slice(1)].map((c) => (c.charCodeAt(0) - 63).toString(2).padStart(6, '0')).join('');
  const pairs = upTo(n).flatMap((to) => upTo(to).map((from): [number, number] => [from, to]));
  return createGraph(
    n,
    pairs.filter((_, i) => bits[i] === '1'),
    { colors },
  );
}

/** The rows of the three graph tables. */
export function graphCases(): { row: Row; graph: Graph }[] {
  return ['small-graphs.tsv', 'colored-graphs.tsv', 'named-graphs.tsv'].flatMap(caseTable).map((row) => ({
    row,
    graph: smallGraph(row.graph6, row.colors === '-' ? undefined : row.colors.split(',').map(Number)),
  }));
}

export function groupCases(): { row: Row; group: PermutationGroup }[] {
  return caseTable('groups.tsv').map((row) => {
    const generators = row.generators
      .split(/(?<=\)),/)
      .map((text) =>
        (text.match(/[\d,]+/g) ?? []).map((cycle) => cycle.split(',').map((point) => Number(point) - 1)),
      );
    return { row, group: createGroup(Number(row.degree), generators) };
  });
}
