import type { TraceListener } from '@rigidify/refine';

/** The hashes along one path of the search tree, to hold other paths against. */
abstract class Trace implements TraceListener {
  protected readonly hashes: number[] = [];
  /** How far the current path has come. */
  at = 0;

  abstract accept(hash: number): boolean;

  /** Small enough for V8 to keep unboxed. */
  protected shorten(hash: number): number {
    return (hash << 1) >> 1;
  }
}

/** Records the first path, and then stops every other at its first difference. */
export class FirstTrace extends Trace {
  recording = true;

  accept(hash: number): boolean {
    if (this.recording) this.hashes.push(this.shorten(hash));
    return this.at < this.hashes.length && this.hashes[this.at++] === this.shorten(hash);
  }
}

/** Keeps the lexicographically greatest path, and stops every smaller one. */
export class BestTrace extends Trace {
  /** Set whenever the current path overtakes the best. */
  improved = false;

  accept(hash: number): boolean {
    const value = this.shorten(hash);
    if (this.at === this.hashes.length || value > this.hashes[this.at]) {
      this.hashes.length = this.at;
      this.hashes.push(value);
      this.improved = true;
    }
    return this.hashes[this.at++] === value;
  }

  /** Whether the current path is as long as the best. */
  get complete(): boolean {
    return this.at === this.hashes.length;
  }
}
