import { InputError, labelAt } from '@rigidify/core';
import { defineFormat, textOption, type Detection, type ReadContext, type Reader } from '@rigidify/framework';
import { degreeOf, type Graph } from '@rigidify/graph';
import { graphType } from '@rigidify/problems';
import { edgesOf, GraphDraft, graphOptions, noteLosses, type GraphOptions } from '../meaning.js';
import { Names } from '../names.js';
import { inPieces, isNumeric, quote } from '../text.js';
import { findLayout, type Layout, type Row } from './layout.js';
import { endsInQuotes, sniffSeparator, splitRow, type Separator } from './rows.js';

type TableOptions = GraphOptions & { readonly header: 'yes' | 'no' | undefined };

/** A comment that names the columns, so that the first row is known to be data. */
const NO_HEADER = '# source target';
/** The layout is found from this many lines. */
const SAMPLE = 200;
/** A quoted field may run over this many characters of lines. */
const LONGEST_FIELD = 1 << 16;

class EdgeListReader implements Reader {
  private readonly draft: GraphDraft;
  private readonly names: Names;
  private sample: { text: string; line: number }[] = [];
  private separator: Separator | undefined;
  private layout: Layout | undefined;
  private headerOption: TableOptions['header'];
  private header = '';
  private open: { text: string; line: number } | undefined;
  private first: Row | undefined;
  private width = 0;
  private rows = 0;
  private declaredVertices = 0;

  constructor(private readonly context: ReadContext<Graph, TableOptions>) {
    this.draft = new GraphDraft(context);
    this.names = new Names(context.limits);
    this.headerOption = context.options.header;
  }

  line(part: string, number: number): void {
    const text = this.open ? `${this.open.text}\n${part}` : part;
    const line = this.open?.line ?? number;
    this.open = undefined;
    if (this.isComment(text)) return this.readComment(text.trim());
    if (text.includes('"') && text.length < LONGEST_FIELD && endsInQuotes(text)) this.open = { text, line };
    else if (this.layout) this.readRow(this.layout, { fields: splitRow(text, this.separator ?? ' '), line });
    else if (/^sep=[\t;,| ]$/i.test(text)) this.separator = text[4] as Separator;
    else if (/[^\s,;|]/.test(text) && this.sample.push({ text, line }) === SAMPLE) this.start();
  }

  end(): void {
    if (this.open) throw new InputError('a quote is never closed', { line: this.open.line });
    if (!this.layout) this.start();
    if (this.rows === 0) return;
    const { names, context } = this;
    const graph = this.draft.build(names.count, { labels: names.labels });
    if (this.headerOption === undefined && this.first && !this.layout?.hasHeader)
      this.doubtFirstRow(this.first, graph);
    if (this.declaredVertices > names.count) {
      context.note(
        `a comment declares ${this.declaredVertices} vertices, but only the ${names.count} named are read`,
      );
    }
    context.emit(graph);
  }

