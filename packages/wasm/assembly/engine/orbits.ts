// Union–find on the vertices. An entry is a vertex's parent or, at a root, minus the size of its orbit.
import { add, addressOf, get, set } from '../words';
import { n, orbits, support, supportImages } from './layout';

export function forgetOrbits(): void {
  memory.fill(orbits, 255, addressOf(0, n));
}

export function orbitOf(vertex: i32): i32 {
  let at = vertex;
  for (let above = get(orbits, at); above >= 0; above = get(orbits, at)) {
    if (get(orbits, above) >= 0) set(orbits, at, get(orbits, above));
    at = above;
  }
  return at;
}

export function orbitSize(vertex: i32): i32 {
  return -get(orbits, orbitOf(vertex));
}

/** Joins the first `size` points of `support` to their images, and says whether any two were apart. */
export function joinOrbits(size: i32): bool {
  let joined = false;
  for (let i = 0; i < size; i++) {
    const first = orbitOf(get(support, i));
    const second = orbitOf(get(supportImages, i));
    if (first === second) continue;
    const root = get(orbits, first) <= get(orbits, second) ? first : second;
    const child = first + second - root;
    add(orbits, root, get(orbits, child));
    set(orbits, child, root);
    joined = true;
  }
  return joined;
}
