// A Verdaccio on the loopback address, with no uplink, that lasts as long as one piece of work.
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runServer } from 'verdaccio';
import { run, temporaryFolder } from './packages.js';

/** `work` gets its address, and the environment in which npm takes the scope @rigidify from it. */
export async function withRegistry(work) {
  const folder = temporaryFolder();
  const server = await runServer({
    configPath: join(folder, 'config.yaml'),
    self_path: folder,
    storage: join(folder, 'storage'),
    uplinks: {},
    packages: { '**': { access: '$all', publish: '$all' } },
    web: { enable: false },
    log: { type: 'stdout', format: 'pretty', level: 'fatal' },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `//127.0.0.1:${server.address().port}/`;
  const env = {
    npm_config_noproxy: ['127.0.0.1', process.env.npm_config_noproxy ?? process.env.NO_PROXY]
      .filter(Boolean)
      .join(),
  };
  // A shell drops variables with such names, so the settings go in a file: npm's global one, not the user's.
  env.npm_config_globalconfig = join(folder, 'npmrc');
  const usual = (await run('npm', ['config', 'get', 'globalconfig'])).trim();
  const settings = `@rigidify:registry=http:${address}\n${address}:_authToken=anonymous\n`;
  writeFileSync(
    env.npm_config_globalconfig,
    `${existsSync(usual) ? readFileSync(usual, 'utf8') : ''}\n${settings}`,
  );
  try {
    await work(`http:${address}`, env);
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
