import { InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { GraphContext } from '../options.js';
import { scanningReader, type Scanner } from '../scanner.js';
import { atLine } from '../text.js';
import { endsOf, fieldsOf } from './fields.js';
import { Literal } from './literal.js';
import { JsonObject } from './node-link.js';
import type { Shape } from './shapes.js';
import { readItems, readValue, type List, type Value } from './values.js';

const GAP = /\s+|(#|\/\/|```).*/y;
const OBJECT = /\{\s*("[^"]*"|'[^']*')\s*:/y;
const OBJECTS = /\[\s*\{\s*["']/y;
/** A prompt's mark of an output, or the name to which a value is given. */
const LEAD = /Out\s*\[\d+\]\s*[:=]|[\w.]{1,99}\s*:?=/y;
const CYCLE = /\(\d+,\d+[,)]/y;

function isFlat(value: Value): boolean {
  return (
    Array.isArray(value) && value.slice(0, value.isTuple ? 2 : 1).some((item) => typeof item === 'string')
  );
}

/** Whether a value is one edge or one row, so that it needs those around it to be a graph. */
function isRow(value: Value): boolean {
  if (value instanceof Map) return endsOf(fieldsOf(value)).some((end) => typeof end === 'string');
  return (
    isFlat(value) ||
    (Array.isArray(value) &&
      value.isTuple === true &&
      value.length === 2 &&
      value.every((end) => Array.isArray(end) && end.isTuple && end.length < 4))
  );
}

/** Whether a list holds whole graphs. Two lists in each would be the names of an edge's ends as well. */
function holdsGraphs(value: Value): value is List {
  const isTable = (item: Value): item is List =>
    Array.isArray(item) && !item.isTuple && item.every((row) => Array.isArray(row));
  if (!Array.isArray(value) || !value.every(isTable) || value.every(({ length }) => length === 0))
    return false;
  if (value.some((table) => table.length !== 2 || table.some((row) => (row as List).length > 3))) return true;
  throw new InputError(
    'these may be several graphs, or edges whose ends have lists as names; --format pairs reads edges',
  );
}

/** The values of a file, one after another. Each is a graph, but rows that follow each other make one together. */
class Values {
  private rows: List = [];
  private firstRow = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly context: GraphContext,
    private readonly shape: Shape | undefined,
  ) {}

  read(): void {
    const { scanner } = this;
    if (!this.shape && scanner.sees(CYCLE))
      throw new InputError(
        "these may be a group's generators, and a graph is needed; --format pairs reads each pair as an edge",
      );
    while (!scanner.done) {
      scanner.match(LEAD);
      if (scanner.sees(OBJECTS)) {
        readItems(scanner, () => this.next());
        this.flush();
      } else this.next();
      scanner.match(/[,;]+/y);
    }
    this.flush();
  }

  private next(): void {
    const { scanner, context } = this;
    const { line } = scanner;
    const value =
      scanner.sees(OBJECT) && this.shape !== 'neighbors'
        ? new JsonObject(scanner, context).read()
        : readValue(scanner);
    // NetworkX writes an edge between two tuples as the one, the other, and its data.
    if (Array.isArray(value) && value.isTuple && scanner.next === '(' && scanner.line === line) {
      const edge: List = [value];
      while (/[({\d]/.test(scanner.next) && scanner.line === line) edge.push(readValue(scanner));
      if (this.rows.push(edge) === 1) this.firstRow = line;
      return;
    }
    const isGraph = typeof value === 'object' && value !== null && 'vertexCount' in value;
    if (!isGraph && isRow(value)) {
      if (this.rows.push(value) === 1) this.firstRow = line;
      return;
    }
    this.flush();
    if (isGraph) return context.emit(value, line);
    const several = this.shape !== 'pairs' && atLine(line, () => holdsGraphs(value));
    for (const graph of several ? (value as List) : [value]) this.emit(graph, line);
  }

  private flush(): void {
    if (this.rows.length > 0) this.emit(this.rows, this.firstRow);
    this.rows = [];
  }

  private emit(value: Value, line: number): void {
    this.context.emit(
      atLine(line, () => new Literal(this.context, this.shape).read(value)),
      line,
    );
  }
}

/** Reads JSON, and the lists and dictionaries of other languages. Without `shape`, a list's own shows what it is. */
export function jsonReader(context: GraphContext, shape?: Shape): Reader {
  return scanningReader(GAP, (scanner) => new Values(scanner, context, shape).read());
}
