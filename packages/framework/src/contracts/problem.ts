import type { Labels, Size, Task } from '@rigidify/core';
import type { OptionSpecs, OptionValues } from './options.js';
import { withOwnTrust } from './trust.js';

/** A kind of instance, such as graphs. Witnesses are sets of its elements, which are numbered from 0. */
export interface InstanceType<I = unknown> {
  readonly id: string;
  /** What one element is called, and several: `['vertex', 'vertices']`. */
  readonly noun: readonly [string, string];
  count(instance: I): number;
  labels(instance: I): Labels | undefined;
  size(instance: I): Size;
  /** What the two numbers of `size` count, if not the elements and edges: `['sets', 'memberships']`. */
  readonly sizeNouns?: readonly [string, string];
  /** What sets an instance apart from the plain ones, such as `directed`. Only a plugin that accepts all of it gets it. */
  traits?(instance: I): readonly string[];
}

export type Verdict = { readonly valid: true } | { readonly valid: false; readonly reason: string };

/** A question whose answer is a set of an instance's elements. */
export interface Problem<Id extends string = string, I = unknown, O extends OptionValues = OptionValues> {
  readonly kind: 'problem';
  readonly id: Id;
  readonly description: string;
  /**
   * Spares its witnesses the problem's check, as the built-in plugins' are. A copy, as `{ ...plugin }` makes one,
   * does not inherit this.
   */
  readonly trusted?: boolean;
  readonly instanceType: InstanceType<I>;
  /** The smallest witness, the largest, or any at all. */
  readonly goal: 'minimize' | 'maximize' | 'satisfy';
  /** Whether a witness stays one when it grows, or, in a problem that maximizes, when it shrinks. */
  readonly monotone: boolean;
  readonly options?: OptionSpecs<O>;
  /** The traits of the instances that it takes besides the plain ones. */
  readonly accepts?: readonly string[];
  /** Judges a set of distinct elements by the problem's definition. */
  check(instance: I, witness: readonly number[], options: O): Task<Verdict>;
  /** A witness that takes no search. It is the answer to a timeout that comes before any better one. */
  trivialWitness?(instance: I, options: O): readonly number[] | undefined;
}

export type InstanceOf<P extends Problem> = P extends Problem<string, infer I> ? I : never;

export type OptionsOf<P extends Problem> = Parameters<P['check']>[2];

export function defineProblem<const Id extends string, I, O extends OptionValues = Record<never, never>>(
  problem: Omit<Problem<Id, I, O>, 'kind'>,
): Problem<Id, I, O> {
  return withOwnTrust({ kind: 'problem', ...problem });
}
