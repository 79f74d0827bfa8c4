import { casePath, caseTable, rigidify, scratchFolder } from '@rigidify/testing';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';

test.each(caseTable('files.tsv'))('$arguments gives $outcome: $why', ({ arguments: words, outcome }) => {
  const { status, records, stderr } = rigidify(`${words} --json`, '', casePath('files'));
  if (outcome.startsWith('error: ') || (status === 2 && outcome.endsWith(' or error'))) {
    expect([status, ...records.map((record) => record.status)]).toEqual([2, 'error']);
    expect(stderr).toContain(outcome.split('error: ')[1] ?? '--');
  } else
    expect(records.map((record) => record.value ?? record.order).join(' ')).toBe(
      outcome.replace(' or error', ''),
    );
});

test('the table of labeled graphs holds', () => {
  const rows = caseTable('labeled-graphs.tsv');
  const input = rows.map(({ graph }) => graph).join('\n');
  const answers = (words: string) => rigidify(`${words} --edge-color-by kind --json`, input).records;
  expect(answers('aut').map(({ order }) => order)).toEqual(rows.map(({ order }) => order));
  for (const problem of ['rigid', 'discrete']) {
    expect(
      answers(`solve ${problem} --verify`).map(({ value, directed }) => [value, directed ?? false]),
    ).toEqual(rows.map((row) => [Number(row[problem]), JSON.parse(row.graph).directed]));
  }
});

const WEIGHTED = 'digraph { a -> b [w=1]; b -> a; b -> a }';

test.each([
  'solve rigid',
  'census rigid',
  'aut',
  'refine',
  'verify rigid --witness a',
  'convert --to dot',
  'compare FILE',
  'draw --output OUT',
  'reduce rigid-to-base-size',
])('%s says in JSON that the graph is directed, and what was ignored', (words) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'g.dot'), WEIGHTED);
  const run = (flags: string) =>
    rigidify(`${words.replace('FILE', 'g.dot').replace('OUT', 'g.svg')} g.dot --json${flags}`, '', folder)
      .records[0];
  const { directed, ignored } = run('');
  expect([directed, ignored.sort()]).toEqual([true, ['edge data: w', 'repeated edges']]);
  expect(run(' --edge-color-by w --edge-color-by multiplicity')).not.toHaveProperty('ignored');
});

test.each([
  'classify',
  'solve amenable',
  'verify dominating-set --witness a',
  'reduce dominating-set-to-discrete',
])('%s refuses a directed graph', (words) =>
  expect(rigidify(words, WEIGHTED)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('directed'),
  }),
);

test('canonical forms differ exactly where directions or colors do', () => {
  const graphs = [
    'digraph { a -> b -> a [k=x] }',
    'graph { b -- a [k=x] }',
    'graph { a -- b [k=y] }',
    'digraph { a -> b [k=x] }',
    'digraph { a; b -> a [k=x] }',
  ];
  const forms = rigidify('aut --canonical --edge-color-by k --json', graphs.join('\n')).records.map(
    ({ canonical }) => canonical,
  );
  expect(forms.map((form) => forms.indexOf(form))).toEqual([0, 0, 2, 3, 3]);
});

function folderOf(files: Record<string, string>): string {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'raw'));
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, name), name.endsWith('.gz') ? gzipSync(text) : text);
  return folder;
}

const TU = {
  'X_A.txt': '1, 2\n2, 1\n3, 4\n4, 3\n4, 5\n5, 4\n',
  'X_graph_indicator.txt': '1\n1\n2\n2\n2\n2\n3\n',
  'X_node_labels.txt': '0\n1\n0\n0\n0\n0\n0\n',
  'X_edge_labels.txt': '0\n0\n1\n1\n2\n2\n',
};

const OGB = {
  'raw/edge.csv.gz': '0,1\n0,1\n1,2\n',
  'raw/num-node-list.csv.gz': '2\n4\n1\n',
  'raw/num-edge-list.csv.gz': '1\n2\n0\n',
  'raw/node-feat.csv.gz': '0,5\n1,5\n0,5\n0,5\n0,5\n0,5\n0,5\n',
  'raw/edge-feat.csv.gz': '0\n1\n2\n',
};

test.each([
  [TU, 'X_A.txt', 'label'],
  [OGB, 'raw/edge.csv.gz', 'feat'],
])('a data set is named by its folder or its edges (%#)', (files, edges, name) => {
  const folder = folderOf(files);
  const orders = (words: string) =>
    rigidify(`aut ${words} --json`, '', folder)
      .records.map(({ order }) => order)
      .join();
  expect([orders('.'), orders(edges)]).toEqual(['2,2,1', '2,2,1']);
  expect([orders(`. --color-by ${name}`), orders(`. --edge-color-by ${name}`)]).toEqual(['1,2,1', '2,1,1']);
  expect(orders(`${edges} --format edges`)).not.toContain(',');
});

test('a data set whose files disagree is refused whole, and none of them is written over', () => {
  const refusal = (files: Record<string, string>, flags = '') => {
    const { status, stdout, stderr } = rigidify(`solve rigid .${flags}`, '', folderOf(files));
    expect([status, stdout]).toEqual([2, '']);
    return stderr;
  };
  expect(refusal({ ...TU, 'X_A.txt': '1, 2\n2, 3\n' })).toMatch(
    /X_A.txt, line 2: the edge joins the graphs 1 and 2/,
  );
  expect(refusal({ ...TU, 'X_graph_indicator.txt': '1\nx\n' })).toContain('X_graph_indicator.txt, line 2');
  expect(refusal({ ...TU, 'X_edge_labels.txt': '1\n' }, ' --edge-color-by label')).toContain(
    '1 lines for the 6 edges',
  );
  expect(refusal({ ...OGB, 'raw/edge.csv.gz': '0,1\n' })).toContain('declare 3 edges, but 1 follow');
  expect(refusal(OGB, ' --max-vertices 5')).toContain('limit');
  expect(refusal({ 'a.g6': 'A_' })).toContain('no data set');
  const folder = folderOf(TU);
  expect(rigidify('solve rigid . --output X_node_labels.txt', '', folder).status).toBe(2);
  expect(readFileSync(join(folder, 'X_node_labels.txt'), 'utf8')).toBe(TU['X_node_labels.txt']);
});
