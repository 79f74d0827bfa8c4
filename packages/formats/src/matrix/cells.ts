import { InputError } from '@rigidify/core';
import type { GraphDraft } from '../meaning.js';
import { isNumeric, plainNumber, quote } from '../text.js';

/**
 * The number in a cell, in its one spelling. A spreadsheet leaves zeros empty, writes truth values as words, and may
 * have a decimal comma. Fortran writes its exponents with a D.
 */
export function cellNumber(text: string): string | undefined {
  if (text === '0' || text === '1') return text;
  if (/^(false|true|)$/i.test(text)) return /^t/i.test(text) ? '1' : '0';
  const spelled = text.replace(/d/i, 'e');
  return isNumeric(spelled) ? plainNumber(spelled.replace(',', '.')) : undefined;
}

export function cellValue(text: string): number | undefined {
  const number = cellNumber(text);
  return number === undefined ? number : Number(number);
}

export function requireCell(text: string): string {
  const number = cellNumber(text);
  if (number === undefined)
    throw new InputError(`an entry of the matrix must be a number, not ${quote(text)}`);
  return number;
}

/** An entry is the `weight` of its edge. Ones alone are not data that could be lost. */
export function addEntry(draft: GraphDraft, row: number, column: number, weight: string): void {
  draft.addEdge(row, column);
  if (weight !== '1' || draft.edgeAttributes.wants('weight')) draft.describe('weight', weight);
}

/** A cell that is not zero is an edge. Says whether this one is. */
export function addCell(draft: GraphDraft, row: number, column: number, text: string): boolean {
  const weight = text === '0' ? text : requireCell(text);
  if (weight !== '0') addEntry(draft, row, column, weight);
  return weight !== '0';
}
