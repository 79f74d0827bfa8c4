import { InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { Attributes } from '../attributes.js';
import { NamedGraph } from '../named-graph.js';
import type { GraphContext } from '../options.js';
import { typedValue, xmlReader, type Element, type Key, type Visitor } from './elements.js';

type Keys = Map<string | undefined, Key & { fallback?: string }>;

type AllKeys = Readonly<Record<'node' | 'edge', Keys>>;

function refuseStructure({ name }: Element): undefined {
  if (/^(graph|node|edge|hyperedge|locator)$/.test(name))
    throw new InputError(`<${name}> is not read here: only a flat graph of nodes and edges is`);
}

function visitKey({ attributes }: Element, all: AllKeys): Visitor {
  const id = attributes.get('id');
  const owner = attributes.get('for')?.toLowerCase() ?? 'all';
  const key: Key & { fallback?: string } = {
    name: attributes.get('attr.name') ?? id ?? '',
    type: attributes.get('attr.type'),
  };
  for (const kind of ['node', 'edge'] as const) if (owner === kind || owner === 'all') all[kind].set(id, key);
  const text = (value: string): void => void (key.fallback = typedValue(key, value));
  return { child: ({ name }) => (name === 'default' ? { text } : undefined) };
}

/** The visitor of a vertex or an edge, which holds its data. */
function visitData(data: Attributes, index: number, keys: Keys): Visitor {
  return {
    child(element) {
      if (element.name !== 'data') return refuseStructure(element);
      const id = element.attributes.get('key') ?? '';
      const key = keys.get(id) ?? { name: id, type: undefined };
      if (!data.wants(key.name)) return void data.declare(key.name);
      return { text: (text) => data.set(index, key.name, typedValue(key, text)) };
    },
  };
}

function setDefaults(data: Attributes, keys: Keys): void {
  for (const { name, fallback } of keys.values()) {
    if (fallback === undefined) continue;
    data.declare(name);
    data.setDefault(name, fallback);
  }
}

function visitGraph(start: Element, keys: AllKeys, context: GraphContext): Visitor {
  const graph = new NamedGraph(context);
  const usual = start.attributes.get('edgedefault');
  if (usual !== undefined) graph.directed(usual.toLowerCase() === 'directed');
  setDefaults(graph.attributes, keys.node);
  setDefaults(graph.edgeAttributes, keys.edge);
  return {
    child(element) {
      const { name, attributes, line } = element;
      if (name === 'node') return visitData(graph.attributes, graph.declare(attributes.get('id')), keys.node);
      if (name !== 'edge') return refuseStructure(element);
      graph.connect(attributes.get('source'), attributes.get('target'), line);
      const own = attributes.get('directed');
      if (own !== undefined) graph.orient(/^(true|1)$/i.test(own));
      return visitData(graph.edgeAttributes, graph.listed - 1, keys.edge);
    },
    close: () => context.emit(graph.finish(), start.line),
  };
}

export function graphmlReader(context: GraphContext): Reader {
  const keys: AllKeys = { node: new Map(), edge: new Map() };
  return xmlReader('graphml', {
    child(element) {
      if (element.name === 'key') return visitKey(element, keys);
      return element.name === 'graph' ? visitGraph(element, keys, context) : refuseStructure(element);
    },
  });
}
