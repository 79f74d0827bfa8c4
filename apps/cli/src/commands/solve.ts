import { InputError } from '@rigidify/core';
import {
  ask,
  flagOf,
  requireChain,
  solve,
  toRecord,
  transform,
  verify,
  type Answer,
  type AnswerRecord,
  type Problem,
  type Reduction,
} from '@rigidify/framework';
import type { Command } from 'commander';
import { identity } from 'rxjs';
import { examples, listLabels, stopWords, type App } from '../app.js';
import { addPluginFlags, integerFlag, limitsOf, listFlag, type Flags } from '../flags.js';
import type { Terminal } from '../terminal.js';

type SolveFlags = Flags & {
  readonly k?: number;
  readonly solver?: string;
  readonly via?: readonly string[];
  readonly verify?: boolean;
};

function describeBounds({ lower = 0, upper }: Pick<Answer, 'lower' | 'upper'>): string {
  return upper === undefined ? `at least ${lower}` : `between ${lower} and ${upper}`;
}

function describe(record: AnswerRecord): string {
  const { problem, status, k, witness, stopped } = record;
  const why = stopped ? stopWords(stopped) : `as far as ${record.solver} proves`;
  const bounds =
    record.lower === undefined && record.upper === undefined
      ? ''
      : `, the optimum is ${describeBounds(record)}`;
  const verdicts = {
    optimal: `${record.value} (optimal)`,
    bounded: `${describeBounds(record)} (${why})`,
    infeasible: 'infeasible',
    yes: 'yes',
    no: 'no',
    unknown: `unknown${bounds} (${why})`,
  };
  const shown = witness ? `, witness: ${witness.length > 0 ? listLabels(witness) : '(empty)'}` : '';
  return `${problem}${k === undefined ? '' : ` with k = ${k}`}: ${verdicts[status]}${shown}`;
}

/** On a terminal, shows the bounds of a search that takes more than a moment. */
class BoundsDisplay {
  private latest: { answer: Answer; index: number; since: number } | undefined;

  constructor(terminal: Terminal) {
    setInterval(() => {
      const { latest } = this;
      const seconds = latest ? (performance.now() - latest.since) / 1000 : 0;
      if (!latest || seconds < 0.3) return;
      const place = latest.index > 0 ? `instance ${latest.index}, ` : '';
      terminal.showStatus(
        `${place}${describeBounds(latest.answer)}, ${seconds.toFixed(0)} s (Ctrl-C prints the best so far)`,
      );
    }, 100).unref();
  }

  update(answer: Answer, index: number): void {
    this.latest = {
      answer,
      index,
      since: this.latest?.index === index ? this.latest.since : performance.now(),
    };
  }

  clear(): void {
    this.latest = undefined;
  }
}

/** An option that nothing would look at is refused: the user would believe that it had been applied. */
export function refuseForeignOptions(
  app: App,
  flags: Flags,
  problem: Problem,
  via: readonly Reduction[],
): void {
  const own = [problem, ...via].flatMap((plugin) => Object.keys(plugin.options ?? {}));
  for (const plugin of [...app.registry.problems, ...app.registry.reductions]) {
    const name = Object.keys(plugin.options ?? {}).find(
      (key) => flags[key] !== undefined && !own.includes(key),
    );
    if (name) throw new InputError(`${flagOf(name)} is an option of ${plugin.id}, not of ${problem.id}`);
  }
}

export function addSolve(program: Command, app: App): void {
  const { container, registry, terminal } = app;
  const command = program
    .command('solve')
    .description('the optimum with a witness; with --k, whether a witness of that size exists')
    .argument('<problem>', registry.problems.map(({ id }) => id).join(', '))
    .argument('[files...]', 'none, or -, is standard input')
    .addOption(integerFlag('--k <K>', 'ask for a witness of exactly this size'))
    .option('--solver <ID>', 'the solver (default: the best exact one that applies)')
    .addOption(listFlag('--via <IDS>', 'go through these reductions, and lift the answer back'))
    .option('--verify', "check each witness by the problem's definition before printing it");
  app.addFlags(addPluginFlags(command, [...registry.problems, ...registry.reductions]));
  command.addHelpText(
    'after',
    examples(
      'rigidify solve rigid examples/petersen.g6',
      'rigidify solve rigid --k 2 examples/petersen.g6',
      'rigidify solve base-size examples/m24.gap --json',
      'nauty-geng -q 7 | rigidify solve rigid --solver greedy --json',
    ),
  );
  command.action(async (id: string, files: string[], flags: SolveFlags) => {
    const problem = registry.problem(id);
    const via = (flags.via ?? []).map((step) => registry.reduction(step));
    const last = requireChain(problem, via);
    const solver = flags.solver === undefined ? undefined : registry.solver(last, flags.solver);
    refuseForeignOptions(app, flags, problem, via);
    const { k, timeout, seed } = flags;
    const display = terminal.interactive ? new BoundsDisplay(terminal) : undefined;
    const records = app.read(problem.instanceType, files, flags).pipe(
      ask(problem, { k, timeout, seed, options: flags, limits: limitsOf(flags), signal: terminal.signal }),
      solve({
        container,
        solver,
        via,
        onProgress: display && ((answer, index) => display.update(answer, index)),
      }),
      flags.verify ? verify() : identity,
      transform((answer, index) => {
        display?.clear();
        return toRecord(answer, index);
      }),
    );
    await app.print(records, flags, describe);
  });
}
