import { InputError } from '@rigidify/core';

/** What a pipeline has found out about one instance. It is plain data. */
export type Row = Readonly<Record<string, unknown>>;

/** A field is a key of a row, or a key of an answer in it: `vertices`, `rigid.value`. */
export function fieldOf(row: Row, field: string): unknown {
  const [name, key] = field.split('.');
  return key === undefined ? row[name] : (row[name] as Row | undefined)?.[key];
}

export function requireField(fields: readonly string[], field: string): void {
  if (!fields.includes(field)) {
    throw new InputError(`there is no field "${field}" at this point; there are ${fields.join(', ')}`);
  }
}

type Value = number | string | boolean;

const COMPARISONS: Readonly<Record<string, (a: Value, b: Value) => boolean>> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
};

const STATUSES = ['optimal', 'bounded', 'infeasible', 'yes', 'no', 'unknown'];

function operand(text: string, fields: readonly string[]): (row: Row) => Value | undefined {
  if (/^-?\d+(\.\d+)?$/.test(text)) return () => Number(text);
  if (text === 'true' || text === 'false') return () => text === 'true';
  if (STATUSES.includes(text)) return () => text;
  if (/^(["']).*\1$/.test(text)) return () => text.slice(1, -1);
  requireField(fields, text);
  return (row) => fieldOf(row, text) as Value | undefined;
}

/** The test that comparisons joined by `and` describe. One with a field that has no value is false. */
export function compileCondition(condition: string, fields: readonly string[]): (row: Row) => boolean {
  const tests = condition.split(/\s+and\s+/).map((comparison) => {
    const match = /^\s*([^\s=!<>]+)\s*([=!]=|[<>]=?)\s*([^\s=!<>]+)\s*$/.exec(comparison);
    if (!match) {
      const operators = Object.keys(COMPARISONS).join(' ');
      throw new InputError(
        `"${comparison}" is not a comparison such as "vertices > 5", by one of ${operators}`,
      );
    }
    const sides = [operand(match[1], fields), operand(match[3], fields)];
    return (row: Row): boolean => {
      const [a, b] = sides.map((side) => side(row));
      return a !== undefined && b !== undefined && COMPARISONS[match[2]](a, b);
    };
  });
  return (row) => tests.every((test) => test(row));
}

/** One line of a CSV file, by RFC 4180. A list is written between spaces. */
export function csvLine(values: readonly unknown[]): string {
  const cells = values.map((value) => (Array.isArray(value) ? value.join(' ') : String(value ?? '')));
  return `${cells.map((cell) => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',')}\n`;
}
