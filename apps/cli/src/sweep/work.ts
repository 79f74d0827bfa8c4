import { InputError } from '@rigidify/core';
import {
  ask,
  bitRowsShortcut,
  registryOf,
  requireChain,
  solve,
  toRecord,
  transform,
  verify,
  type Answer,
  type AnswerRecord,
  type BitRowsShortcut,
  type InstanceType,
  type Item,
} from '@rigidify/framework';
import type { PipelineFile } from '@rigidify/pipeline';
import { graphType } from '@rigidify/problems';
import { identity, pipe, type OperatorFunction } from 'rxjs';
import type { DependencyContainer } from 'tsyringe';
import { describeAnswer } from '../answers.js';
import { CLASSES, classifying, describeClasses, type ClassRecord } from '../classifying.js';
import { limitsOf, refuseForeignOptions, type Flags } from '../flags.js';
import { printable } from '../terminal.js';
import { count, type Report } from './report.js';
import { parseWhere } from './where.js';

export type WorkFlags = Flags & {
  readonly k?: number;
  readonly rounds?: number;
  readonly solver?: string;
  readonly via?: readonly string[];
  readonly verify?: boolean;
  readonly where?: string;
  readonly emit?: string;
  /** The instances whose index leaves this remainder by this modulus. */
  readonly shard?: readonly [number, number];
};

/** What to do with each instance, as JSON can hold it, so that any thread or machine can do it. */
export interface Task {
  readonly command: 'solve' | 'classify' | 'census' | 'run';
  /** A problem's id, or for a census `classes`. */
  readonly subject?: string;
  readonly pipeline?: PipelineFile;
  readonly flags: WorkFlags;
}

/** An instance as a record refers to it. */
export interface Current {
  readonly index: number;
  /** Its text as it was read, or as its format writes it. */
  text(): string;
  /** Its text if that is short, or else its place. */
  brief(): string;
}

/** A task, ready to run. */
export interface Work<R = unknown> {
  readonly type: InstanceType;
  readonly stages: OperatorFunction<Item<unknown>, Item<R>>;
  /** Enters a result in the report. It says false for one that Ctrl-C cut short. */
  collect(report: Report, record: R, current: Current): boolean;
  /** Enters a bad instance, whose message is in the report already. */
  collectError(report: Report, index: number, message: string): void;
  /** Where only the optimum is needed, and a solver can find it from bit rows. */
  readonly quick?:
    | {
        readonly shortcut: BitRowsShortcut;
        collect(report: Report, value: number, current: Current): void;
      }
    | undefined;
}

export interface Surroundings {
  readonly container: DependencyContainer;
  readonly signal: AbortSignal;
  readonly onProgress?: ((answer: Answer, index: number) => void) | undefined;
}

function lineOf(text: string): string {
  return `${printable(text)}\n`;
}

function errorCollector({ command, flags }: Task): Work['collectError'] {
  return (report, index, error) => {
    const row = { index, status: 'error', error };
    if (command === 'run') report.rows.push(row);
    else if (command !== 'census' && flags.json && flags.emit !== 'input')
      report.output += lineOf(JSON.stringify(row));
  };
}

/** Enters a record's text, as finished or not, and notes a timeout. */
function enter(report: Report, stopped: string | undefined, text: string): boolean {
  if (stopped === 'timeout') report.timedOut = true;
  report[stopped === 'interrupt' ? 'unfinished' : 'output'] += text;
  return stopped !== 'interrupt';
}

function solving(task: Task, { container, signal, onProgress }: Surroundings): Work<AnswerRecord> {
  const { flags } = task;
  const { k, timeout, seed } = flags;
  const registry = registryOf(container);
  const problem = registry.problem(task.subject ?? '');
  const via = (flags.via ?? []).map((step) => registry.reduction(step));
  const last = requireChain(problem, via);
  const solver = flags.solver === undefined ? undefined : registry.solver(last, flags.solver);
  refuseForeignOptions(registry, flags, problem, via);
  const matches = flags.where === undefined ? () => true : parseWhere(flags.where);
  const census = task.command === 'census';

  const collect = (report: Report, record: AnswerRecord, current: Current): boolean => {
    const { status, value, stopped } = record;
    if (census && stopped !== 'interrupt') {
      if (status === 'bounded' || status === 'unknown') report.tally.open++;
      else count(report.tally, value ?? status, current.index, current.brief);
    }
    if (census || !matches(record)) return enter(report, stopped, '');
    if (flags.emit === 'input') return enter(report, stopped, current.text());
    return enter(report, stopped, lineOf(flags.json ? JSON.stringify(record) : describeAnswer(record)));
  };
  const plain =
    (census || flags.emit === 'input') &&
    k === undefined &&
    via.length === 0 &&
    !flags.verify &&
    !problem.options;
  const shortcut = plain ? bitRowsShortcut(problem, solver ?? registry) : undefined;
  return {
    type: problem.instanceType,
    stages: pipe(
      ask(problem, { k, timeout, seed, options: flags, limits: limitsOf(flags), signal }),
      solve({ container, solver, via, onProgress }),
      flags.verify ? verify() : identity,
      transform(toRecord),
    ),
    collect,
    collectError: errorCollector(task),
    quick: shortcut && {
      shortcut,
      collect(report, value, current) {
        const { index } = current;
        if (census) count(report.tally, value, index, current.brief);
        else if (matches({ index, status: 'optimal', value, lower: value, upper: value }))
          report.output += current.text();
      },
    },
  };
}

function classes(task: Task, { signal }: Surroundings): Work<ClassRecord> {
  const { flags } = task;
  const stray = (['k', 'solver', 'via'] as const).find((name) => flags[name] !== undefined);
  if (stray) throw new InputError(`--${stray} means nothing for classes`);
  return {
    type: graphType,
    stages: classifying(flags, signal) as Work<ClassRecord>['stages'],
    collect(report, record, { index, brief }) {
      const { stopped } = record;
      if (task.command === 'classify') {
        return enter(
          report,
          stopped,
          lineOf(flags.json ? JSON.stringify({ index, ...record }) : describeClasses(record)),
        );
      }
      if (stopped === 'interrupt') return false;
      if (stopped) report.tally.open++;
      for (const name of CLASSES) {
        report.tally.counts[name] ??= 0;
        if (record[name]) count(report.tally, name, index, brief);
      }
      return enter(report, stopped, '');
    },
    collectError: errorCollector(task),
  };
}

/** Checks a task against the plugins, and makes it ready. */
export async function prepare(task: Task, surroundings: Surroundings): Promise<Work> {
  if (!task.pipeline) {
    return task.command === 'classify' || (task.command === 'census' && task.subject === 'classes')
      ? classes(task, surroundings)
      : solving(task, surroundings);
  }
  const { pipelineWork } = await import('../running/work.js');
  return { ...pipelineWork(task.pipeline, task.flags, surroundings), collectError: errorCollector(task) };
}
