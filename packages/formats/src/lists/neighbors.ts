import { checkSize, InputError, isInputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import { GraphDraft } from '../meaning.js';
import { Names } from '../names.js';
import { refuseColorBy, refuseEdgeColorBy, type GraphContext } from '../options.js';
import { atLine, natural, quote } from '../text.js';
import { splitEnds } from './evidence.js';
import { HEADED_ROW, LISTG_HEADING, PLANTRI_LINE } from './spellings.js';

/** One graph. `order` is the number of its vertices, where a heading says. */
class Lists {
  private readonly draft: GraphDraft;
  private readonly names: Names;
  private readonly heads = new Set<string>();
  /** How its rows are written: `v: a b`, `v a b`, or pairs below the two counts. */
  private style: 'headed' | 'bare' | 'pairs' | undefined;
  /** The vertex whose row goes on until a semicolon, or the end that still lacks its partner. */
  private open: number | undefined;
  private declaredEdges = 0;

  constructor(
    context: GraphContext,
    readonly line: number,
    private readonly order?: number,
  ) {
    this.draft = new GraphDraft(context);
    this.names = new Names(context.limits);
    checkSize({ vertices: order ?? 0 }, context.limits);
  }

  /** Whether a row is that of a vertex that has had one. */
  repeats(text: string): boolean {
    const head = HEADED_ROW.exec(text)?.[1];
    return head !== undefined && this.heads.has(splitEnds(head)[0]);
  }

  read(text: string): void {
    const [, head, rest] = HEADED_ROW.exec(text) ?? [];
    const fields = splitEnds((rest ?? text).replace(/^\s*[[{]([^]*)[\]}][\s,;]*$/, '$1'));
    if (this.style === undefined && head === undefined && this.order !== undefined) {
      this.style = 'pairs';
      this.declaredEdges = natural(fields[1], 'the number of edges');
      return;
    }
    this.style ??= head === undefined ? 'bare' : 'headed';
    const odd = fields.find((name) => /^[[({]|[\])}:]$/.test(name));
    if (odd !== undefined) throw new InputError(`${quote(odd)} is no name of a vertex`);
    if (this.style === 'pairs') return fields.forEach((field) => this.readEnd(this.names.add(field)));
    let vertex = this.open;
    if (vertex === undefined || head !== undefined) {
      if ((head === undefined) !== (this.style === 'bare') || vertex !== undefined)
        throw new InputError('a row must be a vertex, a colon and its neighbors, as the others are');
      vertex = this.addHead(head === undefined ? (fields.shift() ?? '') : splitEnds(head)[0]);
    }
    for (const neighbor of fields) this.draft.addEdge(vertex, this.names.add(neighbor.normalize()));
    this.open = this.order === undefined || text.endsWith(';') ? undefined : vertex;
  }

  finish(): Graph {
    const { draft, names, order, style } = this;
    if (this.open !== undefined) throw new InputError('the last row is cut short');
    if (style === 'pairs') {
      if (draft.listed !== this.declaredEdges)
        throw new InputError(`${this.declaredEdges} edges are declared, but ${draft.listed} follow`);
      for (let v = 0; v < (order ?? 0); v++) names.add(String(v));
    }
    if (order !== undefined && (names.count !== order || (style !== 'pairs' && this.heads.size !== order)))
      throw new InputError(`the heading declares ${order} vertices, but the rows do not have just those`);
    // NetworkX lists each edge at one end only, and cannot say whether it has a direction.
    return draft.build(names.count, {
      labels: names.labels,
      entries: style === 'headed' ? 'lists' : 'pairs',
    });
  }

  private addHead(name: string): number {
    if (this.heads.has(name)) throw new InputError(`the vertex ${quote(name)} has a second row`);
    this.heads.add(name);
    return this.names.add(name.normalize());
  }

  private readEnd(vertex: number): void {
    if (this.open !== undefined) this.draft.addEdge(this.open, vertex);
    this.open = this.open === undefined ? vertex : undefined;
  }
}

/** Graphs follow each other after a heading, or after a blank line, and plantri has one on each line. */
export class NeighborsReader implements Reader {
  private lists: Lists | undefined;
  private afterBreak = false;

  constructor(private readonly context: GraphContext) {
    refuseColorBy(context.options, 'a list of neighbors');
    refuseEdgeColorBy(context.options, 'a list of neighbors', true);
  }

  line(content: string, line: number): void {
    const text = content.trim();
    if (/^([#%]|---$|[\s,;]*$)/.test(text) && !(text === ';' && this.lists))
      return void (this.afterBreak = true);
    const order = LISTG_HEADING.exec(text)?.[1];
    const isPlantri = !this.lists && PLANTRI_LINE.test(text);
    if (order !== undefined || (this.afterBreak && this.lists?.repeats(text))) this.end();
    this.afterBreak = false;
    if (isPlantri) this.readPlantri(text, line);
    else if (order !== undefined) this.lists = new Lists(this.context, line, Number(order));
    else (this.lists ??= new Lists(this.context, line)).read(text);
  }

  end(): void {
    const { lists } = this;
    this.lists = undefined;
    if (!lists) return;
    try {
      this.context.emit(
        atLine(lists.line, () => lists.finish()),
        lists.line,
      );
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.context.reject(error);
    }
  }

  private readPlantri(text: string, line: number): void {
    const rows = text.slice(text.lastIndexOf(' ') + 1).split(',');
    if (rows.length !== parseInt(text))
      throw new InputError(`${parseInt(text)} vertices are declared, but ${rows.length} lists follow`);
    const draft = new GraphDraft(this.context);
    rows.forEach((row, vertex) => {
      for (const letter of row) draft.addEdge(vertex, letter.charCodeAt(0) - 97);
    });
    draft.ignore('the embedding', 'the order of the edges around each vertex is ignored');
    const labels = rows.map((_, vertex) => String.fromCharCode(97 + vertex));
    this.context.emit(draft.build(rows.length, { labels, entries: 'lists' }), line);
  }
}
