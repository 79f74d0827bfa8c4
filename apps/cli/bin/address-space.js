// Node reserves 10 GB of addresses for each WebAssembly memory, which `ulimit -v` forbids, as many clusters set it.
// Only a flag at Node's start turns that off, so under such a limit the command starts itself again with the flag.
const { readFileSync } = require('node:fs');

const FLAG = '--disable-wasm-trap-handler';
/** Enough for the memories of many threads. */
const AMPLE = 2 ** 42;

function isLimited() {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1]) < AMPLE;
  } catch {
    return false;
  }
}

function restart() {
  const args = [FLAG, ...process.execArgv, ...process.argv.slice(1)];
  const child = require('node:child_process').spawn(process.execPath, args, { stdio: 'inherit' });
  process.on('SIGINT', () => child.kill('SIGUSR2'));
  for (const signal of ['SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) =>
    process.exit(status ?? 128 + require('node:os').constants.signals[signal]),
  );
}

/** A terminal's Ctrl-C reaches both processes, and a signal to the first reaches only that. Each must count once. */
function acceptRelayedInterrupts() {
  let [received, relayed] = [0, 0];
  process.on('SIGINT', () => received++);
  process.on('SIGUSR2', () => {
    setTimeout(() => ++relayed > received && process.kill(process.pid, 'SIGINT'), 50);
  });
}

/** Calls `main` in this process, or in another that can run WebAssembly. */
module.exports = function withAddressSpace(main) {
  if (process.execArgv.includes(FLAG)) acceptRelayedInterrupts();
  else if (isLimited() && process.allowedNodeEnvironmentFlags.has(FLAG)) return restart();
  main();
};
