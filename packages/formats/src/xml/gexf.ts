import { InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { GraphContext } from '../meaning.js';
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

class GexfGraph implements Visitor {
  private readonly graph: NamedGraph;
  private readonly keys = new Map<string | undefined, Key>();

  constructor(
    private readonly start: Element,
    private readonly context: GraphContext,
  ) {
    this.graph = new NamedGraph(context);
    if (start.attributes.get('mode')?.toLowerCase() === 'dynamic')
      context.note('times are ignored: the graph has every vertex and edge that is ever there');
  }

  child(element: Element): Visitor | undefined {
    if (element.name === 'nodes') return each('node', (node) => this.node(node));
    if (element.name === 'edges') return each('edge', (edge) => this.edge(edge));
    if (element.name === 'attributes' && element.attributes.get('class')?.toLowerCase() === 'node')
      return each('attribute', (attribute) => this.key(attribute));
    return refuseMisplaced(element);
  }

  close(): void {
    this.context.emit(this.graph.finish(), this.start.line);
  }

  private key({ attributes }: Element): Visitor {
    const key = { name: attributes.get('title') ?? attributes.get('id') ?? '', type: attributes.get('type') };
    this.keys.set(attributes.get('id'), key);
    return each('default', () => ({
      text: (text) => this.graph.attributes.setDefault(key.name, typedValue(key, text)),
    }));
  }

  private node({ attributes }: Element): Visitor {
    const vertex = this.graph.declare(attributes.get('id'));
    const set = (name: string, value: string | undefined): undefined => {
      if (value !== undefined) this.graph.attributes.set(vertex, name, value);
    };
    set('label', attributes.get('label'));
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

  private edge({ attributes, line }: Element): Visitor {
    const { graph } = this;
    const type = attributes.get('type') ?? this.start.attributes.get('defaultedgetype');
    if (type?.toLowerCase() === 'directed') graph.directed();
    if (attributes.has('weight')) graph.weighted();
    graph.connect(attributes.get('source'), attributes.get('target'), line);
    return {
      child: (element) => (element.name === 'attvalues' ? void graph.weighted() : refuseMisplaced(element)),
    };
  }
}

export function gexfReader(context: GraphContext): Reader {
  return xmlReader(
    'gexf',
    each('graph', (element) => new GexfGraph(element, context)),
  );
}
