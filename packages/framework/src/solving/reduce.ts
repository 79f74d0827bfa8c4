import { checkSize, InputError, isInputError, type Task } from '@rigidify/core';
import { optionsOf } from '../contracts/hooks.js';
import { badResult, callHook, PluginError, runHook } from '../contracts/plugin.js';
import type { Problem } from '../contracts/problem.js';
import type { Reduced, Reduction } from '../contracts/reduction.js';
import { audit, checkTrivialWitness, isExempt } from './audit.js';
import { requireAccepted } from '../contracts/traits.js';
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
  requireAccepted(reduction, question.problem.instanceType, instance);
  if (needsK(question, reduction))
    throw new InputError(`the reduction ${reduction.id} needs a size: give --k`);
  if (k !== undefined && k > elementCount(question)) return refuted(question);
  yield* checkTrivialWitness(question);
  const context = { k, options: { ...question.options, ...optionsOf(reduction, settings.given) } };
  const size = callHook(reduction, 'predictSize', () => reduction.predictSize(instance, context));
  if (![size?.vertices, size?.edges].every((count) => typeof count === 'number' && count >= 0))
    throw badResult(reduction, 'predictSize', size, 'the numbers { vertices, edges }');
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
  if (typeof reduced !== 'object' || reduced === null || !('instance' in reduced)) {
    if (reduced !== 'no' && reduced?.witness === undefined)
      throw badResult(reduction, 'reduce', reduced, "{ instance, lift }, { witness } or 'no'");
    const answer = fromDecision(question, reduced, reduction, 'reduce');
    return isExempt(reduction, question) ? answer : yield* audit(answer, reduction, 'reduce');
  }
  requireReduced(reduced, reduction);

  requireAccepted(problem, problem.instanceType, reduced.instance);
  let targetK =
    reduction.preserves === 'one-k' ? (reduced.k ?? k) : k === undefined ? k : k + (reduced.offset ?? 0);
  if (targetK !== undefined && reduction.preserves === 'optimum' && problem.monotone) {
    // Only the optimum is preserved, so a size past the target's easy end asks the same as that end.
    const count = elementCount({ problem, instance: reduced.instance });
    targetK = problem.goal === 'minimize' ? Math.min(targetK, count) : Math.max(targetK, 0);
  }
  if (targetK !== undefined && targetK < 0) {
    const answer = refuted(question, reduction.id);
    return isExempt(reduction, question) ? answer : yield* audit(answer, reduction, 'reduce');
  }
  const options = optionsOf(problem, reduced.options ?? {});
  return {
    problem,
    instance: reduced.instance,
    options,
    k: targetK,
    settings,
    origin: { question, reduction, reduced },
  };
}

function requireReduced(
  { instance, lift, offset = 0, k = 0, options = {}, groups = [] }: Reduced,
  reduction: Reduction,
): void {
  const refuse = (value: unknown, wanted: string): PluginError =>
    badResult(reduction, 'reduce', value, wanted);
  if (typeof lift !== 'function') throw refuse(lift, 'a function as the lift');
  if (!Number.isInteger(offset)) throw refuse(offset, 'an integer as the offset');
  if (!Number.isInteger(k)) throw refuse(k, 'an integer as k');
  if (typeof options !== 'object') throw refuse(options, 'an object as the options');
  if (!Array.isArray(groups)) throw refuse(groups, 'a list as the groups');
  try {
    elementCount({ problem: reduction.target, instance });
  } catch {
    throw refuse(instance, `a ${reduction.target.instanceType.id} as the instance`);
  }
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
    tidyWitness(
      question,
      callHook(reduction, 'lift', () => reduced.lift(witness)),
      reduction,
      'lift',
    );
  if (status === 'no' || status === 'infeasible') return refuted(question);
  if (status === 'yes' && found) return fromDecision(question, { witness: lift(found) }, reduction, 'lift');
  if (reduction.preserves === 'one-k' || !found) return conclude(question, trivialKnowledge(question));
  const witness = lift(found);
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
      `lifted an optimum of ${found.length} to a witness of ${witness.length} in lift`,
    );
  }
  return conclude(question, tidyBounds(question, bounds, reduction, 'lift'));
}

/** An answer to a reduced question, as an answer to the original one. */
export function liftFully(answer: Answer): Answer {
  const { origin } = answer.question;
  return origin ? liftFully(liftOnce(answer, origin)) : answer;
}

/** The same, with what each outside reduction brings back checked. */
export function* liftAudited(answer: Answer): Task<Answer> {
  const { origin } = answer.question;
  if (!origin) return answer;
  const lifted = liftOnce(answer, origin);
  const { reduction, question } = origin;
  return yield* liftAudited(isExempt(reduction, question) ? lifted : yield* audit(lifted, reduction, 'lift'));
}

/** What is left of an answer to a reduced question if its witness cannot be checked in time. */
export function withoutLifting({ question, solver }: Answer): Answer {
  const via: string[] = [];
  for (; question.origin; question = question.origin.question) via.unshift(question.origin.reduction.id);
  return { ...conclude(question, trivialKnowledge(question), solver), via };
}
