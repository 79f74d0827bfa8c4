// Permutations as lists of images. The caller lays them out, and copies them in and out.
import { get, set } from '../words';

/** Replaces each of the `length` entries of `target` by its image under `by`. */
export function multiply(target: usize, by: usize, length: i32): void {
  let at = 0;
  // Four loads at a time are on their way together.
  for (; at + 4 <= length; at += 4) {
    const a = get(by, get(target, at));
    const b = get(by, get(target, at + 1));
    const c = get(by, get(target, at + 2));
    const d = get(by, get(target, at + 3));
    set(target, at, a);
    set(target, at + 1, b);
    set(target, at + 2, c);
    set(target, at + 3, d);
  }
  for (; at < length; at++) set(target, at, get(by, get(target, at)));
}

export function invert(target: usize, element: usize, degree: i32): void {
  for (let point = 0; point < degree; point++) set(target, get(element, point), point);
}

/** How many orbits the last search found, and the point farthest from its root. */
export let orbitCount = 0;
export let deepest = 0;

/**
 * Breadth-first search of every orbit under `count` steps that lie side by side, first from `first` and then from
 * least points. It fills four arrays after them: the points as they are found, each point's orbit, the step by which
 * each was reached or −1, and where each orbit starts. Returns the greatest depth.
 */
export function searchOrbits(steps: usize, count: i32, degree: i32, first: i32): i32 {
  const bytes = (degree as usize) << 2;
  const sequence = steps + (count as usize) * bytes;
  const orbitOf = sequence + bytes;
  const edges = orbitOf + bytes;
  const starts = edges + bytes;
  memory.fill(orbitOf, 0xff, bytes);
  let orbit = 0;
  let greatest = 0;
  let end = 0;
  for (let root = first, next = 0; end < degree; root = next++) {
    if (get(orbitOf, root) >= 0) continue;
    set(starts, orbit, end);
    set(orbitOf, root, orbit);
    set(edges, root, -1);
    set(sequence, end++, root);
    for (let from = end - 1, depth = 0; from < end; depth++) {
      const to = end;
      for (let i = 0; i < count; i++) {
        const step = steps + (i as usize) * bytes;
        for (let at = from; at < to; at++) {
          const image = get(step, get(sequence, at));
          if (get(orbitOf, image) >= 0) continue;
          set(orbitOf, image, orbit);
          set(edges, image, i);
          set(sequence, end++, image);
        }
      }
      from = to;
      if (depth <= greatest) continue;
      greatest = depth;
      deepest = get(sequence, to - 1);
    }
    orbit++;
  }
  set(starts, orbit, degree);
  orbitCount = orbit;
  return greatest;
}
