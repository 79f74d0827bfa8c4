import { waitFor, type Bounds, type Task } from '@rigidify/core';
import type { Highs, ModelData } from 'highs';
import { requireModel, type Clauses } from './clauses.js';
import type { EngineJob } from './engine.js';

export interface FewestTrueOptions {
  /** Only the variables from 1 to this count. The default is all. */
  readonly counted?: number | undefined;
  /** The search may end once its bounds tell whether this many are enough. */
  readonly k?: number | undefined;
  /** Gets each improvement. */
  readonly report?: ((bounds: Bounds) => void) | undefined;
}

/** A program of at most this many counted variables is always solved to the end. */
const SMALL = 20;

/** A lower bound, with the true variables of a solution if there is a new one. */
interface Finding {
  readonly lower: number;
  readonly trues?: number[] | undefined;
}

const highsProgram: EngineJob<() => Promise<Highs>, ModelData, Finding, Finding> = {
  specifier: 'highs',
  work: async (load, program, report, cache) => {
    const highs = (cache.highs ??= await load()) as Highs;
    const { callbackType, modelStatus } = highs.constants;
    const truesOf = (values: ArrayLike<number> = []): number[] =>
      Array.from(values).flatMap((value, column) => (value > 0.5 ? [column + 1] : []));
    const model = highs.createModel(program);
    let lower = 0;
    try {
      // The objective is an integer, so a gap below 1 is closed.
      model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.5 });
      model.run({
        [callbackType.mipImprovingSolution]: ({ data }) =>
          void report({ lower, trues: truesOf(data.mip_solution) }),
        [callbackType.mipInterrupt]: ({ data }) => {
          const bound = Math.ceil((data.mip_dual_bound ?? 0) - 0.01);
          if (bound > lower && bound < Infinity) report({ lower: (lower = bound) });
          return undefined;
        },
      });
      const status = model.getModelStatus();
      if (status !== modelStatus.optimal) throw new Error(`it ended with the status ${status}`);
      return { lower: Math.round(model.getObjectiveValue()), trues: truesOf(model.getSolution().colValue) };
    } finally {
      model.dispose();
    }
  },
};

/** A clause is the row Σ x − Σ y ≥ 1 − |y|, with x its positive variables and y its negative ones. */
function integerProgram({ variableCount: numCols, clauses }: Clauses, counted: number): ModelData {
  const rows = clauses.map((clause) => [...new Set(clause)]);
  const literals = rows.flat();
  const starts = [0];
  for (const row of rows) starts.push(starts[starts.length - 1] + row.length);
  const numRows = rows.length;
  return {
    numCols,
    numRows,
    colCost: new Float64Array(numCols).fill(1, 0, counted),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    integrality: new Int32Array(numCols).fill(1),
    rowLower: rows.map((row) => 1 - row.filter((literal) => literal < 0).length),
    rowUpper: new Float64Array(numRows).fill(Infinity),
    matrix: {
      format: 'csr',
      numRows,
      numCols,
      starts,
      indices: literals.map((literal) => Math.abs(literal) - 1),
      values: literals.map(Math.sign),
    },
  };
}

/**
 * The fewest true variables that satisfy clauses, by HiGHS. The witness counts variables from 0. Setting all
 * variables true must be a solution, and no clause may hold a variable with both signs.
 */
export function* fewestTrue(formula: Clauses, options: FewestTrueOptions = {}): Task<Bounds> {
  const { counted = formula.variableCount, k = NaN, report } = options;
  if (formula.clauses.length === 0) return { lower: 0, upper: 0, witness: [] };
  let best: Bounds = { lower: 0, upper: counted, witness: Array.from({ length: counted }, (_, i) => i) };
  const learn = ({ lower, trues }: Finding): void => {
    if (trues) requireModel(formula, trues, 'HiGHS');
    const found = trues?.filter((variable) => variable <= counted).map((variable) => variable - 1);
    const witness = found && found.length < best.upper ? found : best.witness;
    best = { lower: Math.max(lower, best.lower), upper: witness.length, witness };
    report?.(best);
  };
  const { callEngine } = yield* waitFor(import('#host'));
  const last = yield* callEngine(highsProgram, integerProgram(formula, counted), (finding) => {
    learn(finding);
    // An engine that is left to finish keeps its thread, which is cheaper than a new one for a small program.
    return (k < best.lower || k >= best.upper) && best.lower < best.upper && counted > SMALL
      ? finding
      : undefined;
  });
  learn(last);
  return best;
}
