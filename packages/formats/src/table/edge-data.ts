import { describeEdge } from '../json/fields.js';
import { readValue } from '../json/values.js';
import type { GraphDraft } from '../meaning.js';
import { Scanner } from '../scanner.js';
import { isNumeric } from '../text.js';
import type { Layout } from './layout.js';
import { ATTRIBUTES, type Separator } from './rows.js';

/** What Gephi's column Type says. Under that name, any other word is data. */
const DIRECTION = /^(directed|undirected|mutual)$/i;

/** The columns of a table other than the ends. */
export class EdgeData {
  constructor(
    private readonly draft: GraphDraft,
    private readonly layout: Layout,
    private readonly separator: Separator,
  ) {}

  /** Whether a column holds numbers that nobody asks for. */
  skips(fields: readonly string[], column: number): boolean {
    return isNumeric(fields[column]) && !this.draft.edgeAttributes.wants(this.nameOf(column));
  }

  /** Reads the data of the edge that was added last. */
  read(fields: readonly string[]): void {
    const { draft } = this;
    const { from, to, names } = this.layout;
    fields.forEach((text, column) => {
      // A column without a name before the ends numbers the rows.
      if (column === from || column === to || text === '' || (names?.[column] === '' && column < to)) return;
      if (text[0] === ATTRIBUTES) return this.readAttributes(text.slice(1));
      const name = this.nameOf(column);
      if (DIRECTION.test(text) && /^type$/i.test(name)) return draft.orient(/^d/i.test(text));
      // Where commas part no fields, one in a number is its decimal point, unless it may mark thousands.
      const isDecimal =
        this.separator !== ',' && /^[-+]?\d+,\d+$/.test(text) && !/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text);
      draft.describe(name, isDecimal ? text.replace(',', '.') : text);
    });
  }

  /** A column is asked for in any letter case. Without a name, the third is `weight` and the fourth `column 4`. */
  private nameOf(column: number): string {
    const name = this.layout.names?.[column] || (column === 2 ? 'weight' : `column ${column + 1}`);
    const { edgeAttributes } = this.draft;
    return !edgeAttributes.wants(name) && edgeAttributes.wants(name.toLowerCase())
      ? name.toLowerCase()
      : name;
  }

  /** Python prints objects that cannot be read back, and that matters only if their values are asked for. */
  private readAttributes(text: string): void {
    const { draft } = this;
    if (draft.edgeAttributes.isWanted) return describeEdge(draft, readValue(new Scanner(text, 1, /\s+/y)));
    const keys = Array.from(text.matchAll(/[{,]\s*['"]([^'"]*)['"]\s*:/g), ([, key]) => key);
    for (const key of keys.length > 0 ? keys : ['weight']) draft.edgeAttributes.declare(key);
  }
}
