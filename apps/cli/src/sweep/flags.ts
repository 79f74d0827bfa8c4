import type { JobOptions } from '@rigidify/batch';
import { InputError } from '@rigidify/core';
import { Option, type Command } from 'commander';
import { integerFlag, type Flags } from '../flags.js';

/** Beside the job's own flags, those that say where a sweep runs and what it keeps. */
export type SweepFlags = Flags &
  JobOptions & {
    readonly jobs?: number;
    readonly queue?: string;
    readonly checkpoint?: string;
    readonly output?: string;
    readonly certificate?: string;
  };

export function parseShard(text: string): [number, number] {
  const [, part, parts] = /^(\d+)\/([1-9]\d*)$/.exec(text)?.map(Number) ?? [];
  if (part <= parts) return [part % parts, parts];
  throw new InputError(`--shard must be I/N with I at most N, as in 0/4, not ${JSON.stringify(text)}`);
}

export function addSweepFlags(command: Command, resumable: boolean): Command {
  command
    .optionsGroup('Batch options:')
    .addOption(
      integerFlag('--jobs <N>', 'threads (default: all cores, once a batch is seen to need them)', 1),
    )
    .option('--shard <I/N>', 'only every N-th instance, from the I-th; I runs from 0 or from 1', parseShard)
    .option('--queue <URL>', 'give the work to "rigidify worker" processes, through this Redis');
  if (resumable)
    command.option('--checkpoint <FILE>', 'keep the progress here; the same command goes on from it');
  return command.optionsGroup('Options:');
}

export function addFilterFlags(command: Command, example: string): Command {
  return command
    .option('--where <TEST>', `print only the answers that pass a test such as "${example}"`)
    .addOption(
      new Option('--emit <WHAT>', 'print the answer, or the instance as it came').choices([
        'answer',
        'input',
      ]),
    );
}
