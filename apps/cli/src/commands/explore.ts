import type { Command } from 'commander';
import { examples, type App } from '../app.js';
import { addPluginFlags, integerFlag } from '../flags.js';
import type { ExploreFlags } from '../pictures/flags.js';

export function addExplore(program: Command, app: App): void {
  const command = program
    .command('explore')
    .description('serve a web page, to this machine only, on which to watch the symmetry break')
    .argument('[file]', 'what the page opens with; - is standard input')
    .addOption(integerFlag('--port <N>', 'the port (default: any that is free)'))
    .option('--export <FOLDER>', "copy the page's static files there, to host them, and serve nothing")
    .option('--json', 'print the URL as a JSON object')
    .optionsGroup('Input options:')
    .option('--format <ID>', 'the format, if content and extension do not tell');
  addPluginFlags(command, app.registry.formats)
    .optionsGroup('Options:')
    .addHelpText('after', examples('rigidify explore', 'rigidify explore examples/shrikhande.g6 --port 8080'))
    .action(async (file: string | undefined, flags: ExploreFlags) => {
      await (await import('../pictures/explore.js')).explore(app, file, flags);
    });
}
