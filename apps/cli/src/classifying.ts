import { classify, explain, unclassified, type Classification, type Reasons } from '@rigidify/classes';
import type { Task } from '@rigidify/core';
import { stage, type Item, type StopReason } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import type { OperatorFunction } from 'rxjs';
import { stopWords } from './app.js';
import type { Flags } from './flags.js';

export type ClassifyFlags = Flags & { readonly rounds?: number };

export const CLASSES = ['rigid', 'discrete', 'amenable', 'compact', 'refinable'] as const;

export type ClassRecord = Omit<Classification, 'reasons'> & {
  readonly vertices: number;
  readonly edges: number;
  readonly rounds: number | undefined;
  readonly reasons: Reasons;
  readonly stopped: StopReason | undefined;
};

/** The stage that classifies each graph. What a timeout leaves open is `null`. */
export function classifying(
  flags: ClassifyFlags,
  signal: AbortSignal | undefined,
): OperatorFunction<Item<Graph>, Item<ClassRecord>> {
  const { rounds, timeout = Infinity } = flags;
  return stage((graph) => {
    const found = unclassified();
    const record = (stopped?: StopReason): ClassRecord => ({
      vertices: graph.vertexCount,
      edges: graph.edgeCount,
      ...found,
      rounds,
      reasons: explain(graph, found.reasons),
      stopped,
    });
    function* task(): Task<ClassRecord> {
      yield* classify(graph, { rounds }, found);
      return record();
    }
    return { task: task(), deadline: performance.now() + 1000 * timeout, signal, salvage: record };
  });
}

export function describeClasses(record: ClassRecord): string {
  const lines = CLASSES.map((name) => {
    const verdict =
      record[name] === null
        ? `unknown: ${stopWords(record.stopped)}`
        : record[name]
          ? 'yes'
          : `no: ${record.reasons[name]?.message}`;
    return `  ${name.padEnd(10)} ${verdict}${name === 'discrete' && record.rounds !== undefined ? ` (rounds: ${record.rounds})` : ''}`;
  });
  return [
    `${record.vertices} vertices, ${record.edges} edges, color valence ${record.valence ?? 'unknown'}`,
    ...lines,
  ].join('\n');
}
