/** The cells that have yet to serve as splitters: a ring, in which singletons go to the front. */
export class SplitterQueue {
  private readonly ring: Int32Array;
  private readonly queued: Uint8Array;
  private head = 0;
  size = 0;

  constructor(capacity: number) {
    this.ring = new Int32Array(capacity);
    this.queued = new Uint8Array(capacity);
  }

  has(cell: number): boolean {
    return this.queued[cell] === 1;
  }

  add(cell: number, length: number): void {
    const capacity = this.ring.length;
    this.queued[cell] = 1;
    if (length === 1) {
      this.head = (this.head === 0 ? capacity : this.head) - 1;
      this.ring[this.head] = cell;
    } else {
      const tail = this.head + this.size;
      this.ring[tail < capacity ? tail : tail - capacity] = cell;
    }
    this.size++;
  }

  take(): number {
    const cell = this.ring[this.head];
    if (++this.head === this.ring.length) this.head = 0;
    this.size--;
    this.queued[cell] = 0;
    return cell;
  }

  clear(): void {
    while (this.size > 0) this.take();
  }
}
