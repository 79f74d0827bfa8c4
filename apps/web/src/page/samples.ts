import type { Offer } from '../protocol.js';
import type { Task } from './state.js';

/** For each instance type but graphs, an instance small enough that what is made of it can be read. */
export const SAMPLES: Readonly<Record<string, string>> = {
  circuit: 'INPUT(a)\nINPUT(b)\nOUTPUT(z)\nz = AND(a, b)\n',
  formula: 'p cnf 3 4\n1 2 0\n-1 3 0\n-2 -3 0\n2 -3 1 0\n',
  'set system': '# Choose the fewest of 5 points that meet 4 triples.\n5 4\n1 2 3\n1 4 5\n2 4 5\n3 4 2\n',
  group: 'Group((1,2,3,4), (1,3), (5,6))\n',
};

/** A reduction with no options but a small k, if it needs one. */
export function firstTry({ id, fields }: Offer): Task {
  return { id, options: fields.some(({ name }) => name === 'k') ? { k: '3' } : {} };
}
