import { InputError } from '@rigidify/core';
import { FAMILIES, generate } from '@rigidify/families';
import { cycleNotation } from '@rigidify/formats';
import { source, transform, type Format } from '@rigidify/framework';
import type { Command } from 'commander';
import { examples, type App } from '../app.js';
import { addLimitFlags, integerFlag, limitsOf, type Flags } from '../flags.js';
import { fittingFormat, requireRoom, textOf } from '../writing.js';

type GenerateFlags = Flags & { readonly count?: number; readonly shuffle?: boolean };

export function addGenerate(program: Command, app: App): void {
  const families = [...FAMILIES].map(
    ([name, { parameters, description }]) => `  ${`${name} ${parameters}`.padEnd(20)}${description}`,
  );
  const command = program
    .command('generate')
    .description('named and seeded random graphs and groups')
    .argument('<family>')
    .argument('[args...]')
    .option('--to, --format <ID>', 'the format to write (default: the shortest that holds the instance)')
    .addOption(integerFlag('--seed <N>', 'the seed of a random family (default: 0)'))
    .addOption(integerFlag('--count <N>', 'write this many, with the seeds counting up'))
    .option('--shuffle', 'relabel at random')
    .option('--json', 'print one JSON object a line, with the text as "instance"');
  addLimitFlags(command)
    .addHelpText('after', `\nFamilies:\n${families.join('\n')}`)
    .addHelpText(
      'after',
      examples(
        'rigidify generate kneser 9 3 --shuffle | rigidify solve rigid',
        'rigidify generate tree 20 --seed 7 --to dimacs',
      ),
    )
    .action(async (family: string, args: string[], flags: GenerateFlags) => {
      const { terminal } = app;
      const named = flags.format === undefined ? undefined : app.registry.format(flags.format);
      const { seed, count, shuffle } = flags;
      if (named && !flags.json) requireRoom(named, (count ?? 1) - 1);
      const instances = generate({ family, args, seed, count, shuffle }, limitsOf(flags));
      const written = source(instances, { signal: terminal.signal }).pipe(
        transform((instance) => {
          const fitting: Format = 'edgeCount' in instance ? fittingFormat(instance) : cycleNotation;
          const format = named ?? fitting;
          if (format.instanceType.id !== fitting.instanceType.id) {
            throw new InputError(`the format ${format.id} cannot hold a ${fitting.instanceType.id}`);
          }
          return {
            format: format.id,
            instance: textOf(format, instance, (message) => terminal.note(message)),
          };
        }),
      );
      await app.drain(written, flags, (record, index) =>
        flags.json ? terminal.print(JSON.stringify({ index, ...record })) : terminal.write(record.instance),
      );
    });
}
