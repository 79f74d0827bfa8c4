/** Where in a user's input something stands. */
export interface Position {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

const BRAND = Symbol.for('rigidify.InputError');

/** A fault in what a user gave: a file, an option, an argument. Its message is all that they need to see. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  /** The message without the position. */
  readonly reason: string;
  readonly position: Position;

  constructor(reason: string, position: Position = {}) {
    const line = position.line === undefined ? undefined : `line ${position.line}`;
    const place = [position.file, line].filter((part) => part !== undefined).join(', ');
    super(place === '' ? reason : `${place}: ${reason}`);
    this.reason = reason;
    this.position = position;
    Object.defineProperty(this, BRAND, { value: true });
  }
}

/** Unlike `instanceof`, this also knows the errors of a plugin that has its own copy of this package. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && BRAND in error;
}
