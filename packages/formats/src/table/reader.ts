import { checkSize, InputError } from '@rigidify/core';
import type { ReadContext, Reader } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import { GraphDraft, refuseColorBy, type GraphOptions } from '../meaning.js';
import { Names } from '../names.js';
import { atLine, isNumeric, quote } from '../text.js';
import { NO_HEADER } from './detect.js';
import { doubtFirstRow, noteOddNames } from './doubts.js';
import { findLayout, type Layout, type Row } from './layout.js';
import { PlainRows } from './plain-rows.js';
import { ATTRIBUTES, endsInQuotes, sniffSeparator, splitRow, type Separator } from './rows.js';

export type TableOptions = GraphOptions & { readonly header: 'yes' | 'no' | undefined };

/** The layout is found from this many lines. */
const SAMPLE = 200;
/** The most characters of a row, with the lines that its quoted fields run over. */
const LONGEST_ROW = 2 ** 20;

export class EdgeListReader implements Reader {
  private readonly draft: GraphDraft;
  private readonly names: Names;
  private sample: { text: string; line: number }[] = [];
  private separator: Separator | undefined;
  private layout: Layout | undefined;
  private plain: PlainRows | undefined;
  private headerOption: TableOptions['header'];
  private header: readonly string[] = [];
  /** A row whose quotes are still open. */
  private open: { text: string; line: number } | undefined;
  private first: Row | undefined;
  private width = 0;
  private rows = 0;
  private loneRows = 0;
  private lastLoneLine = 0;
  private declaredVertices = 0;
  private hasOwnHeading = false;
  /** The first comment that would be an edge if names could start with #, and whether some name does. */
  private edgeLikeComment: number | undefined;
  private hasMarkedName = false;

  constructor(private readonly context: ReadContext<Graph, TableOptions>) {
    refuseColorBy(context.options, 'an edge list');
    this.draft = new GraphDraft(context);
    this.names = new Names(context.limits);
    this.headerOption = context.options.header;
  }

  line(part: string, number: number): void {
    const { open, layout } = this;
    if (!open && this.plain?.take(part)) return void this.rows++;
    this.plain?.flush();
    if (!open && this.isComment(part)) return this.readComment(part.trim(), number);
    const text = open ? `${open.text}\n${part}` : part;
    const line = open?.line ?? number;
    if (text.length > LONGEST_ROW) {
      throw new InputError(
        `the row is longer than the limit of ${LONGEST_ROW} characters${open ? '; is a quote missing?' : ''}`,
        { line },
      );
    }
    this.open = endsInQuotes(part, open !== undefined, this.separator) ? { text, line } : undefined;
    if (this.open) return;
    if (layout) this.readRow(layout, { fields: splitRow(text, this.separator ?? ' '), line });
    else if (/^sep=[\t;,| ]$/i.test(text)) this.separator = text[4] as Separator;
    else if (/[^\s,;|]/.test(text) && this.sample.push({ text, line }) === SAMPLE) this.start();
  }

  end(): void {
    if (this.open) throw new InputError('a quote is never closed', { line: this.open.line });
    this.plain?.flush();
    const { hasHeader } = this.layout ?? this.start();
    if (this.rows === 0 && !this.hasOwnHeading && !hasHeader) return;
    const { names, context, first, rows, loneRows } = this;
    if (this.hasMarkedName && this.edgeLikeComment) {
      throw new InputError('this may be a comment or an edge; put names that start with # or % in quotes', {
        line: this.edgeLikeComment,
      });
    }
    if (loneRows > 0 && this.width > 2 && !hasHeader && this.separator === ' ' && !context.options.header) {
      throw new InputError(
        'a lone name among longer rows suggests lists of neighbors, not edges with weights (--header no reads them as edges)',
        { line: this.lastLoneLine },
      );
    }
    if (this.declaredVertices > names.count) this.addDeclaredVertices();
    const graph = this.draft.build(names.count, { labels: names.labels });
    if (this.headerOption === undefined && first && !hasHeader)
      doubtFirstRow({ first, rows, loneRows }, graph, context.note);
    if (!this.hasOwnHeading) noteOddNames(graph, context.note);
    context.emit(graph);
  }

