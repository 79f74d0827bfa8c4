// Inputs that `generate` does not make.

/** A linear congruential generator is enough here. */
function randomBelow(seed) {
  let state = seed;
  return (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
}

/** Generators as lists of images, and the minimum base size. */
const SMALL_GROUPS = [
  [
    [
      [1, 2, 0],
      [1, 0, 2],
    ],
    2,
  ],
  [
    [
      [1, 2, 3, 0],
      [1, 0, 2, 3],
    ],
    3,
  ],
  [
    [
      [1, 2, 3, 4, 0],
      [1, 2, 0, 3, 4],
    ],
    3,
  ],
  [
    [
      [1, 2, 3, 4, 0],
      [4, 3, 2, 1, 0],
    ],
    2,
  ],
  [
    [
      [1, 2, 3, 4, 5, 6, 0],
      [0, 1, 4, 3, 2, 6, 5],
    ],
    3,
  ],
  [[[1, 2, 3, 4, 0]], 1],
];

/**
 * A direct product of small groups in GAP's syntax. Its generators are multiplied by one another, `mixing` times
 * each on average, which keeps the group and hides its factors.
 */
export function mixedProduct(factors, mixing) {
  const below = randomBelow(1);
  const chosen = Array.from({ length: factors }, () => SMALL_GROUPS[below(SMALL_GROUPS.length)]);
  const degree = chosen.reduce((sum, [[images]]) => sum + images.length, 0);
  let start = 0;
  const generators = chosen.flatMap(([own]) => {
    const first = (start += own[0].length) - own[0].length;
    return own.map((images) =>
      Int32Array.from({ length: degree }, (_, x) => first + (images[x - first] ?? x - first)),
    );
  });
  for (let step = 0; step < mixing * generators.length; step++) {
    const i = below(generators.length);
    const by = generators[(i + 1 + below(generators.length - 1)) % generators.length];
    generators[i] = generators[i].map((x) => by[x]);
  }
  const cyclesOf = (images) => {
    let text = '';
    for (let first = 0; first < degree; first++) {
      const cycle = [];
      for (let x = first, next; (next = images[x]) >= 0; x = next) {
        cycle.push(x + 1);
        images[x] = -1;
      }
      if (cycle.length > 1) text += `(${cycle})`;
    }
    return text || '()';
  };
  return {
    text: `Group([${generators.map(cyclesOf).join(',\n')}])`,
    baseSize: chosen.reduce((sum, [, size]) => sum + size, 0),
  };
}

/** DIMACS for classes of three, each matched at random to an earlier one or two, in blocks of a hundred. */
export function threeBounded(vertices) {
  const below = randomBelow(2);
  const colors = Array.from({ length: vertices }, (_, v) => `n ${v + 1} ${Math.floor(v / 3)}`);
  const edges = [];
  for (let cell = 0; cell < vertices / 3; cell++) {
    const earlier = cell % 100;
    for (const back of new Set(earlier === 0 ? [] : [1 + below(earlier), ...(below(50) === 0 ? [1] : [])])) {
      const [turn, step] = [below(3), 1 + below(2)];
      for (let i = 0; i < 3; i++)
        edges.push(`e ${3 * cell + i + 1} ${3 * (cell - back) + ((turn + step * i) % 3) + 1}`);
    }
  }
  return [`p edge ${vertices} ${edges.length}`, ...colors, ...edges, ''].join('\n');
}
