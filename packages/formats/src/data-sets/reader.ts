import { checkSize, InputError, isInputError } from '@rigidify/core';
import type { Companion, Reader } from '@rigidify/framework';
import type { Attributes } from '../attributes.js';
import { GraphDraft } from '../meaning.js';
import { listOf, type AttributeNames, type GraphContext } from '../options.js';
import { natural, numberedVertex, plainNumber, quote } from '../text.js';
import { namesOf, OGB, TU, type Layout } from './layouts.js';

/** An attribute, with a value for each vertex or edge of the whole set if it is asked for. */
interface Column {
  readonly name: string;
  readonly file: string;
  readonly values?: readonly string[];
}

function fieldsOf(text: string): string[] {
  return text
    .split(/[\s,;"]+/)
    .filter((field) => field !== '')
    .map(plainNumber);
}

function find(context: GraphContext, layout: Layout, file: string): Companion | undefined {
  return namesOf(layout, context.name ?? '', file)
    .map((name) => context.beside?.(name))
    .find(Boolean);
}

/** The whole numbers of a file that the set cannot do without. */
async function readNumbers(context: GraphContext, layout: Layout, file: string): Promise<number[]> {
  const companion = find(context, layout, file);
  const [name = file] = namesOf(layout, context.name ?? '', file);
  if (!companion)
    throw new InputError(
      `the file is part of a data set, but ${quote(name)} is not beside it; --format edges reads it as one graph`,
    );
  const numbers: number[] = [];
  await companion.forEachLine((text) => {
    const fields = fieldsOf(text);
    if (fields.length > 0)
      checkSize({ vertices: numbers.push(natural(fields.join(' '), 'each line')) }, context.limits, 'lines');
  });
  return numbers;
}

/** A file's whole row is the attribute NAME, and its columns are NAME.0, NAME.1, and so on. */
async function readColumns(
  context: GraphContext,
  layout: Layout,
  files: Layout['vertexData'],
  wanted: AttributeNames,
): Promise<Column[]> {
  const columns: Column[] = [];
  for (const [attribute, file] of Object.entries(files)) {
    const companion = find(context, layout, file);
    if (!companion) continue;
    const names = listOf(wanted).filter((name) => name.replace(/\.\d+$/, '') === attribute);
    if (!names.includes(attribute)) columns.push({ name: attribute, file: companion.name });
    for (const name of names) {
      const place = name === attribute ? undefined : Number(name.slice(attribute.length + 1));
      const values: string[] = [];
      // Few values are different, and each is kept once.
      const known = new Map<string, string>();
      await companion.forEachLine((text) => {
        const fields = fieldsOf(text);
        if (fields.length === 0) return;
        const value = place === undefined ? fields.join() : fields.at(place);
        if (value === undefined) throw new InputError(`the line has no column ${place}; they count from 0`);
        if (known.size < 1 << 16 && !known.has(value)) known.set(value, value);
        checkSize({ edges: values.push(known.get(value) ?? value) >> 1 }, context.limits);
      });
      columns.push({ name, file: companion.name, values });
    }
  }
  return columns;
}

function requireLength(columns: readonly Column[], count: number, what: string): void {
  for (const { file, values } of columns) {
    if (values && values.length !== count)
      throw new InputError(`the file ${quote(file)} has ${values.length} lines for the ${count} ${what}`);
  }
}

function describe(data: Attributes, columns: readonly Column[], places: readonly number[]): void {
  for (const { name, values } of columns) {
    data.declare(name);
    if (values) places.forEach((place, i) => data.set(i, name, values[place]));
  }
}

/** The graphs of a set, whose vertices and edges are numbered through all of them. */
class DataSet {
  /** The two ends of each edge, counted within its graph. */
  private readonly ends: number[] = [];
  private readonly edges: number[][];
  private readonly firstLines: number[] = [];
  private vertexData: Column[] = [];
  private edgeData: Column[] = [];

  /** `members` has the vertices of each graph. */
  constructor(
    private readonly context: GraphContext,
    private readonly members: readonly (readonly number[])[],
  ) {
    this.edges = members.map(() => []);
  }

  get edgeCount(): number {
    return this.ends.length / 2;
  }

  async loadData(layout: Layout): Promise<this> {
    const { context, members } = this;
    this.vertexData = await readColumns(context, layout, layout.vertexData, context.options.colorBy);
    this.edgeData = await readColumns(context, layout, layout.edgeData, context.options.edgeColorBy);
    requireLength(
      this.vertexData,
      members.reduce((sum, { length }) => sum + length, 0),
      'vertices',
    );
    return this;
  }

  addEdge(graph: number, from: number, to: number, line: number): void {
    checkSize({ edges: this.edgeCount >> 1 }, this.context.limits);
    this.edges[graph].push(this.edgeCount);
    this.ends.push(from, to);
    this.firstLines[graph] ??= line;
  }

  /** Nothing is handed over before all files are seen to agree. `first` is the number of the set's first vertex. */
  emit(first: number | undefined): void {
    const { context, ends } = this;
    if (this.edgeCount === 0) throw new InputError('the file is empty: it holds no edges');
    requireLength(this.edgeData, this.edgeCount, 'edges');
    this.members.forEach((members, graph) => {
      const draft = new GraphDraft(context);
      const line = this.firstLines[graph];
      try {
        for (const edge of this.edges[graph]) draft.addEdge(ends[2 * edge], ends[2 * edge + 1]);
        describe(draft.attributes, this.vertexData, members);
        describe(draft.edgeAttributes, this.edgeData, this.edges[graph]);
        const labels = first === undefined ? 0 : members.map((vertex) => first + vertex);
        context.emit(draft.build(members.length, { labels, entries: 'pairs' }), line);
      } catch (error) {
        // A missing attribute is missing in all of them.
        if (!isInputError(error) || graph === 0) throw error;
        context.reject(new InputError(error.reason, { line }));
      }
    });
  }
}

function endsOf(text: string): string[] | undefined {
  const fields = fieldsOf(text);
  if (fields.length !== 0 && fields.length !== 2)
    throw new InputError(`an edge is two numbers, not ${quote(text)}`);
  return fields.length > 0 ? fields : undefined;
}

/** The vertices count from 1 through the whole set, and the indicator has the graph of each. */
export async function tuReader(context: GraphContext): Promise<Reader> {
  const indicator = await readNumbers(context, TU, TU.sizes[0]);
  const places = new Map([...new Set(indicator)].sort((a, b) => a - b).map((id, place) => [id, place]));
  const members = Array.from(places, (): number[] => []);
  const graphOf = Int32Array.from(indicator, (id) => places.get(id) ?? 0);
  const within = graphOf.map((graph, vertex) => members[graph].push(vertex) - 1);
  const set = await new DataSet(context, members).loadData(TU);
  return {
    line(text, line) {
      const [from, to] = endsOf(text)?.map((end) => numberedVertex(end, indicator.length)) ?? [];
      if (from === undefined) return;
      if (graphOf[from] !== graphOf[to])
        throw new InputError(`the edge joins the graphs ${indicator[from]} and ${indicator[to]}`);
      set.addEdge(graphOf[from], within[from], within[to], line);
    },
    end: () => set.emit(1),
  };
}

/** The vertices count from 0 in each graph, and two files have the numbers of vertices and of edges of each. */
export async function ogbReader(context: GraphContext): Promise<Reader> {
  const orders = await readNumbers(context, OGB, OGB.sizes[0]);
  const sizes = await readNumbers(context, OGB, OGB.sizes[1]);
  if (orders.length !== sizes.length)
    throw new InputError(
      `the files count the vertices of ${orders.length} graphs, but the edges of ${sizes.length}`,
    );
  const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
  checkSize({ vertices: sum(orders), edges: sum(sizes) }, context.limits);
  let next = 0;
  const members = orders.map((order) => Array.from({ length: order }, () => next++));
  const set = await new DataSet(context, members).loadData(OGB);
  const miscount = (found: string): InputError =>
    new InputError(`the files beside this one declare ${sum(sizes)} edges, but ${found} follow`);
  let graph = -1;
  let left = 0;
  return {
    line(text, line) {
      const ends = endsOf(text);
      if (!ends) return;
      while (left === 0) left = sizes[++graph];
      if (graph >= sizes.length) throw miscount('more');
      left--;
      set.addEdge(
        graph,
        numberedVertex(ends[0], orders[graph], 0),
        numberedVertex(ends[1], orders[graph], 0),
        line,
      );
    },
    end() {
      if (set.edgeCount !== sum(sizes)) throw miscount(String(set.edgeCount));
      set.emit(undefined);
    },
  };
}
