import type { Command } from 'commander';
import { examples, type App } from '../app.js';
import { addLimitFlags } from '../flags.js';
import { addSweepFlags, type SweepFlags } from '../sweep/sweep.js';

export function addRun(program: Command, app: App): void {
  const command = program
    .command('run')
    .description('a pipeline written in YAML or JSON')
    .argument('<pipeline>')
    .argument('[files...]', "read these in place of the pipeline's sources; - is standard input")
    .option('--json', 'print JSON Lines on standard output, even where the pipeline puts CSV there');
  addSweepFlags(addLimitFlags(command), false)
    .addHelpText(
      'after',
      examples(
        'rigidify run examples/greedy-against-optimum.yaml',
        'nauty-geng -q 9 | rigidify run examples/rigid-but-not-discrete.yaml -',
      ),
    )
    .action(async (path: string, files: string[], flags: SweepFlags) => {
      // The YAML parser and the schema would slow the start of every other command.
      const { runPipeline } = await import('../running/run.js');
      await runPipeline(app, path, files, flags);
    });
}
