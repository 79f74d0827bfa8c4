import { InputError } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { edgeIndexGraph } from '../lists/edge-index.js';
import { areListsFrom, type Rows } from '../lists/evidence.js';
import { addCell } from '../matrix/cells.js';
import type { GraphDraft } from '../meaning.js';
import { NamedGraph } from '../named-graph.js';
import type { GraphContext } from '../options.js';
import { natural, quote } from '../text.js';
import { describeEdge, endsOf, fieldsOf, keepValue, type Fields } from './fields.js';
import { shapeOf, type Shape } from './shapes.js';
import { Call, textOf, type List, type Value } from './values.js';

const ARRAY = /^(array|matrix|(long|int|float)?tensor)$/i;
const CONTAINER =
  /^(list|set|frozenset|dict|dict_items|(ordered|default)dict|mappingproxy|(multi)?adjacencyview)$/i;
const GRAPH = /^(multi)?(di)?graph$|^(out)?(multi)?edge(data)?view$|^digraphbyedges$/i;
const ARROW = /^(undirectededge|directededge|rule)$/i;

/** PyTorch Geometric's and OGB's names for the data of the vertices and of the edges. */
const VERTEX_DATA = /^(x|z|pos|node_\w+)$/;
const EDGE_DATA = /^edge_(?!index$)\w+$/;

function nameOf(value: Value | undefined): string {
  const name = textOf(value);
  if (name === undefined) throw new InputError('an edge lacks one of its ends');
  return name;
}

/** What is inside `array(…)` and the like. */
function unwrap(value: Value | undefined): Value | undefined {
  const name = value instanceof Call ? value.name.replace(/.*\./, '') : '';
  return value instanceof Call && (ARRAY.test(name) || CONTAINER.test(name))
    ? unwrap(value.items.at(-1))
    : value;
}

function listOf(value: Value | undefined, what: string): List {
  const list = unwrap(value);
  if (Array.isArray(list)) return list;
  if (list instanceof Map && list.size === 0) return [];
  throw new InputError(`${what} must be a list`);
}

function rowsOf(value: Value | undefined): Rows {
  return listOf(value, 'a table').map((row) => listOf(row, 'each row').map(nameOf));
}

/** Gives a value in brackets its meaning as a graph. A name is a vertex wherever it stands. */
export class Literal {
  private readonly draft: NamedGraph;
  private isArray = false;
  private isGap = false;
  /** Whether an edge's third item is its number among parallel ones. */
  private hasKeys = false;

  /** Without `shape`, it is found from the value. */
  constructor(
    private readonly context: GraphContext,
    private shape: Shape | undefined,
  ) {
    this.draft = new NamedGraph(context);
  }

  read(value: Value | undefined): Graph {
    if (value instanceof Call) return this.readCall(value);
    if (value instanceof Map)
      return value.has('edge_index') ? this.readData(value) : this.readDictionary(value);
    if (!Array.isArray(value)) throw new InputError('a list or a dictionary must stand here');
    const items = value.map(unwrap);
    this.isArray ||= items.some((item, i) => item !== value[i]);
    const lists = items.length > 0 && items.every((item) => Array.isArray(item));
    const shape = this.shape ?? (lists ? shapeOf(items, this.isArray) : 'pairs');
    if (shape === 'pairs') return this.readPairs(items);
    const rows = rowsOf(value);
    if (shape === 'edge-index') return edgeIndexGraph(rows, this.context);
    return shape === 'matrix' ? this.readMatrix(rows) : this.readLists(rows);
  }

