import { checkSize, InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import type { GraphContext } from '../options.js';
import { NamedGraph } from '../named-graph.js';
import { scanningReader, type Scanner } from '../scanner.js';
import { checkDepth } from '../text.js';

const GAP = /\s+|\/\/.*|#.*|\/\*[^]*?\*\//y;
const BARE_ID =
  /(?:[A-Za-z_\x80-\uffff](?:(?!\s)[\w\x80-\uffff]){0,4096}|-?(?:\.\d+|\d+(?:\.\d*)?))(?![\w.])/y;
const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?![\\w\\xa1-\\uffff])`, 'iy');
const STRICT = keyword('strict');
const KIND = keyword('graph|digraph');
const SUBGRAPH = keyword('subgraph');
const DEFAULTS = keyword('node|edge|graph');

/** A graph or a subgraph. A subgraph that is opened again by name keeps all of this. */
interface Scope {
  readonly parent?: Scope;
  readonly members: Set<number>;
  /** What `node [...]` gives to the vertices that first appear after it. */
  readonly defaults: Map<string, string>;
  /** What `edge [...]` gives to the edges after it. */
  readonly edgeDefaults: Map<string, string>;
  readonly subgraphs: Map<string, Scope>;
}

function createScope(parent?: Scope): Scope {
  return { parent, members: new Set(), defaults: new Map(), edgeDefaults: new Map(), subgraphs: new Map() };
}

function edgeDefaultsOf(scope: Scope | undefined): [string, string][] {
  return scope ? [...edgeDefaultsOf(scope.parent), ...scope.edgeDefaults] : [];
}

class DotParser {
  private readonly graph: NamedGraph;
  private operator = '--';
  /** In a strict graph, the number of the one edge that joins each pair. */
  private strictEdges: Map<string, number> | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly context: GraphContext,
  ) {
    this.graph = new NamedGraph(context);
  }

  parse(): Graph {
    const { scanner } = this;
    if (scanner.match(STRICT)) this.strictEdges = new Map();
    if (scanner.require(KIND, '"graph" or "digraph"').toLowerCase() === 'digraph') this.operator = '->';
    this.graph.directed(this.operator === '->');
    if (scanner.next !== '{') this.id();
    this.block(createScope(), 1);
    return this.graph.finish();
  }

  private block(scope: Scope, depth: number): void {
    const { scanner } = this;
    checkDepth(depth);
    scanner.expect('{');
    while (!scanner.take('}')) {
      if (scanner.done) throw scanner.unexpected('"}"');
      if (!scanner.take(';')) this.statement(scope, depth);
    }
  }

  private statement(scope: Scope, depth: number): void {
    const { scanner, graph } = this;
    const kind = scanner.match(DEFAULTS)?.toLowerCase();
    if (kind) {
      if (scanner.next !== '[') throw scanner.unexpected('"["');
      const defaults = kind === 'node' ? scope.defaults : kind === 'edge' ? scope.edgeDefaults : undefined;
      for (const [name, value] of this.attributes()) defaults?.set(name, value);
      return;
    }
    const subgraph = this.subgraph(scope, depth);
    const first = subgraph ? '' : this.id();
    if (!subgraph && scanner.take('=')) return void this.id();
    const chain = [subgraph ?? this.vertices(first, scope)];
    while (scanner.take(this.operator))
      chain.push(this.subgraph(scope, depth) ?? this.vertices(this.id(), scope));
    if (scanner.match(/--|->/y))
      throw new InputError(`the edges of this kind of graph are written "${this.operator}"`);
    const attributes = this.attributes();
    if (chain.length > 1) return this.connect(chain, attributes, scope);
    for (const vertex of subgraph ? [] : chain[0])
      for (const [name, value] of attributes) graph.attributes.set(vertex, name, value);
  }

  private connect(chain: readonly number[][], own: readonly [string, string][], scope: Scope): void {
    const { graph, strictEdges } = this;
    const all = [...edgeDefaultsOf(scope), ...own];
    const direction = all.findLast(([name]) => name === 'dir')?.[1];
    const add = (from: number, to: number): void => {
      const key = strictEdges && (from < to || this.operator === '->' ? `${from} ${to}` : `${to} ${from}`);
      const known = key === undefined ? undefined : strictEdges?.get(key);
      const edge = known ?? graph.listed;
      if (key !== undefined) strictEdges?.set(key, edge);
      if (known === undefined)
        graph.addEdge(direction === 'back' ? to : from, direction === 'back' ? from : to);
      if (direction) graph.orient(direction === 'forward' || direction === 'back', edge);
      for (const [name, value] of known === undefined ? all : own)
        if (name !== 'dir') graph.edgeAttributes.set(edge, name, value);
    };
    for (let i = 1; i < chain.length; i++) {
      checkSize({ edges: chain[i - 1].length * chain[i].length }, this.context.limits);
      for (const from of chain[i - 1]) for (const to of chain[i]) add(from, to);
    }
  }

  /** The vertices of the subgraph that comes next, if one does. */
  private subgraph(parent: Scope, depth: number): number[] | undefined {
    const { scanner } = this;
    if (!scanner.match(SUBGRAPH) && scanner.next !== '{') return undefined;
    const name = scanner.next === '{' ? undefined : this.id();
    const scope = (name !== undefined && parent.subgraphs.get(name)) || createScope(parent);
    if (name !== undefined) parent.subgraphs.set(name, scope);
    this.block(scope, depth + 1);
    return [...scope.members];
  }

  /** A list such as `a, b:port, c`, whose first name has been read. */
  private vertices(first: string, scope: Scope): number[] {
    const vertices: number[] = [];
    for (let name = first; ; name = this.id()) {
      vertices.push(this.vertex(name, scope));
      while (this.scanner.take(':')) {
        this.id();
        this.graph.ignore('ports', 'ports are ignored');
      }
      if (!this.scanner.take(',')) return vertices;
    }
  }

  private vertex(id: string, scope: Scope): number {
    const { names, attributes } = this.graph;
    const known = names.count;
    const vertex = names.add(id);
    const enter = ({ parent, members, defaults }: Scope): void => {
      if (parent) {
        enter(parent);
        members.add(vertex);
      }
      if (vertex === known) for (const [name, value] of defaults) attributes.set(vertex, name, value);
    };
    enter(scope);
    return vertex;
  }

  private attributes(): [string, string][] {
    const { scanner } = this;
    const pairs: [string, string][] = [];
    while (scanner.take('[')) {
      while (!scanner.take(']')) {
        pairs.push([this.id(), scanner.take('=') ? this.id() : 'true']);
        scanner.match(/[,;]/y);
      }
    }
    return pairs;
  }

  private id(): string {
    const { scanner } = this;
    if (scanner.next === '<') return scanner.enclosed('>');
    if (scanner.next !== '"') return scanner.require(BARE_ID, 'a name, plain or in quotes,');
    let text = '';
    do {
      if (scanner.next !== '"') throw scanner.unexpected('a text in quotes');
      text += scanner
        .enclosed('"', '\\')
        .replace(/\\[^]/g, (pair) => (pair === '\\"' ? '"' : pair === '\\\n' ? '' : pair));
    } while (scanner.take('+'));
    return text;
  }
}

export function dotReader(context: GraphContext): Reader {
  return scanningReader(GAP, (scanner) => {
    while (!scanner.done) {
      const { line } = scanner;
      context.emit(new DotParser(scanner, context).parse(), line);
      scanner.take(';');
    }
  });
}
