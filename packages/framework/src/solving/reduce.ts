import { checkSize, InputError, isInputError, type Task } from '@rigidify/core';
import { parseOptions } from '../contracts/options.js';
import { callHook, PluginError, runHook } from '../contracts/plugin.js';
import type { Problem } from '../contracts/problem.js';
import type { Reduction } from '../contracts/reduction.js';
import { conclude, fromDecision, refuted, tidyBounds, tidyWitness, trivialKnowledge } from './conclude.js';
import { elementCount, type Answer, type Origin, type Question } from './question.js';

/** Checks that each reduction starts where the one before it ends. Returns the problem at the end. */
export function requireChain(problem: Problem, chain: readonly Reduction[]): Problem {
  return chain.reduce((at, { id, source, target }, i) => {
    if (source.id === at.id) return target;
    const before = i === 0 ? 'the problem is' : `${chain[i - 1].id} ends at`;
    throw new InputError(`the reduction ${id} starts from ${source.id}, but ${before} ${at.id}`);
  }, problem);
}

/** Whether a reduction can only be applied to this question for one size at a time. */
export function needsK(question: Question, reduction: Reduction): boolean {
  return reduction.preserves === 'one-k' && question.k === undefined && question.problem.goal !== 'satisfy';
}

/** The target's question, or the answer if it is found on the spot. */
export function* applyReduction(question: Question, reduction: Reduction): Task<Question | Answer> {
  const { instance, settings, k } = question;
  requireChain(question.problem, [reduction]);
  if (needsK(question, reduction))
    throw new InputError(`the reduction ${reduction.id} needs a size: give --k`);
  if (k !== undefined && k > elementCount(question)) return refuted(question);
  const context = { k, options: { ...question.options, ...parseOptions(reduction.options, settings.given) } };
  const size = callHook(reduction, 'predictSize', () => reduction.predictSize(instance, context));
  const { target: problem } = reduction;
  try {
    const { noun, sizeNouns = [noun[1], 'edges'] } = problem.instanceType;
    checkSize(size, settings.limits, ...sizeNouns);
  } catch (error) {
    throw isInputError(error)
      ? new InputError(`${reduction.id} would build too much: ${error.reason}`)
      : error;
  }
  const reduced = yield* runHook(reduction, 'reduce', () => reduction.reduce(instance, context));
  if (typeof reduced !== 'object' || !('instance' in reduced))
    return fromDecision(question, reduced, reduction);

  let targetK =
    reduction.preserves === 'one-k' ? (reduced.k ?? k) : k === undefined ? k : k + (reduced.offset ?? 0);
  if (targetK !== undefined && reduction.preserves === 'optimum' && problem.monotone) {
    // Only the optimum is preserved, so a size past the target's easy end asks the same as that end.
    const count = problem.instanceType.count(reduced.instance);
    targetK = problem.goal === 'minimize' ? Math.min(targetK, count) : Math.max(targetK, 0);
  }
  if (targetK !== undefined && targetK < 0) return refuted(question, reduction.id);
  const options = parseOptions(problem.options, reduced.options ?? {});
  return {
    problem,
    instance: reduced.instance,
    options,
    k: targetK,
    settings,
    origin: { question, reduction, reduced },
  };
}

/** An answer to a reduced question, as an answer to the question before. */
export function liftOnce(answer: Answer, origin: Origin): Answer {
  const lifted = translate(answer, origin);
  return {
    ...lifted,
    solver: answer.solver,
    via: [origin.reduction.id, ...(answer.via ?? [])],
    stopped: answer.stopped,
  };
}

function translate(answer: Answer, { question, reduction, reduced }: Origin): Answer {
  const { status, witness: found } = answer;
  const lift = (witness: readonly number[]): readonly number[] =>
    callHook(reduction, 'lift', () => reduced.lift(witness));
  if (status === 'no' || status === 'infeasible') return refuted(question);
  if (status === 'yes' && found) return fromDecision(question, { witness: lift(found) }, reduction);
  if (reduction.preserves === 'one-k' || !found) return conclude(question, trivialKnowledge(question));
  const witness = tidyWitness(question, lift(found), reduction);
  const offset = reduced.offset ?? 0;
  const bounds =
    question.problem.goal === 'minimize'
      ? { lower: Math.max(0, (answer.lower ?? 0) - offset), upper: witness.length, witness }
      : {
          lower: witness.length,
          upper: Math.min(elementCount(question), (answer.upper ?? Infinity) - offset),
          witness,
        };
  if (status === 'optimal' && bounds.lower !== bounds.upper) {
    throw new PluginError(
      reduction,
      `lifted an optimum of ${found.length} to a witness of ${witness.length}`,
    );
  }
  return conclude(question, tidyBounds(question, bounds, reduction));
}

/** An answer to a reduced question, as an answer to the original one. */
export function liftFully(answer: Answer): Answer {
  const { origin } = answer.question;
  return origin ? liftFully(liftOnce(answer, origin)) : answer;
}
