import { toCycles } from '@rigidify/group';
import { groupType } from '@rigidify/problems';
import { graphReader, readAll } from '@rigidify/testing';
import { expect, test } from 'vitest';
import * as exported from './index.js';

const { container, readGraphs } = graphReader(exported);

/** The options that a message suggests, each as it is typed and as the readers take it. */
function hintsIn(message: string): [string, Record<string, string | true>][] {
  return Array.from(
    message.matchAll(
      /--(?:(format) ([\w-]+)(?: --header (yes))?|(header|columns|wrapped) ([\w,]*\w)|(directed|undirected))/g,
    ),
    (match) => {
      const [flag, name = match[4] ?? match[6], value = match[5] ?? true, header] = match;
      return [flag, { [name]: value, ...(header && { header }) }];
    },
  );
}

const LONG = '(1,2)(3,4)(5,6)(7,8)(9,10)(11,12)(13,14)(15,16)(17,18)(19,20)(21,22)(23,24)';

// Every hint of each refusal is listed, with the reading that it names.
test.each<[string, Record<string, string>, object?]>([
  ['5 3\n1 2\n2 3\n3 5', { '--header yes': '1-2 2-3 3-5 4', '--header no': '1-2 2-3 3-5' }],
  [
    '4 3\n10 20\n20 30\n30 40',
    { '--header yes': '10-20 20-30 30-40', '--header no': '10-20 20-30 3-4 30-40' },
  ],
  [
    'P1,P2\nAnn,Bob\nBob,Cyd\nDan,Eve',
    { '--header yes': 'Ann-Bob Bob-Cyd Dan-Eve', '--header no': 'Ann-Bob Bob-Cyd Dan-Eve P1-P2' },
  ],
  [
    '6 4\n\n3 5\n2 4\n3 5\n2 4\n\n',
    { '--header yes': '1 2-4 3-5 6', '--header no': '2-4 3-5 4-6', '--format metis': '1 2-3 2-5 3-4 4-5 6' },
  ],
  ['3 2\n0 1\n1 2\n\n3 1\n0 2', { '--header no': '0-1 0-2 1-2 1-3 2-3' }],
  ['a b c d\nb c d a', { '--format edge-index': 'a-b a-d b-c c-d', '--header no': 'a-b b-c' }],
  ['0 1 2 3\n1 2 3 0', { '--format edge-index': '0-1 0-3 1-2 2-3', '--header no': '0-1 1-2' }],
  ['0 1 2\n1 2 3', { '--format edge-index': '0-1 1-2 2-3', '--header no': '0-1 1-2' }],
  ['a\tknows\tb\nb\tknows\tc', { '--columns source,kind,target': 'a-b b-c' }],
  [
    'ann,likes,tea\nbob,likes,gin',
    { '--columns source,kind,target': 'ann-tea bob-gin', '--header no': 'ann-likes bob-likes' },
  ],
  ['1 -> 2\n2 -> 3', { '--columns source,kind,target': '1-2 2-3' }],
  ['0 1 2 3\n1 2\n2\n3', { '--format neighbors': '0-1 0-2 0-3 1-2' }],
  ['0 1 2\n1\n2', { '--format neighbors': '0-1 0-2', '--header no': '0-1 2' }],
  ['0 1 3\n1 0 2\n2 1 3\n3 0 2', { '--format neighbors': '0-1 0-3 1-2 2-3', '--header no': '0-1 0-3 1-2' }],
  ['0 1 0.5\n0 2\n1 2 0.5', { '--header no': '0-1 0-2 1-2' }],
  ['0 1 5\n1 0 2\n2 1 0', { '--format matrix': '0-1 0-2 1-2', '--header no': '0-1 1-2' }],
  ['[0, 1]\n[1, 2]', { '--format pairs': '0-1 1-2' }, { format: 'edges' }],
  ['(1,2)\n(2,3)', { '--format pairs': '1-2 2-3' }],
  ['[[0, 0], [1, 2]]', { '--format pairs': '0-0 1-2', '--format edge-index': '0-1 0-2' }],
  [
    '[[0, 1, 5], [1, 2, 7], [2, 0, 1]]',
    { '--format matrix': '0>1 0>2 1>0 1>1 1>2 2>0 2>2', '--format pairs': '0-1 0-2 1-2' },
  ],
  [
    '[[1, 3], [0, 2], [1, 3], [0, 2]]',
    { '--format pairs': '0-2 1-3', '--format neighbors': '0-1 0-3 1-2 2-3' },
  ],
  ["[('a', 'to', 'b'), ('b', 'to', 'c')]", { '--format pairs': 'a-to b-to' }],
  ['{0: [1], 1: [0, 2], 2: []}', { '--directed': '0>1 1>0 1>2', '--undirected': '0-1 1-2' }],
  ['1: 2\n2: 3\n3:', { '--directed': '1>2 2>3', '--undirected': '1-2 2-3' }],
  ['3 3 1\n2 1', { '--format edges --header yes': '1-2 3' }, { format: 'matrix-market' }],
  ['id,a,b\n1,7,8\n2,8,9', { '--header yes': '1-7 2-8' }],
])('each hint for %j gives the reading that it names', async (content, readings, options = {}) => {
  const { items, text } = await readGraphs(content, { ...options });
  expect(items[0].error, text).toBeDefined();
  expect(text).toMatch(/\(read as [\w-]+\)$/);
  const followed = hintsIn(text.replace('--columns with', '')).map(async ([flag, hint]) => [
    flag,
    (await readGraphs(content, { ...options, ...hint })).text,
  ]);
  expect(Object.fromEntries(await Promise.all(followed))).toEqual(readings);
});

test.each([
  [`${LONG}\n(25,26)`, [13], [12, 1]],
  ['(1,2), (3,4)\n(5,6)', [1, 2], [1, 1, 1]],
  ['(1,2)\n  (3,4)', [2], [1, 1]],
])('each hint for the group %j gives the reading that it names', async (content, joined, apart) => {
  const read = async (options = {}) => (await readAll(groupType, content, { container, options })).items[0];
  const followed = hintsIn((await read()).error.message).map(async ([flag, hint]) => [
    flag,
    (await read(hint)).value.generators.map((generator) => toCycles(generator).length),
  ]);
  expect(Object.fromEntries(await Promise.all(followed))).toEqual({
    '--wrapped yes': joined,
    '--wrapped no': apart,
  });
});

test('no hint is given for rows that fit no reading, and none can spoil a METIS file', async () => {
  expect(hintsIn((await readGraphs('2\n3 0\n2 2 1 2 7\n2 1 0\n2 1 0')).text)).toEqual([]);
  for (const header of ['yes', 'no'])
    expect((await readGraphs('4 3\n2\n1 3\n2 4\n3', { header })).text).toBe('1-2 2-3 3-4');
});
