import { InputError } from '@rigidify/core';
import { readFileSync } from 'node:fs';
import { fileError } from './files.js';
import { addTally, emptyTally, type Tally } from './sweep/report.js';

/** What `census --json` prints, and `census --merge` reads. */
export interface CensusRecord extends Tally {
  readonly problem: string;
  /** All that changes what is counted. */
  readonly options?: Readonly<Record<string, unknown>> | undefined;
  /** Which of how many shards it covers, unless that is all. */
  readonly shards?: { readonly parts: readonly number[]; readonly of: number } | undefined;
  /** Set if it was interrupted. */
  readonly partial?: boolean | undefined;
}

const BAR = 40;

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function parseRecord(line: string): CensusRecord | undefined {
  try {
    const record = { examples: {}, ...JSON.parse(line) } as CensusRecord;
    const { problem, total, open, errors, counts, examples, shards } = record;
    const keys = [...Object.keys(counts), ...Object.keys(examples)];
    const numbers = [
      total,
      open,
      errors,
      ...Object.values(counts),
      ...Object.values(examples).map(({ index }) => index),
    ];
    if (shards) numbers.push(shards.of, ...shards.parts);
    return typeof problem === 'string' &&
      numbers.every(isCount) &&
      keys.every((key) => /^[a-z\d]+$/.test(key) && !(key in {}))
      ? record
      : undefined;
  } catch {
    return undefined;
  }
}

function readRecords(file: string): { record: CensusRecord; file: string; line: number }[] {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file === '-' ? 0 : file);
  } catch (error) {
    throw fileError(error, file);
  }
  const text = new TextDecoder(
    bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8',
  ).decode(bytes);
  const records = (parseRecord(text) ? [text] : text.split(/\r\n?|\n/)).flatMap((content, i) => {
    if (content.trim() === '') return [];
    const record = parseRecord(content.trim());
    if (!record) throw new InputError('this is not what "census --json" prints', { file, line: i + 1 });
    return [{ record, file, line: i + 1 }];
  });
  if (records.length === 0) throw new InputError('the file is empty: it holds no census', { file });
  return records;
}

/** Adds up censuses of one question. A shard that comes twice is refused, and those missing stay on record. */
export function mergeCensuses(files: readonly string[]): CensusRecord {
  const parts = files.flatMap(readRecords);
  const { problem, options, shards } = parts[0].record;
  const sum = emptyTally();
  const seen = new Set<number>();
  for (const { record, ...position } of parts) {
    const refuse = (reason: string): InputError => new InputError(reason, position);
    if (record.partial) throw refuse('this census was interrupted; finish it first');
    if (record.problem !== problem || JSON.stringify(record.options) !== JSON.stringify(options)) {
      throw refuse(`this census asks another question than that of ${parts[0].file}`);
    }
    if (record.shards?.of !== shards?.of)
      throw refuse(`this census is split otherwise than that of ${parts[0].file}`);
    for (const part of record.shards?.parts ?? []) {
      if (seen.has(part)) throw refuse(`the shard ${part}/${shards?.of} is given twice`);
      seen.add(part);
    }
    addTally(sum, record);
  }
  const covered =
    shards && seen.size < shards.of ? { parts: [...seen].sort((a, b) => a - b), of: shards.of } : undefined;
  return { problem, ...sum, options, shards: covered };
}

/** The keys in the order that the contract shows them. */
export function censusJson({
  problem,
  total,
  counts,
  open,
  errors,
  examples,
  options,
  shards,
  partial,
}: CensusRecord): string {
  const sorted = <T>(map: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(map).sort());
  return JSON.stringify({
    problem,
    total,
    counts: sorted(counts),
    open,
    errors,
    examples: sorted(examples),
    options,
    shards,
    partial,
  });
}

export function histogram({
  problem,
  total,
  counts,
  open,
  errors,
  examples,
  shards,
  partial,
}: CensusRecord): string {
  const rows = [
    ...Object.entries(counts),
    ...Object.entries({ open, errors }).filter(([, count]) => count > 0),
  ];
  const most = Math.max(1, ...rows.map(([, count]) => count));
  const keyWidth = Math.max(0, ...rows.map(([key]) => key.length));
  const lines = rows.map(([key, count]) => {
    const bar = '█'.repeat(Math.round((BAR * count) / most)) || (count > 0 ? '▏' : '');
    const example = examples[key]?.instance ?? '';
    const shown = /^.{0,40}$/.test(example) ? example : `instance ${examples[key].index}`;
    return `  ${key.padStart(keyWidth)}  ${String(count).padStart(String(most).length)}  ${bar.padEnd(BAR)}  ${shown}`.trimEnd();
  });
  const scope =
    (shards ? `, shard ${shards.parts.join(',')} of ${shards.of}` : '') + (partial ? ', interrupted' : '');
  return [`${problem}: ${total} ${total === 1 ? 'instance' : 'instances'}${scope}`, ...lines].join('\n');
}
