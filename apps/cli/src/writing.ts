import { InputError } from '@rigidify/core';
import { writeInstance, type Format } from '@rigidify/framework';

export { fittingFormat } from '@rigidify/formats';

export function piecesOf<I>(
  format: Format<I>,
  instance: I,
  note: (message: string) => void,
): Iterable<string> {
  return writeInstance(format, instance, note);
}

export function textOf<I>(
  format: Format<I>,
  instance: I,
  note: (message: string) => void = () => undefined,
): string {
  return [...piecesOf(format, instance, note)].join('');
}

/** Refuses a second instance in a format whose texts would merge, or be unreadable, if they were joined. */
export function requireRoom(format: Format, written: number): void {
  if (!format.holdsOne || written === 0) return;
  throw new InputError(
    `a file in the format ${format.id} holds one ${format.instanceType.id}; --json gives each its own text`,
  );
}
