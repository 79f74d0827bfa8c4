import {
  ask,
  integerOption,
  lift,
  reduce,
  solve,
  source,
  toRecord,
  verify,
  type Answer,
  type Item,
  type Pending,
  type Problem,
  type Question,
} from '@rigidify/framework';
import { firstValueFrom, type OperatorFunction } from 'rxjs';
import type { Given, Handler, Source } from '../protocol.js';
import { container, registry } from './catalog.js';
import { sideOf } from './drawing.js';
import { load, valueOf } from './reading.js';

/** Takes one value through one stage. */
async function through<A, B>(value: A, stage: OperatorFunction<Item<A>, Item<B>>): Promise<B> {
  return valueOf(await firstValueFrom(source([value]).pipe(stage)));
}

async function questionOf(from: Source, problem: Problem, options: Given): Promise<Question> {
  const k = integerOption({ description: '', placeholder: 'K' }).parse(options.k, 'k');
  return through((await load(from, problem.instanceType)).instance, ask(problem, { k, options }));
}

/** Solves, and tells `report` whenever a bound moves. */
function solveAloud(question: Pending<Problem>, report: (answer: Answer) => void): Promise<Answer> {
  let last: Answer | undefined;
  const onProgress = (answer: Answer): void => {
    if (!last || answer.lower !== last.lower || answer.upper !== last.upper) report((last = answer));
  };
  return through(question, solve({ container, onProgress }));
}

export const solveProblem: Handler<'solve'> = async ({ source: from, problem, options }, report) => {
  const question = await questionOf(from, registry.problem(problem), options);
  report(toRecord(await solveAloud(question, (answer) => report(toRecord(answer)))));
};

export const runReduction: Handler<'reduce'> = async ({ source: from, reduction: id, options }, report) => {
  const reduction = registry.reduction(id);
  const question = await questionOf(from, reduction.source, options);
  report({ source: await sideOf(question) });
  const pending = await through<Pending<Problem>, Pending<Problem>>(question, reduce(reduction));
  const reduced = !('status' in pending);
  if (reduced) report({ target: await sideOf(pending) });
  const found = await solveAloud(pending, (answer) => report({ targetAnswer: toRecord(answer) }));
  if (reduced) report({ target: await sideOf(pending, found.witness), targetAnswer: toRecord(found) });
  const answer = await through(await through(found, lift()), verify());
  report({ source: await sideOf(question, answer.witness), answer: toRecord(answer) });
};
