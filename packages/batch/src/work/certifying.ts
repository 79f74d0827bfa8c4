import type { Certificate } from '@rigidify/checker';
import { InputError, type Task } from '@rigidify/core';
import { stage, type Answer, type Item, type Problem, type StopReason } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import type { PermutationGroup } from '@rigidify/group';
import { CERTIFIED_PROBLEMS, certify, type Claim } from '@rigidify/search';
import type { OperatorFunction } from 'rxjs';

/** An answer that says no more than its certificate proves. */
export interface Certified {
  readonly answer: Answer;
  readonly certificate: Certificate;
}

/** The seconds that a proof gets at least, and that it gets after Ctrl-C. */
const GRACE = 2;

/** The seconds that a proof gets after a search with this timeout. */
export function proofSeconds(timeout: number): number {
  return Math.max(GRACE, timeout);
}

export function requireCertifiable(problem: Problem, { rounds }: { readonly rounds?: unknown }): void {
  if (rounds !== undefined) throw new InputError('there are no certificates with --rounds');
  if (CERTIFIED_PROBLEMS.includes(problem.id)) return;
  throw new InputError(
    `there are no certificates for ${problem.id}, only for ${CERTIFIED_PROBLEMS.join(', ')}`,
  );
}

/** The line that keeps the place of an instance that got no answer. */
export function placeholder(problem: Problem, error: string): string {
  return `${JSON.stringify({ problem: problem.id, error })}\n`;
}

export function certificateLine(certificate: Certificate): string {
  try {
    return `${JSON.stringify(certificate)}\n`;
  } catch {
    throw new InputError('the certificate is too long to be written');
  }
}

/** Proves each answer. The proof gets `timeout` seconds of its own, and ends with a weaker bound if they run out. */
export function certifying(timeout = Infinity): OperatorFunction<Item<Answer>, Item<Certified>> {
  return stage<Answer, Certified>((answer) => {
    const { settings } = answer.question;
    const instance = answer.question.instance as Graph | PermutationGroup;
    const claim = claimOf(answer);
    let latest = (): Certificate => certify(instance, { problem: claim.problem, witness: claim.witness });
    function* task(): Task<Certified> {
      const report = (write: typeof latest): void => void (latest = write);
      return { answer, certificate: yield* certify.task(instance, claim, { seed: settings.seed, report }) };
    }
    const interrupted = settings.signal?.aborted === true;
    return {
      task: task(),
      deadline: performance.now() + 1000 * (interrupted ? GRACE : proofSeconds(timeout)),
      signal: interrupted ? undefined : settings.signal,
      salvage: (stopped) => weaken(answer, claim, latest(), interrupted ? 'interrupt' : stopped),
    };
  });
}

/** A "no" for k says that the optimum is beyond k. For more points than there are, there is nothing to prove. */
function claimOf({ question, status, lower, upper, witness }: Answer): Claim {
  const { problem, instance, k = 0 } = question;
  if (status !== 'no') return { problem: problem.id, lower, upper, witness };
  if (k > problem.instanceType.count(instance)) return { problem: problem.id };
  return { problem: problem.id, ...(problem.goal === 'minimize' ? { lower: k + 1 } : { upper: k - 1 }) };
}

function weaken(answer: Answer, claim: Claim, certificate: Certificate, stopped: StopReason): Certified {
  const side = answer.question.problem.goal === 'minimize' ? 'lower' : 'upper';
  if (claim[side] === undefined || claim[side] === certificate[side]) return { answer, certificate };
  const status = answer.question.k === undefined ? 'bounded' : 'unknown';
  return { answer: { ...answer, status, stopped, [side]: certificate[side] }, certificate };
}
