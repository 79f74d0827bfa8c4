import { InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { GraphContext } from '../meaning.js';
import { NamedGraph } from '../named-graph.js';
import { typedValue, xmlReader, type Element, type Key, type Visitor } from './elements.js';

type Keys = Map<string | undefined, Key & { fallback?: string }>;

function refuseStructure({ name }: Element): undefined {
  if (/^(graph|node|edge|hyperedge|locator)$/.test(name))
    throw new InputError(`<${name}> is not read here: only a flat graph of nodes and edges is`);
}

function visitKey({ attributes }: Element, keys: Keys): Visitor | undefined {
  if (!/^(node|all)$/i.test(attributes.get('for') ?? 'all')) return undefined;
  const id = attributes.get('id');
  const key = { name: attributes.get('attr.name') ?? id ?? '', type: attributes.get('attr.type') };
  keys.set(id, key);
  const text = (value: string): void => void keys.set(id, { ...key, fallback: typedValue(key, value) });
  return { child: ({ name }) => (name === 'default' ? { text } : undefined) };
}

function visitNode({ attributes }: Element, graph: NamedGraph, keys: Keys): Visitor {
  const vertex = graph.declare(attributes.get('id'));
  return {
    child(element) {
      if (element.name !== 'data') return refuseStructure(element);
      const id = element.attributes.get('key') ?? '';
      const key = keys.get(id) ?? { name: id, type: undefined };
      return { text: (text) => graph.attributes.set(vertex, key.name, typedValue(key, text)) };
    },
  };
}

function visitGraph(start: Element, keys: Keys, context: GraphContext): Visitor {
  const graph = new NamedGraph(context);
  const directed = start.attributes.get('edgedefault')?.toLowerCase() === 'directed';
  for (const { name, fallback } of keys.values())
    if (fallback !== undefined) graph.attributes.setDefault(name, fallback);
  const edge: Visitor = {
    child(element) {
      if (element.name === 'data') graph.weighted();
      return refuseStructure(element);
    },
  };
  return {
    child(element) {
      const { name, attributes, line } = element;
      if (name === 'node') return visitNode(element, graph, keys);
      if (name !== 'edge') return refuseStructure(element);
      if (/^(true|1)$/i.test(attributes.get('directed') ?? String(directed))) graph.directed();
      graph.connect(attributes.get('source'), attributes.get('target'), line);
      return edge;
    },
    close: () => context.emit(graph.finish(), start.line),
  };
}

export function graphmlReader(context: GraphContext): Reader {
  const keys: Keys = new Map();
  return xmlReader('graphml', {
    child(element) {
      if (element.name === 'key') return visitKey(element, keys);
      return element.name === 'graph' ? visitGraph(element, keys, context) : refuseStructure(element);
    },
  });
}