  /** Markdown's fences count as comments. Below the top of a table with commas or semicolons, a name may start with # or %. */
  private isComment(text: string): boolean {
    if (/^```\w*\s*$/.test(text)) return true;
    if (text.charCodeAt(0) > 47 || !/^\s*([#%]|\/\/)/.test(text)) return false;
    const started = this.layout !== undefined || this.sample.length > 0;
    return !started || !/^\s*[#%][^\s,;]+[,;]/.test(text);
  }

  /** SNAP and KONECT say in comments what kind of graph follows. */
  private readComment(text: string, line: number): void {
    if (/^(#\s*directed\b|%\s*asym\b)/i.test(text)) this.draft.directed();
    if (/^%\s*bip\b/i.test(text)) {
      throw new InputError('the two sides of this bipartite list share their ids; give them different names');
    }
    this.hasOwnHeading ||= text === NO_HEADER;
    this.declaredVertices ||= Number(/^#\s*nodes:\s*(\d+)/i.exec(text)?.[1] ?? 0);
    if (/^#\s*(source[\s,;]+target|fromnodeid\s+tonodeid)$/i.test(text)) {
      if (this.sample.length === 0 && !this.layout) this.headerOption ??= 'no';
    } else if (/^[#%][^\s,;#%]+[\s,;]+[^\s,;]+([\s,;]+[\d.]+)?$/.test(text)) this.edgeLikeComment ??= line;
  }

  private start(): Layout {
    const separator = (this.separator ??= sniffSeparator(this.sample.map(({ text }) => text)));
    const rows = this.sample
      .map(({ text, line }) => ({ fields: atLine(line, () => splitRow(text, separator)), line }))
      .filter((row) => row.fields.length > 0);
    const layout = (this.layout = findLayout(rows, this.headerOption));
    this.sample = [];
    if (layout.skip > 0) {
      const { fields, line } = rows[layout.skip - 1];
      const isSizes = fields.every((field) => /^\d+$/.test(field)) && fields[0] !== '0';
      if (isSizes) this.declaredVertices = Number(fields[0]);
      else this.header = fields;
      this.width = Math.max(2, fields.length);
      this.context.note(
        `line ${line} is read as a header${layout.skip > 1 ? ', and what is above it as a title' : ''}`,
      );
    }
    for (const row of rows.slice(layout.skip)) atLine(row.line, () => this.readRow(layout, row));
    // The last row has passed every check, so those like it will.
    const isRegular =
      rows.length > layout.skip && rows.at(-1)?.fields.length === this.width && this.width <= 3;
    if (isRegular && layout.from === 0 && layout.to === 1 && layout.type < 0)
      this.plain = new PlainRows(this.names, this.draft, separator, this.width === 3, this.header[0]);
    return layout;
  }

  private readRow(layout: Layout, row: Row): void {
    const { fields } = row;
    if (fields.length === 0) return;
    // Files that were joined repeat their header.
    if (fields[0] === this.header[0] && fields.join('\n') === this.header.join('\n')) return;
    const from = fields[layout.from] ?? '';
    const to = fields[layout.to] ?? '';
    this.first ??= row;
    this.rows++;
    if (from === '' && to === '') throw new InputError('the row names no vertex');
    if (fields.length > 2) this.readExtras(layout, fields);
    else if (fields.length === 2 && !layout.hasHeader) this.requireWidth(2);
    if (from === '' || to === '') return this.readLoneName(from + to, row);
    this.hasMarkedName ||= to[0] === '#' || to[0] === '%' || from[0] === '#' || from[0] === '%';
    this.draft.addEdge(this.names.add(from.normalize()), this.names.add(to.normalize()));
  }

  private readLoneName(name: string, { fields, line }: Row): void {
    if (fields.length > 2 && !this.layout?.hasHeader)
      throw new InputError('the row has data on an edge, but only one end');
    if (!this.hasOwnHeading && /^\d+[\s,;|]+\d+$/.test(name) && this.header.join() !== 'source,target')
      throw new InputError(`${quote(name)} lacks the separator that the other rows have`);
    this.loneRows++;
    this.lastLoneLine = line;
    this.names.add(name.normalize());
  }

  private readExtras(layout: Layout, fields: readonly string[]): void {
    const type = fields[layout.type]?.toLowerCase();
    if (type === 'directed') this.draft.directed();
    if (fields.length > (type === undefined ? 2 : 3)) this.draft.weighted();
    const guessing = this.separator === ' ' && this.context.options.header !== 'no';
    if (layout.hasHeader && fields.length <= this.width) return;
    if (fields[2] === ATTRIBUTES) return;
    if (layout.hasHeader && !fields.slice(this.width).every(isNumeric)) {
      throw new InputError(
        `the row has ${fields.length} fields, but the header has ${this.width}; is a quote missing?`,
      );
    }
    if (!layout.hasHeader) this.requireWidth(fields.length);
    if (guessing && /^[-<>=:]+$/.test(fields[1])) {
      throw new InputError(
        `${quote(fields[1])} stands between the ends; an edge list has them side by side (--header no reads it as one)`,
      );
    }
    if (guessing && !isNumeric(fields[2])) {
      throw new InputError(
        `${quote(fields[2])} is no weight; put names with spaces in quotes, or give --header no to ignore all but two columns`,
      );
    }
  }

  /** Rows of different lengths are more likely lists of neighbors, of which all but one would be lost. */
  private requireWidth(width: number): void {
    if ((this.width ||= width) === width || this.context.options.header === 'no') return;
    throw new InputError(
      `the row has ${width} fields, and an earlier one ${this.width}; an edge list has one edge a row ` +
        '(--header no ignores all but the first two columns)',
    );
  }

  /** The vertices that only a count declares can be named if the others are numbered from 0 or 1. */
  private addDeclaredVertices(): void {
    const { names, declaredVertices: count } = this;
    checkSize({ vertices: count }, this.context.limits);
    const { labels } = names;
    const first = labels.includes(0) ? 0 : 1;
    const numbered = labels.every(
      (label) => typeof label === 'number' && label >= first && label < first + count,
    );
    if (!numbered)
      throw new InputError(
        `${count} vertices are declared, but ${names.count} are named; give each of the others a row`,
      );
    this.context.note(`${count} vertices are declared, so they are numbered from ${first}`);
    for (let name = first; name < first + count; name++) names.add(String(name));
  }
}
