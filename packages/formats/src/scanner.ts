import { InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import { atLine, quote } from './text.js';

/** The most characters of a file that is parsed as a whole. */
const LONGEST_TEXT = 256 * 2 ** 20;

/** Walks through a text in which line ends mean nothing. It always stands at a token, or at the end. */
export class Scanner {
  private at = 0;
  private nextBreak: number;

  /** `gap` matches one run of white space or one comment. Every pattern must be sticky. */
  constructor(
    private readonly text: string,
    private currentLine: number,
    private readonly gap: RegExp,
  ) {
    this.nextBreak = text.indexOf('\n');
    this.moveTo(0);
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  /** The next character. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  get line(): number {
    for (; this.nextBreak >= 0 && this.nextBreak < this.at; this.currentLine++)
      this.nextBreak = this.text.indexOf('\n', this.nextBreak + 1);
    return this.currentLine;
  }

  take(literal: string): boolean {
    if (!this.text.startsWith(literal, this.at)) return false;
    this.moveTo(this.at + literal.length);
    return true;
  }

  expect(literal: string): void {
    if (!this.take(literal)) throw this.unexpected(`"${literal}"`);
  }

  /** Whether a pattern matches here. Nothing is taken. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    const token = this.text.slice(this.at, pattern.lastIndex);
    this.moveTo(pattern.lastIndex);
    return token;
  }

  require(pattern: RegExp, wanted: string): string {
    const token = this.match(pattern);
    if (token === undefined) throw this.unexpected(wanted);
    return token;
  }

  /** What stands between the next character and its `closer`, as written. Brackets nest. */
  enclosed(closer: string, escape = ''): string {
    const { text, at, next: opener } = this;
    for (let end = at + 1, depth = 1; end < text.length; end++) {
      if (text[end] === escape) end++;
      else if (text[end] === closer && --depth === 0) {
        this.moveTo(end + 1);
        return text.slice(at + 1, end);
      } else if (text[end] === opener) depth++;
    }
    throw new InputError(`the ${opener} before ${quote(text.slice(at + 1, at + 50))} is never closed`);
  }

  unexpected(wanted: string): InputError {
    if (this.done) return new InputError(`the file ends where ${wanted} should be`);
    const [found] = this.text.slice(this.at, this.at + 50).split(/\s/, 1);
    return new InputError(`${quote(found)} stands where ${wanted} should be`);
  }

  private moveTo(start: number): void {
    const { gap, text } = this;
    let at = start;
    let code = text.charCodeAt(at);
    while (code === 32 || code === 10) code = text.charCodeAt(++at);
    this.at = at;
    // No gap starts with a digit, a letter, a colon or a bracket.
    if (code >= 48 && code < 127 && code !== 96) return;
    for (gap.lastIndex = at; gap.test(text);) this.at = gap.lastIndex;
  }
}

/** A reader that gathers the file and then parses it. A fault without a line gets the scanner's. */
export function scanningReader(gap: RegExp, parse: (scanner: Scanner) => void): Reader {
  const blocks: string[] = [];
  let lines: string[] = [];
  let first = 0;
  let length = 0;
  return {
    line(text, number) {
      first ||= number;
      length += text.length + 1;
      if (length > LONGEST_TEXT) {
        throw new InputError(
          `the file is over this format's limit of ${LONGEST_TEXT} characters; an edge list has none`,
        );
      }
      // Millions of short strings would take several times the memory of their text.
      if (lines.length === 4096) {
        blocks.push(lines.join('\n'));
        lines = [];
      }
      lines.push(text);
    },
    end() {
      const scanner = new Scanner([...blocks.splice(0), ...lines].join('\n'), first, gap);
      atLine(
        () => scanner.line,
        () => parse(scanner),
      );
    },
  };
}
