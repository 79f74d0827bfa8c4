import { InputError } from '@rigidify/core';
import type { Command } from 'commander';
import { examples, type App } from '../app.js';
import { censusJson, histogram, mergeCensuses, type CensusRecord } from '../census-record.js';
import { addSweepFlags, sweep, type SweepFlags } from '../sweep/sweep.js';
import { addQuestionFlags } from './solve.js';

type CensusFlags = SweepFlags & { readonly merge?: boolean };

function merge(app: App, words: readonly string[]): CensusRecord {
  const named = words[0] === 'classes' || app.registry.problems.some(({ id }) => id === words[0]);
  const files = words.slice(named ? 1 : 0);
  const record = mergeCensuses(files.length > 0 ? files : ['-']);
  if (named && record.problem !== words[0])
    throw new InputError(`these are censuses of ${record.problem}, not of ${words[0]}`);
  if (record.shards)
    app.terminal.note(`only ${record.shards.parts.length} of the ${record.shards.of} shards were given`);
  return record;
}

async function take(
  app: App,
  [subject, ...files]: readonly string[],
  flags: SweepFlags,
): Promise<CensusRecord> {
  if (subject === undefined) throw new InputError('census needs a problem, or "classes"');
  const { tally } = await sweep(app, { task: { command: 'census', subject }, flags, files });
  const names = ['k', ...app.registry.problems.flatMap(({ options }) => Object.keys(options ?? {}))].filter(
    (name) => flags[name] !== undefined,
  );
  const options = Object.fromEntries(names.map((name) => [name, String(flags[name])]));
  return {
    problem: subject,
    ...tally,
    options: names.length > 0 ? options : undefined,
    shards: flags.shard && flags.shard[1] > 1 ? { parts: [flags.shard[0]], of: flags.shard[1] } : undefined,
    partial: app.terminal.signal.aborted || undefined,
  };
}

export function addCensus(program: Command, app: App): void {
  const command = program
    .command('census')
    .description('how many instances have each value, with an example of each')
    .usage('[options] <problem|classes> [files...]')
    .argument('[words...]', 'a problem, or "classes" for those of the hierarchy; then the files')
    .option('--merge', 'add up the files, each of which holds the JSON of a census');
  addSweepFlags(addQuestionFlags(command, app), true)
    .addHelpText(
      'after',
      examples(
        'nauty-geng -q 8 | rigidify census rigid',
        'nauty-geng -q 7 | rigidify census classes --json',
        'rigidify census rigid graphs.g6 --shard 0/2 --checkpoint part0.checkpoint --json > part0.json',
        'rigidify census --merge part0.json part1.json',
      ),
    )
    .action(async (words: string[], { merge: merging, ...flags }: CensusFlags) => {
      const record = merging ? merge(app, words) : await take(app, words, flags);
      await app.terminal.print(flags.json ? censusJson(record) : histogram(record));
    });
}
