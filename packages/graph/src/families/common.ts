import { InputError } from '@rigidify/core';
import { GraphBuilder } from '../builder.js';
import type { Graph } from '../graph.js';

/** Builds the graph whose edges `addEdges` names. */
export function graphFrom(
  vertexCount: number,
  addEdges: (join: (from: number, to: number) => void) => void,
): Graph {
  const builder = new GraphBuilder();
  addEdges((from, to) => builder.addEdge(from, to));
  return builder.build(vertexCount);
}

/** Builds the graph in which `adjacent` decides each pair, given with the smaller vertex first. */
export function graphWhere(vertexCount: number, adjacent: (from: number, to: number) => boolean): Graph {
  return graphFrom(vertexCount, (join) => {
    for (let to = 1; to < vertexCount; to++) {
      for (let from = 0; from < to; from++) if (adjacent(from, to)) join(from, to);
    }
  });
}

export function requireAtLeast(least: number, what: string, ...values: number[]): void {
  for (const value of values) {
    if (!Number.isInteger(value) || value < least) {
      throw new InputError(`${what} must be an integer of at least ${least}, not ${value}`);
    }
  }
}

export function requirePrime(value: number): void {
  requireAtLeast(2, 'the order', value);
  for (let divisor = 2; divisor * divisor <= value; divisor++) {
    if (value % divisor === 0) throw new InputError(`the order must be a prime, not ${value}`);
  }
}
