import { checkSize, type Label, type Size } from '@rigidify/core';

/** A name that is a number below this is looked up in an array. */
const DIRECT = 1 << 24;
/** A slot of the table holds a name's hash, its index plus 1, and its start and end in the pool. */
const SLOT = 4;

/**
 * Numbers vertices in the order in which their names first appear. A name is never a position. A look-up touches two
 * places in typed arrays and makes no string, which for a million names is several times faster than a `Map`.
 */
export class Names {
  private readonly list: Label[] = [];
  /** For a name that is a small number, its index plus 1. */
  private direct = new Int32Array(64);
  /** The other names, by open addressing. It is at most half full. */
  private table = new Int32Array(16 * SLOT);
  private hashed = 0;
  private pool = new Uint16Array(64);
  private pooled = 0;
  /** It is stored only so that the compiler keeps the reads behind it. */
  protected touched = 0;

  constructor(private readonly limits: Size) {}

  get count(): number {
    return this.list.length;
  }

  /** Numbers, if every name is an integer written plainly; otherwise text. */
  get labels(): Label[] {
    const { list } = this;
    const isInteger = (name: Label): boolean =>
      typeof name === 'number' || (Number.isSafeInteger(Number(name)) && String(Number(name)) === name);
    return list.every(isInteger) ? list.map(Number) : list.map(String);
  }

  nameOf(index: number): string {
    return String(this.list[index]);
  }

  /** The index of a name, which is added if it is new. */
  add(name: string): number {
    return this.addByKey(keyOf(name, 0, name.length), name, 0, name.length);
  }

  /**
   * As `add`, for the stretch of `texts[i]` from `bounds[2i]` to `bounds[2i + 1]`. The short loops in the middle only
   * touch what the last will need: their reads do not wait for each other, so their cache misses overlap.
   */
  addMany(texts: readonly string[], bounds: Int32Array, count: number, indices: Int32Array): void {
    const { direct, table, pool } = this;
    const mask = table.length - 1;
    const keys = indices;
    let sum = 0;
    for (let i = 0; i < count; i++) keys[i] = keyOf(texts[i], bounds[2 * i], bounds[2 * i + 1]);
    for (let i = 0; i < count; i++)
      sum ^= keys[i] < 0 ? direct[~keys[i] & (direct.length - 1)] : table[(keys[i] * SLOT + 2) & mask];
    for (let i = 0; i < count; i++) if (keys[i] >= 0) sum ^= pool[table[(keys[i] * SLOT + 2) & mask]];
    this.touched = sum;
    for (let i = 0; i < count; i++)
      indices[i] = this.addByKey(keys[i], texts[i], bounds[2 * i], bounds[2 * i + 1]);
  }

  private addByKey(hash: number, text: string, start: number, end: number): number {
    if (hash < 0) return this.addNumber(~hash);
    const { table, pool } = this;
    const mask = table.length - 1;
    let slot = (hash * SLOT) & mask;
    for (; table[slot + 1] > 0; slot = (slot + SLOT) & mask) {
      if (table[slot] !== hash || table[slot + 3] - table[slot + 2] !== end - start) continue;
      let at = start;
      for (let kept = table[slot + 2]; at < end && pool[kept] === text.charCodeAt(at); kept++) at++;
      if (at === end) return table[slot + 1] - 1;
    }
    // A slice of a string keeps the whole alive, so the name is copied.
    return this.insert(` ${text.slice(start, end)}`.slice(1), hash, slot);
  }

  private insert(name: string, hash: number, slot: number): number {
    const index = this.append(name);
    const start = this.pooled;
    this.pooled += name.length;
    if (this.pooled > this.pool.length) {
      const grown = new Uint16Array(2 * this.pooled);
      grown.set(this.pool);
      this.pool = grown;
    }
    for (let i = 0; i < name.length; i++) this.pool[start + i] = name.charCodeAt(i);
    this.table.set([hash, index + 1, start, this.pooled], slot);
    if (2 * SLOT * ++this.hashed > this.table.length) this.growTable();
    return index;
  }

  private growTable(): void {
    const old = this.table;
    const table = (this.table = new Int32Array(2 * old.length));
    const mask = table.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] * SLOT) & mask;
      while (table[slot + 1] > 0) slot = (slot + SLOT) & mask;
      for (let i = 0; i < SLOT; i++) table[slot + i] = old[from + i];
    }
  }

  private addNumber(value: number): number {
    if (value >= this.direct.length) {
      const grown = new Int32Array(2 ** (32 - Math.clz32(value)));
      grown.set(this.direct);
      this.direct = grown;
    }
    return (this.direct[value] ||= this.append(value) + 1) - 1;
  }

  private append(name: Label): number {
    if (this.list.length >= this.limits.vertices) checkSize({ vertices: this.list.length + 1 }, this.limits);
    return this.list.push(name) - 1;
  }
}

/** A name's hash, or for a small number its complement, which is negative. */
function keyOf(text: string, start: number, end: number): number {
  const value = smallNumber(text, start, end);
  return value < 0 ? hashOf(text, start, end) : ~value;
}

/** FNV-1a, with its high bits folded in and cut to 28. */
export function hashOf(text: string, start = 0, end = text.length): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 15)) & 0xfffffff;
}

/** The value of a name that is a small number without leading zeros, or −1. */
function smallNumber(text: string, start: number, end: number): number {
  if (end === start || end - start > 8 || (end - start > 1 && text[start] === '0')) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value < DIRECT ? value : -1;
}
