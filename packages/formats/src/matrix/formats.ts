import { isInputError } from '@rigidify/core';
import { defineFormat, type Detection } from '@rigidify/framework';
import { graphType } from '@rigidify/problems';
import { graphOptions } from '../meaning.js';
import { sniffSeparator } from '../table/rows.js';
import { opening } from '../text.js';
import { cellsOf, findShape, isComment, SAMPLE } from './shape.js';

function detect(head: readonly string[], complete: boolean): Detection {
  if (/^>/.test(head[0])) return 'no';
  if (/^[[{][\s[{]*(-?\d|$)/.test(opening(head, /^#/))) return 'possible';
  const lines = head
    .slice(0, 200)
    .filter((line) => !isComment(line))
    .slice(0, SAMPLE);
  // Lines of graph6 have no digits, and are not kept waiting.
  if (
    !lines.some((line) => /\d|[\s,;](true|false)/i.test(line)) ||
    lines.some((line) => line.length > 2 ** 20)
  )
    return 'no';
  if (lines.length < SAMPLE && !complete && head.length < 200)
    return /^[([]|[:=(]/.test(lines[0]) ? 'no' : 'undecided';
  try {
    const separator = sniffSeparator(lines);
    // Trimming has taken the tab after an empty corner, which leaves the shape that R writes.
    return findShape(lines.map((line) => cellsOf(line, separator))) ? 'certain' : 'no';
  } catch (error) {
    if (isInputError(error)) return 'no';
    throw error;
  }
}

export const adjacencyMatrix = defineFormat({
  id: 'matrix',
  description: 'an adjacency matrix, as a table with or without names, or in brackets',
  instanceType: graphType,
  extensions: ['mat', 'matrix'],
  options: graphOptions,
  detect,
  createReader: async (context) => new (await import('../readers.js')).MatrixReader(context),
});

export const matrixMarket = defineFormat({
  id: 'matrix-market',
  description: 'a square matrix in Matrix Market, sparse or dense',
  instanceType: graphType,
  extensions: ['mtx', 'mm'],
  options: graphOptions,
  detect: (head) => (/^%+\s*matrixmarket/i.test(head[0]) ? 'certain' : 'no'),
  createReader: async (context) => new (await import('../readers.js')).MatrixMarketReader(context),
});
