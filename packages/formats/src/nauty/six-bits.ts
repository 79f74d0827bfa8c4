import { InputError } from '@rigidify/core';
import { quote } from '../text.js';

/** The six bits that a character of nauty's formats holds. */
export function sextet(text: string, at: number): number {
  const value = text.charCodeAt(at) - 63;
  if (value >= 0 && value < 64) return value;
  if (at >= text.length) throw new InputError('the line ends in the middle of the number of vertices');
  throw new InputError(`the character ${quote(text[at])} in column ${at + 1} is not one from "?" to "~"`);
}

/** The number of vertices that stands at `start`, and where the text goes on after it. */
export function readOrder(text: string, start: number): { order: number; next: number } {
  const first = sextet(text, start);
  if (first < 63) return { order: first, next: start + 1 };
  const long = sextet(text, start + 1) === 63;
  const next = start + (long ? 8 : 4);
  let order = 0;
  for (let at = start + (long ? 2 : 1); at < next; at++) order = 64 * order + sextet(text, at);
  return { order, next };
}

/** Writes bits, six to a character. */
export class SextetWriter {
  private readonly bytes: Uint8Array;
  private bits = 0;

  /** Starts with the number of vertices, and has room for `capacity` bits after it. */
  constructor(order: number, capacity: number) {
    this.bytes = new Uint8Array(9 + Math.ceil(capacity / 6));
    if (order > 258047) this.write(0xfff << 6, 18);
    else if (order > 62) this.write(63, 6);
    this.write(order, order > 258047 ? 30 : order > 62 ? 18 : 6);
  }

  /** How many bits the last character lacks. */
  get slack(): number {
    return (6 - (this.bits % 6)) % 6;
  }

  write(value: number, width: number): void {
    for (let bit = width - 1; bit >= 0; bit--, this.bits++) {
      if ((value >> bit) & 1) this.bytes[Math.floor(this.bits / 6)] |= 32 >> (this.bits % 6);
    }
  }

  skip(zeros: number): void {
    this.bits += zeros;
  }

  *pieces(): Generator<string> {
    const length = Math.ceil(this.bits / 6);
    for (let at = 0; at < length; at += 8192) {
      yield String.fromCharCode(
        ...this.bytes.subarray(at, Math.min(length, at + 8192)).map((value) => value + 63),
      );
    }
  }
}
