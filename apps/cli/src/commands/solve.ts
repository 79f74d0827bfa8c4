import { InputError } from '@rigidify/core';
import { Option, type Command } from 'commander';
import { examples, type App } from '../app.js';
import { addPluginFlags, integerFlag, listFlag } from '../flags.js';
import { addSweepFlags, sweep, type SweepFlags } from '../sweep/sweep.js';

/** The flags that say what is asked of each instance, and how. */
export function addQuestionFlags(command: Command, app: App): Command {
  command
    .addOption(integerFlag('--k <K>', 'ask for a witness of exactly this size'))
    .option('--solver <ID>', 'the solver (default: the best exact one that applies)')
    .addOption(listFlag('--via <IDS>', 'go through these reductions, and lift the answer back'))
    .option('--verify', "check each witness by the problem's definition");
  return app.addFlags(addPluginFlags(command, [...app.registry.problems, ...app.registry.reductions]));
}

export function addSolve(program: Command, app: App): void {
  const command = program
    .command('solve')
    .description('the optimum with a witness; with --k, whether a witness of that size exists')
    .argument('<problem>', app.registry.problems.map(({ id }) => id).join(', '))
    .argument('[files...]', 'none, or -, is standard input');
  addSweepFlags(addQuestionFlags(command, app), true)
    .option('--where <TEST>', 'print only the answers that pass a test such as "value>=5"')
    .addOption(
      new Option('--emit <WHAT>', 'print the answer, or the instance as it came').choices([
        'answer',
        'input',
      ]),
    )
    .option('--output <FILE>', 'write to this file')
    .addHelpText(
      'after',
      examples(
        'rigidify solve rigid examples/petersen.g6',
        'rigidify solve rigid --k 2 examples/petersen.g6',
        'rigidify solve base-size examples/m24.gap --json',
        "nauty-geng -q 7 | rigidify solve rigid --where 'value>=5' --emit input",
      ),
    )
    .action(async (subject: string, files: string[], flags: SweepFlags) => {
      if (flags.checkpoint !== undefined && flags.output === undefined) {
        throw new InputError('--checkpoint needs --output, since standard output cannot be taken up again');
      }
      await sweep(app, { task: { command: 'solve', subject }, flags, files });
    });
}
