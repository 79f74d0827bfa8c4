import { InputError } from '@rigidify/core';
import { asText, plainText } from '../attributes.js';
import type { Scanner } from '../scanner.js';
import { checkDepth, plainNumber, quote } from '../text.js';

/** Items in brackets of any shape. Those in round ones belong together, as the ends of an edge do. */
export type List = Value[] & { isTuple?: true };

/** `tensor(…)` or `Graph[…]`. An arrow between two values is a call too. */
export class Call {
  constructor(
    readonly name: string,
    readonly items: List,
    readonly named = new Map<string, Value>(),
  ) {}
}

/**
 * JSON, and what Python, NumPy, GAP and Mathematica print, with numbers and truth values as text. `JSON.parse` would
 * round two long ids to one, refuse Python's NaN, and know no lines.
 */
export type Value = string | null | List | Map<string, Value> | Call;

const NUMBER = /[-+]?(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?(?![\w.])|-(?:Infinity|inf)/y;
const WORD = /[\p{L}_$][\p{L}\d_$.]{0,999}/uy;
const KEYWORD = /\w{1,99}\s*=(?![=>])/y;
const UNDIRECTED = /<->|\\\[UndirectedEdge\]|[\uf3d4↔]/y;
const DIRECTED = /->|\\\[(?:DirectedEdge|Rule)\]|[\uf3d5\uf522→]/y;
/** The types in which NumPy wraps a single value. */
const SCALAR = /^(np\.|numpy\.|torch\.)?(u?int\d*|float\d*|str_|bool_?|tensor)$/;
const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}' };

function readString(scanner: Scanner): string {
  const mark = scanner.next;
  if (mark !== '"' && mark !== "'") throw scanner.unexpected('a name in double quotes');
  const text = scanner.enclosed(mark, '\\');
  if (!text.includes('\\')) return text;
  const json = text.replace(/\\x|\\[^]|"/g, (part) =>
    part === '\\x' ? '\\u00' : part === "\\'" ? "'" : part === '"' ? '\\"' : part,
  );
  try {
    return JSON.parse(`"${json}"`) as string;
  } catch {
    throw new InputError(`the text ${quote(text)} has a bad escape`);
  }
}

/** Visits the items up to a closing bracket. NumPy leaves out the commas between them. */
function readSequence(scanner: Scanner, closer: string, visit: () => void): void {
  while (!scanner.take(closer)) {
    visit();
    if (!scanner.take(',') && scanner.next !== closer && !(closer === ']' && /[-\d.['TF]/.test(scanner.next)))
      throw scanner.unexpected(`"," or "${closer}"`);
  }
}

/** Calls `visit` at each item of an array, to read it. */
export function readItems(scanner: Scanner, visit: () => void): void {
  scanner.expect('[');
  readSequence(scanner, ']', visit);
}

/** Calls `visit` at each value of an object, to read it. */
export function readMembers(scanner: Scanner, visit: (key: string) => void): void {
  scanner.expect('{');
  readSequence(scanner, '}', () => {
    const key = scanner.next === '"' ? readString(scanner) : (textOf(readValue(scanner, 2)) ?? 'None');
    scanner.expect(':');
    visit(key);
  });
}

export function addMember(members: Map<string, Value>, key: string, value: Value): void {
  if (members.has(key)) throw new InputError(`the key ${quote(key)} is given twice`);
  members.set(key, value);
}

/** A list, a tuple, a set or a dictionary; or the arguments of a call, some of which may go into `named`. */
function readBrackets(
  scanner: Scanner,
  depth: number,
  named?: Map<string, Value>,
): List | Map<string, Value> {
  const opener = scanner.next;
  const items: List = [];
  let members: Map<string, Value> | undefined;
  scanner.expect(opener);
  readSequence(scanner, CLOSERS[opener], () => {
    const keyword = named && scanner.match(KEYWORD);
    const value = readValue(scanner, depth + 1);
    if (keyword) return void named.set(keyword.slice(0, -1).trim(), value);
    if (!members && (opener !== '{' || items.length > 0 || scanner.next !== ':'))
      return void items.push(value);
    scanner.expect(':');
    addMember((members ??= new Map<string, Value>()), textOf(value) ?? 'None', readValue(scanner, depth + 1));
  });
  if (opener === '(' && !named) items.isTuple = true;
  return members ?? (opener === '{' && items.length === 0 ? new Map() : items);
}

function readTerm(scanner: Scanner, depth: number): Value {
  const { next } = scanner;
  if (next === '"' || next === "'") return asText(readString(scanner));
  if (next === '[' || next === '{' || next === '(') return readBrackets(scanner, depth);
  const number = scanner.match(NUMBER);
  if (number !== undefined) return plainNumber(number);
  if (scanner.sees(/\.\.\.|…/y))
    throw new InputError('"..." stands for values that were not printed; print them all');
  const word = scanner.require(WORD, 'a value');
  if (scanner.next === '(' || (scanner.next === '[' && !/^(true|false)$/i.test(word))) {
    const named = new Map<string, Value>();
    const items = readBrackets(scanner, depth, named) as List;
    return SCALAR.test(word) && typeof items[0] === 'string' ? items[0] : new Call(word, items, named);
  }
  return /^(null|None)$/.test(word) ? null : /^(True|False)$/.test(word) ? word.toLowerCase() : word;
}

export function readValue(scanner: Scanner, depth = 1): Value {
  checkDepth(depth);
  const value = readTerm(scanner, depth);
  const { next } = scanner;
  if (next === ',' || next === ']' || next === '}' || next === ')' || next === ':') return value;
  const name = scanner.match(UNDIRECTED) ? 'UndirectedEdge' : scanner.match(DIRECTED) && 'DirectedEdge';
  return name ? new Call(name, [value, readValue(scanner, depth + 1)]) : value;
}

/** A value as a name. NetworkX's vertices may be tuples. */
export function textOf(value: Value | undefined): string | undefined {
  return typeof value === 'string' ? plainText(value) : colorOf(value);
}

/** A value as a color. Unlike a name, the text "1" is not the number 1. */
export function colorOf(value: Value | undefined): string | undefined {
  return value === null || value === undefined ? undefined : typeof value === 'string' ? value : spell(value);
}

function spell(value: Value): string {
  if (value === null) return 'null';
  if (typeof value === 'string') return /^-?\d/.test(value) ? value : JSON.stringify(plainText(value));
  if (value instanceof Call) return value.name + spell(value.items);
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`;
  return `{${Array.from(value, ([key, member]) => `${JSON.stringify(key)}:${spell(member)}`)
    .sort()
    .join()}}`;
}
