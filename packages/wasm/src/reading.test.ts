import { Random } from '@rigidify/core';
import { seeds, upTo } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildRows, graph6Rows, scanDimacs, scanSparse6 } from './index.js';

/** The largest of these sizes fill several chunks, and give rows that are sorted by radix. */
const orders = fc.constantFrom(1, 2, 3, 7, 12, 40, 300);
const runs = { numRuns: fc.readConfigureGlobal().numRuns / 3 };

function naiveRows(n, ends) {
  const rows = upTo(n).map(() => new Set());
  ends.forEach((end, i) => end !== ends[i ^ 1] && rows[end].add(ends[i ^ 1]));
  return rows.map((row) => [...row].sort((a, b) => a - b).join());
}

const rowsOf = ({ offsets, neighbors }) =>
  upTo(offsets.length - 1).map((v) => neighbors.subarray(offsets[v], offsets[v + 1]).join());

function sextets(length, random) {
  const values = upTo(length).map(() => (random.below(3) === 0 ? 0 : random.below(64)));
  const text = values.map((value) => String.fromCharCode(63 + value)).join('');
  return { text, bits: values.map((value) => value.toString(2).padStart(6, '0')).join('') };
}

function collected(scan) {
  const ends = [];
  const stop = scan((chunk) => chunk.forEach((end) => ends.push(end)));
  return { ends: ends.join(), stop };
}

test('rows are sorted and free of repeats, and loops are set apart', () => {
  fc.assert(
    fc.property(orders, seeds, (n, seed) => {
      const random = new Random(seed);
      const ends = Int32Array.from({ length: 2 * random.below((n * n) / 3 + 2) }, () => random.below(n));
      const built = buildRows(n, ends);
      expect(rowsOf(built)).toEqual(naiveRows(n, ends));
      const looped = new Set(ends.filter((end, i) => end === ends[i ^ 1]));
      expect(built.loops).toEqual(
        looped.size > 0 ? Uint8Array.from(upTo(n), (v) => looped.has(v)) : undefined,
      );
    }),
    runs,
  );
  for (const stray of [-1, 3]) expect(buildRows(3, Int32Array.of(0, 1, 2, stray))).toBeUndefined();
});

test('graph6 is read bit by bit, whatever its padding', () => {
  fc.assert(
    fc.property(orders, seeds, (n, seed) => {
      const { text, bits } = sextets(Math.ceil((n * (n - 1)) / 12), new Random(seed));
      const pairs = upTo(n).flatMap((to) => upTo(to).map((from) => [from, to]));
      const ends = pairs.filter((_, i) => bits[i] === '1').flat();
      const rows = graph6Rows(`!${text}`, 1, n, (count) => expect(count).toBe(ends.length / 2));
      expect(rowsOf(rows)).toEqual(naiveRows(n, ends));
    }),
    runs,
  );
});

test('sparse6 is read pair by pair', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 30 }), seeds, (width, seed) => {
      const { text, bits } = sextets(seed % 200, new Random(seed));
      const ends = [];
      for (let at = 0, current = 0; at + width < bits.length && current < 2 ** width; at += width + 1) {
        current += Number(bits[at]);
        const vertex = parseInt(`0${bits.slice(at + 1, at + 1 + width)}`, 2);
        if (vertex > current) current = vertex;
        else if (current < 2 ** width) ends.push(vertex, current);
      }
      expect(collected((sink) => scanSparse6(text, 0, 2 ** width, width, sink)).ends).toBe(ends.join());
    }),
  );
  expect(collected((sink) => scanSparse6('?'.repeat(30_000), 0, 20, 5, sink))).toEqual({
    ends: Array(60_000).fill(0).join(),
    stop: 30_000,
  });
});

test('a character that is no sextet is seen wherever it stands, even one whose low byte is', () => {
  for (const character of ['>', '\x7f', '\0', 'é', '\u0141', '😀']) {
    for (const at of [0, 15, 16, 31, 33, 34]) {
      const text = `${'~'.repeat(at)}${character}${'~'.repeat(34 - at)}`;
      expect(graph6Rows(text, 0, 21, () => undefined)).toBeUndefined();
      expect(scanSparse6(text, 0, 21, 5, () => undefined)).toBe(-1);
    }
  }
});

test('DIMACS edges are taken up to the first line that is anything else, or up to a number of them', () => {
  const odd = [
    'e 0 1',
    'e 1 100',
    'e 1 4294967297',
    'e 1 2 3',
    'e  1 2',
    'e 1',
    'e 1 2\r',
    'é 1 2',
    'e 1 2²',
    '',
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(0, 5, 17, 150, 30_000),
      fc.constantFrom(...odd),
      seeds,
      (count, other, seed) => {
        const random = new Random(seed);
        const edges = upTo(count).map(() => [random.below(99), random.below(99)]);
        const lines = edges.map(([a, b]) => `e ${a + 1} ${b + 1}\n`);
        const text = `ç\n${lines.join('')}${other}\ne 1 2\n`;
        const most = seed % 2 === 0 ? 1e6 : random.below(count + 1);
        expect(collected((sink) => scanDimacs(text, 2, text.length, 99, most, sink))).toEqual({
          ends: edges.slice(0, most).join(),
          stop: 2 + lines.slice(0, most).join('').length,
        });
      },
    ),
    runs,
  );
});
