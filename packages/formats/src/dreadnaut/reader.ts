import { checkSize, InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import { GraphDraft } from '../meaning.js';
import { refuseColorBy, refuseEdgeColorBy, type GraphContext } from '../options.js';
import { scanningReader, type Scanner } from '../scanner.js';
import { numberedVertex } from '../text.js';

const GAP = /[\s,]+|!.*|"[^"]*"/y;
const NUMBER = /\d+/y;
/** Commands that only print, or that steer nauty's search. */
const HARMLESS = /A[nstd]\+?|[lwyKGM*][ =]*-?\d+|k[ =]*\d+ +\d+|[-+]?[acmp]|[obztTvV?&@#;]/y;

/** Follows a script. A graph counts once for each partition that `x` runs it with, and once if it is never run. */
class Script {
  private order: number | undefined;
  private origin = 0;
  private formerOrigin = 0;
  private directed = false;
  private graph: { draft: GraphDraft; line: number; origin: number; run: boolean } | undefined;
  private colors: Int32Array | undefined;
  private recolored = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly context: GraphContext,
  ) {}

  read(): void {
    const { scanner } = this;
    while (!scanner.done && !scanner.match(/q/iy)) this.command();
    this.flush();
  }

  private command(): void {
    const { scanner } = this;
    const { line } = scanner;
    if (scanner.match(/G(?! *=)|g/y)) this.readGraph(line);
    else if (scanner.match(HARMLESS)) return;
    else if (scanner.match(/n/iy)) {
      this.flush();
      this.graph = this.colors = undefined;
      this.order = this.setting('the number of vertices');
      checkSize({ vertices: this.order }, this.context.limits);
    } else if (scanner.take('$$')) this.origin = this.formerOrigin;
    else if (scanner.take('$'))
      [this.formerOrigin, this.origin] = [this.origin, this.setting('the first vertex')];
    else if (scanner.match(/\+?d/y)) this.directed = true;
    else if (scanner.take('-d')) this.directed = false;
    else if (scanner.match(/f|F(?=[ =]*\[)/y)) this.recolor(this.readPartition());
    else if (scanner.take('-f')) this.recolor(undefined);
    else if (scanner.match(/x/iy)) this.flush(this.recolored);
    else throw scanner.unexpected('one of the commands n, $, g, f, d, x and q');
  }

  private setting(what: string): number {
    this.scanner.take('=');
    const value = Number(this.scanner.require(NUMBER, what));
    if (!Number.isSafeInteger(value))
      throw new InputError(`${what} is over the limit of ${Number.MAX_SAFE_INTEGER}`);
    return value;
  }

  private requireOrder(): number {
    if (this.order === undefined) throw new InputError('"n=VERTICES" must come first');
    return this.order;
  }

  private vertex(wanted: string): number {
    return numberedVertex(this.scanner.require(NUMBER, wanted), this.requireOrder(), this.origin);
  }

  /** `v:` makes v the current vertex, a number is its neighbor, `;` steps to the next, and `.` ends the graph. */
  private readGraph(line: number): void {
    const { scanner } = this;
    this.flush();
    const order = this.requireOrder();
    const draft = new GraphDraft(this.context);
    for (let current = 0; !scanner.take('.') && current < order;) {
      if (scanner.take(';')) current++;
      else {
        const vertex = this.vertex('a vertex, ";" or "."');
        if (scanner.take(':')) current = vertex;
        else draft.addEdge(current, vertex);
      }
    }
    if (this.directed) draft.directed();
    this.graph = { draft, line, origin: this.origin, run: false };
  }

  /** Cells between bars, with ranges such as 2:4; or one vertex. The vertices left out make a last cell. */
  private readPartition(): Int32Array {
    const { scanner } = this;
    const colors = new Int32Array(this.requireOrder()).fill(-1);
    let cell = 0;
    scanner.take('=');
    if (!scanner.take('[')) colors[this.vertex('"[" or a vertex')] = cell;
    else {
      while (!scanner.take(']')) {
        if (scanner.take('|')) cell++;
        else this.readRange(colors, cell);
      }
    }
    this.context.note('the partition colors the vertices');
    return colors.map((color) => (color < 0 ? cell + 1 : color));
  }

  private readRange(colors: Int32Array, cell: number): void {
    const first = this.vertex('a vertex, "|" or "]"');
    const last = this.scanner.take(':') ? this.vertex('the end of a range') : first;
    if (last < first) throw new InputError('a range of vertices ends before it starts');
    for (let vertex = first; vertex <= last; vertex++) {
      if (colors[vertex] >= 0)
        throw new InputError(`vertex ${vertex + this.origin} is in the partition twice`);
      colors[vertex] = cell;
    }
  }

  private recolor(colors: Int32Array | undefined): void {
    this.colors = colors;
    this.recolored = true;
  }

  private flush(again = false): void {
    const { graph, colors } = this;
    if (!graph || (graph.run && !again)) return;
    graph.run = true;
    this.recolored = false;
    const built = graph.draft.build(this.requireOrder(), { labels: graph.origin, colors, bothWays: true });
    this.context.emit(built, graph.line);
  }
}

export function dreadnautReader(context: GraphContext): Reader {
  refuseColorBy(context.options, 'dreadnaut');
  refuseEdgeColorBy(context.options, 'dreadnaut');
  return scanningReader(GAP, (scanner) => new Script(scanner, context).read());
}
