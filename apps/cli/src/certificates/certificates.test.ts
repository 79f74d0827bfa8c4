import { rigidify, ROOT, scratchFolder } from '@rigidify/testing';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';

const example = (name) => join(ROOT, 'examples', name);
const petersen = example('petersen.g6');

/** Solves with a certificate. `check` then takes that file, or other text in its place. */
function solved(args, file, input = '') {
  const path = join(scratchFolder(), 'out.cert');
  const run = rigidify(['solve', ...args.split(' '), file, '--json', '--certificate', path], input);
  const text = readFileSync(path, 'utf8');
  const check = (content = text, instances = file, ...flags) => {
    writeFileSync(path, content);
    return rigidify(['check', instances, path, '--json', ...flags], input);
  };
  return { ...run, text, certificate: JSON.parse(text.split('\n')[0]), check };
}

test.each([
  ['rigid', 'folkman.g6', { lower: 5, upper: 5 }],
  ['discrete', 'frucht.g6', { lower: 1, upper: 1 }],
  ['base-size', 'm24.gap', { lower: 7, upper: 7 }],
  ['co-rigid', 'petersen.g6', { lower: 7, upper: 7 }],
  ['co-discrete --k 12', 'frucht.g6', { upper: 11 }],
  ['co-base-size --k 3', 'm24.gap', { lower: 3, upper: 24 }],
  ['rigid --k 2', 'petersen.g6', { lower: 3 }],
  ['rigid --k 11', 'petersen.g6', { lower: 0 }],
  ['rigid --via rigid-to-base-size', 'square.gml', { lower: 2, upper: 2 }],
])('%s on %s is checked', (args, name, bounds) => {
  const { records, certificate, check } = solved(args, example(name));
  expect(certificate.witness).toEqual(records[0].witness);
  const {
    status,
    records: [{ lower, upper, ...rest }],
  } = check();
  expect([status, { lower, upper }]).toEqual([0, bounds]);
  expect(rest).toMatchObject({ index: 0, problem: args.split(' ')[0], valid: true });
});

test('the bounds that a timeout leaves are those of its certificate', () => {
  const input = rigidify('generate kneser 70 2').stdout;
  const { status, records, check } = solved('rigid --timeout 0.5', '-', input);
  const [{ lower, upper }] = records;
  expect([status, lower < upper]).toEqual([3, true]);
  expect(check().records).toMatchObject([{ valid: true, lower, upper }]);
});

test('a raised bound, a shortened witness and another instance are rejected', () => {
  const { certificate, text, check } = solved('rigid', petersen);
  const runs = [
    check(JSON.stringify({ ...certificate, lower: 4 })),
    check(JSON.stringify({ ...certificate, witness: certificate.witness.slice(1) })),
    check(text, example('frucht.g6')),
    check(''),
  ];
  expect(runs.map(({ status, records }) => [status, records[0].reason])).toEqual([
    [1, 'its proof gives the lower bound 3, not 4'],
    [1, 'the witness leaves an automorphism'],
    [1, 'it is for another instance'],
    [1, 'there is no certificate for this instance'],
  ]);
  expect(check(text + text)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('line 2: there is no instance'),
  });
});

test('a file that cannot be read gets its line and the cause, and one that was packed or saved anew is read', () => {
  const { text, check } = solved('rigid', petersen);
  const runs = [check(`\n${text.slice(0, 90)}`), check('['.repeat(2e7 + 1))];
  expect(runs.map(({ status }) => status)).toEqual([2, 2]);
  expect(runs[0].stderr).toMatch(/out\.cert, line 2: the line is not JSON/);
  expect(runs[1].stderr).toMatch(/line 1: the certificate has more than the limit/);
  for (const content of [gzipSync(text), Buffer.from(`\ufeff${text.trim()}\r\n`, 'utf16le')]) {
    expect(check(content).status).toBe(0);
  }
});

test('a bad instance keeps its place, and a shard is checked as one', () => {
  const input = 'Bw\nB~~~\nCr\nDhc\n';
  const batch = solved('rigid', '-', input).check();
  expect([batch.status, batch.records.map(({ lower }) => lower)]).toEqual([2, [2, undefined, 2, 2]]);
  const { text, check } = solved('rigid --shard 0/2', '-', input);
  expect(check(text, '-', '--shard', '0/2').records.map(({ index, valid }) => [index, valid])).toEqual([
    [0, true],
    [2, true],
  ]);
});

test('there are no certificates for rounds or for other problems', () => {
  const path = join(scratchFolder(), 'out.cert');
  for (const args of [['discrete', '--rounds', '2'], ['compact']]) {
    const run = rigidify(['solve', ...args, petersen, '--certificate', path]);
    expect(run).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('there are no certificates'),
    });
  }
});

test("the format's example is valid", () => {
  const [, json] = /```json\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/certificate-format.md'), 'utf8'));
  const { check } = solved('rigid', '-', 'Bg\n');
  expect(check(JSON.stringify(JSON.parse(json))).records).toMatchObject([
    { valid: true, lower: 1, upper: 1 },
  ]);
});
