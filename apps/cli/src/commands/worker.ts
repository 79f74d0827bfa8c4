import type { Command } from 'commander';
import { examples, type App } from '../app.js';
import { integerFlag } from '../flags.js';
import { threadFile } from '../sweep/wiring.js';
import { VERSION } from '../version.js';

export function addWorker(program: Command, app: App): void {
  program
    .command('worker')
    .description('take chunks of work from a queue, until Ctrl-C')
    .requiredOption('--queue <URL>', 'the Redis that the sweep was given')
    .addOption(integerFlag('--jobs <N>', 'threads (default: all cores)', 1))
    .addHelpText('after', examples('rigidify worker --queue redis://localhost:6379'))
    .action(async ({ queue, jobs }: { queue: string; jobs?: number }) => {
      const { serveQueue } = await import('@rigidify/queue');
      const { container, terminal } = app;
      await serveQueue(queue, {
        container,
        signal: terminal.signal,
        jobs,
        entry: threadFile(),
        release: VERSION,
      });
    });
}
