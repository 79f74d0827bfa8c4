import { read } from '@rigidify/framework';
import { graphType } from '@rigidify/problems';
import { GRAPH_SAMPLES, graphReader, sketch } from '@rigidify/testing';
import fc from 'fast-check';
import { firstValueFrom } from 'rxjs';
import { expect, test } from 'vitest';
import * as exported from './index.js';

const { container, readGraphs } = graphReader(exported);

function firstOf(content: () => AsyncIterable<Uint8Array>) {
  return firstValueFrom(read(graphType, [{ name: 'pipe', content }], { container }));
}

test.each([
  ['HTML', '<!DOCTYPE html>\n<p>Not found</p>'],
  ['XGMML', '<graph label="g">\n<node id="1"/>\n</graph>'],
  ['JSON', '[\n{"source": 1},\n{"source": 2}\n]'],
  ['YAML', 'nodes:\n- a\n- b'],
  ['LEDA', 'LEDA.GRAPH\nstring\nint\n2\n1 2'],
  ['UCINET', 'dl n=3\n1 2\n2 3'],
  ['GDF', 'nodedef>name,label\na,b\nedgedef>node1,node2\na,b'],
  ['TGF', '1 First\n2 Second\n#\n1 2'],
  ['LGL', '# a\nb 1.0\nc 2.0\n# b\nc 1.0'],
  ['Tulip', '(tlp "2.0"\n(nodes 0)\n)'],
  ['TSPLIB', 'NAME: cycle\nTYPE: HCP\n1 2'],
  ['Mermaid', 'graph TD\n1 --> 2'],
  ['arrows', '1 -> 2\n2 -> 3'],
  ['SIF', '1 pp 2\n2 pp 3'],
  ['lists of neighbors', '0 1 2 3\n1 2\n2\n3'],
  ['lists of neighbors of a star', '0 1 2\n1\n2'],
  ['lists of neighbors over several lines', '0 1\n1 {}\n1 0'],
  ['a formula', 'c two clauses\np cnf 2 2\n1 0\n2 0'],
  ['a circuit', 'INPUT(a)\nOUTPUT(z)\nz = AND(a, a)'],
  ['a group', '(1,2)\n(2,3)'],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345'],
])('%s does not pass for an edge list', async (_, content) => {
  for (const name of ['input', 'input.csv', 'input.edges']) {
    const { items, text } = await readGraphs(content, { name });
    expect(
      items.map((item) => item.error?.name),
      text,
    ).toEqual(['InputError']);
  }
});

test('a clean edge list is read as it is, unless its first row could be its size', async () => {
  const edges = fc.array(fc.tuple(fc.nat(9), fc.nat(9), fc.integer({ min: 2, max: 9 })), {
    minLength: 1,
    maxLength: 30,
  });
  const spelling = fc.tuple(
    fc.constantFrom(' ', '\t', ',', ';', ', '),
    fc.constantFrom('', 'v'),
    fc.boolean(),
  );
  await fc.assert(
    fc.asyncProperty(edges, spelling, async (list, [separator, prefix, weighted]) => {
      const simple = list.filter(([from, to]) => from !== to);
      fc.pre(simple.length > 0 && simple[0][1] !== simple.length - 1 && simple[0][0] !== simple.length - 1);
      fc.pre(2 * simple[0][1] !== simple.length - 1 && (!weighted || simple.length > 3));
      const rows = simple.map(([from, to, weight]) => [
        prefix + from,
        prefix + to,
        ...(weighted ? [weight] : []),
      ]);
      const expected = [...new Set(rows.map((row) => row.slice(0, 2).sort().join('-')))].sort().join(' ');
      expect((await readGraphs(rows.map((row) => row.join(separator)).join('\n'))).text).toBe(expected);
    }),
  );
});

test.each([
  ['?', 0],
  ['A_', 2],
  ['D|{', 5],
  [':Cf', 4],
  ['>>graph6<<C~', 4],
  ['>A geng -d0D3 n=4 e=0-6\nC~', 4],
  ['# a comment\nC~', 4],
  [`[${'?'.repeat(63)}`, 28],
  [`c${'?'.repeat(105)}`, 36],
  [`{${'?'.repeat(295)}`, 60],
])('the line %j of a slow stream is read before the next comes', async (line, order) => {
  const item = await firstOf(async function* () {
    yield Buffer.from(`${line}\n`);
    throw new Error('a second line was asked for');
  });
  expect(item.error ?? item.value.vertexCount).toBe(order);
});

test.each(Object.entries(GRAPH_SAMPLES))('%s is found when it comes a byte at a time', async (_, sample) => {
  const item = await firstOf(async function* () {
    for (const byte of Buffer.from(sample)) yield Uint8Array.of(byte);
  });
  expect(item.error ?? sketch(item.value)).toBe('1-2 2-3 4');
});
