import { InputError } from '@rigidify/core';
import { checkDepth, quote } from '../text.js';
import type { Generator } from './generators.js';

/** What GAP, Magma, Sage, SymPy and textbooks have in common. */
export type Term = { readonly line: number } & (
  | { readonly kind: 'number'; readonly value: number; readonly digits: string }
  | { readonly kind: 'range'; readonly first: number; readonly last: number }
  | { readonly kind: 'name'; readonly name: string }
  /** `width` is the length of the first cycle's text. */
  | { readonly kind: 'cycles'; readonly product: Generator; readonly width: number }
  | { readonly kind: 'list'; readonly items: readonly Term[] }
  | { readonly kind: 'call'; readonly name: string; readonly items: readonly Term[] }
  /** A field that cannot bear on the group is not parsed, and has no term. */
  | { readonly kind: 'record'; readonly fields: ReadonlyMap<string, Term | undefined> }
);

const CLOSER: Readonly<Record<string, string>> = { '(': ')', '[': ']', '<': '>', '{': '}' };
/** Quotes mean nothing here: Sage puts cycles in them, and spreadsheets whole lines. */
const GAP = /[\s'"]*/y;
const NAME = /[A-Za-z_$][\w$]*/y;
const NUMBER = /\d+/y;
const ASSIGNMENT = /[A-Za-z_][\w.`]*(?=\s*:?=)/y;
const GROUP_FIELDS = /^(group|generators|size|order|isGraph)$/;

/** By how much a text opens more brackets than it closes. */
export function depthChange(text: string, before: number): number {
  let depth = before;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 40 || code === 91 || code === 60 || code === 123) checkDepth(++depth);
    else if (code === 41 || code === 93 || code === 62 || code === 125) depth--;
  }
  return depth - before;
}

/** Parses statements. It always stands at a token, or at the end. */
export class Parser {
  private at = 0;
  private row = 0;
  private nextBreak: number;

  /** `lines` has the number of each line of the text. */
  constructor(
    private readonly text: string,
    private readonly lines: readonly number[],
  ) {
    this.nextBreak = text.indexOf('\n');
    this.moveTo(0);
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  get line(): number {
    for (; this.nextBreak >= 0 && this.nextBreak < this.at; this.row++)
      this.nextBreak = this.text.indexOf('\n', this.nextBreak + 1);
    return this.lines[this.row];
  }

  take(literal: string): boolean {
    if (!this.text.startsWith(literal, this.at)) return false;
    this.moveTo(this.at + literal.length);
    return true;
  }

  /** The pattern must be sticky. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const token = pattern.exec(this.text)?.[0];
    if (token !== undefined) this.moveTo(pattern.lastIndex);
    return token;
  }

  /** The name in `name :=` or `name =`, if that comes next. */
  assignment(): string | undefined {
    const name = this.match(ASSIGNMENT);
    if (name !== undefined) this.match(/:?=/y);
    return name;
  }

  /** Goes on to the next of these characters that is in no bracket, or to a bracket that it did not open. */
  skipTo(stops: string): void {
    const { text } = this;
    for (let depth = 0; !this.done && (depth > 0 || !`${stops})]}`.includes(text[this.at])); this.at++)
      depth += '([{'.includes(text[this.at]) ? 1 : ')]}'.includes(text[this.at]) ? -1 : 0;
  }

  term(depth = 0): Term {
    checkDepth(depth);
    const { line, next } = this;
    if (next === '(') return this.cycles(line);
    if (next === '[' || next === '{' || next === '<') return { kind: 'list', items: this.items(depth), line };
    const digits = this.match(NUMBER);
    if (digits !== undefined) {
      if (!this.take('..')) return { kind: 'number', value: Number(digits), digits, line };
      return {
        kind: 'range',
        first: Number(digits),
        last: Number(this.match(NUMBER) ?? this.fail('a point, as a number,')),
        line,
      };
    }
    const name = this.match(NAME) ?? this.fail('a permutation or a group');
    // Magma's G!(1,2), and SymPy's Permutation(0, 1)(2, 3), are the cycles alone.
    if (this.take('!') || (/^permutation$/i.test(name) && this.match(/(?=\(\s*[\d)])/y) !== undefined))
      return this.term(depth + 1);
    if (this.next !== '(' && this.next !== '<') return { kind: 'name', name, line };
    if (name === 'rec') return { kind: 'record', fields: this.fields(depth), line };
    return { kind: 'call', name, items: this.items(depth), line };
  }

  private get next(): string {
    return this.text.charAt(this.at);
  }

  private items(depth: number): Term[] {
    const closer = CLOSER[this.next];
    const items: Term[] = [];
    for (this.moveTo(this.at + 1); !this.take(closer);) {
      const item = this.term(depth + 1);
      items.push(item);
      if (this.take(',') || this.take('|') || this.next === closer) continue;
      if (item.kind !== 'number' || !/\d/.test(this.next)) this.fail(`"," or "${closer}"`);
    }
    return items;
  }

  private fields(depth: number): Map<string, Term | undefined> {
    const fields = new Map<string, Term | undefined>();
    for (this.moveTo(this.at + 1); !this.take(')');) {
      const name = this.assignment() ?? this.fail('the name of a field');
      fields.set(name, GROUP_FIELDS.test(name) ? this.term(depth + 1) : void this.skipTo(','));
      if (!this.take(',') && this.next !== ')') this.fail('"," or ")"');
    }
    return fields;
  }

  /** Nearly all of a large file is read here, so this goes by character codes, and makes no token. */
  private cycles(line: number): Term {
    const { text } = this;
    const points: number[] = [];
    const images: number[] = [];
    const from = this.at;
    let width = 0;
    while (this.next === '(') {
      const start = points.length;
      let at = this.at + 1;
      for (let code = text.charCodeAt(at), parted = true; code !== 41; code = text.charCodeAt(at)) {
        if (code >= 48 && code <= 57) {
          let point = 0;
          for (; code >= 48 && code <= 57; code = text.charCodeAt(++at)) point = 10 * point + code - 48;
          if (points.push(point) > start + 1) images.push(point);
          parted = false;
        } else if (code === 44 && !parted) {
          parted = true;
          at++;
        } else if (code === 32 || /[\s'"]/.test(text.charAt(at))) at++;
        else {
          this.at = at;
          this.fail('a point, as a number,');
        }
      }
      if (points.length > start) images.push(points[start]);
      width ||= at + 1 - from;
      this.at = at + 1;
      if (this.next === '(') continue;
      this.match(/\s*(\*\s*(?=\())?/y);
    }
    return { kind: 'cycles', product: { points, images }, width, line };
  }

  private moveTo(at: number): void {
    GAP.lastIndex = at;
    GAP.test(this.text);
    this.at = GAP.lastIndex;
  }

  private fail(wanted: string): never {
    const [found] = /^(\w+|[^])/.exec(this.text.slice(this.at, this.at + 50)) ?? [];
    const reason =
      found === undefined
        ? `the text ends where ${wanted} should be`
        : `${quote(found)} stands where ${wanted} should be`;
    throw new InputError(reason, { line: this.line });
  }
}
