// A lock is a listening local socket. The system closes it with its process, so a killed run leaves none behind.

import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { destinationOf, inUse } from './guard.js';
import { statOf } from './inputs.js';

/** Linux and Windows name such a socket without a file. Elsewhere its file outlasts it, but no longer answers. */
function addressOf(key: string, platform: string): { address: string; isFile: boolean } {
  const name = `rigidify-${createHash('sha256').update(key).digest('hex').slice(0, 32)}`;
  if (platform === 'linux') return { address: `\0${name}`, isFile: false };
  if (platform === 'win32') return { address: `\\\\.\\pipe\\${name}`, isFile: false };
  return { address: join(tmpdir(), name), isFile: true };
}

async function answers(address: string): Promise<boolean> {
  const socket = connect(address);
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

/** `undefined` where the system offers no such socket. A second writer is then found out when it writes. */
async function listen(key: string, platform: string): Promise<Server | 'taken' | undefined> {
  const { address, isFile } = addressOf(key, platform);
  for (let attempt = 0; ; attempt++) {
    const server = createServer((socket) => socket.destroy()).unref();
    try {
      await once(server.listen({ path: address, exclusive: true }), 'listening');
      return server;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') return undefined;
      if (!isFile || attempt > 0 || (await answers(address))) return 'taken';
      rmSync(address, { force: true });
    }
  }
}

/**
 * Keeps other runs on this machine from writing a file, until the function returned is called. It holds the file's
 * place in its folder, which outlasts a replacement, and with `inPlace` the file itself, which has other names too.
 */
export async function lockFile(
  path: string,
  inPlace: boolean,
  platform: string = process.platform,
): Promise<() => void> {
  const destination = destinationOf(path);
  const [folder, file] = [statOf(dirname(destination)), inPlace ? statOf(destination) : undefined];
  const keys = [
    folder && `${folder.dev} ${folder.ino} ${basename(destination)}`,
    file && `${file.dev} ${file.ino}`,
  ];
  const held: Server[] = [];
  const release = (): void => held.splice(0).forEach((server) => server.close());
  for (const key of keys) {
    const server = key && (await listen(key, platform));
    if (server === 'taken') {
      release();
      throw inUse(path);
    }
    if (server) held.push(server);
  }
  return release;
}