  /** In a table with separators, a name may start with # or %. */
  private isComment(text: string): boolean {
    if (text.charCodeAt(0) > 47 || !/^\s*([#%]|\/\/)/.test(text)) return false;
    const started = this.layout !== undefined || this.sample.length > 0;
    return !started || !/^\s*[#%][^\s,;]+[,;]/.test(text);
  }

  /** SNAP and KONECT say in comments what kind of graph follows. */
  private readComment(text: string): void {
    if (/^(#\s*directed\b|%\s*asym\b)/i.test(text)) this.draft.directed();
    if (/^#\s*(source\s+target|fromnodeid\s+tonodeid)$/i.test(text)) this.headerOption ??= 'no';
    if (/^%\s*bip\b/i.test(text)) {
      throw new InputError('the two sides of this bipartite list share their ids; give them different names');
    }
    this.declaredVertices ||= Number(/^#\s*nodes:\s*(\d+)/i.exec(text)?.[1] ?? 0);
  }

  private start(): void {
    const separator = (this.separator ??= sniffSeparator(this.sample.map(({ text }) => text)));
    const rows = this.sample.map(({ text, line }) => ({
      fields: atLine(line, () => splitRow(text, separator)),
      line,
    }));
    const filled = rows.filter((row) => row.fields.length > 0);
    const layout = (this.layout = findLayout(filled, this.headerOption));
    this.sample = [];
    if (layout.skip > 0) {
      const { fields, line } = filled[layout.skip - 1];
      this.header = fields.join('\n');
      this.width = fields.length;
      this.context.note(
        `line ${line} is read as a header${layout.skip > 1 ? ', and what is above it as a title' : ''}`,
      );
    }
    for (const row of filled.slice(layout.skip)) atLine(row.line, () => this.readRow(layout, row));
  }

  private readRow(layout: Layout, row: Row): void {
    const { fields } = row;
    if (fields.length === 0 || (this.header.startsWith(fields[0]) && fields.join('\n') === this.header))
      return;
    const from = fields[layout.from] ?? '';
    const to = fields[layout.to] ?? '';
    this.first ??= row;
    this.rows++;
    if (from === '' && to === '') throw new InputError('the row names no vertex');
    if (fields.length > 2) this.readExtras(layout, fields);
    else if (fields.length === 2 && !layout.hasHeader) this.requireWidth(2);
    if (from === '' || to === '') {
      if (this.separator !== ' ' && /^\d+ +\d+$/.test(from + to)) {
        throw new InputError(`${quote(from + to)} lacks the separator that the other rows have`);
      }
      this.names.add(from + to);
    } else this.draft.addEdge(this.names.add(from), this.names.add(to));
  }

  private readExtras(layout: Layout, fields: readonly string[]): void {
    const type = fields[layout.type]?.toLowerCase();
    if (type === 'directed') this.draft.directed();
    if (fields.length > (type === undefined ? 2 : 3)) this.draft.weighted();
    if (layout.hasHeader) {
      if (fields.length <= Math.max(this.width, 3) || this.separator === ' ') return;
      throw new InputError(
        `the row has ${fields.length} fields, but the header has ${this.width}; is a quote missing?`,
      );
    }
    if (fields[2] === '{…}') return;
    this.requireWidth(fields.length);
    if (this.separator === ' ' && !isNumeric(fields[2]) && this.context.options.header === undefined) {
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

  /** A first row that may well be a header or a count, and that would change the graph, is not guessed at. */
  private doubtFirstRow({ fields, line }: Row, graph: Graph): void {
    if (this.rows < 3) return;
    const ends = fields.slice(0, 2);
    const stray = ends.map((_, vertex) => degreeOf(graph, vertex) === ends.length - 1);
    const labels = Array.from({ length: graph.vertexCount }, (_, vertex) => labelAt(graph.labels, vertex));
    const others = labels.slice(ends.length);
    let doubt: boolean;
    if (labels.every((label) => typeof label === 'number')) {
      const counts = fields.length === 1 || (fields.length === 2 && Number(fields[1]) === this.rows - 1);
      const alone = fields.length === 2 || others.every((_, i) => degreeOf(graph, i + 1) > 0);
      doubt = counts && alone && stray[0] && others.every((label) => Number(label) < Number(fields[0]));
    } else {
      const loose = others.some((_, i) => isLoose(graph, ends.length + i));
      doubt = stray.every(Boolean) && !loose && ends.every((name) => /\p{L}{3}/u.test(name));
    }
    if (!doubt) return;
    throw new InputError(
      `${quote(fields.join(' '))} may be a header or part of the graph; say which with --header yes or --header no`,
      { line },
    );
  }
}

/** Whether a vertex is in a component of at most two. */
function isLoose(graph: Graph, vertex: number): boolean {
  const degree = degreeOf(graph, vertex);
  return degree === 0 || (degree === 1 && degreeOf(graph, graph.neighbors[graph.offsets[vertex]]) === 1);
}

function atLine<T>(line: number, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { line }) : error;
  }
}

/** First lines of formats that would otherwise pass for edges. */
const FOREIGN =
  /^([<{[(*]|(strict\s+)?(di)?graph\b.*[{[]|(strict\s+)?(di)?graph$|creator\s+"|%%matrixmarket|n\s*=\s*\d|p\s+\w+\s+\d+\s+\d+|.*:=|.*group\s*[(<])/i;

function detect(head: readonly string[], complete: boolean): Detection {
  if (head[0] === NO_HEADER) return 'certain';
  if (FOREIGN.test(head[0])) return 'no';
  const rows = head.slice(0, SAMPLE).filter((line) => !/^([#%]|\/\/)/.test(line));
  if (rows.length > 0 && FOREIGN.test(rows[0])) return 'no';
  if (rows.some((row) => /[^\s,;|][\s,;|]+[^\s,;|]/.test(row))) return 'possible';
  // Lone words say too little, but waiting for more would stall a stream of graph6 lines.
  return rows.length === 0 && !complete ? 'undecided' : 'no';
}

/** A name as a field, in quotes unless it is plain. */
function field(label: string | number): string {
  const name = String(label);
  return /^[\p{L}\d_.][\p{L}\d_.-]*$/u.test(name) || isNumeric(name)
    ? name
    : `"${name.replaceAll('"', '""')}"`;
}

function* lines(graph: Graph): Generator<string> {
  const name = (vertex: number): string => field(labelAt(graph.labels, vertex));
  yield `${NO_HEADER}\n`;
  for (const [from, to] of edgesOf(graph)) yield `${name(from)} ${name(to)}\n`;
  for (let v = 0; v < graph.vertexCount; v++)
    if (degreeOf(graph, v) === 0 && !graph.loops?.[v]) yield `${name(v)}\n`;
}

export const edgeList = defineFormat<Graph, TableOptions>({
  id: 'edges',
  description: 'one edge a row, split by spaces, tabs, commas or semicolons; a lone name is a vertex',
  instanceType: graphType,
  extensions: ['edges', 'edgelist', 'el', 'csv', 'tsv', 'ncol'],
  options: {
    ...graphOptions,
    header: textOption({
      description: "whether a table's first row is a header, where that is in doubt",
      placeholder: 'yes|no',
      choices: ['yes', 'no'],
    }),
  },
  detect,
  createReader: (context) => new EdgeListReader(context),
  write(graph, note) {
    noteLosses(graph, 'an edge list', { loops: true, names: true }, note);
    return inPieces(lines(graph));
  },
});
