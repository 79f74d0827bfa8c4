import type { Graph } from '../graph.js';
import { kneserGraph } from './algebraic.js';
import { graphFrom } from './common.js';

/** LCF notation: a cycle, and from each vertex a chord of the next length in a repeating list. */
function chordedCycle(n: number, chords: readonly number[]): Graph {
  return graphFrom(n, (join) => {
    for (let v = 0; v < n; v++) {
      join(v, (v + 1) % n);
      join(v, (v + n + chords[v % chords.length]) % n);
    }
  });
}

export function petersenGraph(): Graph {
  return kneserGraph(5, 2);
}

export function fruchtGraph(): Graph {
  return chordedCycle(12, [-5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2]);
}

export function heawoodGraph(): Graph {
  return chordedCycle(14, [5, -5]);
}

export function folkmanGraph(): Graph {
  return chordedCycle(20, [5, -7, -7, 5]);
}

export function dodecahedronGraph(): Graph {
  return chordedCycle(20, [10, 7, 4, -4, -7, 10, -4, 7, -7, 4]);
}

export function shrikhandeGraph(): Graph {
  const at = (x: number, y: number): number => 4 * (x % 4) + (y % 4);
  return graphFrom(16, (join) => {
    for (let x = 0; x < 4; x++) {
      for (let y = 0; y < 4; y++) {
        for (const other of [at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)]) join(at(x, y), other);
      }
    }
  });
}
