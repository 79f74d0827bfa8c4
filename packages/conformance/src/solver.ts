import { parseOptions, source, verify, type Answer, type Problem, type Solver } from '@rigidify/framework';
import {
  answerOf,
  forEachQuestion,
  only,
  requireConsistent,
  type CheckOptions,
  type Tally,
} from './reference.js';

export interface SolverCheckOptions<P extends Problem = Problem> extends CheckOptions<P> {
  /** Needed only for a solver of `'any'` problem. */
  readonly problem?: P | undefined;
}

/**
 * Holds a solver against exhaustive search, for the optimum and for every k: its answers, its witnesses, and
 * the bounds that it reports on the way. It rejects with a `ConformanceError` at the first difference.
 */
export async function checkSolver<P extends Problem>(
  solver: Solver<P>,
  settings: SolverCheckOptions<P> = {},
): Promise<Tally> {
  const subject: Solver = solver;
  const problem = solver.problem === 'any' ? settings.problem : solver.problem;
  if (!problem) throw new Error(`the solver "${solver.id}" is for any problem; name one as "problem"`);
  const { options = {}, seed = 0 } = settings;
  const context = { problem, options: parseOptions(problem.options, options), seed };
  const applies = (instance: unknown, k: number | undefined): boolean =>
    (subject.applies?.(instance, { ...context, k }) ?? true) === true;
  return forEachQuestion(`the solver "${solver.id}"`, problem, { ...settings, applies }, async (truth) => {
    const { instance, k } = truth.question;
    const reports: Answer[] = [];
    const onProgress = (answer: Answer): void => void reports.push(answer);
    const found = await answerOf(problem, instance, { k, options, seed, solver: subject, onProgress });
    requireConsistent(found, truth, solver.exact);
    for (const report of reports) {
      requireConsistent(report, truth, false);
      await only(source([report]).pipe(verify()));
    }
  });
}
