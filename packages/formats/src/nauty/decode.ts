import { checkSize, InputError } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { graph6Rows, scanSparse6 } from '@rigidify/wasm';
import { GraphDraft, type GraphContext } from '../meaning.js';
import { readOrder, sextet } from './six-bits.js';

/** Throws for the first character from `start` on that is not a sextet. */
function refuseCharacter(text: string, start: number): never {
  for (let at = start; ; at++) sextet(text, at);
}

function requireLength(text: string, start: number, bits: number, order: number): void {
  const needed = Math.ceil(bits / 6);
  if (text.length - start === needed) return;
  for (let at = start; at < text.length; at++) sextet(text, at);
  throw new InputError(
    `${order} vertices need ${needed} characters of edges, but the line has ${text.length - start}`,
  );
}

/** The upper triangle, column by column. */
export function decodeGraph6(text: string, { limits }: GraphContext): Graph {
  const { order, next: start } = readOrder(text, 0);
  checkSize({ vertices: order }, limits);
  requireLength(text, start, (order * (order - 1)) / 2, order);
  const { offsets, neighbors } =
    graph6Rows(text, start, order, (edges) => checkSize({ edges }, limits)) ?? refuseCharacter(text, start);
  const edgeCount = neighbors.length / 2;
  return {
    vertexCount: order,
    edgeCount,
    offsets,
    neighbors,
    colors: undefined,
    loops: undefined,
    labels: undefined,
  };
}

/** How many bits sparse6 gives to a vertex. */
export function vertexWidth(order: number): number {
  return order < 2 ? 0 : 32 - Math.clz32(order - 1);
}

/** Pairs of a bit, which steps to the next vertex, and a vertex: a neighbor, or one to jump ahead to. */
export function decodeSparse6(text: string, context: GraphContext): Graph {
  const { order, next } = readOrder(text, 1);
  checkSize({ vertices: order }, context.limits);
  const draft = new GraphDraft(context);
  const { builder } = draft;
  const { limits } = context;
  let at = scanSparse6(text, next, order, vertexWidth(order), (ends) => {
    builder.addEdges(ends);
    // Repeated edges are merged, so some more than the limit may be listed.
    if (builder.added > 2 * limits.edges + limits.vertices) checkSize({ edges: builder.added }, limits);
  });
  if (at < 0) refuseCharacter(text, next);
  // Only padding may be left, and it is ones; anything else is an edge cut in half, or one past the last vertex.
  for (; at < text.length; at++) {
    if (sextet(text, at) !== 63 && order > 0)
      throw new InputError('the line is cut short, or goes on past its last vertex');
  }
  return draft.build(order);
}

/** The whole matrix, row by row. */
export function decodeDigraph6(text: string, context: GraphContext): Graph {
  const { order, next: start } = readOrder(text, 1);
  checkSize({ vertices: order }, context.limits);
  requireLength(text, start, order * order, order);
  const draft = new GraphDraft(context);
  draft.directed();
  for (let bit = 0; bit < order * order; bit++) {
    if (sextet(text, start + Math.floor(bit / 6)) & (32 >> (bit % 6)))
      draft.addEdge(Math.floor(bit / order), bit % order);
  }
  return draft.build(order, { bothWays: true });
}

/** A well-formed graph6 line of at most 30 vertices, as bit rows. Returns its order, or −1 for any other line. */
export function decodeBitRows(bytes: Uint8Array, start: number, end: number, rows: Int32Array): number {
  const order = bytes[start] - 63;
  if (order < 0 || order > 30 || end - start - 1 !== Math.ceil((order * (order - 1)) / 12)) return -1;
  let bits = 0;
  let left = 0;
  let faults = 0;
  rows[0] = 0;
  for (let to = 1, at = start + 1; to < order; to++) {
    let row = 0;
    for (let from = 0; from < to; from++) {
      if (left === 0) {
        faults |= bits = bytes[at++] - 63;
        left = 6;
      }
      const edge = (bits >> --left) & 1;
      row |= edge << from;
      rows[from] |= edge << to;
    }
    rows[to] = row;
  }
  // Set padding bits are left to the full reader too.
  return faults >>> 6 === 0 && (bits & ((1 << left) - 1)) === 0 ? order : -1;
}
