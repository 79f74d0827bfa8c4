import { InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import type { GraphContext } from '../meaning.js';
import { labelsAsNames, NamedGraph } from '../named-graph.js';
import { scanningReader, type Scanner } from '../scanner.js';
import { checkDepth, plainNumber, quote } from '../text.js';

const GAP = /\s+|#.*/y;
const KEY = /[\p{L}_][\p{L}\d_.-]*/uy;
const BARE_VALUE = /[^\s[\]"]+/y;
const KEYWORD = /^(id|label|source|target|directed)$/i;
const ENTITIES = new Map(Object.entries({ amp: '&', quot: '"', lt: '<', gt: '>', apos: "'" }));

function unescape(text: string): string {
  return text.replace(/&(?:#(\d{1,7}|x[\da-f]{1,6})|(\w{2,4}));/gi, (whole, code?: string, name = '') => {
    if (code === undefined) return ENTITIES.get(name) ?? whole;
    return Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : whole;
  });
}

/** Reads the value of `key` into `fields`. A nested key is known by its path, as `graphics.fill`. */
function readValue(scanner: Scanner, key: string, fields: Map<string, string>, depth: number): void {
  if (scanner.next === '[') return readList(scanner, `${key}.`, fields, depth + 1);
  const value =
    scanner.next === '"'
      ? unescape(scanner.enclosed('"'))
      : plainNumber(scanner.require(BARE_VALUE, `the value of ${quote(key)}`));
  const name = KEYWORD.test(key) ? key.toLowerCase() : key;
  const earlier = fields.get(name);
  if (earlier !== undefined && /^(id|source|target)$/.test(name))
    throw new InputError(`"${name}" is given twice`);
  // NetworkX writes a list by repeating its key.
  fields.set(name, earlier === undefined ? value : `${earlier},${value}`);
}

function readList(scanner: Scanner, path: string, fields: Map<string, string>, depth: number): void {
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
    const fields = new Map<string, string>();
    if (key === 'node' || key === 'edge') readList(scanner, '', fields, 2);
    else readValue(scanner, key, fields, 1);
    if (key === 'node') {
      const vertex = graph.declare(fields.get('id'), line);
      if (fields.has('label')) labels[vertex] = fields.get('label');
      for (const [name, value] of fields)
        if (name === context.options.colorBy || !KEYWORD.test(name))
          graph.attributes.set(vertex, name, value);
      continue;
    }
    if (!/^(0|false)$/i.test(fields.get('directed') ?? '0')) graph.directed('', line);
    if (key !== 'edge') continue;
    graph.connect(fields.get('source'), fields.get('target'), line);
    if (fields.size > 2 && [...fields.keys()].some((name) => !KEYWORD.test(name))) graph.weighted();
  }
  const result = graph.finish({ labels: labelsAsNames(labels, graph.names.count, context) });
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
