import { InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { Attributes } from '../attributes.js';
import type { GraphContext } from '../options.js';
import { NamedGraph } from '../named-graph.js';
import { typedValue, xmlReader, type Element, type Key, type Visitor } from './elements.js';

/** The visitor of a list such as `<nodes>`, which holds elements of one name. */
function each(name: string, visit: (element: Element) => Visitor | undefined): Visitor {
  return { child: (element) => (element.name === name ? visit(element) : refuseMisplaced(element)) };
}

function refuseMisplaced({ name }: Element): undefined {
  if (/^(nodes?|edges?)$/.test(name))
    throw new InputError(`<${name}> is not read here: only a flat graph of nodes and edges is`);
}

/** The data of the vertices or of the edges, with the attributes that are declared for it. */
class Data {
  private readonly keys = new Map<string | undefined, Key>();

  constructor(private readonly data: Attributes) {}

  declare({ attributes }: Element): Visitor {
    const key = { name: attributes.get('title') ?? attributes.get('id') ?? '', type: attributes.get('type') };
    this.keys.set(attributes.get('id'), key);
    const text = (value: string): void => {
      this.data.declare(key.name);
      this.data.setDefault(key.name, typedValue(key, value));
    };
    return each('default', () => ({ text }));
  }

  /** `inline` names the attributes of the element itself that are data. */
  visit(index: number, { attributes }: Element, inline: readonly string[]): Visitor {
    const set = (name: string, value: string | undefined): undefined => {
      if (value !== undefined) this.data.set(index, name, value);
    };
    for (const name of inline) set(name, attributes.get(name));
    return {
      child: (element) => {
        const { name, attributes: own } = element;
        if (name === 'color')
          return set(name, own.get('hex') ?? ['r', 'g', 'b'].map((part) => own.get(part)).join());
        if (name !== 'attvalues') return refuseMisplaced(element);
        return each('attvalue', ({ attributes: value }) => {
          const id = value.get('for') ?? value.get('id') ?? '';
          const key = this.keys.get(id) ?? { name: id, type: undefined };
          return set(key.name, typedValue(key, value.get('value') ?? ''));
        });
      },
    };
  }
}

function visitGraph(start: Element, context: GraphContext): Visitor {
  const graph = new NamedGraph(context);
  const vertexData = new Data(graph.attributes);
  const edgeData = new Data(graph.edgeAttributes);
  const usual = start.attributes.get('defaultedgetype');
  if (usual !== undefined) graph.directed(usual.toLowerCase() === 'directed');
  // Gephi leaves out a weight of 1.
  graph.edgeAttributes.setDefault('weight', '1');
  if (start.attributes.get('mode')?.toLowerCase() === 'dynamic')
    graph.ignore('times', 'times are ignored: the graph has every vertex and edge that is ever there');
  const node = (element: Element): Visitor =>
    vertexData.visit(graph.declare(element.attributes.get('id')), element, ['label']);
  const edge = (element: Element): Visitor => {
    const { attributes, line } = element;
    graph.connect(attributes.get('source'), attributes.get('target'), line);
    const own = attributes.get('type');
    if (own !== undefined) graph.orient(own.toLowerCase() === 'directed');
    return edgeData.visit(graph.listed - 1, element, ['weight', 'label', 'kind']);
  };
  return {
    child(element) {
      if (element.name === 'nodes') return each('node', node);
      if (element.name === 'edges') return each('edge', edge);
      if (element.name !== 'attributes') return refuseMisplaced(element);
      const owner = element.attributes.get('class')?.toLowerCase();
      const data = owner === 'node' ? vertexData : owner === 'edge' ? edgeData : undefined;
      return data && each('attribute', (attribute) => data.declare(attribute));
    },
    close: () => context.emit(graph.finish(), start.line),
  };
}

export function gexfReader(context: GraphContext): Reader {
  return xmlReader(
    'gexf',
    each('graph', (element) => visitGraph(element, context)),
  );
}
