import type { Attributes } from '../attributes.js';
import type { GraphDraft } from '../meaning.js';
import { colorOf, type Value } from './values.js';

export type Fields = Map<string, Value>;

/** The keys of an edge that are not data on it, unless they are asked for. */
const STRUCTURE = /^(source|target|from|to|id|key|directed|undirected|attributes)$/;

/** An object's members, with its keywords in lower case. Cytoscape wraps each vertex and edge in `data`. */
export function fieldsOf(value: Value | undefined): Fields {
  if (!(value instanceof Map)) return new Map();
  for (const [key, field] of value) {
    const keyword = key.toLowerCase();
    if (!value.has(keyword) && STRUCTURE.test(keyword)) value.set(keyword, field).delete(key);
  }
  const data = value.get('data');
  return data instanceof Map && !['id', 'key', 'source'].some((key) => value.has(key)) ? data : value;
}

/** The ends of an edge that is written as an object. */
export function endsOf(fields: Fields): [Value | undefined, Value | undefined] {
  return [fields.get('source') ?? fields.get('from'), fields.get('target') ?? fields.get('to')];
}

export function keepValue(data: Attributes, index: number, name: string, value: Value | undefined): void {
  if (value === null || value === undefined) return;
  if (data.wants(name)) data.set(index, name, colorOf(value) ?? '');
  else data.declare(name);
}

/** The data of the edge that was added last: an object's members, or a weight. */
export function describeEdge(draft: GraphDraft, data: Value | undefined): void {
  if (data === undefined) return;
  const { edgeAttributes, listed } = draft;
  if (!(data instanceof Map)) return keepValue(edgeAttributes, listed - 1, 'weight', data);
  const nested = data.get('attributes');
  for (const [name, value] of data)
    if (!STRUCTURE.test(name) || edgeAttributes.wants(name))
      keepValue(edgeAttributes, listed - 1, name, value);
  for (const [name, value] of nested instanceof Map ? nested : [])
    keepValue(edgeAttributes, listed - 1, name, value);
  if (data.get('directed') === 'true') draft.orient(true);
  if (data.get('undirected') === 'true') draft.orient(false);
}
