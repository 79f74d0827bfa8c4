import { InputError, isInputError } from '@rigidify/core';

type Options = Readonly<Record<string, string | number | boolean | readonly string[]>>;

/** It has one of `files`, `generate` and `allGraphs`. */
export interface SourceSpec {
  readonly files?: readonly string[];
  readonly format?: string;
  readonly options?: Options;
  readonly generate?: {
    readonly family: string;
    readonly args?: readonly number[];
    readonly count?: number | 'endless';
    readonly seed?: number;
    readonly shuffle?: boolean;
  };
  readonly allGraphs?: { readonly from?: number; readonly to: number };
}

export interface QuestionSpec {
  readonly problem?: string;
  readonly k?: number;
  readonly via?: readonly string[];
  readonly options?: Options;
  readonly timeout?: number;
}

export interface ReduceSpec {
  readonly via: readonly string[];
  readonly k?: number;
  readonly options?: Options;
  readonly timeout?: number;
  readonly as?: string;
}

/** It has exactly one of these. */
export interface StepSpec {
  readonly filter?: string;
  readonly solve?: QuestionSpec & { readonly solver?: string; readonly as?: string };
  readonly compare?: QuestionSpec & { readonly solvers: readonly string[] };
  readonly encode?: string;
  readonly reduce?: ReduceSpec | readonly string[] | string;
  readonly classify?: { readonly rounds?: number; readonly timeout?: number; readonly as?: string };
}

/** It has one of `jsonl` and `csv`. */
export interface SinkSpec {
  readonly jsonl?: string;
  readonly csv?: string;
  readonly columns?: readonly string[];
}

/** A pipeline file as plain data, which can be sent to another thread. */
export interface PipelineFile {
  readonly version: 1;
  readonly problem: string;
  readonly seed?: number;
  /** Modules that `runPipeline` loads first. */
  readonly plugins?: readonly string[];
  readonly sources?: readonly SourceSpec[];
  readonly steps: readonly StepSpec[];
  readonly take?: number;
  readonly sinks?: readonly SinkSpec[];
  /** The file that it was read from, and the line of each of its parts, such as `steps.0`. */
  readonly origin?: { readonly file: string; readonly lines: Readonly<Record<string, number>> };
}

/** Runs `use`. A fault that it finds in the input is placed at a part of the pipeline file, such as `steps.0`. */
export function atPart<T>({ origin }: PipelineFile, part: string, use: () => T): T {
  try {
    return use();
  } catch (error) {
    if (!isInputError(error) || !origin) throw error;
    throw new InputError(error.reason, { file: origin.file, line: origin.lines[part] });
  }
}
