import type { Size } from '@rigidify/core';
import type { OptionValues } from '../contracts/options.js';
import { badResult, callHook } from '../contracts/plugin.js';
import type { InstanceOf, OptionsOf, Problem } from '../contracts/problem.js';
import type { Reduced, Reduction } from '../contracts/reduction.js';

/** What stays the same for a question along a chain of reductions. */
export interface Settings {
  readonly seed: number;
  readonly limits: Size;
  /** When time is up, on the clock of `performance.now()`. */
  readonly deadline: number;
  readonly signal: AbortSignal | undefined;
  /** All options as they were given, for the reductions to find theirs. */
  readonly given: OptionValues;
}

/** An instance with what is asked of it: the optimum, or with `k`, a witness of exactly that size. */
export interface Question<P extends Problem = Problem> {
  readonly problem: P;
  readonly instance: InstanceOf<P>;
  readonly options: OptionsOf<P>;
  readonly k: number | undefined;
  readonly settings: Settings;
  /** The question that this one was reduced from. */
  readonly origin?: Origin | undefined;
}

export interface Origin {
  readonly question: Question;
  readonly reduction: Reduction;
  readonly reduced: Reduced;
}

/** `optimal`, `infeasible`, `yes` and `no` are proved. */
export type Status = 'optimal' | 'bounded' | 'infeasible' | 'yes' | 'no' | 'unknown';

export type StopReason = 'timeout' | 'interrupt';

export interface Answer<P extends Problem = Problem> {
  readonly question: Question<P>;
  readonly status: Status;
  /** Bounds on the optimum, where any are known. */
  readonly lower?: number | undefined;
  readonly upper?: number | undefined;
  /** Ascending. For `yes` it has the size asked for; otherwise it is the best that was found. */
  readonly witness?: readonly number[] | undefined;
  /** The solver that found it, or the reduction that decided it on the spot. */
  readonly solver?: string | undefined;
  /** The reductions that it came back through, first to last. */
  readonly via?: readonly string[] | undefined;
  /** What cut the search short, if that left the answer open. */
  readonly stopped?: StopReason | undefined;
  /** Whether the problem's own check has accepted the witness. */
  readonly verified?: boolean | undefined;
}

export function isOpen(answer: Answer): boolean {
  return answer.status === 'bounded' || answer.status === 'unknown';
}

export function elementCount({ problem, instance }: Pick<Question, 'problem' | 'instance'>): number {
  const count = callHook(problem, 'count', () => problem.instanceType.count(instance));
  if (Number.isInteger(count) && count >= 0) return count;
  throw badResult(problem, 'count', count, 'a whole number');
}
