// The primitive actions that the literature on base sizes is about. Each is the orbit of one object under a few maps.
import { InputError } from '@rigidify/core';
import { fromImages, type PermutationGroup } from '@rigidify/group';
import { Field } from './field.js';

type Vector = readonly number[];

function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** The action on the images of `start`. A map must give each object in one form, which is also its name. */
function actionOnOrbit<T extends readonly unknown[]>(
  start: T,
  maps: readonly ((object: T) => T)[],
): PermutationGroup {
  const objects = [start];
  const places = new Map([[start.join(), 0]]);
  const images = maps.map((): number[] => []);
  for (const object of objects) {
    maps.forEach((map, i) => {
      const image = map(object);
      const name = image.join();
      if (!places.has(name)) places.set(name, objects.push(image) - 1);
      images[i].push(places.get(name) ?? 0);
    });
  }
  const generators = images.map(fromImages).filter(({ points }) => points.length > 0);
  return { degree: objects.length, generators };
}

/** Two generators of the symmetric group. */
function turnAndSwap(n: number): ((point: number) => number)[] {
  return [(x) => (x + 1) % n, (x) => (x < 2 && n > 1 ? 1 - x : x)];
}

function demand(condition: boolean, reason: string): void {
  if (!condition) throw new InputError(reason);
}

export function symmetricOnSets(n: number, k: number): PermutationGroup {
  demand(k >= 1 && k < n, 'K must be at least 1, and below N');
  const maps = turnAndSwap(n).map((map) => (set: Vector) => set.map(map).sort((a, b) => a - b));
  return actionOnOrbit(upTo(Math.min(k, n - k)), maps);
}

/** On the partitions into `parts` sets of `size` points. A partition lists the part of each point, as they first occur. */
export function symmetricOnPartitions(parts: number, size: number): PermutationGroup {
  demand(parts >= 2 && size >= 2, 'A and B must be at least 2');
  const maps = turnAndSwap(parts * size).map((map) => (partition: Vector) => {
    const names = new Map<number, number>();
    return partition.map(
      (_, x) => names.get(partition[map(x)]) ?? names.set(partition[map(x)], names.size).size - 1,
    );
  });
  return actionOnOrbit(
    upTo(parts * size).map((x) => Math.floor(x / size)),
    maps,
  );
}

/** The wreath product of two symmetric groups, on the words of a length over some letters. */
export function productAction(letters: number, length: number): PermutationGroup {
  demand(letters >= 2 && length >= 1, 'A must be at least 2, and B at least 1');
  const onFirst = turnAndSwap(letters).map((map) => (word: Vector) => word.with(0, map(word[0])));
  const onPlaces = turnAndSwap(length).map(
    (map) => (word: Vector) => word.map((_, place) => word[map(place)]),
  );
  return actionOnOrbit<Vector>(upTo(length).fill(0), [...onFirst, ...onPlaces]);
}

/** Generators of the general linear group: a scaling, and a turn of the coordinates and a transvection. */
function linearMaps(field: Field, dimension: number): ((vector: Vector) => Vector)[] {
  const scale = (v: Vector): Vector => v.with(0, field.multiply(v[0], field.primitive));
  if (dimension === 1) return [scale];
  return [scale, (v) => [...v.slice(1), v[0]], (v) => v.with(0, field.add(v[0], v[1]))];
}

export function affineGroup(dimension: number, q: number): PermutationGroup {
  demand(dimension >= 1, 'D must be at least 1');
  const field = new Field(q);
  const shift = (v: Vector): Vector => v.with(0, field.add(v[0], 1));
  return actionOnOrbit<Vector>(upTo(dimension).fill(0), [...linearMaps(field, dimension), shift]);
}

export function linearOnSubspaces(dimension: number, q: number, k: number): PermutationGroup {
  demand(k >= 1 && k < dimension, 'K must be at least 1, and below D');
  const field = new Field(q);
  const maps = linearMaps(field, dimension).map(
    (map) => (basis: readonly Vector[]) => echelonForm(field, basis.map(map)),
  );
  return actionOnOrbit<readonly Vector[]>(
    upTo(k).map((row) => upTo(dimension).map((column) => Number(row === column))),
    maps,
  );
}

/** The reduced row echelon form of independent rows, which is the same for all bases of a subspace. */
function echelonForm(field: Field, rows: Vector[]): Vector[] {
  for (let column = 0, done = 0; done < rows.length; column++) {
    const found = rows.findIndex((row, i) => i >= done && row[column] !== 0);
    if (found < 0) continue;
    const pivot = rows[found].map((entry) => field.multiply(entry, field.invert(rows[found][column])));
    rows[found] = rows[done];
    rows.forEach((row, i) => {
      rows[i] =
        i === done
          ? pivot
          : row.map((entry, j) => field.subtract(entry, field.multiply(row[column], pivot[j])));
    });
    done++;
  }
  return rows;
}
