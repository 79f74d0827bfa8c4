import { describeBounds } from '@rigidify/batch/text';
import type { Answer } from '@rigidify/framework';

const BAR = 20;

function duration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(0)} s`;
  return seconds < 6000 ? `${(seconds / 60).toFixed(0)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** The line that a terminal shows: the bounds of a long search, or else the pace of the batch. */
export class StatusLine {
  private search: { answer: Answer; index: number; since: number } | undefined;
  private start: { time: number; done: number; fraction: number } | undefined;

  update(answer: Answer, index: number): void {
    this.search = {
      answer,
      index,
      since: this.search?.index === index ? this.search.since : performance.now(),
    };
  }

  /** `fraction` is how much of the input has been read, where its size is known. */
  text(done: number, fraction: number | undefined): string {
    const now = performance.now();
    const { search } = this;
    const start = (this.start ??= { time: now, done, fraction: fraction ?? 0 });
    if (search?.index === done && now - search.since > 300) {
      const place = done > 0 ? `instance ${done}, ` : '';
      return `${place}${describeBounds(search.answer)}, ${duration((now - search.since) / 1000)} (Ctrl-C prints the best so far)`;
    }
    const seconds = (now - start.time) / 1000;
    if (seconds < 0.5 || done === start.done) return '';
    const rate = (done - start.done) / seconds;
    const pace = `${done.toLocaleString('en')} done, ${rate < 10 ? rate.toFixed(1) : Math.round(rate).toLocaleString('en')} a second`;
    if (fraction === undefined || fraction <= start.fraction) return pace;
    const left = (seconds * (1 - fraction)) / (fraction - start.fraction);
    return `${'█'.repeat(Math.round(BAR * fraction)).padEnd(BAR, '░')} ${(100 * fraction).toFixed(0)}%, ${pace}, ${duration(left)} left`;
  }
}
