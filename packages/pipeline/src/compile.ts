import { InputError } from '@rigidify/core';
import { registryOf, type InstanceType } from '@rigidify/framework';
import type { DependencyContainer } from 'tsyringe';
import { atPart, type PipelineFile } from './file.js';
import { fieldOf, requireField, type Row } from './row.js';
import { compileStep, type RunOptions } from './steps.js';

/** What became of one instance. It is plain data. */
export interface Outcome {
  /** Nothing, if a filter dropped the instance. */
  readonly row: Row | undefined;
  /** Whether a timeout left an answer open, even one that was then dropped. */
  readonly timedOut: boolean;
}

export interface Pipeline {
  readonly instanceType: InstanceType;
  /** The fields of a finished row. */
  readonly fields: readonly string[];
  /** Takes one instance through the steps. Calls share no state, so they may run in any order or thread. */
  process(instance: unknown, index: number): Promise<Outcome>;
}

const GIVEN_FIELDS = ['index', 'vertices', 'edges'];

/** The keys that stand in the place of a row when an instance is bad. */
const ERROR_KEYS = ['status', 'error'];

/** Looks up and checks all that a pipeline's steps name, so that no fault in them waits for an instance. */
export function compilePipeline(
  file: PipelineFile,
  container: DependencyContainer,
  options: RunOptions = {},
): Pipeline {
  const problem = atPart(file, 'problem', () => registryOf(container).problem(file.problem));
  const { instanceType } = problem;
  const fields = [...GIVEN_FIELDS];
  const steps = file.steps.map((spec, i) =>
    atPart(file, `steps.${i}`, () => {
      const step = compileStep(spec, fields, { ...options, container, problem, seed: file.seed });
      for (const field of step.fields) {
        const [name] = field.split('.');
        if ([field, name].some((key) => fields.includes(key)) || ERROR_KEYS.includes(name)) {
          throw new InputError(
            `the name "${name}" is taken; a solve step gives its answer another with "as"`,
          );
        }
        fields.push(field);
      }
      return step;
    }),
  );
  file.sinks?.forEach(({ columns = [] }, i) =>
    atPart(file, `sinks.${i}`, () => columns.forEach((column) => requireField([...fields, 'error'], column))),
  );
  const stops = fields.filter((field) => field.endsWith('.stopped'));
  return {
    instanceType,
    fields,
    async process(instance, index) {
      let row: Row = { index, ...instanceType.size(instance) };
      const timedOut = (): boolean => stops.some((field) => fieldOf(row, field) === 'timeout');
      for (const step of steps) {
        const added = await step.apply(instance, row);
        if (!added) return { row: undefined, timedOut: timedOut() };
        row = { ...row, ...added };
      }
      return { row, timedOut: timedOut() };
    },
  };
}
