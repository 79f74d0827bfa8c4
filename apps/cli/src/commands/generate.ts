import { checkSize, InputError, Random, type Size } from '@rigidify/core';
import { cycleNotation } from '@rigidify/formats';
import { source, transform, type Format } from '@rigidify/framework';
import { permuteGraph, type Graph } from '@rigidify/graph';
import { renamePoints, type PermutationGroup } from '@rigidify/group';
import type { Command } from 'commander';
import { examples, type App } from '../app.js';
import { FAMILIES } from '../families.js';
import { addLimitFlags, integerFlag, limitsOf, type Flags } from '../flags.js';
import { fittingFormat, requireRoom, textOf } from '../writing.js';

type GenerateFlags = Flags & { readonly count?: number; readonly shuffle?: boolean };

export interface Recipe {
  readonly family: string;
  readonly args: readonly (string | number)[];
  readonly seed?: number | undefined;
  readonly count?: number | undefined;
  readonly shuffle?: boolean | undefined;
}

type Generated = Graph | PermutationGroup;

function shuffled(instance: Generated, seed: number): Generated {
  const random = new Random(~seed);
  if ('edgeCount' in instance) return permuteGraph(instance, random.permutation(instance.vertexCount));
  const names = random.permutation(instance.degree);
  return { degree: instance.degree, generators: instance.generators.map((g) => renamePoints(g, names)) };
}

/** The instances that a recipe describes, one for each seed in turn. It is checked before the first is built. */
export function generate(
  { family: name, args, seed = 0, count = 1, shuffle }: Recipe,
  limits: Size,
): Iterable<Generated> {
  const family = FAMILIES.get(name.toLowerCase());
  if (!family)
    throw new InputError(
      `there is no family called "${name}"; choose from ${[...FAMILIES.keys()].join(', ')}`,
    );
  const parameters = family.parameters.split(' ').filter(Boolean);
  if (args.length !== parameters.length)
    throw new InputError(`expected "${[name, ...parameters].join(' ')}"`);
  const values = args.map((arg, i) => {
    const value = arg === '' ? NaN : Number(arg);
    if (value >= 0 && (parameters[i] === 'P' || Number.isSafeInteger(value))) return value;
    throw new InputError(
      `${parameters[i]} must be ${parameters[i] === 'P' ? 'a probability' : 'a whole number'}, not "${arg}"`,
    );
  });
  const [vertices, edges] = family.size(values);
  checkSize({ vertices, edges }, limits);
  return (function* () {
    for (let i = 0; i < count; i++) {
      const instance = family.build(values, seed + i);
      yield shuffle ? shuffled(instance, seed + i) : instance;
    }
  })();
}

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
