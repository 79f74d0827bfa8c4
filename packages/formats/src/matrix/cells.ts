import { InputError } from '@rigidify/core';
import type { GraphDraft } from '../meaning.js';
import { isNumeric, quote } from '../text.js';

/** The number in a cell. A spreadsheet leaves zeros empty, and writes truth values as words. */
export function cellValue(text: string): number | undefined {
  if (text === '0' || text === '' || /^false$/i.test(text)) return 0;
  if (text === '1' || /^true$/i.test(text)) return 1;
  return isNumeric(text) ? Number(text.replace(',', '.')) : undefined;
}

/** A cell that is not zero is an edge. With `mirrored`, the file leaves out its mirror image. */
export function addCell(
  draft: GraphDraft,
  row: number,
  column: number,
  text: string,
  mirrored = false,
): void {
  const value = cellValue(text);
  if (value === undefined)
    throw new InputError(`an entry of the matrix must be a number, not ${quote(text)}`);
  if (value === 0) return;
  if (value !== 1) draft.weighted();
  if (mirrored) draft.addEdge(row, column);
  else draft.addEntry(row, column);
}
