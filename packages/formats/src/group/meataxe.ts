import { checkSize, InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import { refuseColorBy, refuseEdgeColorBy } from '../options.js';
import { natural, quote, words } from '../text.js';
import { fromImageList, type Generator } from './generators.js';
import { emitGroup, noteOtherGenerators, type GroupContext } from './reader.js';
import { MEATAXE_HEADER } from './spellings.js';

/** MeatAxe's text: headers, each with the images of one or more permutations. Together they generate one group. */
export class MeatAxeReader implements Reader {
  private readonly generators: Generator[] = [];
  private images: number[] = [];
  private degree: number | undefined;
  /** How many permutations the last header has still to come. */
  private left = 0;
  private isSet = false;

  constructor(private readonly context: GroupContext) {
    refuseColorBy(context.options, 'a group');
    refuseEdgeColorBy(context.options, 'a group');
  }

  line(content: string, line: number): void {
    const text = content.replace(/#.*/, '');
    if (text.trim() === '') return;
    if (this.left === 0) return this.readHeader(text);
    for (const field of words(text)) {
      if (this.left === 0)
        throw new InputError(`there are more images than the ${this.degree} that the header declares`);
      if (this.images.push(natural(field, 'an image')) !== this.degree) continue;
      if (this.images.includes(0)) throw new InputError('the points of MeatAxe count from 1');
      this.generators.push(fromImageList(this.images, line));
      this.images = [];
      this.left--;
    }
  }

  nextFile(): void {
    this.requireAll();
    this.isSet = true;
  }

  end(): void {
    const { context, generators, degree } = this;
    this.requireAll();
    if (!this.isSet) noteOtherGenerators(context);
    if (degree !== undefined) emitGroup(context, { form: 'group', generators, degree, line: 1 });
  }

  private requireAll(): void {
    if (this.left > 0)
      throw new InputError(`the file ends after ${this.images.length} of ${this.degree} images`);
  }

  /** Mode 12 has the degree and a count. Mode 2 is a permutation matrix, with the column of the 1 in each row. */
  private readHeader(text: string): void {
    const header = MEATAXE_HEADER.exec(text);
    if (!header) throw new InputError(`expected a header such as "12 1 DEGREE 1", not ${quote(text.trim())}`);
    const [, mode, , rows, columns, named] = header;
    if (named === undefined && mode !== '12' && (mode !== '2' || rows !== columns))
      throw new InputError('this is a matrix, and only permutations are read');
    const degree = Number(named ?? rows);
    checkSize({ vertices: degree }, this.context.limits, 'points');
    if (degree !== (this.degree ??= degree))
      throw new InputError(`this permutation is on ${degree} points, and an earlier one on ${this.degree}`);
    this.left = degree === 0 ? 0 : mode === '12' ? Number(columns) : 1;
  }
}
