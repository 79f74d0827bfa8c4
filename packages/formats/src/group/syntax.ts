import { InputError } from '@rigidify/core';
import { checkDepth, quote } from '../text.js';

export interface Token {
  readonly text: string;
  readonly line: number;
}

/** What GAP, Magma, Sage, SymPy and textbooks have in common. */
export type Term = { readonly line: number } & (
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'range'; readonly first: number; readonly last: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'cycles'; readonly cycles: readonly (readonly number[])[] }
  | { readonly kind: 'list'; readonly items: readonly Term[] }
  | { readonly kind: 'call'; readonly name: string; readonly items: readonly Term[] }
);

const CLOSER: Readonly<Record<string, string>> = { '(': ')', '[': ']', '<': '>', '{': '}' };

/** Quotes mean nothing here: Sage puts cycles in them, and spreadsheets whole lines. */
export function* tokenize(text: string, line: number): Generator<Token> {
  for (const [token] of text.matchAll(/\d+|[A-Za-z_$][\w$]*|:=|\.\.|[^\s'"]/g)) yield { text: token, line };
}

export function depthChange({ text }: Token): number {
  return '([<{'.includes(text) ? 1 : ')]>}'.includes(text) ? -1 : 0;
}

export class Parser {
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get done(): boolean {
    return this.at >= this.tokens.length;
  }

  take(text: string): boolean {
    if (this.peek().toLowerCase() !== text) return false;
    this.at++;
    return true;
  }

  /** The name in `name :=` or `name =`, if that comes next. */
  assignment(): string | undefined {
    if (!/^[A-Za-z_]/.test(this.peek()) || !/^:?=$/.test(this.peek(1))) return undefined;
    this.at += 2;
    return this.peek(-2);
  }

  term(depth = 0): Term {
    checkDepth(depth);
    const { line } = this.tokens[Math.min(this.at, this.tokens.length - 1)];
    const text = this.peek();
    if (text === '(') return { kind: 'cycles', cycles: this.cycles(), line };
    if (text === '[' || text === '{' || text === '<') return { kind: 'list', items: this.items(depth), line };
    if (/^\d/.test(text)) {
      const first = this.number();
      return this.take('..')
        ? { kind: 'range', first, last: this.number(), line }
        : { kind: 'number', value: first, line };
    }
    if (!/^[A-Za-z_$]/.test(text)) throw this.unexpected('a permutation or a group');
    this.at++;
    // Magma's G!(1,2), and SymPy's Permutation(0, 1)(2, 3), are the cycles alone.
    if (this.take('!') || (/^permutation$/i.test(text) && /^[\d)]/.test(this.peek(1))))
      return this.term(depth + 1);
    if (this.peek() !== '(' && this.peek() !== '<') return { kind: 'name', name: text, line };
    return { kind: 'call', name: text, items: this.items(depth), line };
  }

  private items(depth: number): Term[] {
    const closer = CLOSER[this.peek()];
    const items: Term[] = [];
    for (this.at++; !this.take(closer);) {
      items.push(this.term(depth + 1));
      const spaced = items.at(-1)?.kind === 'number' && /^\d/.test(this.peek());
      if (!this.take(',') && !this.take('|') && !spaced && this.peek() !== closer)
        throw this.unexpected(`"," or "${closer}"`);
    }
    return items;
  }

  private cycles(): number[][] {
    const cycles: number[][] = [];
    while (this.take('(')) {
      const cycle: number[] = [];
      while (!this.take(')')) {
        cycle.push(this.number());
        this.take(',');
      }
      cycles.push(cycle);
      if (this.peek(1) === '(') this.take('*');
    }
    return cycles;
  }

  private number(): number {
    if (!/^\d/.test(this.peek())) throw this.unexpected('a point, as a number,');
    return Number(this.tokens[this.at++].text);
  }

  private peek(ahead = 0): string {
    return this.tokens[this.at + ahead]?.text ?? '';
  }

  private unexpected(wanted: string): InputError {
    return this.fault(
      this.done
        ? `the text ends where ${wanted} should be`
        : `${quote(this.peek())} stands where ${wanted} should be`,
    );
  }

  private fault(reason: string): InputError {
    return new InputError(reason, { line: this.tokens[Math.min(this.at, this.tokens.length - 1)].line });
  }
}
