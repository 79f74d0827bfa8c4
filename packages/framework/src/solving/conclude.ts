import { PluginError, type Plugin } from '../contracts/plugin.js';
import type { Decision } from '../contracts/solver.js';
import { elementCount, type Answer, type Question, type Status } from './question.js';

/** Bounds of which one may be unknown, because there is no witness yet. */
export type Knowledge = Pick<Answer, 'lower' | 'upper' | 'witness'>;

/** What is known before any search. */
export function trivialKnowledge(question: Question): Knowledge {
  const { problem, instance, options } = question;
  if (problem.goal === 'satisfy') return {};
  const witness = problem.trivialWitness?.(instance, options);
  return problem.goal === 'minimize'
    ? { lower: 0, upper: witness?.length, witness }
    : { lower: witness?.length, upper: elementCount(question), witness };
}

/** The better bound on each side. */
export function combine(question: Question, a: Knowledge, b: Knowledge): Knowledge {
  const low = (b.lower ?? -1) > (a.lower ?? -1) ? b : a;
  const high = (b.upper ?? Infinity) < (a.upper ?? Infinity) ? b : a;
  return {
    lower: low.lower,
    upper: high.upper,
    witness: (question.problem.goal === 'minimize' ? high : low).witness,
  };
}

/** A plugin's witness, ascending, once it is seen to be a set of the instance's elements. */
export function tidyWitness(question: Question, witness: readonly number[], plugin: Plugin): number[] {
  const count = elementCount(question);
  const sorted = Array.from(witness).sort((a, b) => a - b);
  for (let i = 0; i < sorted.length; i++) {
    if (!Number.isInteger(sorted[i]) || sorted[i] < 0 || sorted[i] >= count || sorted[i] === sorted[i - 1]) {
      throw new PluginError(plugin, `gave a witness in which ${sorted[i]} is repeated or is no element`);
    }
  }
  return sorted;
}

/** A plugin's bounds, once they are seen to be in order and attained by their witness. */
export function tidyBounds(question: Question, bounds: Knowledge | undefined, plugin: Plugin): Knowledge {
  if (!bounds?.witness) throw new PluginError(plugin, 'gave no bounds with a witness');
  const { lower = NaN, upper = NaN } = bounds;
  const witness = tidyWitness(question, bounds.witness, plugin);
  const attained = question.problem.goal === 'minimize' ? upper : lower;
  if (!Number.isInteger(lower) || !Number.isInteger(upper) || lower > upper || witness.length !== attained) {
    throw new PluginError(plugin, `gave the bounds ${lower} to ${upper} with a witness of ${witness.length}`);
  }
  return { lower, upper, witness };
}

/** An ascending witness brought to the size asked about, where the problem allows that. */
function resize(question: Question, witness: readonly number[], k: number): readonly number[] | undefined {
  const { goal, monotone } = question.problem;
  if (witness.length === k) return witness;
  if (!monotone || witness.length < k !== (goal === 'minimize')) return undefined;
  if (goal === 'maximize') return witness.slice(0, k);
  const padded = new Set(witness);
  for (let element = 0; padded.size < k; element++) padded.add(element);
  return [...padded].sort((a, b) => a - b);
}

/** The answer that bounds prove. This is the one place where bounds become `optimal`, `yes` or `no`. */
export function conclude(question: Question, { lower, upper, witness }: Knowledge, solver?: string): Answer {
  const { k, problem } = question;
  if (problem.goal === 'satisfy') return { question, status: witness ? 'yes' : 'unknown', witness, solver };
  let status: Status = lower !== undefined && lower === upper ? 'optimal' : 'bounded';
  if (k !== undefined) {
    const beyond = problem.goal === 'minimize' ? k < (lower ?? 0) : k > (upper ?? Infinity);
    if (beyond || k > elementCount(question)) return refuted(question, solver);
    const exact = witness && resize(question, witness, k);
    if (exact) return { question, status: 'yes', witness: exact, solver };
    status = 'unknown';
  }
  return { question, status, lower, upper, witness, solver };
}

/** The answer when no witness of the kind asked for exists. */
export function refuted(question: Question, solver?: string): Answer {
  const optimum = question.k === undefined && question.problem.goal !== 'satisfy';
  return { question, status: optimum ? 'infeasible' : 'no', solver };
}

/** The answer that a plugin's decision gives. */
export function fromDecision(question: Question, decision: Decision | undefined, plugin: Plugin): Answer {
  if (decision === 'no') return refuted(question, plugin.id);
  if (decision === 'unknown') return conclude(question, trivialKnowledge(question), plugin.id);
  if (!decision?.witness) throw new PluginError(plugin, "gave no witness, 'no' or 'unknown'");
  const witness = tidyWitness(question, decision.witness, plugin);
  if (question.k === undefined) {
    return conclude(question, { lower: witness.length, upper: witness.length, witness }, plugin.id);
  }
  const answer = conclude(question, { witness }, plugin.id);
  if (answer.status === 'yes') return answer;
  throw new PluginError(plugin, `gave a witness of ${witness.length} for k = ${question.k}`);
}
