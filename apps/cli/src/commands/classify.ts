import type { Command } from 'commander';
import { examples, type App } from '../app.js';
import { integerFlag } from '../flags.js';
import { addFilterFlags, addSweepFlags, type SweepFlags } from '../sweep/flags.js';
import { printSweep } from '../sweep/wiring.js';

export function addClassify(program: Command, app: App): void {
  const command = program
    .command('classify')
    .description(
      'which classes of the color refinement hierarchy each graph is in, with a reason for each no',
    )
    .argument('[files...]', 'none, or -, is standard input')
    .addOption(integerFlag('--rounds <L>', 'judge "discrete" after this many rounds'));
  addFilterFlags(addSweepFlags(app.addFlags(command), false), 'compact=false')
    .addHelpText(
      'after',
      examples('rigidify classify examples/petersen.g6', 'nauty-geng -q 7 | rigidify classify --json'),
    )
    .action((files: string[], flags: SweepFlags) => printSweep(app, { kind: 'classify' }, files, flags));
}
