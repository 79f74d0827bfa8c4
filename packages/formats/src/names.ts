import { checkSize, type Label, type Size } from '@rigidify/core';

/** Small numbers as names are looked up in an array, which is several times faster than a map. */
export const DIRECT = 1 << 24;

/** Numbers vertices in the order in which their names first appear. A name is never a position. */
export class Names {
  private readonly list: Label[] = [];
  private readonly indices = new Map<string, number>();
  /** For a name that is a small number, its index plus 1. */
  private direct = new Int32Array(64);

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
    const value = smallNumber(name);
    if (value >= 0) return this.addNumber(value);
    let index = this.indices.get(name);
    if (index === undefined) {
      // A slice of a string keeps the whole alive, so the name is copied.
      const copy = ` ${name}`.slice(1);
      this.indices.set(copy, (index = this.append(copy)));
    }
    return index;
  }

  /** As `add`, for a name that is a number below `DIRECT`. */
  addNumber(value: number): number {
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

/** The value of a name that is a small number without leading zeros, or −1. */
function smallNumber(name: string): number {
  if (name.length === 0 || name.length > 8 || (name.length > 1 && name[0] === '0')) return -1;
  let value = 0;
  for (let i = 0; i < name.length; i++) {
    const digit = name.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value < DIRECT ? value : -1;
}
