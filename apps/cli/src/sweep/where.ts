import { InputError } from '@rigidify/core';
import type { AnswerRecord } from '@rigidify/framework';

type Fields = Pick<AnswerRecord, 'index' | 'status' | 'value' | 'lower' | 'upper'>;

const STATUSES = ['optimal', 'bounded', 'infeasible', 'yes', 'no', 'unknown'];

const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '=': (a, b) => a === b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

function comparison(text: string): (record: Fields) => boolean {
  const [, field, operator, number] =
    /^\s*(value|lower|upper|index)\s*([<>=!]=|[<>=])\s*(\d+)\s*$/.exec(text) ?? [];
  if (field) {
    const [name, compare, limit] = [
      field as Exclude<keyof Fields, 'status'>,
      COMPARISONS[operator],
      Number(number),
    ];
    return (record) => record[name] !== undefined && compare(record[name], limit);
  }
  const [, negated, status] = /^\s*status\s*(?:(!=)|==?)\s*["']?(\w+)["']?\s*$/.exec(text) ?? [];
  if (STATUSES.includes(status)) return (record) => (record.status === status) === !negated;
  throw new InputError(
    `--where cannot read ${JSON.stringify(text.trim())}: compare value, lower, upper or index with a number, as in "value>=5", or status with one of ${STATUSES.join(', ')}`,
  );
}

/** Comparisons joined by `and` and `or`, of which `and` binds more tightly. A missing field fails each. */
export function parseWhere(text: string): (record: Fields) => boolean {
  const options = text.split(/\|\||\bor\b/).map((option) => option.split(/&&|,|\band\b/).map(comparison));
  return (record) => options.some((tests) => tests.every((test) => test(record)));
}
