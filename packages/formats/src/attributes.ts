import { InputError } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { hashOf } from './names.js';
import { plainNumber, quote } from './text.js';

/** A message lists this many attributes. */
const LISTED = 12;

/** Marks a text that reads like a number or a truth value. No file holds this character. */
const QUOTED = '\0';

type Values = (string | undefined)[];

/** A value that its file declares to be text. It stays apart from the number that is spelled like it. */
export function asText(text: string): string {
  return /^([-+.\d]|(true|false|inf|infinity|nan)?$)/i.test(text) ? QUOTED + text : text;
}

/** The way back from `asText`. */
export function plainText(value: string): string {
  return value[0] === QUOTED ? value.slice(1) : value;
}

/** The attributes of a graph's vertices, or of its edges. Only those that make the colors are kept. */
export class Attributes {
  private readonly names = new Set<string>();
  private readonly columns: Map<string, { values: Values; fallback?: string }>;

  constructor(
    private readonly noun: 'vertex' | 'edge',
    wanted: readonly string[],
  ) {
    this.columns = new Map(wanted.map((name) => [name, { values: [] }]));
  }

  /** Whether any attribute is asked for. */
  get isWanted(): boolean {
    return this.columns.size > 0;
  }

  wants(name: string): boolean {
    return this.columns.has(name);
  }

  /** Says that there is such an attribute. */
  declare(name: string): void {
    if (this.names.size < LISTED || this.wants(name)) this.names.add(name);
  }

  /** A value that reads as a number is that number, unless it went through `asText`. */
  set(index: number, name: string, value: string): void {
    this.declare(name);
    const column = this.columns.get(name);
    if (column) column.values[index] = plainNumber(value).normalize();
  }

  /** The value of those that are given none. It does not declare the attribute. */
  setDefault(name: string, value: string): void {
    const column = this.columns.get(name);
    if (column) column.fallback = plainNumber(value).normalize();
  }

  /** The attributes that play no part. */
  get unused(): string[] {
    return [...this.names].filter((name) => !this.wants(name));
  }

  /** For each of `count`, its value, or the combination of its values. An `optional` attribute need not be there. */
  values(count: number, note: (message: string) => void, optional?: string): Values | undefined {
    const { names, noun } = this;
    const columns: Values[] = [];
    for (const [name, { values, fallback }] of this.columns) {
      if (!names.has(name) && (name === optional || (count === 0 && noun === 'edge'))) continue;
      if (!names.has(name)) {
        const known = [...names].map(quote).join(', ');
        throw new InputError(
          `no ${noun} has the attribute ${quote(name)}; there ${known ? `are ${known}` : 'is none'}`,
        );
      }
      const column = unquoted(Array.from({ length: count }, (_, index) => values[index] ?? fallback));
      if (column.includes(undefined))
        note(
          `the ${noun === 'edge' ? 'edges' : 'vertices'} without ${quote(name)} share a color of their own`,
        );
      columns.push(column);
    }
    if (columns.length < 2) return columns[0];
    return columns[0].map((_, index) => JSON.stringify(columns.map((column) => column[index])));
  }
}

/** A text keeps its quotes only where it would meet another value without them. */
function unquoted(values: Values): Values {
  if (!values.some((value) => value?.[0] === QUOTED)) return values;
  const all = new Set(values);
  return values.map((value) => {
    if (value?.[0] !== QUOTED) return value;
    let text = value.slice(1);
    while (all.has(text) || (text === '' && all.has(undefined))) text = `"${text}"`;
    return text;
  });
}

/**
 * A different color for each value. A whole number is its own color, and other text has its hash, so that "red" is
 * the same color in two files whatever else they hold. The names tell two values apart where two hashes meet.
 */
export function colorsOf(values: Values): Pick<Graph, 'colors' | 'colorNames'> {
  const isOwnColor = (value = ''): boolean => /^(0|[1-9]\d{0,9})$/.test(value) && Number(value) < 2 ** 31;
  const different = [...new Set(values)];
  const colors = new Map(different.filter(isOwnColor).map((value) => [value, Number(value)]));
  const taken = new Set(colors.values());
  const colorNames = new Map<number, string>();
  for (const value of different.filter((value) => !colors.has(value)).sort()) {
    let color = hashOf(value ?? '\0');
    while (taken.has(color)) color++;
    taken.add(color);
    colors.set(value, color);
    colorNames.set(color, JSON.stringify(value ?? null));
  }
  return {
    colors: Int32Array.from(values, (value) => colors.get(value) ?? 0),
    colorNames: colorNames.size > 0 ? colorNames : undefined,
  };
}
