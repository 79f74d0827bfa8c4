import { defineReduction, integerOption } from '@rigidify/framework';
import { assignmentWitness, sat, setCover, type Formula } from '@rigidify/problems';

/** One part Vᵢ of the variables. An assignment to it is a number whose bit b is the value of `variables[b]`. */
interface Block {
  readonly variables: number[];
  /** The clauses that it occurs in, each with its literals there as b + 1 or −(b + 1). */
  readonly clauses: Map<number, Set<number>>;
}

/**
 * Splits the variables that occur into `count` blocks of nearly equal size, and returns those that are not
 * empty. Without a count each variable is a block, which makes the sets smallest.
 */
function partition({ clauses }: Formula, count = Infinity): Block[] {
  const variables = [...new Set(clauses.flat().map(Math.abs))].sort((a, b) => a - b);
  const length = Math.min(count, variables.length);
  const blocks = Array.from({ length }, (): Block => ({ variables: [], clauses: new Map() }));
  const places = new Map<number, { block: Block; place: number }>();
  variables.forEach((variable, i) => {
    const block = blocks[Math.floor((i * length) / variables.length)];
    places.set(variable, { block, place: block.variables.push(variable) });
  });
  clauses.forEach((clause, j) => {
    for (const literal of clause) {
      const { block, place } = places.get(Math.abs(literal))!;
      block.clauses.set(j, (block.clauses.get(j) ?? new Set<number>()).add(Math.sign(literal) * place));
    }
  });
  return blocks;
}

function satisfiedClauses(block: Block, assignment: number): number[] {
  const isTrue = (literal: number): boolean =>
    ((assignment >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
  return [...block.clauses].filter(([, literals]) => [...literals].some(isTrue)).map(([j]) => j);
}

/** The share of a block's assignments that make one of these literals true. */
function satisfyingShare(literals: ReadonlySet<number>): number {
  return [...literals].some((literal) => literals.has(-literal)) ? 1 : 1 - 2 ** -literals.size;
}

/**
 * The universe is the m clauses and the k blocks. The set S(i, a) holds block i and the clauses that the
 * assignment a to Vᵢ satisfies. A cover by k sets takes one from each block, so it is a satisfying assignment.
 */
export const satToSetCover = defineReduction({
  id: 'sat-to-set-cover',
  description: 'a set for each assignment to each block of variables',
  trusted: true,
  source: sat,
  target: setCover,
  preserves: 'one-k',
  options: {
    blocks: integerOption({
      description: 'split the variables into this many blocks, which is k (default: one for each variable)',
      placeholder: 'K',
      least: 1,
    }),
  },
  predictSize(formula, { options }) {
    const blocks = partition(formula, options.blocks);
    // An empty block has one assignment, whose set holds only the block.
    let vertices = (options.blocks ?? blocks.length) - blocks.length;
    let edges = vertices;
    for (const { variables, clauses } of blocks) {
      const meanSize = [...clauses.values()].reduce((sum, literals) => sum + satisfyingShare(literals), 1);
      vertices += 2 ** variables.length;
      edges += 2 ** variables.length * meanSize;
    }
    return { vertices, edges };
  },
  *reduce(formula, { options }) {
    if (formula.clauses.some((clause) => clause.length === 0)) return 'no';
    const blocks = partition(formula, options.blocks);
    const m = formula.clauses.length;
    const k = options.blocks ?? blocks.length;
    const sets: number[][] = [];
    const choices: { readonly block: Block; readonly assignment: number }[] = [];
    for (const [i, block] of blocks.entries()) {
      for (let assignment = 0; assignment < 2 ** block.variables.length; assignment++) {
        sets.push([...satisfiedClauses(block, assignment), m + i]);
        if (choices.push({ block, assignment }) % 256 === 0) yield;
      }
    }
    for (let i = blocks.length; i < k; i++) sets.push([m + i]);
    return {
      instance: { universe: m + k, sets },
      k,
      lift(cover) {
        const chosen = cover.filter((set) => set < choices.length).map((set) => choices[set]);
        const trues = new Set(
          chosen.flatMap(({ block, assignment }) => block.variables.filter((_, b) => (assignment >> b) & 1)),
        );
        return assignmentWitness(formula, (variable) => trues.has(variable));
      },
    };
  },
});
