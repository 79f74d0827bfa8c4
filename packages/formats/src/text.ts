import { InputError, isInputError } from '@rigidify/core';

/** A user's text as a message shows it: in quotes, escaped, and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

export function words(line: string): string[] {
  const trimmed = line.trim();
  return trimmed === '' ? [] : trimmed.split(/\s+/);
}

/** A number from 0 up, in digits. */
export function natural(text: string | undefined, what: string): number {
  if (text === undefined) throw new InputError(`${what} is missing`);
  if (!/^\+?\d+$/.test(text)) throw new InputError(`${what} must be a whole number, not ${quote(text)}`);
  return Number(text);
}

export function isNumeric(text: string): boolean {
  return /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i.test(text);
}

/** A number with more zeros than this before or after its digits keeps an exponent. */
const ZEROS = 400;

/**
 * One spelling for a number that has several, as 2, 2.0, +02 and 0.2e1. It is exact, so that no two numbers meet by
 * rounding. Any other text comes back as it is.
 */
export function plainNumber(text: string): string {
  if (text.length === 1 || /^[1-9]\d{0,15}$/.test(text)) return text;
  if (/^[-+]?(inf|infinity|nan)$/i.test(text))
    return /nan/i.test(text) ? 'NaN' : text[0] === '-' ? '-Infinity' : 'Infinity';
  const [, sign, whole, fraction = '', power = '0'] =
    /^([-+]?)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,15}))?$/i.exec(text) ?? [];
  if (whole === undefined || whole + fraction === '') return text;
  const all = (whole + fraction).replace(/^0+/, '');
  let length = all.length;
  while (all[length - 1] === '0') length--;
  if (length === 0) return '0';
  const digits = all.slice(0, length);
  const minus = sign === '-' ? '-' : '';
  const exponent = Number(power) - fraction.length + all.length - length;
  if (exponent > ZEROS || exponent + length < -ZEROS) return `${minus}${digits}e${exponent}`;
  if (exponent >= 0) return minus + digits + '0'.repeat(exponent);
  const padded = digits.padStart(1 - exponent, '0');
  return `${minus}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

/** The start of a file as one text, without the lines that match `comment`. It is short, whatever the file. */
export function opening(head: readonly string[], comment?: RegExp): string {
  const lines: string[] = [];
  for (let i = 0; i < head.length && lines.length < 20; i++)
    if (!comment?.test(head[i])) lines.push(head[i].slice(0, 1000));
  return lines.join('\n');
}

/** Runs a step, and gives a line to its fault if that has none. */
export function atLine<T>(line: number | (() => number), step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!isInputError(error) || error.position.line !== undefined) throw error;
    throw new InputError(error.reason, { line: typeof line === 'number' ? line : line() });
  }
}

/** How deep brackets, subgraphs and elements may nest. */
const DEEPEST = 100;

export function checkDepth(depth: number): void {
  if (depth > DEEPEST) throw new InputError(`the nesting is deeper than the limit of ${DEEPEST}`);
}

/** Joins many small strings into few large ones. */
export function* inPieces(parts: Iterable<string>): Generator<string> {
  let piece = '';
  for (const part of parts) {
    piece += part;
    if (piece.length < 1 << 16) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

/** The index of a vertex, in a format whose header declares `order` of them, numbered from `first`. */
export function numberedVertex(text: string | undefined, order: number, first = 1): number {
  const vertex = natural(text, 'a vertex') - first;
  if (vertex >= 0 && vertex < order) return vertex;
  throw new InputError(
    `there is no vertex ${vertex + first}: the header declares ${first} to ${first + order - 1}`,
  );
}
