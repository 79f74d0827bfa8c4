import { printable } from '@rigidify/batch/text';
import { fstatSync, writeSync } from 'node:fs';

/** The exit statuses, from the least to the most pressing. */
const STATUSES = { answered: 0, timeout: 3, rejected: 1, badInput: 2, interrupted: 130 } as const;

export type Outcome = keyof typeof STATUSES;

const FLUSH_AT = 1 << 16;
/** For a reader of standard error that is behind: how many bytes of notes wait, and how many milliseconds at the end. */
const NOTES_WAIT = { bytes: 1 << 24, atExit: 2000 };

/** The process's output, its exit status, and its interruption. */
export class Terminal {
  private readonly interruption = new AbortController();
  private outcome: Outcome = 'answered';
  private buffer = '';
  private scheduled = false;
  private statusShown = false;
  /** Node's stream takes milliseconds to set up, so it is used only where plain writes will not do. */
  private stream: NodeJS.WriteStream | undefined;
  private errors: NodeJS.WriteStream | undefined;
  private blocked: Promise<void> | undefined;

  constructor() {
    process.on('SIGINT', () => {
      // A second one does not wait for the bounds.
      if (this.signal.aborted) process.exit(STATUSES.interrupted);
      this.record('interrupted');
      this.interruption.abort();
    });
  }

  /** Whether a person is watching standard error. */
  get interactive(): boolean {
    return fstatSync(2).isCharacterDevice() && process.stderr.isTTY;
  }

  /** A note that cannot be written is lost, and no reason to lose the work too. */
  get standardError(): NodeJS.WriteStream {
    return (this.errors ??= process.stderr.on('error', () => undefined));
  }

  get signal(): AbortSignal {
    return this.interruption.signal;
  }

  record(outcome: Outcome): void {
    const order = Object.keys(STATUSES);
    if (order.indexOf(outcome) > order.indexOf(this.outcome)) this.outcome = outcome;
  }

  /** Writes a line of an answer. If a promise comes back, the reader is behind: wait for it. */
  print(line: string): Promise<void> | undefined {
    return this.write(`${printable(line)}\n`);
  }

  /** Writes data as it is. */
  write(text: string): Promise<void> | undefined {
    this.buffer += text;
    if (this.buffer.length >= FLUSH_AT) this.flush();
    else if (!this.scheduled) {
      this.scheduled = true;
      setImmediate(() => this.flush());
    }
    return this.blocked;
  }

  note(message: string): void {
    this.flush();
    this.showStatus('');
    if (this.standardError.writableLength < NOTES_WAIT.bytes)
      this.standardError.write(`rigidify: ${printable(message)}\n`);
  }

  fail(message: string): void {
    this.record('badInput');
    this.note(message);
  }

  /** Shows a line on standard error that the next output replaces. */
  showStatus(text: string): void {
    if (text === '' && !this.statusShown) return;
    this.statusShown = text !== '';
    this.standardError.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
  }

  /** Ends the process once all is written, even if an input is still open. */
  exit(): void {
    this.flush();
    this.showStatus('');
    const leave = (): void => process.exit(STATUSES[this.outcome]);
    const end = (): void => {
      if (!this.errors?.writableLength || this.errors.destroyed) leave();
      this.errors?.write('', leave);
      setTimeout(leave, NOTES_WAIT.atExit);
    };
    if (this.stream) this.stream.write('', end);
    else end();
  }

  private flush(): void {
    const text = this.buffer;
    this.buffer = '';
    this.scheduled = false;
    if (text === '') return;
    this.showStatus('');
    let rest = Buffer.from(text);
    try {
      if (process.platform === 'win32') this.openStream();
      while (!this.stream && rest.length > 0) rest = rest.subarray(writeSync(1, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN') this.openStream();
      else this.cannotWrite(error as NodeJS.ErrnoException);
    }
    if (!this.stream || this.stream.write(rest)) return;
    this.blocked ??= new Promise((resolve) => {
      this.stream?.once('drain', () => resolve((this.blocked = undefined)));
    });
  }

  private openStream(): void {
    this.stream ??= process.stdout.on('error', (error: NodeJS.ErrnoException) => this.cannotWrite(error));
  }

  private cannotWrite(error: NodeJS.ErrnoException): never {
    // A reader that has seen enough, such as head, is no fault.
    if (error.code !== 'EPIPE') this.fail(`cannot write the output: ${error.message}`);
    process.exit(STATUSES[this.outcome]);
  }
}
