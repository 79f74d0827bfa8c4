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

/** One spelling for a number that has several, as 2, 2.0 and 2e0. Integers keep all their digits. */
export function plainNumber(text: string): string {
  const integer = /^(?:\+|(-))?0*(\d+)(\.0*)?$/.exec(text.length > 400 ? '' : text);
  if (integer) return (integer[1] ?? '') + integer[2];
  return isNumeric(text) && Number.isFinite(Number(text)) ? String(Number(text)) : text;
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
