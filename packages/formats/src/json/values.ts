import { InputError } from '@rigidify/core';
import type { Scanner } from '../scanner.js';
import { checkDepth, plainNumber, quote } from '../text.js';

/**
 * JSON with its numbers and truth values as text. `JSON.parse` would round two long ids to one, refuse Python's
 * NaN, and know no lines.
 */
export type Value = string | null | Value[] | Map<string, Value>;

const LITERAL = /-?(?:\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|Infinity)|NaN|true|false|null/y;

function readString(scanner: Scanner): string {
  if (scanner.next !== '"') throw scanner.unexpected('a name in double quotes');
  const text = scanner.enclosed('"', '\\');
  try {
    return text.includes('\\') ? (JSON.parse(`"${text}"`) as string) : text;
  } catch {
    throw new InputError(`the text ${quote(text)} has a bad escape`);
  }
}

function readSequence(scanner: Scanner, opener: string, closer: string, visit: () => void): void {
  scanner.expect(opener);
  if (scanner.take(closer)) return;
  do visit();
  while (scanner.take(','));
  if (!scanner.take(closer)) throw scanner.unexpected(`"," or "${closer}"`);
}

/** Calls `visit` at each item of an array, to read it. */
export function readItems(scanner: Scanner, visit: () => void): void {
  readSequence(scanner, '[', ']', visit);
}

/** Calls `visit` at each value of an object, to read it. */
export function readMembers(scanner: Scanner, visit: (key: string) => void): void {
  readSequence(scanner, '{', '}', () => {
    const key = readString(scanner);
    scanner.expect(':');
    visit(key);
  });
}

export function readValue(scanner: Scanner, depth = 1): Value {
  checkDepth(depth);
  if (scanner.next === '"') return readString(scanner);
  if (scanner.next === '[') {
    const items: Value[] = [];
    readItems(scanner, () => items.push(readValue(scanner, depth + 1)));
    return items;
  }
  if (scanner.next === '{') {
    const members = new Map<string, Value>();
    readMembers(scanner, (key) => members.set(key, readValue(scanner, depth + 1)));
    return members;
  }
  const literal = scanner.require(LITERAL, 'a JSON value');
  return literal === 'null' ? null : plainNumber(literal);
}

/** A value as a name or a color. NetworkX's vertices may be tuples. */
export function textOf(value: Value | undefined): string | undefined {
  if (typeof value !== 'object' || value === null) return value ?? undefined;
  const plain = (_: string, part: unknown): unknown =>
    part instanceof Map
      ? [...part].sort(([a], [b]) => (a < b ? -1 : 1))
      : typeof part === 'string' && String(Number(part)) === part
        ? Number(part)
        : part;
  return JSON.stringify(value, plain);
}
