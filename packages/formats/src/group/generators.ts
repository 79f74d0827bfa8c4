import { InputError } from '@rigidify/core';

/** A permutation as the file numbers its points. Those that it names and fixes are kept, since they count. */
export interface Generator {
  readonly points: readonly number[];
  readonly images: readonly number[];
  readonly isImageList?: boolean;
}

export const IDENTITY: Generator = { points: [], images: [] };

export function largestOf(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => Math.max(a, b), 0);
}

function firstRepeat(points: readonly number[]): number | undefined {
  const largest = largestOf(points);
  if (largest > 64 * points.length)
    return points.toSorted((a, b) => a - b).find((point, i, all) => point === all[i + 1]);
  const seen = new Uint8Array(largest + 1);
  return points.find((point) => seen[point]++ > 0);
}

/** The product of permutations that must have no point in common. */
export function disjoint(parts: readonly Generator[], line: number): Generator {
  const whole =
    parts.length === 1
      ? parts[0]
      : { points: parts.flatMap(({ points }) => points), images: parts.flatMap(({ images }) => images) };
  const point = firstRepeat(whole.points);
  if (point === undefined) return whole;
  throw new InputError(
    `the point ${point} is in one generator twice; tools disagree on how overlapping cycles compose, ` +
      'so multiply them out, or put a comma between two generators',
    { line },
  );
}

export function fromCycle(points: readonly number[]): Generator {
  return { points, images: points.map((_, i) => points[(i + 1) % points.length]) };
}

/** The images of 1, 2, …, or of 0, 1, … if 0 is among them. */
export function fromImageList(images: readonly number[], line: number): Generator {
  const first = images.includes(0) ? 0 : 1;
  if (largestOf(images) >= first + images.length || firstRepeat(images) !== undefined)
    throw new InputError(`a list of images must hold each of ${first} to ${first + images.length - 1} once`, {
      line,
    });
  const seen = new Uint8Array(images.length);
  const points: number[] = [];
  for (const start of images)
    for (let point = start; !seen[point - first]; point = images[point - first]) {
      seen[point - first] = 1;
      points.push(point);
    }
  return { points, images: points.map((point) => images[point - first]), isImageList: true };
}

export function areEqual(a: readonly Generator[], b: readonly Generator[]): boolean {
  const spell = ({ points, images }: Generator): string =>
    points
      .flatMap((point, i) => (point === images[i] ? [] : `${point}>${images[i]}`))
      .sort()
      .join();
  return a.length === b.length && a.every((generator, i) => spell(generator) === spell(b[i]));
}
