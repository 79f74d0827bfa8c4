import { InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import type { GraphContext } from '../meaning.js';
import { NamedGraph } from '../named-graph.js';
import { scanningReader, type Scanner } from '../scanner.js';
import { readItems, readMembers, readValue, textOf, type Value } from './values.js';

type Fields = Map<string, Value>;

/** The keys of an edge that are not data on it. */
const STRUCTURE = /^(source|target|from|to|id|key|directed|undirected|attributes)$/;

/** An object's members, with its keywords in lower case. */
function fieldsOf(value: Value | undefined): Fields {
  if (!(value instanceof Map)) return new Map();
  for (const [key, field] of value) {
    const keyword = key.toLowerCase();
    if (!value.has(keyword) && STRUCTURE.test(keyword)) value.set(keyword, field).delete(key);
  }
  return value;
}

/** Cytoscape wraps each vertex and edge in `data`. */
function unwrap(fields: Fields): Fields {
  const data = fields.get('data');
  return data instanceof Map && !['id', 'key', 'source'].some((key) => fields.has(key)) ? data : fields;
}

/** One object. Its keys may come in any order, so what depends on two of them waits for its end. */
class JsonGraph {
  private readonly graph: NamedGraph;
  private readonly vertices: number[] = [];
  private readonly found = new Set<string>();
  private adjacency: { rows: Value; line: number } | undefined;
  private directed: boolean | undefined;
  /** graphology's edges are directed unless they, or the graph, say otherwise. */
  private isGraphology = false;
  /** The line of the first edge that does not say that it is undirected. */
  private plainEdge: number | undefined;

  constructor(
    private readonly scanner: Scanner,
    context: GraphContext,
  ) {
    this.graph = new NamedGraph(context);
  }

  read(): Graph {
    const { scanner, graph, found } = this;
    const { line } = scanner;
    readMembers(scanner, (key) => {
      if (key === 'elements') readMembers(scanner, (inner) => this.member(inner));
      else this.member(key);
    });
    if (!found.has('nodes') || !['links', 'edges', 'adjacency'].some((key) => found.has(key)))
      throw new InputError('a graph in JSON needs "nodes", and "links", "edges" or "adjacency"', { line });
    if (this.adjacency) this.connectRows(this.adjacency.rows, this.adjacency.line);
    if (this.plainEdge !== undefined && (this.directed ?? this.isGraphology))
      graph.directed('', this.plainEdge);
    return graph.finish({ bothWays: this.adjacency !== undefined });
  }

  private member(spelled: string): void {
    const { scanner } = this;
    const { line } = scanner;
    const key = spelled.toLowerCase();
    this.found.add(key);
    if (key === 'nodes') return readItems(scanner, () => this.node(scanner.line, readValue(scanner)));
    if (key === 'links' || key === 'edges')
      return readItems(scanner, () => this.edge(scanner.line, readValue(scanner)));
    const value = readValue(scanner);
    const type = fieldsOf(value).get('type');
    if (key === 'adjacency') this.adjacency = { rows: value, line };
    else if (key === 'directed') this.directed = /^(true|1)$/i.test(textOf(value) ?? '');
    else if (key === 'options' && type !== undefined) this.directed = type !== 'undirected';
  }

  private node(line: number, value: Value): void {
    const fields = value instanceof Map ? unwrap(fieldsOf(value)) : new Map<string, Value>([['id', value]]);
    const idKey = fields.has('id') ? 'id' : 'key';
    this.isGraphology ||= !fields.has('id') && fields.has('key');
    // D3's links count the vertices that have no ids.
    const vertex = this.graph.declare(
      fields.has(idKey) ? textOf(fields.get(idKey)) : String(this.vertices.length),
      line,
    );
    this.vertices.push(vertex);
    fields.delete(idKey);
    const nested = fields.get('attributes');
    for (const [name, attribute] of nested instanceof Map && fields.size === 1 ? nested : fields) {
      const text = textOf(attribute);
      if (text !== undefined) this.graph.attributes.set(vertex, name, text);
    }
  }

  private edge(line: number, value: Value): void {
    const { graph } = this;
    const fields = unwrap(fieldsOf(value));
    const [source, target, weight] = Array.isArray(value)
      ? value
      : [fields.get('source') ?? fields.get('from'), fields.get('target') ?? fields.get('to')];
    graph.connect(textOf(source), textOf(target), line);
    if (fields.get('directed') === 'true') graph.directed('', line);
    if (fields.get('undirected') !== 'true') this.plainEdge ??= line;
    if (weight !== undefined || hasData(fields)) graph.weighted();
  }

  private connectRows(rows: Value, line: number): void {
    const { graph, vertices } = this;
    if (!Array.isArray(rows) || rows.length !== vertices.length || !rows.every((row) => Array.isArray(row)))
      throw new InputError(`"adjacency" must hold a list for each of the ${vertices.length} nodes`, { line });
    for (const [i, row] of rows.entries()) {
      for (const entry of row) {
        graph.connect(
          graph.names.nameOf(vertices[i]),
          textOf(entry instanceof Map ? entry.get('id') : entry),
          line,
        );
        if (hasData(fieldsOf(entry))) graph.weighted();
        this.plainEdge ??= line;
      }
    }
  }
}

function hasData(edge: Fields): boolean {
  return fieldsOf(edge.get('attributes')).size > 0 || [...edge.keys()].some((key) => !STRUCTURE.test(key));
}

export function jsonReader(context: GraphContext): Reader {
  return scanningReader(/\s+/y, (scanner) => {
    while (!scanner.done) {
      const { line } = scanner;
      context.emit(new JsonGraph(scanner, context).read(), line);
    }
  });
}
