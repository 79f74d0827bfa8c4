import { TaskRunner } from '@rigidify/core';
import { checkWitness } from '../contracts/hooks.js';
import { badResult, callHook, PluginError } from '../contracts/plugin.js';
import type { Problem } from '../contracts/problem.js';
import type { Solver } from '../contracts/solver.js';
import { isExempt } from './audit.js';

/** A solver's `optimizeBitRows`, as the framework calls it. */
export interface BitRowsShortcut {
  /** Whether `optimize` needs the instance, to check the witness against it. */
  readonly checked: boolean;
  /** An optimal witness as bits, or −1 to leave the graph to the solver's task. */
  optimize(rows: Int32Array, order: number, instance?: unknown): number;
}

/** The shortcut of a solver for a problem without options, if it has one. An outside one's witnesses are checked. */
export function bitRowsShortcut(problem: Problem, solver: Solver): BitRowsShortcut | undefined {
  const optimize = solver.optimizeBitRows?.bind(solver);
  if (!optimize) return undefined;
  if (isExempt(solver, { problem })) return { checked: false, optimize };
  return {
    checked: true,
    optimize(rows, order, instance) {
      const bits = callHook(solver, 'optimizeBitRows', () => optimize(rows, order));
      if (bits === -1) return bits;
      if (!Number.isInteger(bits) || bits < 0 || bits >= 2 ** order)
        throw badResult(solver, 'optimizeBitRows', bits, `−1 or a set of ${order} bits`);
      const witness = Array.from({ length: order }, (_, v) => v).filter((v) => (bits >> v) & 1);
      const check = new TaskRunner(checkWitness(problem, instance, witness, {}));
      while (!check.done) {
        if (!check.step()) continue;
        // A check that has to wait is left to the task, which can.
        check.cancel();
        return -1;
      }
      if (check.result.valid) return bits;
      throw new PluginError(
        solver,
        `gave a witness in optimizeBitRows that is not one: ${check.result.reason}`,
      );
    },
  };
}
