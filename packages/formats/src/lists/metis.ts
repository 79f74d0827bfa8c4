import { checkSize, InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import { GraphDraft } from '../meaning.js';
import type { GraphContext } from '../options.js';
import { natural, numberedVertex, quote, words } from '../text.js';
import { METIS_HEADER } from './spellings.js';

interface Header {
  readonly order: number;
  readonly edges: number;
  readonly hasSizes: boolean;
  /** How many weights each vertex has. */
  readonly weights: number;
  readonly hasEdgeWeights: boolean;
  readonly line: number;
}

/** A line for each vertex, in order. A blank one is a vertex without edges. */
export class MetisReader implements Reader {
  private readonly draft: GraphDraft;
  private header: Header | undefined;
  private vertex = 0;

  constructor(private readonly context: GraphContext) {
    this.draft = new GraphDraft(context);
    this.draft.directed(false);
  }

  line(text: string, line: number): void {
    if (/^\s*%/.test(text)) return;
    const { header, draft } = this;
    const fields = words(text);
    if (!header || this.vertex === header.order) {
      if (fields.length === 0) return;
      if (header)
        throw new InputError(
          `the header declares ${header.order} vertices, but more lines follow; a blank line is one too`,
        );
      return this.readHeader(fields.join(' '), line);
    }
    const vertex = this.vertex++;
    const first = Number(header.hasSizes) + header.weights;
    const step = header.hasEdgeWeights ? 2 : 1;
    if (fields.length < first || (fields.length - first) % step !== 0)
      throw new InputError('the line lacks one of the weights that the header announces');
    const numbers = (start: number, end: number): string =>
      fields
        .slice(start, end)
        .map((field) => natural(field, 'a weight') && field.replace(/^[+0]+/, ''))
        .join();
    if (header.hasSizes) draft.attributes.set(vertex, 'size', numbers(0, 1));
    if (header.weights > 0) draft.attributes.set(vertex, 'weight', numbers(first - header.weights, first));
    for (let at = first; at < fields.length; at += step) {
      draft.addEdge(vertex, numberedVertex(fields[at], header.order));
      if (header.hasEdgeWeights) draft.describe('weight', fields[at + 1]);
    }
  }

  end(): void {
    if (!this.header) return;
    const { draft } = this;
    const { order, edges, line } = this.header;
    if (draft.listed !== 2 * edges)
      throw new InputError(
        `the header declares ${edges} edges, each listed twice, but ${draft.listed} neighbors follow`,
        { line },
      );
    if (!draft.isMirrored(order))
      throw new InputError(
        'not every edge is listed at both its ends; is there a blank line too many or too few?',
        { line },
      );
    this.context.emit(draft.build(order, { labels: 1, entries: 'lists' }));
  }

  private readHeader(text: string, line: number): void {
    const [, order, edges, code = '', constraints = '1'] = METIS_HEADER.exec(text) ?? [];
    if (order === undefined)
      throw new InputError(`expected "VERTICES EDGES", and perhaps a code for weights, not ${quote(text)}`);
    checkSize({ vertices: Number(order), edges: Number(edges) }, this.context.limits);
    const [hasSizes, hasWeights, hasEdgeWeights] = [...code.padStart(3, '0')].map((digit) => digit === '1');
    const weights = hasWeights ? Number(constraints) : 0;
    this.header = { order: Number(order), edges: Number(edges), hasSizes, weights, hasEdgeWeights, line };
  }
}
