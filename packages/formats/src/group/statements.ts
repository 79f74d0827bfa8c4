import { depthChange, Parser } from './syntax.js';
import type { Place } from './bare.js';

/** Takes comments out of lines, and texts in quotes, whose brackets mean nothing. */
export class Comments {
  private isOpen = false;

  /** A line that is in quotes as a whole comes from a spreadsheet, unless it `goesOn` from another. */
  strip(line: string, goesOn: boolean): string {
    if (!this.isOpen && !/[#/"]/.test(line)) return line;
    const text = this.isOpen ? `/*${line}` : line;
    this.isOpen = false;
    return text.replace(
      /\/\*.*?(\*\/|$)|(#|\/\/).*|"(\\"|[^"]){0,4096}"/g,
      (part, closer: string | undefined, _, __, at: number) => {
        if (closer === '') this.isOpen = true;
        if (part[0] !== '"') return ' ';
        return /[a-z]/i.test(part) && (goesOn || text.slice(0, at).trim() !== '') ? '$text' : part;
      },
    );
  }
}

/** The lines of one statement, or of several that share a line. */
export class Statement {
  readonly lines: string[] = [];
  private readonly numbers: number[] = [];
  private depth = 0;
  /** Whether it ends inside an assignment of cycles, which a semicolon would close. */
  private assigns = false;
  private tail = '';

  constructor(readonly place: Place) {}

  add(text: string, line: number): void {
    this.lines.push(text);
    this.numbers.push(line);
    this.depth += depthChange(text, this.depth);
    const rest = text.slice(text.lastIndexOf(';') + 1);
    if (rest.length < text.length) this.assigns = false;
    if (rest.includes('=')) this.assigns = !/=\s*(\w*group|rec|sym|alt|sub\b|\[)/i.test(rest);
    this.tail = text.trimEnd().slice(-1) || this.tail;
  }

  /** Whether it cannot end here. */
  get isOpen(): boolean {
    return this.depth > 0 || this.tail === '=' || this.tail === '*';
  }

  /** Whether a group may start inside it: it is a list or a record, or it waits for a value. */
  get holdsGroups(): boolean {
    return this.tail === '=' || /^\s*(return\s+|[\w.]+\s*:?=\s*)?(\[|rec\b|$)/.test(this.lines[0]);
  }

  /** Whether the next line may still belong to it. */
  get mayGoOn(): boolean {
    return this.isOpen || this.assigns;
  }

  /** GAP and Magma read an assignment up to its semicolon, however its lines break. */
  takes(text: string): boolean {
    return this.isOpen || (this.assigns && /^\s*([(*;]|$)/.test(text));
  }

  get text(): string {
    return this.lines.join('\n');
  }

  parser(text: string): Parser {
    return new Parser(text, this.numbers);
  }
}
