import { InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import { asText, type Attributes } from '../attributes.js';
import type { GraphContext } from '../options.js';
import { labelsAsNames, NamedGraph } from '../named-graph.js';
import { scanningReader, type Scanner } from '../scanner.js';
import { checkDepth, plainNumber, quote } from '../text.js';

const GAP = /\s+|#.*/y;
const KEY = /[\p{L}_][\p{L}\d_.-]*/uy;
const BARE_VALUE = /[^\s[\]"]+/y;
const KEYWORD = /^(id|label|source|target|directed)$/i;
const EDGE_STRUCTURE = /^(id|key|source|target|directed)$/;
const ENTITIES = new Map(Object.entries({ amp: '&', quot: '"', lt: '<', gt: '>', apos: "'" }));

function unescape(text: string): string {
  return text.replace(/&(?:#(\d{1,7}|x[\da-f]{1,6})|(\w{2,4}));/gi, (whole, code?: string, name = '') => {
    if (code === undefined) return ENTITIES.get(name) ?? whole;
    return Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : whole;
  });
}

/** A key's value as a name, and as a color. NetworkX writes a list by repeating its key. */
type Fields = Map<string, { text: string; values: string[] }>;

/** Reads the value of `key` into `fields`. A nested key is known by its path, as `graphics.fill`. */
function readValue(scanner: Scanner, key: string, fields: Fields, depth: number): void {
  if (scanner.next === '[') return readList(scanner, `${key}.`, fields, depth + 1);
  const quoted = scanner.next === '"';
  const text = quoted
    ? unescape(scanner.enclosed('"'))
    : plainNumber(scanner.require(BARE_VALUE, `the value of ${quote(key)}`));
  const name = KEYWORD.test(key) ? key.toLowerCase() : key;
  const earlier = fields.get(name);
  if (earlier && /^(id|source|target)$/.test(name)) throw new InputError(`"${name}" is given twice`);
  const value = quoted ? asText(text) : text;
  if (earlier) earlier.values.push(value);
  else fields.set(name, { text, values: [value] });
}

/** Keeps the fields that are data. Those that `structure` matches are data only if they are asked for. */
function keep(fields: Fields, attributes: Attributes, index: number, structure: RegExp): void {
  for (const [name, { values }] of fields) {
    if (!structure.test(name) || attributes.wants(name))
      attributes.set(index, name, values.length > 1 ? JSON.stringify(values) : values[0]);
  }
}

function readList(scanner: Scanner, path: string, fields: Fields, depth: number): void {
  checkDepth(depth);
  scanner.expect('[');
  while (!scanner.take(']')) {
    const key = scanner.require(KEY, 'a key or "]"');
    if (scanner.next === '[' && /^(node|edge)$/i.test(key))
      throw new InputError(`this ${key} is inside another list than the graph's; is a "]" missing?`);
    readValue(scanner, path + key, fields, depth);
  }
}

function readGraph(scanner: Scanner, context: GraphContext): Graph {
  const graph = new NamedGraph(context);
  const labels: (string | undefined)[] = [];
  scanner.expect('[');
  while (scanner.next !== ']') {
    const { line } = scanner;
    const key = scanner.require(KEY, 'a key or "]"').toLowerCase();
    const fields: Fields = new Map();
    if (key === 'node' || key === 'edge') readList(scanner, '', fields, 2);
    else readValue(scanner, key, fields, 1);
    const says = fields.get('directed');
    const isDirected = says && !/^(0|false)$/i.test(says.text);
    if (key === 'node') {
      const vertex = graph.declare(fields.get('id')?.text, line);
      if (fields.has('label')) labels[vertex] = fields.get('label')?.text;
      keep(fields, graph.attributes, vertex, KEYWORD);
    } else if (key === 'edge') {
      graph.connect(fields.get('source')?.text, fields.get('target')?.text, line);
      if (isDirected !== undefined) graph.orient(isDirected);
      if (fields.size > 2) keep(fields, graph.edgeAttributes, graph.listed - 1, EDGE_STRUCTURE);
    } else if (isDirected !== undefined) graph.directed(isDirected);
  }
  const names = labelsAsNames(labels, graph.names.count, context);
  if (labels.length > 0 && !names) graph.attributes.declare('label');
  const result = graph.finish({ labels: names });
  scanner.expect(']');
  return result;
}

export function gmlReader(context: GraphContext): Reader {
  return scanningReader(GAP, (scanner) => {
    while (!scanner.done) {
      const { line } = scanner;
      const key = scanner.require(KEY, '"graph"');
      if (key.toLowerCase() === 'graph') context.emit(readGraph(scanner, context), line);
      else if (/^(node|edge)$/i.test(key)) throw new InputError(`this ${key} is outside any graph`, { line });
      else readValue(scanner, key, new Map(), 0);
    }
  });
}
