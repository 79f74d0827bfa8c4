import { labelAt } from '@rigidify/core';
import { graphType } from '@rigidify/problems';
import { refine } from '@rigidify/refine';
import type { Command } from 'commander';
import { examples, listLabels, remarksOnGraph, type App } from '../app.js';
import { elementsOf, integerFlag, parseLabels, type Flags } from '../flags.js';

type RefineFlags = Flags & { readonly individualize?: string; readonly rounds?: number };

export function addRefine(program: Command, app: App): void {
  const command = program
    .command('refine')
    .description('the cells that color refinement ends with')
    .argument('[files...]', 'none, or -, is standard input')
    .option('--individualize <LABELS>', 'give these vertices colors of their own first')
    .addOption(integerFlag('--rounds <L>', 'stop after this many synchronous rounds'));
  app
    .addFlags(command)
    .addHelpText('after', examples('rigidify refine examples/petersen.g6 --individualize 0,1 --rounds 1'))
    .action(async (files: string[], flags: RefineFlags) => {
      const labels = parseLabels(flags.individualize ?? '');
      const records = app.read(graphType, files, flags).pipe(
        app.answer(remarksOnGraph, flags, function* (graph) {
          const individualize = labels.length > 0 ? elementsOf(graphType, graph, labels) : [];
          const { rounds, cells } = yield* refine.task(graph, { individualize, rounds: flags.rounds });
          return { rounds, cells: cells.map((cell) => cell.map((vertex) => labelAt(graph.labels, vertex))) };
        }),
      );
      await app.print(records, flags, ({ rounds, cells }) => {
        const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;
        const listed = cells.map((cell) => `{${listLabels(cell)}}`).join(' ');
        return `${count(cells.length, 'cell')} after ${count(rounds, 'round')}: ${listed}`;
      });
    });
}
