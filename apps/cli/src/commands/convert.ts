import { InputError } from '@rigidify/core';
import { remarksOn, transform, type Format } from '@rigidify/framework';
import type { Command } from 'commander';
import { takeWhile } from 'rxjs';
import { examples, type App } from '../app.js';
import type { Flags } from '../flags.js';
import { piecesOf, requireRoom } from '../writing.js';

type ConvertFlags = Flags & { readonly to: string };

/** Writes a text piece by piece, no faster than it is read. */
function writePieces(app: App, pieces: Iterator<string>, first = pieces.next()): Promise<void> | undefined {
  for (let next = first; !next.done && !app.terminal.signal.aborted; next = pieces.next()) {
    const blocked = app.terminal.write(next.value);
    if (blocked) return blocked.then(() => writePieces(app, pieces));
  }
  return undefined;
}

async function convert(
  app: App,
  files: readonly string[],
  format: Format,
  flags: ConvertFlags,
): Promise<void> {
  const { terminal } = app;
  const notes = new Set<string>();
  const note = (message: string): void => {
    if (!notes.has(message)) terminal.note(message);
    notes.add(message);
  };
  let count = 0;
  const texts = app.read(format.instanceType, files, flags).pipe(
    transform((instance) => {
      if (!flags.json) requireRoom(format, count++);
      // A writer refuses before its first piece, so that is taken here, where a fault gets its position.
      const { directed, ignored = [] } = remarksOn(format.instanceType, instance);
      const lost = [...ignored];
      const pieces = piecesOf(format, instance, (message) => {
        lost.push(...(/ cannot hold ([\w ]+);/.exec(message)?.slice(1) ?? []));
        note(message);
      })[Symbol.iterator]();
      return { first: pieces.next(), pieces, directed, lost };
    }),
    takeWhile(() => !format.holdsOne || count < 2, true),
  );
  await app.drain(texts, flags, ({ first, pieces, directed, lost }, index) => {
    if (!flags.json) return writePieces(app, pieces, first);
    let instance = '';
    for (let next = first; !next.done; next = pieces.next()) instance += next.value;
    return terminal.print(
      JSON.stringify({
        index,
        format: format.id,
        instance,
        directed,
        ignored: lost.length > 0 ? lost : undefined,
      }),
    );
  });
}

export function addConvert(program: Command, app: App): void {
  const writable = app.registry.formats.filter((format) => format.write);
  const ids = writable.map(({ id }) => id).join(', ');
  const command = program
    .command('convert')
    .description('the same graph or group in another format, with a note on what that cannot hold')
    .argument('[files...]', 'none, or -, is standard input')
    .requiredOption('--to <ID>', ids)
    .option('--json', 'print one JSON object a line, with the text as "instance"');
  app
    .addReadingFlags(command)
    .addHelpText(
      'after',
      examples(
        'rigidify convert examples/petersen.g6 --to graphml',
        'rigidify generate tree 20 --to edges | rigidify convert --to sparse6',
      ),
    )
    .action(async (files: string[], flags: ConvertFlags) => {
      const name = flags.to.toLowerCase();
      const format =
        writable.find(({ id }) => id === name) ??
        writable.find(({ extensions }) => extensions.includes(name));
      if (!format) throw new InputError(`there is no writer for "${flags.to}"; choose from ${ids}`);
      await convert(app, files, format, flags);
    });
}
