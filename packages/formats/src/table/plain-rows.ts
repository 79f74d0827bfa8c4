import type { GraphDraft } from '../meaning.js';
import type { Names } from '../names.js';
import type { Separator } from './rows.js';

/** This many rows wait, so that their names can be fetched from memory together. */
const BATCH = 128;
const WEIGHT = /-?\d+(\.\d+)?$/y;

/** Where a run of Latin letters, digits, dots, hyphens and underscores ends. None means anything in a table. */
function nameEnd(text: string, start: number): number {
  let at = start;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isLetter = ((code | 32) >= 97 && (code | 32) <= 122) || (code >= 0xc0 && code < 0x250);
    if (!isLetter && (code < 45 || code > 57 || code === 47) && code !== 95) break;
  }
  return at;
}

/** Reads rows of two plain names and perhaps a weight, as nearly all of a large file are, without splitting them. */
export class PlainRows {
  /** For each name that waits, its row, and its start and end there. */
  private readonly texts: string[] = Array<string>(2 * BATCH).fill('');
  private readonly bounds = new Int32Array(4 * BATCH);
  private readonly vertices = new Int32Array(2 * BATCH);
  private count = 0;

  /** A row that starts with `heading` is left to the caller, since it may repeat the header. So is a word, if the rows are `numbered`. */
  constructor(
    private readonly names: Names,
    private readonly draft: GraphDraft,
    private readonly separator: Separator,
    private readonly weighted: boolean,
    private readonly heading: string | undefined,
    private readonly numbered: boolean,
  ) {}

  /** Whether the row is plain. Its edge is added by the next `flush` at the latest. */
  take(text: string): boolean {
    if (this.numbered && text.charCodeAt(0) > 57) return false;
    const middle = nameEnd(text, 0);
    const end = nameEnd(text, middle + 1);
    if (middle === 0 || end === middle + 1 || !this.separates(text[middle])) return false;
    if (middle === this.heading?.length && text.startsWith(this.heading)) return false;
    WEIGHT.lastIndex = end + 1;
    if (this.weighted ? !this.separates(text[end]) || !WEIGHT.test(text) : end < text.length) return false;
    this.hold(text, 0, middle);
    this.hold(text, middle + 1, end);
    if (this.count === 2 * BATCH) this.flush();
    return true;
  }

  flush(): void {
    const { vertices, count } = this;
    this.count = 0;
    this.names.addMany(this.texts, this.bounds, count, vertices);
    for (let i = 0; i < count; i += 2) this.draft.addEdge(vertices[i], vertices[i + 1]);
  }

  private hold(text: string, start: number, end: number): void {
    this.bounds[2 * this.count] = start;
    this.bounds[2 * this.count + 1] = end;
    this.texts[this.count++] = text;
  }

  private separates(character: string): boolean {
    return character === this.separator || (character === '\t' && this.separator === ' ');
  }
}
