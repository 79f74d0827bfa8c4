import { InputError } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { NamedGraph } from '../named-graph.js';
import type { GraphContext } from '../options.js';
import type { Scanner } from '../scanner.js';
import { describeEdge, endsOf, fieldsOf, keepValue, type Fields } from './fields.js';
import { addMember, readItems, readMembers, readValue, textOf, type Value } from './values.js';

/** One object. Its keys may come in any order, so what depends on two of them waits for its end. */
export class JsonObject {
  private draft: NamedGraph | undefined;
  private readonly vertices: number[] = [];
  private hasNodes = false;
  private hasEdges = false;
  /** The members that are not the vertices or the edges. */
  private readonly others: Fields = new Map();
  /** graphology's edges are directed unless they, or the graph, say otherwise. */
  private isGraphology = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly context: GraphContext,
  ) {}

  private get graph(): NamedGraph {
    return (this.draft ??= new NamedGraph(this.context));
  }

  /** The graph, if the object has vertices or edges by those names; else its members. */
  read(): Graph | Fields {
    const { scanner, others } = this;
    const { line } = scanner;
    readMembers(scanner, (key) => {
      if (key === 'elements') readMembers(scanner, (inner) => this.member(inner));
      else this.member(key);
    });
    if (!this.hasNodes && !this.hasEdges) return others;
    const member = (name: string): Value | undefined =>
      [...others].find(([key]) => key.toLowerCase() === name)?.[1];
    const adjacency = member('adjacency');
    if (!this.hasNodes || (!this.hasEdges && adjacency === undefined))
      throw new InputError('a graph in JSON needs "nodes", and "links", "edges" or "adjacency"', { line });
    if (adjacency !== undefined) this.connectRows(adjacency, line);
    const says = textOf(member('directed'));
    const type = fieldsOf(member('options')).get('type');
    if (says !== undefined) this.graph.directed(/^(true|1)$/i.test(says));
    else if (type !== undefined || this.isGraphology) this.graph.directed(type !== 'undirected');
    return this.graph.finish(adjacency === undefined ? {} : { entries: 'pairs' });
  }

  private member(key: string): void {
    const { scanner } = this;
    if (/^(nodes|vertices)$/i.test(key) && scanner.next === '[') {
      this.hasNodes = true;
      readItems(scanner, () => this.node(scanner.line, readValue(scanner)));
    } else if (/^(links|edges)$/i.test(key)) {
      this.hasEdges = true;
      readItems(scanner, () => this.edge(scanner.line, readValue(scanner)));
    } else addMember(this.others, key, readValue(scanner));
  }

  private node(line: number, value: Value): void {
    const fields = value instanceof Map ? fieldsOf(value) : new Map<string, Value>([['id', value]]);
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
    for (const [name, attribute] of nested instanceof Map && fields.size === 1 ? nested : fields)
      keepValue(this.graph.attributes, vertex, name, attribute);
  }

  private edge(line: number, value: Value): void {
    const fields = fieldsOf(value);
    const [source, target] = Array.isArray(value) ? value : endsOf(fields);
    this.graph.connect(textOf(source), textOf(target), line);
    if (Array.isArray(value)) describeEdge(this.graph, value.length > 3 ? value.slice(2) : value[2]);
    else if (fields.size > 2) describeEdge(this.graph, fields);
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
        if (entry instanceof Map) describeEdge(graph, entry);
      }
    }
  }
}
