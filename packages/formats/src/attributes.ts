import { InputError } from '@rigidify/core';
import type { DraftContext } from './meaning.js';
import { hashOf } from './names.js';
import { quote } from './text.js';

/** A message lists this many attributes. */
const LISTED = 12;

/** The attributes of a graph's vertices. Only the one that `--color-by` names is kept. */
export class VertexAttributes {
  private readonly names = new Set<string>();
  private readonly values: (string | undefined)[] = [];
  private fallback: string | undefined;

  constructor(private readonly context: DraftContext) {}

  set(vertex: number, name: string, value: string): void {
    if (this.wants(name)) this.values[vertex] = value;
  }

  /** The value of the vertices that are given none. */
  setDefault(name: string, value: string): void {
    if (this.wants(name)) this.fallback = value;
  }

  colors(vertexCount: number): Int32Array | undefined {
    const { colorBy } = this.context.options;
    const known = [...this.names].map(quote).join(', ');
    if (colorBy === undefined) {
      if (known)
        this.context.note(`vertex attributes are ignored (${known}); --color-by makes colors of one`);
      return undefined;
    }
    if (!this.names.has(colorBy)) {
      throw new InputError(
        `no vertex has the attribute ${quote(colorBy)}; there ${known ? `are ${known}` : 'is none'}`,
      );
    }
    const values = Array.from({ length: vertexCount }, (_, vertex) => this.values[vertex] ?? this.fallback);
    if (values.includes(undefined))
      this.context.note(`the vertices without ${quote(colorBy)} share a color of their own`);
    const colors = numberValues(new Set(values));
    return Int32Array.from(values, (value) => colors.get(value) ?? 0);
  }

  private wants(name: string): boolean {
    const wanted = name === this.context.options.colorBy;
    if (wanted || this.names.size < LISTED) this.names.add(name);
    return wanted;
  }
}

/**
 * A different color for each value. A whole number is its own color, and other text has its hash, so that "red" is
 * the same color in two files whatever else they hold.
 */
function numberValues(values: ReadonlySet<string | undefined>): Map<string | undefined, number> {
  const isOwnColor = (value = ''): boolean => /^(0|[1-9]\d{0,9})$/.test(value) && Number(value) < 2 ** 31;
  const colors = new Map([...values].filter(isOwnColor).map((value) => [value, Number(value)]));
  const taken = new Set(colors.values());
  for (const value of [...values].filter((value) => !colors.has(value)).sort()) {
    let color = hashOf(value ?? '\0');
    while (taken.has(color)) color++;
    taken.add(color);
    colors.set(value, color);
  }
  return colors;
}
