import type { Certificate, Lemma, Part, Proof } from '@rigidify/checker';
import { nested, product, range, run, type Task } from '@rigidify/core';
import { renamePoints, toCycles } from '@rigidify/group';
import { embed } from '../action.js';
import type { Step, Sum } from './step.js';

/** Below this depth a step becomes a lemma, which keeps the nesting within what the format allows. */
const DEEPEST = 200;

/** A proof in the checker's format. With `discrete`, it is about discreteness, and else about bases. */
export function writeProof(
  root: Sum,
  size: number,
  discrete: boolean,
): Pick<Certificate, 'lemmas' | 'parts' | 'alternating'> {
  const writer = new Writer(root, discrete);
  const names = range(size);
  const parts = run(writer.parts(root, names, names));
  return { lemmas: writer.lemmas, parts, ...(root.alternating?.length && { alternating: root.alternating }) };
}

/**
 * A step that is used once, as a whole stabilizer, is nested in the proof that uses it and takes a few bytes. Any
 * other becomes a lemma. Throughout, `names` are those of the enclosing lemma, and `vertices` the instance's.
 */
class Writer {
  readonly lemmas: Lemma[] = [];
  private readonly uses = new Map<Step, number>();
  private readonly written = new Map<Step, number>();

  constructor(
    root: Sum,
    private readonly discrete: boolean,
  ) {
    for (const sums = [root]; sums.length > 0;) {
      for (const { step } of sums.pop()?.uses ?? []) {
        const before = this.uses.get(step) ?? 0;
        this.uses.set(step, before + 1);
        if (before === 0) for (const { sum } of step.cases) if (sum) sums.push(sum);
      }
    }
  }

  *parts(sum: Sum, names: Int32Array, vertices: Int32Array): Task<Part[]> {
    const parts: Part[] = sum.swaps.map((copies) => ({ swaps: embed(copies, names) }));
    for (const { step, copies } of sum.uses) {
      const lemma = this.written.get(step) ?? (yield* nested(this.lemma(step, select(vertices, copies[0]))));
      for (const points of embed(copies, names)) parts.push({ lemma, points });
    }
    return parts;
  }

  private *lemma(step: Step, vertices: Int32Array): Task<number> {
    const { degree, action, orbits } = step.node;
    const proof = yield* this.proof(step, range(degree), vertices, 0);
    this.written.set(step, this.lemmas.length);
    this.lemmas.push({
      degree,
      ...(this.discrete && { vertices: Array.from(vertices) }),
      generators: action.group.generators.map(toCycles),
      order: String(product(action.orderFactors)),
      excluded: orbits.filter((_, orbit) => !step.allowed[orbit]).map(([point]) => point),
      proof,
    });
    return this.lemmas.length - 1;
  }

  private *proof(step: Step, names: Int32Array, vertices: Int32Array, depth: number): Task<Proof> {
    const cases: NonNullable<Proof['cases']>[number][] = [];
    for (const { point = 0, sum } of step.cases) {
      if (!sum) cases.push({ point: names[point] });
      else if (sum.whole && this.uses.get(sum.uses[0].step) === 1 && depth < DEEPEST) {
        const [{ step: below, copies }] = sum.uses;
        const proof = this.proof(below, select(names, copies[0]), select(vertices, copies[0]), depth + 1);
        cases.push({ point: names[point], proof: yield* nested(proof) });
      } else cases.push({ parts: yield* this.parts(sum, names, vertices) });
    }
    const elements = step.elements.map((element) => toCycles(renamePoints(element, names)));
    return { ...(cases.length > 0 && { cases }), ...(elements.length > 0 && { elements }) };
  }
}

function select(names: Int32Array, points: readonly number[]): Int32Array {
  return Int32Array.from(points, (point) => names[point]);
}
