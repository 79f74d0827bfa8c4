import { checkSize, InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import { GraphDraft } from '../meaning.js';
import { Names } from '../names.js';
import type { GraphContext } from '../options.js';
import { isFiller, isNatural, splitEnds, withoutMargins, type Rows } from './evidence.js';

/**
 * Two rows, with a column for each edge. As in PyTorch Geometric, numbers are positions from 0, so a vertex below the
 * largest counts though no edge names it. `describe` adds data once the edges are in.
 */
export function edgeIndexGraph(
  rows: Rows,
  context: GraphContext,
  declared?: number,
  describe?: (draft: GraphDraft, order: number) => void,
): Graph {
  const [sources, targets] = rows;
  if (rows.length !== 2 || sources.length !== targets.length)
    throw new InputError('an edge_index has two rows of one length');
  const draft = new GraphDraft(context);
  const names = rows.every((row) => row.every(isNatural)) ? undefined : new Names(context.limits);
  let largest = -1;
  const vertex = (text: string): number => {
    const index = names ? names.add(text) : Number(text);
    if (index > largest) checkSize({ vertices: (largest = index) + 1 }, context.limits);
    return index;
  };
  sources.forEach((source, edge) => draft.addEdge(vertex(source), vertex(targets[edge])));
  const order = declared ?? largest + 1;
  if (order <= largest || (names && order > names.count))
    throw new InputError(`the edges do not fit the ${order} vertices that are declared`);
  checkSize({ vertices: order }, context.limits);
  describe?.(draft, order);
  context.note('the two rows are read as the two ends of the edges');
  return draft.build(order, { labels: names?.labels ?? 0, entries: 'pairs' });
}

/** The two rows as plain text. */
export function edgeIndexReader(context: GraphContext): Reader {
  const rows: string[][] = [];
  return {
    line(text) {
      if (isFiller(text)) return;
      if (rows.length === 3) throw new InputError('an edge_index has two rows, and perhaps a header');
      rows.push(splitEnds(text));
    },
    end() {
      if (rows.length > 0) context.emit(edgeIndexGraph(withoutMargins(rows), context));
    },
  };
}
