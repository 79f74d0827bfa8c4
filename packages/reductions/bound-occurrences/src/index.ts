import { defineReduction } from '@rigidify/framework';
import { assignmentWitness, sat, trueLiterals, type Formula } from '@rigidify/problems';

/** The most literals of a clause, and the most occurrences of a variable. */
const BOUND = 3;

/** (a ∨ b ∨ c ∨ d ∨ …) becomes (a ∨ b ∨ y) ∧ (¬y ∨ c ∨ d ∨ …) with a new y, until all clauses are short. */
function splitClauses(formula: Formula): Formula {
  let { variableCount } = formula;
  const clauses: number[][] = [];
  for (const clause of formula.clauses) {
    let open: number[] = [];
    clause.forEach((literal, i) => {
      if (open.length === BOUND - 1 && i + 1 < clause.length) {
        clauses.push([...open, ++variableCount]);
        open = [-variableCount];
      }
      open.push(literal);
    });
    clauses.push(open);
  }
  return { variableCount, clauses };
}

function countOccurrences({ variableCount, clauses }: Formula): Int32Array {
  const counts = new Int32Array(variableCount + 1);
  for (const clause of clauses) for (const literal of clause) counts[Math.abs(literal)]++;
  return counts;
}

/**
 * Each occurrence of a frequent variable gets a copy of its own, the first being the variable itself. The
 * implications x₁ → x₂ → … → x₁ keep the copies equal, and make each occur exactly three times.
 */
function copyVariables(formula: Formula): Formula {
  const counts = countOccurrences(formula);
  const copies = new Map<number, number[]>();
  let { variableCount } = formula;
  const copyOf = (variable: number): number => {
    if (counts[variable] <= BOUND) return variable;
    const earlier = copies.get(variable);
    if (earlier) earlier.push(++variableCount);
    else copies.set(variable, [variable]);
    return earlier ? variableCount : variable;
  };
  const clauses = formula.clauses.map((clause) =>
    clause.map((literal) => Math.sign(literal) * copyOf(Math.abs(literal))),
  );
  for (const cycle of copies.values()) {
    cycle.forEach((copy, i) => clauses.push([-copy, cycle[(i + 1) % cycle.length]]));
  }
  return { variableCount, clauses };
}

/** The normal form that the hardness proof for Base Size starts from. It grows a formula by a constant factor. */
export const boundOccurrences = defineReduction({
  id: 'bound-occurrences',
  description: 'to at most three literals a clause and three occurrences a variable',
  trusted: true,
  source: sat,
  target: sat,
  preserves: 'one-k',
  predictSize(formula) {
    const links = formula.clauses.reduce((sum, clause) => sum + Math.max(0, clause.length - BOUND), 0);
    let vertices = formula.variableCount + links;
    let edges = 2 * links;
    for (const count of countOccurrences(formula)) {
      vertices += count > BOUND ? count - 1 : 0;
      edges += count > BOUND ? 3 * count : count;
    }
    return { vertices, edges };
  },
  *reduce(formula) {
    if (formula.clauses.some((clause) => clause.length === 0)) return 'no';
    const short = splitClauses(formula);
    yield;
    return {
      instance: copyVariables(short),
      // The original variables keep their numbers.
      lift(witness) {
        const literals = trueLiterals(witness);
        return assignmentWitness(formula, (variable) => literals.has(variable));
      },
    };
  },
});
