import { InputError } from '@rigidify/core';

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
