import type { Jobs, Reply, Request } from '../protocol.js';

/** A worker that runs one job at a time. Ending the worker is what stops a job, wherever it is. */
export class Lane {
  private worker: Worker | undefined;
  private abandon: (() => void) | undefined;

  /** Cancels the job before. Resolves to whether this one ran to its end, and rejects with its error. */
  run<Job extends keyof Jobs>(
    job: Job,
    input: Jobs[Job][0],
    report: (output: Jobs[Job][1]) => void,
  ): Promise<boolean> {
    this.cancel();
    const worker = (this.worker ??= new Worker('worker.js', { type: 'module' }));
    return new Promise((resolve, reject) => {
      this.abandon = () => resolve(false);
      worker.onmessage = ({ data }: MessageEvent<Reply<Jobs[Job][1]>>) => {
        if ('output' in data) return report(data.output);
        this.abandon = undefined;
        if ('error' in data) reject(new Error(data.error));
        else resolve(true);
      };
      worker.onerror = ({ message }) => {
        reject(new Error(`the engine stopped: ${message ?? 'its script could not be loaded'}`));
        this.cancel();
      };
      worker.postMessage({ job, input } satisfies Request<Job>);
    });
  }

  /** The last report of a job, or `undefined` if it was cancelled. */
  async ask<Job extends keyof Jobs>(job: Job, input: Jobs[Job][0]): Promise<Jobs[Job][1] | undefined> {
    let last: Jobs[Job][1] | undefined;
    return (await this.run(job, input, (output) => (last = output))) ? last : undefined;
  }

  cancel(): void {
    if (!this.abandon || !this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.abandon();
    this.worker = this.abandon = undefined;
  }
}
