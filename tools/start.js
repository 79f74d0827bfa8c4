// `npm start`: installs and builds if needed, and then is the command.
import { pathToFileURL } from 'node:url';
import { COMMAND, ensureBuilt } from './workspace.js';

ensureBuilt();
// npm moves to the workspace's root, but the user's paths start where they typed.
process.chdir(process.env.INIT_CWD ?? '.');
await import(pathToFileURL(COMMAND).href);
