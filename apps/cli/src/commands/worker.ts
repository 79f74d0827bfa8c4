import type { Command } from 'commander';
import { availableParallelism } from 'node:os';
import { examples, type App } from '../app.js';
import { integerFlag } from '../flags.js';

export function addWorker(program: Command, app: App): void {
  program
    .command('worker')
    .description('take chunks of work from a queue, until Ctrl-C')
    .requiredOption('--queue <URL>', 'the Redis that the sweep was given')
    .addOption(integerFlag('--jobs <N>', 'threads (default: all cores)', 1))
    .addHelpText('after', examples('rigidify worker --queue redis://localhost:6379'))
    .action(async ({ queue, jobs }: { queue: string; jobs?: number }) => {
      const { serveQueue } = await import('../sweep/queue-worker.js');
      await serveQueue(app, queue, jobs ?? availableParallelism());
    });
}
