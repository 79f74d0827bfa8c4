import type { Handler, Jobs, Reply, Request } from '../protocol.js';
import { analyze } from './analyze.js';
import { catalog } from './catalog.js';
import { drawScene } from './drawing.js';
import { check, open } from './reading.js';
import { runReduction, solveProblem } from './solving.js';

const HANDLERS: { readonly [Job in keyof Jobs]: Handler<Job> } = {
  catalog,
  open,
  check,
  draw: drawScene,
  analyze,
  solve: solveProblem,
  reduce: runReduction,
};

async function handle<Job extends keyof Jobs>({ job, input }: Request<Job>): Promise<void> {
  const reply = (message: Reply<Jobs[Job][1]>): void => postMessage(message);
  try {
    await HANDLERS[job](input, (output) => reply({ output }));
    reply({ done: true });
  } catch (error) {
    reply({ error: error instanceof Error ? error.message : String(error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => void handle(data));
