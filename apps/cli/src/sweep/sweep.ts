import { InputError } from '@rigidify/core';
import { sink, type InstanceType, type Item } from '@rigidify/framework';
import type { Command } from 'commander';
import { lastValueFrom, takeWhile, type Observable } from 'rxjs';
import type { App } from '../app.js';
import { integerFlag } from '../flags.js';
import { toChunk, type Chunk, type Piece } from './chunk.js';
import { MachineExecutor, type Executor } from './executors.js';
import { OutputFile, requireDistinct } from './output-file.js';
import { noProgress, StatusLine, type Progress } from './progress.js';
import { addTally, type Report } from './report.js';
import { Scheduler } from './scheduler.js';
import { prepare, type Task, type WorkFlags } from './work.js';

/** The flags that say where and how a sweep runs. None changes its results. */
export type SweepFlags = WorkFlags & {
  readonly jobs?: number;
  readonly queue?: string;
  readonly checkpoint?: string;
  readonly output?: string;
};

export interface Sweep {
  readonly task: Omit<Task, 'flags'>;
  readonly flags: SweepFlags;
  readonly files: readonly string[];
  /** The instances, if they are not simply those of the files. */
  open?(type: InstanceType): Observable<Item<Piece>>;
  /** Takes a pipeline's rows, and says whether it wants more. */
  takeRows?(rows: readonly unknown[]): Promise<boolean>;
}

const CHECKPOINT_EVERY = 1000;

export function parseShard(text: string): [number, number] {
  const [, part, parts] = /^(\d+)\/([1-9]\d*)$/.exec(text)?.map(Number) ?? [];
  if (part <= parts) return [part % parts, parts];
  throw new InputError(`--shard must be I/N with I at most N, as in 0/4, not ${JSON.stringify(text)}`);
}

export function addSweepFlags(command: Command, resumable: boolean): Command {
  command
    .optionsGroup('Batch options:')
    .addOption(
      integerFlag('--jobs <N>', 'threads (default: all cores, once a batch is seen to need them)', 1),
    )
    .option('--shard <I/N>', 'only every N-th instance, from the I-th; I runs from 0 or from 1', parseShard)
    .option('--queue <URL>', 'give the work to "rigidify worker" processes, through this Redis');
  if (resumable)
    command.option('--checkpoint <FILE>', 'keep the progress here; the same command goes on from it');
  return command.optionsGroup('Options:');
}

/** Runs a task on every instance, on this machine's cores or through a queue, with results in input order. */
export async function sweep(app: App, plan: Sweep): Promise<Progress> {
  const { container, terminal } = app;
  const { jobs, queue, checkpoint: checkpointPath, output: outputPath, ...flags } = plan.flags;
  const task = { ...plan.task, flags };
  const files = plan.files.length > 0 ? plan.files : ['-'];
  const status = terminal.interactive ? new StatusLine() : undefined;
  const surroundings = { container, signal: terminal.signal, onProgress: status?.update.bind(status) };
  const work = await prepare(task, surroundings);

  requireDistinct([outputPath ?? [], checkpointPath ?? []].flat(), files);
  // How a census is printed is no part of its progress.
  const command = {
    ...plan.task,
    ...flags,
    json: task.command === 'census' ? undefined : flags.json,
    output: outputPath,
    plugins: app.plugins,
  };
  const checkpoint =
    checkpointPath === undefined
      ? undefined
      : new (await import('./checkpoint.js')).Checkpoint(checkpointPath, { command, files });
  const progress = checkpoint?.saved?.progress ?? noProgress();
  if (!checkpoint?.saved) checkpoint?.save(progress, false);
  const output = outputPath === undefined ? undefined : new OutputFile(outputPath, progress.outputBytes);
  if (progress.done > 0) terminal.note(`${checkpointPath}: going on after ${progress.done} instances`);
  const executor: Executor =
    queue === undefined
      ? new MachineExecutor(task, work, surroundings, app.plugins, jobs)
      : await (
          await import('./queue.js')
        ).QueueExecutor.open(queue, task, work, surroundings, (note) => terminal.note(note));

  let saved = { at: performance.now(), done: progress.done };
  const save = (complete: boolean): void => {
    if (!checkpoint?.caughtUp) return;
    output?.sync();
    checkpoint.save(progress, complete);
    saved = { at: performance.now(), done: progress.done };
  };
  const notes = new Set<string>();
  const commit = async (chunk: Chunk, report: Report): Promise<boolean> => {
    for (const note of report.notes) if (!notes.has(note) && notes.add(note)) terminal.note(note);
    const text = report.output + (checkpoint ? '' : report.unfinished);
    output?.write(text);
    const behind = output || text === '' ? undefined : terminal.write(text);
    for (const message of report.errors) terminal.fail(message);
    if (report.done > 0) checkpoint?.record(chunk);
    addTally(progress.tally, report.tally);
    progress.done += report.done;
    if (output) progress.outputBytes += Buffer.byteLength(report.output);
    progress.timedOut ||= report.timedOut;
    if (progress.timedOut) terminal.record('timeout');
    await behind;
    return plan.takeRows?.(report.rows) ?? true;
  };

  const scheduler = new Scheduler(executor, terminal.signal, commit);
  const timer = setInterval(() => {
    try {
      if (progress.done > saved.done && performance.now() > saved.at + CHECKPOINT_EVERY) save(false);
    } catch (error) {
      scheduler.abandon(error);
    }
    scheduler.dispatch();
    if (status && checkpoint?.caughtUp !== false)
      terminal.showStatus(status.text(progress.done, app.fractionRead));
  }, 50);
  try {
    let next = 0;
    const pieces = (plan.open?.(work.type) ?? app.readPieces(work.type, files, flags)).pipe(
      sink(async (item) => {
        const whole = toChunk(item, next);
        next += whole.count;
        const chunk = checkpoint ? checkpoint.skipDone(whole) : whole;
        if (chunk) await scheduler.add(chunk);
      }),
    );
    await Promise.race([
      lastValueFrom(pieces.pipe(takeWhile(() => !scheduler.stopped)), { defaultValue: undefined }),
      scheduler.halted,
    ]);
    await scheduler.finish();
    if (!terminal.signal.aborted) {
      checkpoint?.requireCaughtUp();
      output?.write('');
    }
    save(!terminal.signal.aborted || checkpoint?.saved?.complete === true);
  } finally {
    clearInterval(timer);
    await executor.close();
  }
  if (progress.timedOut) terminal.record('timeout');
  if (progress.tally.errors > 0) terminal.record('badInput');
  return progress;
}