  private readCall({ name: path, items, named }: Call): Graph {
    const { draft } = this;
    const name = path.replace(/.*\./, '');
    this.isArray ||= ARRAY.test(name);
    if (ARRAY.test(name) || CONTAINER.test(name)) return this.read(items.at(-1));
    if (!GRAPH.test(name)) throw new InputError(`${quote(path)} is not known to hold a graph`);
    // Mathematica's Graph is directed if its edges are, and igraph's if it says so.
    if (/^(multi)?digraph|^out/i.test(name) || named.get('directed') === 'true') draft.directed();
    this.hasKeys = /multiedgeview$/i.test(name);
    if (/view$|edges$/i.test(name)) this.shape ??= 'pairs';
    // GAP's Digraphs lists the out-neighbors of 1, 2, …
    this.isGap = name === 'Digraph';
    if (this.isGap) this.shape ??= 'neighbors';
    const isOption = (item: Value): boolean => item instanceof Call && ARROW.test(item.name);
    const options = items.filter(isOption).map((item) => nameOf((item as Call).items[0]));
    for (const option of [...options, ...named.keys()]) {
      if (/^(n|edges|vertices)$/.test(option))
        throw new InputError(`the argument ${quote(option)} is not read`);
      if (option !== 'directed')
        draft.ignore(`the option ${option}`, `the option ${quote(option)} is ignored`);
    }
    const parts = items.filter((item) => !isOption(item));
    if (parts.length > 2) throw new InputError(`${name} has more than its vertices and its edges`);
    if (parts.length === 2) {
      for (const vertex of listOf(parts[0], 'the vertices')) draft.names.add(nameOf(vertex));
      this.shape = 'pairs';
    }
    return this.read(parts.at(-1));
  }

  private connect(from: Value | undefined, to: Value | undefined): void {
    const { draft } = this;
    draft.addEdge(draft.names.add(nameOf(from)), draft.names.add(nameOf(to)));
  }

  private readPairs(items: readonly (Value | undefined)[]): Graph {
    const { draft } = this;
    for (const item of items) {
      if (item instanceof Map) {
        const fields = fieldsOf(item);
        this.connect(...endsOf(fields));
        describeEdge(draft, fields);
        continue;
      }
      const isArrow = item instanceof Call && ARROW.test(item.name);
      const parts = isArrow ? item.items : item;
      // A multigraph of NetworkX has a key before the data.
      if (!Array.isArray(parts) || parts.length < 2 || parts.length > (parts[3] instanceof Map ? 4 : 3))
        throw new InputError(`${quote(textOf(item) ?? 'None')} is no edge: two ends, and perhaps a weight`);
      if (parts.some((part) => part instanceof Call && ARROW.test(part.name)))
        throw new InputError('an edge has another as one of its ends');
      this.connect(parts[0], parts[1]);
      if (isArrow) draft.orient(!/^un/i.test(item.name));
      if (parts.length > 2 && !(this.hasKeys && parts.length === 3)) describeEdge(draft, parts.at(-1));
    }
    this.doubtTriples(items);
    return draft.finish();
  }

  /** In (subject, relation, object), the second is no end. */
  private doubtTriples(items: readonly (Value | undefined)[]): void {
    if (this.shape !== undefined) return;
    const third = items.map((item) => (Array.isArray(item) && item.length === 3 ? item[2] : undefined));
    const words = new Set(
      third.flatMap((item) => (typeof item === 'string' && /^[^-\d]/.test(item) ? [nameOf(item)] : [])),
    );
    if (words.size === 0 || !this.draft.names.labels.some((name) => words.has(String(name)))) return;
    throw new InputError(
      'the third items name vertices, so these may be triples of subject, relation and object; ' +
        '--format pairs reads the first two as the ends',
    );
  }

  /** Lists by position. Python counts from 0, and GAP and Mathematica from 1. */
  private readLists(rows: Rows): Graph {
    const { draft } = this;
    const named = new Set(rows.flat());
    const fits = [0, 1].filter((first) => !named.has(String(first === 0 ? rows.length : 0)));
    const mirrored = fits.filter((first) => areListsFrom(first, rows));
    const [first = 0, other] = this.isGap ? [1] : mirrored.length > 0 ? mirrored : fits;
    if (other !== undefined && named.size > 0)
      throw new InputError('the lists may count from 0 or from 1; write them as a dictionary');
    rows.forEach((_, i) => draft.declare(String(first + i)));
    rows.forEach((row, i) => row.forEach((neighbor) => draft.connect(String(first + i), neighbor)));
    return draft.finish({ entries: 'lists' });
  }

