import { GraphBuilder, type Graph } from '@rigidify/graph';

/** A color class {v, v′}, given by v. The vertex v′ is v + 1. */
export type Pair = number;

/** Where a color class belongs: its gadget's name, and the input that a vertex of it counts against. */
export interface Place {
  readonly name: string;
  readonly input: number;
}

export const PAIR_SIZE = { vertices: 2, edges: 0 };
export const CFI_SIZE = { vertices: 4, edges: 12 };
export const IMPLICATION_SIZE = { vertices: 8, edges: 16 };

/** A colored graph that grows by gadgets. No color class has more than 4 vertices. */
export class GadgetGraph {
  /** For each vertex. */
  readonly places: Place[] = [];
  private readonly colors: number[] = [];
  private readonly edges = new GraphBuilder();
  private colorCount = 0;

  addPair(place: Place): Pair {
    return this.addColorClass(2, place);
  }

  /** CFI(Pᵢ, Pⱼ, Pₖ): refinement splits Pₖ once it has split both Pᵢ and Pⱼ. */
  addCfiGadget(left: Pair, right: Pair, result: Pair, place: Place): void {
    const inner = this.addColorClass(4, place);
    for (const a of [0, 1]) {
      for (const b of [0, 1]) {
        for (const end of [left + a, right + b, result + (a ^ b)]) this.edges.addEdge(inner + 2 * a + b, end);
      }
    }
  }

  /** IMP(Pᵢ, Pₖ): refinement splits Pₖ once it has split Pᵢ, and never the reverse. No automorphism flips Pₖ. */
  addImplication(premise: Pair, conclusion: Pair, place: Place): void {
    const copies = [this.addPair(place), this.addPair(place)];
    for (const copy of copies) {
      this.edges.addEdge(premise, copy);
      this.edges.addEdge(premise + 1, copy + 1);
    }
    this.addCfiGadget(copies[0], copies[1], conclusion, place);
  }

  build(): Graph {
    return this.edges.build(this.colors.length, { colors: this.colors, labels: 1 });
  }

  private addColorClass(size: number, place: Place): number {
    const color = this.colorCount++;
    for (let i = 0; i < size; i++) {
      this.colors.push(color);
      this.places.push(place);
    }
    return this.colors.length - size;
  }
}
