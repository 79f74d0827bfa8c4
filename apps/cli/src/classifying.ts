import { allEntries, classify, unclassified, type Classification } from '@rigidify/classes';
import { labelAt, type Label, type Task } from '@rigidify/core';
import { stage, type Item, type StopReason } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import { toCycles } from '@rigidify/group';
import Fraction from 'fraction.js';
import type { OperatorFunction } from 'rxjs';
import { listLabels, stopWords } from './app.js';
import type { Flags } from './flags.js';

export type ClassifyFlags = Flags & { readonly rounds?: number };

export const CLASSES = ['rigid', 'discrete', 'amenable', 'compact', 'refinable'] as const;

/** A reason as JSON has it: a sentence, and its data with the input's labels. */
type Reason = { readonly message: string } & Record<string, unknown>;

export type ClassRecord = Omit<Classification, 'reasons'> & {
  readonly vertices: number;
  readonly edges: number;
  readonly rounds: number | undefined;
  readonly reasons: Partial<Record<(typeof CLASSES)[number], Reason>>;
  readonly stopped: StopReason | undefined;
};

/** How many labels a sentence shows. The data beside it has them all. */
const SHOWN = 12;

function brief(labels: readonly Label[]): string {
  return `${listLabels(labels.slice(0, SHOWN))}${labels.length > SHOWN ? ',…' : ''}`;
}

function explain(
  graph: Graph,
  { rigid, discrete, amenable, compact, refinable }: Classification['reasons'],
): ClassRecord['reasons'] {
  const name = (vertex: number): Label => labelAt(graph.labels, vertex);
  const apart = (pair: readonly number[], fixed: readonly number[] = []): Reason => {
    const [vertices, individualized] = [pair.map(name), fixed.map(name)];
    const given = fixed.length > 0 ? `with ${brief(individualized)} individualized, ` : '';
    const message = `${given}${vertices[0]} and ${vertices[1]} have the same color, but are in different orbits`;
    return fixed.length > 0 ? { message, vertices, individualized } : { message, vertices };
  };
  const reasons: ClassRecord['reasons'] = {};
  if (rigid) {
    const automorphism = toCycles(rigid.automorphism).map((cycle) => cycle.map(name));
    reasons.rigid = {
      message: `an automorphism maps ${automorphism[0][0]} to ${automorphism[0][1]}`,
      automorphism,
    };
  }
  if (discrete) {
    const cell = discrete.cell.map(name);
    reasons.discrete = { message: `{${brief(cell)}} is one cell`, cell };
  }
  if (amenable) {
    const cells = amenable.cells.map((cell) => cell.map(name));
    const shown = cells
      .slice(0, 4)
      .map((cell) => `{${brief(cell)}}`)
      .join(' ');
    reasons.amenable = { message: `${amenable.rule}: ${shown}${cells.length > 4 ? ' …' : ''}`, cells };
  }
  if (compact && 'fractional' in compact) {
    const { denominator, entries } = compact.fractional;
    reasons.compact = {
      message: `a fractional automorphism with denominator ${denominator} has no automorphism in its support`,
      fractionalAutomorphism: allEntries({ denominator, entries }, graph.vertexCount).map(([u, v, value]) => [
        name(u),
        name(v),
        new Fraction(value, denominator).toFraction(),
      ]),
    };
  } else if (compact) reasons.compact = apart(compact.vertices, compact.individualized);
  if (refinable) reasons.refinable = apart(refinable.vertices);
  return reasons;
}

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
