import { checkSize, InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import { GraphDraft } from '../meaning.js';
import { refuseColorBy, type GraphContext } from '../options.js';
import { natural, numberedVertex, words } from '../text.js';
import { addEntry, requireCell } from './cells.js';

const BANNER =
  /^\s*%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+(pattern|real|double|integer|complex)\s+(general|symmetric|skew-symmetric|hermitian)\s*$/;

function negative(number: string): string {
  return number === '0' ? number : `-${number}`.replace('--', '');
}

export class MatrixMarketReader implements Reader {
  private readonly draft: GraphDraft;
  private banner: { dense: boolean; numbers: number; symmetry: string } | undefined;
  private size: { order: number; entries: number; line: number } | undefined;
  private entries = 0;
  private listsBothSides = false;
  /** The place of a dense matrix's next entry. They come column by column. */
  private row = 0;
  private column = 0;

  constructor(private readonly context: GraphContext) {
    refuseColorBy(context.options, 'Matrix Market');
    this.draft = new GraphDraft(context);
  }

  line(text: string, line: number): void {
    if (text.trim() === '') return;
    if (!this.banner) return this.readBanner(text);
    if (/^\s*[%#]/.test(text)) return;
    const fields = words(text);
    if (!this.size) return this.readSize(fields, line);
    const { dense, numbers, symmetry } = this.banner;
    const { order, entries } = this.size;
    if (++this.entries > entries)
      throw new InputError(`the header declares ${entries} entries, but more follow`);
    const row = dense ? this.row : numberedVertex(fields[0], order);
    const column = dense ? this.column : numberedVertex(fields[1], order);
    const values = dense ? fields : fields.slice(2);
    // Collections of networks add weights to matrices that they call patterns.
    if (numbers > 0 && values.length !== numbers)
      throw new InputError(`the entry has ${values.length} values, not ${numbers}`);
    const parts = numbers === 0 ? [values.join(' ') || '1'] : values.map(requireCell);
    if (numbers === 0 || parts.some((part) => part !== '0')) {
      addEntry(this.draft, row, column, parts.join(' '));
      if (this.listsBothSides && symmetry !== 'general' && row !== column) {
        const opposite = parts.map((part, i) =>
          symmetry === 'hermitian' && i === 0 ? part : negative(part),
        );
        addEntry(this.draft, column, row, opposite.join(' '));
      }
    } else if (!dense) this.draft.ignore('entries that are 0', 'an entry that is 0 is no edge');
    if (dense && ++this.row === order) this.row = this.firstRow(++this.column);
  }

  end(): void {
    if (!this.banner) return;
    if (!this.size) throw new InputError('the file ends before the size of the matrix');
    const { order, entries, line } = this.size;
    if (this.entries < entries)
      throw new InputError(`the header declares ${entries} entries, but ${this.entries} follow`, { line });
    this.context.emit(
      this.draft.build(order, { labels: 1, ...(this.listsBothSides && { entries: 'matrix' }) }),
    );
  }

  private readBanner(text: string): void {
    const [, layout, field, symmetry] = BANNER.exec(text.toLowerCase()) ?? [];
    if (!layout)
      throw new InputError(
        'the first line must be like "%%MatrixMarket matrix coordinate pattern symmetric"; ' +
          '--format edges --header yes reads edges below a line with the size',
      );
    const dense = layout === 'array';
    this.banner = {
      dense,
      numbers: field === 'complex' ? 2 : Number(dense || field !== 'pattern'),
      symmetry,
    };
    // Opposite entries of a skew or Hermitian matrix differ, so as colors they have a direction.
    this.listsBothSides =
      symmetry === 'general' || (symmetry !== 'symmetric' && this.draft.edgeAttributes.wants('weight'));
    if (!this.listsBothSides) this.draft.directed(false);
  }

  private readSize(fields: readonly string[], line: number): void {
    const order = natural(fields[0], 'the number of rows');
    const columns = natural(fields[1], 'the number of columns');
    if (columns !== order) throw new InputError(`an adjacency matrix is square, not ${order} by ${columns}`);
    checkSize({ vertices: order }, this.context.limits);
    this.row = this.firstRow(0);
    let entries =
      this.banner?.symmetry === 'general' ? order ** 2 : ((order - this.row) * (order - this.row + 1)) / 2;
    if (!this.banner?.dense) {
      entries = natural(fields[2], 'the number of entries');
      checkSize({ edges: Math.floor((entries - order) / 2) }, this.context.limits);
    }
    this.size = { order, entries, line };
  }

  /** A symmetric matrix gives its lower triangle, and a skew one leaves out the diagonal too. */
  private firstRow(column: number): number {
    const symmetry = this.banner?.symmetry;
    return symmetry === 'general' ? 0 : column + Number(symmetry === 'skew-symmetric');
  }
}
