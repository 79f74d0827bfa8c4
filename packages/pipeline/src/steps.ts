import { InputError, type Size } from '@rigidify/core';
import {
  ask,
  liftFully,
  parseOptions,
  registryOf,
  requireChain,
  solve,
  source,
  toRecord,
  writeInstance,
  type AnswerRecord,
  type AskOptions,
  type InstanceType,
  type Problem,
  type RefutedClaim,
} from '@rigidify/framework';
import { lastValueFrom } from 'rxjs';
import type { DependencyContainer } from 'tsyringe';
import type { QuestionSpec, StepSpec } from './file.js';
import { compileCondition, type Row } from './row.js';

export interface RunOptions {
  /** Cuts the solvers short as a timeout does. */
  readonly signal?: AskOptions['signal'];
  readonly limits?: Size | undefined;
}

export interface Setting extends RunOptions {
  readonly container: DependencyContainer;
  readonly problem: Problem;
  readonly seed: number | undefined;
}

export interface Step {
  /** The fields that it adds. */
  readonly fields: readonly string[];
  /** What it adds to the row, or `undefined` to drop the instance. */
  apply(instance: unknown, row: Row): Row | undefined | Promise<Row>;
}

type Result = Omit<AnswerRecord, 'index'>;

const RESULT_KEYS = ['status', 'value', 'lower', 'upper', 'witness', 'k', 'solver', 'stopped'];

function resultFields(name: string): string[] {
  if (!/^[A-Za-z_][\w-]*$/.test(name)) throw new InputError(`"${name}" cannot be the name of an answer`);
  return RESULT_KEYS.map((key) => `${name}.${key}`);
}

function requireType(what: string, type: InstanceType, { problem }: Setting): void {
  if (type.id === problem.instanceType.id) return;
  throw new InputError(`${what} takes a ${type.id}, but this pipeline carries a ${problem.instanceType.id}`);
}

/** Looks up and checks all that a question names, and returns the way to answer it. */
function answerer(
  spec: QuestionSpec,
  solverId: string | undefined,
  setting: Setting,
): (instance: unknown) => Promise<Result> {
  const { container, seed, signal, limits } = setting;
  const { k, timeout, options } = spec;
  const registry = registryOf(container);
  const problem = registry.problem(spec.problem ?? setting.problem.id);
  requireType(`the problem ${problem.id}`, problem.instanceType, setting);
  const via = (spec.via ?? []).map((id) => registry.reduction(id));
  const last = requireChain(problem, via);
  const solver = solverId === undefined ? undefined : registry.solver(last, solverId);
  const known = [problem, ...via].flatMap((plugin) => Object.keys(plugin.options ?? {}));
  const stray = Object.keys(options ?? {}).find((name) => !known.includes(name));
  if (stray)
    throw new InputError(
      `"${stray}" is not an option of ${[problem, ...via].map(({ id }) => id).join(' or ')}`,
    );
  for (const reduction of via) parseOptions(reduction.options, options ?? {});
  const asking = ask(problem, { k, timeout, options, seed, signal, limits });
  const solving = solve({ container, solver, via });
  return async (instance) => {
    const { value, error } = await lastValueFrom(source([instance]).pipe(asking, solving));
    if (error) throw error;
    return { ...toRecord(value), index: undefined };
  };
}

/** Whether both answers can be right: a proved yes and no, or bounds that do not overlap, cannot. */
function agree(a: Result, b: Result): boolean {
  const excludes = (x: Result, y: Result): boolean =>
    (x.status === 'no' && y.status === 'yes') ||
    (x.status === 'infeasible' && y.witness !== undefined) ||
    (x.lower ?? 0) > (y.upper ?? Infinity);
  return !excludes(a, b) && !excludes(b, a);
}

function compareStep(spec: NonNullable<StepSpec['compare']>, setting: Setting): Step {
  const [first, second] = spec.solvers;
  const answerers = spec.solvers.map((solver) => answerer(spec, solver, setting));
  return {
    fields: [...spec.solvers.flatMap(resultFields), 'agree', 'gap'],
    async apply(instance) {
      let refuted: RefutedClaim | undefined;
      // A false claim is what a comparison is there to show.
      const claimOf = (error: unknown): Result => {
        if (!(error instanceof Error && 'claim' in error)) throw error;
        refuted = error as RefutedClaim;
        return { ...toRecord(liftFully(refuted.claim)), index: undefined } as Result;
      };
      const a = await answerers[0](instance).catch(claimOf);
      const b = await answerers[1](instance).catch(claimOf);
      if (refuted && agree(a, b)) throw refuted;
      const gap = a.witness && b.witness && a.witness.length - b.witness.length;
      return { [first]: a, [second]: b, agree: agree(a, b), gap };
    },
  };
}

function encodeStep(id: string, setting: Setting): Step {
  const format = registryOf(setting.container).format(id);
  requireType(`the format ${id}`, format.instanceType, setting);
  if (!format.write) throw new InputError(`the format ${id} can be read, but not written`);
  return {
    fields: ['instance'],
    apply(instance) {
      const losses: string[] = [];
      const text = [...writeInstance(format, instance, (loss) => losses.push(loss))].join('').trimEnd();
      return { instance: text, notes: losses.length > 0 ? losses : undefined };
    },
  };
}

/** `fields` are those that the steps before it have added. */
export function compileStep(spec: StepSpec, fields: readonly string[], setting: Setting): Step {
  if (spec.compare) return compareStep(spec.compare, setting);
  if (spec.encode !== undefined) return encodeStep(spec.encode, setting);
  if (spec.solve) {
    const name = spec.solve.as ?? spec.solve.problem ?? setting.problem.id;
    const answer = answerer(spec.solve, spec.solve.solver, setting);
    return { fields: resultFields(name), apply: async (instance) => ({ [name]: await answer(instance) }) };
  }
  const passes = compileCondition(spec.filter ?? '', fields);
  return { fields: [], apply: (_, row) => (passes(row) ? {} : undefined) };
}
