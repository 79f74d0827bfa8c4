import { checkSize, InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import { GraphDraft } from '../meaning.js';
import { refuseColorBy, type GraphContext } from '../options.js';
import { Names } from '../names.js';
import { sniffSeparator, type Separator } from '../table/rows.js';
import { atLine, quote } from '../text.js';
import { addCell } from './cells.js';
import { cellsOf, findShape, holdsMatrix, isComment, SAMPLE, type Shape } from './shape.js';

/** One adjacency matrix, as a table or in brackets. */
class Matrix {
  private readonly draft: GraphDraft;
  private readonly names: Names;
  private sample: { text: string; line: number }[] = [];
  private separator: Separator = ' ';
  private shape: Shape | undefined;
  private order: number | undefined;
  private readonly filled = new Set<number>();
  /** The state within brackets, where a row may run over several lines. */
  private brackets: { depth: number; row: string[] } | undefined;

  constructor(
    private readonly context: GraphContext,
    readonly first: number,
  ) {
    this.draft = new GraphDraft(context);
    this.names = new Names(context.limits);
  }

  get isComplete(): boolean {
    return this.filled.size === this.order && !this.brackets?.depth;
  }

  line(text: string, line: number): void {
    if (!this.shape && this.sample.length === 0 && /^\s*[[{]/.test(text)) {
      this.shape = { skip: 0, namedRows: false };
      this.brackets = { depth: 0, row: [] };
    }
    if (this.brackets) this.readBrackets(text, this.brackets);
    else if (this.shape) this.readRow(cellsOf(text, this.separator));
    else if (this.sample.push({ text, line }) === SAMPLE) this.start();
  }

  /** A break may end a small matrix before the sample is full. */
  pause(): void {
    if (!this.shape && this.sample.length > 0 && holdsMatrix(this.sample.map(({ text }) => text)))
      this.start();
  }

  finish(): Graph | undefined {
    if (!this.shape) this.start();
    const { order, filled, names } = this;
    if (this.brackets?.depth) throw new InputError('a bracket is never closed');
    if (order === undefined) return undefined;
    if (filled.size < order) throw new InputError(`the matrix has ${order} columns, but ${filled.size} rows`);
    this.context.note('the table is read as an adjacency matrix');
    return this.draft.build(order, { labels: names.count > 0 ? names.labels : undefined, entries: 'matrix' });
  }

  private readBrackets(text: string, state: { depth: number; row: string[] }): void {
    for (const [token] of text.matchAll(/[[\]{};]|[^\s,[\]{};]+/g)) {
      if (token === '[' || token === '{') state.depth++;
      else if (token === ']' || token === '}') state.depth--;
      else if (token !== ';') {
        if (state.depth === 0) throw new InputError(`${quote(token)} stands outside the brackets`);
        state.row.push(token);
        continue;
      }
      if (state.depth > 2) throw new InputError("the nesting is deeper than a matrix's limit of 2");
      if (state.depth < 0) throw new InputError('a bracket is closed that was never opened');
      if (state.row.length > 0) this.readRow(state.row.splice(0));
    }
  }

  private start(): void {
    const { sample, names } = this;
    this.sample = [];
    this.separator = sniffSeparator(sample.map(({ text }) => text));
    const rows = sample.map(({ text, line }) => atLine(line, () => cellsOf(text, this.separator)));
    const { skip, columns } = (this.shape = findShape(rows) ?? { skip: 0, namedRows: false });
    if (skip > Number(columns !== undefined)) this.context.note(`line ${sample[0].line} is read as a title`);
    if (columns) {
      this.order = columns.length;
      for (const [i, name] of columns.entries()) {
        if (names.add(name) !== i)
          throw new InputError(`two columns are called ${quote(name)}`, { line: sample[skip - 1].line });
      }
    }
    for (let i = skip; i < rows.length; i++) atLine(sample[i].line, () => this.readRow(rows[i]));
  }

  private readRow(fields: readonly string[]): void {
    const { filled, shape } = this;
    const cells = shape?.namedRows ? fields.slice(1) : fields;
    const order = (this.order ??= cells.length);
    checkSize({ vertices: order }, this.context.limits);
    if (filled.size === order)
      throw new InputError(
        `the matrix has more rows than its ${order} columns; a blank line must part two matrices`,
      );
    // Between names on both sides, a spreadsheet may leave the last cells empty.
    if (
      cells.length > order ||
      (cells.length < order && !(shape?.namedRows && shape.columns && this.separator !== ' '))
    )
      throw new InputError(`the row has ${cells.length} entries, but the matrix has ${order} columns`);
    const row = shape?.namedRows ? this.names.add(fields[0] ?? '') : filled.size;
    if (row >= order) throw new InputError(`no column is called ${quote(fields[0] ?? '')}`);
    if (filled.has(row)) throw new InputError(`two rows are called ${quote(fields[0] ?? '')}`);
    filled.add(row);
    cells.forEach((text, column) => addCell(this.draft, row, column, text));
  }
}

/** Matrices, with a blank line or a comment between two, or each in brackets of its own. */
export class MatrixReader implements Reader {
  private matrix: Matrix | undefined;
  private afterBreak = false;
  private several = false;

  constructor(private readonly context: GraphContext) {
    refuseColorBy(context.options, 'a matrix');
  }

  line(text: string, line: number): void {
    if (isComment(text)) return void (this.afterBreak = true);
    if (this.afterBreak) this.matrix?.pause();
    if (this.matrix?.isComplete && (this.afterBreak || /^\s*[[{]/.test(text))) {
      this.several = true;
      this.end();
    }
    this.afterBreak = false;
    (this.matrix ??= new Matrix(this.context, line)).line(text, line);
  }

  end(): void {
    const { matrix } = this;
    this.matrix = undefined;
    const graph = matrix?.finish();
    if (graph) this.context.emit(graph, this.several ? matrix?.first : undefined);
  }
}