  /** Each key with its neighbors: a list, or a dictionary of the data on the edges. */
  private readDictionary(lists: Fields): Graph {
    const { draft } = this;
    if (this.shape && this.shape !== 'neighbors')
      throw new InputError('this is a dictionary; --format neighbors reads one of neighbors');
    for (const key of lists.keys()) draft.names.add(key);
    for (const [key, given] of lists) {
      const row = unwrap(given);
      if (!(row instanceof Map) && !Array.isArray(row))
        throw new InputError(
          `a graph needs "nodes" and "edges", an "edge_index", or neighbors under each key, and ${quote(key)} has none`,
        );
      for (const [neighbor, data] of row instanceof Map ? row : row.map((item) => this.entry(item, lists))) {
        // A multigraph of NetworkX has the data of each of the parallel edges under its number.
        const isKeyed =
          data instanceof Map &&
          data.size > 0 &&
          [...data].every(([number, own]) => /^\d+$/.test(number) && own instanceof Map);
        for (const own of isKeyed ? data.values() : [data]) {
          this.connect(key, neighbor);
          describeEdge(draft, own);
        }
      }
    }
    if (draft.names.count > lists.size && draft.listed > 0 && !this.namesAKey(lists))
      throw new InputError(
        'no key is the neighbor of another, so this may be no graph; --format neighbors reads it as one',
      );
    return draft.finish({ entries: 'lists' });
  }

  private namesAKey(lists: Fields): boolean {
    return (
      this.shape !== undefined ||
      this.draft.builder.endpoints.some((end, at) => at % 2 === 1 && end < lists.size)
    );
  }

  /** A neighbor, or a neighbor and a weight. A pair that is a key is the name of a vertex. */
  private entry(item: Value, lists: Fields): [Value, Value | undefined] {
    const isWeighted =
      Array.isArray(item) && item.length === 2 && !lists.has(nameOf(item)) && lists.has(nameOf(item[0]));
    return isWeighted ? [item[0], item[1]] : [item, undefined];
  }

  private readMatrix(rows: Rows): Graph {
    const { draft } = this;
    rows.forEach((row, i) => row.forEach((text, j) => addCell(draft, i, j, text)));
    this.context.note('the table is read as an adjacency matrix');
    return draft.build(rows.length, { entries: 'matrix' });
  }

  /** A graph of PyTorch Geometric or OGB. */
  private readData(members: Fields): Graph {
    const sized = members.get('num_nodes') ?? null;
    const features = [...members].find(([name, value]) => VERTEX_DATA.test(name) && value !== null);
    const declared =
      sized === null
        ? features && listOf(features[1], features[0]).length
        : natural(textOf(sized), 'num_nodes');
    const describe = (draft: GraphDraft, order: number): void => {
      for (const [name, value] of members) {
        const onEdges = EDGE_DATA.test(name);
        if (value === null || (!onEdges && !VERTEX_DATA.test(name))) continue;
        const column = listOf(value, name);
        const count = onEdges ? draft.listed : order;
        if (column.length !== count)
          throw new InputError(`${quote(name)} has ${column.length} rows, not ${count}`);
        column.forEach((item, i) =>
          keepValue(onEdges ? draft.edgeAttributes : draft.attributes, i, name, item),
        );
      }
    };
    const rows = rowsOf(members.get('edge_index'));
    // It is often saved with an edge in each row.
    const isTall = rows.length !== 2 && rows.every(({ length }) => length === 2);
    return edgeIndexGraph(
      isTall ? [0, 1].map((end) => rows.map((row) => row[end])) : rows,
      this.context,
      declared,
      describe,
    );
  }
}
