import { classify, explain, unclassified, type Classification, type Reasons } from '@rigidify/classes';
import type { Task } from '@rigidify/core';
import {
  remarksOn,
  stage,
  type AskOptions,
  type Item,
  type Remarks,
  type StopReason,
} from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import type { OperatorFunction } from 'rxjs';
import { graphType } from './instance-types.js';

export interface ClassifyOptions extends Pick<AskOptions, 'timeout' | 'signal'> {
  /** Judges `discrete` after this many rounds. */
  readonly rounds?: number | undefined;
}

/** The classes of the hierarchy. */
export const CLASSES = ['rigid', 'discrete', 'amenable', 'compact', 'refinable'] as const;

/** What `rigidify classify --json` prints. */
export type ClassRecord = Omit<Classification, 'reasons'> &
  Remarks & {
    readonly vertices: number;
    readonly edges: number;
    readonly rounds: number | undefined;
    readonly reasons: Reasons;
    readonly stopped: StopReason | undefined;
  };

/** The stage that classifies each graph. What a timeout leaves open is `null`. */
export function classifying(options: ClassifyOptions = {}): OperatorFunction<Item<Graph>, Item<ClassRecord>> {
  const { rounds, timeout = Infinity, signal } = options;
  return stage((graph) => {
    const found = unclassified();
    const record = (stopped?: StopReason): ClassRecord => ({
      vertices: graph.vertexCount,
      edges: graph.edgeCount,
      ...found,
      rounds,
      reasons: explain(graph, found.reasons),
      stopped,
      ...remarksOn(graphType, graph),
    });
    function* task(): Task<ClassRecord> {
      yield* classify(graph, { rounds }, found);
      return record();
    }
    return { task: task(), deadline: performance.now() + 1000 * timeout, signal, salvage: record };
  });
}
