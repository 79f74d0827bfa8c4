import { labelAt, type Size } from '@rigidify/core';
import { integerOption } from '@rigidify/framework';
import { neighborsOf, type Graph, type GraphBuilder } from '@rigidify/graph';

export const roundsOption = integerOption({
  description: 'the rounds of refinement that the target allows (default: 1)',
  placeholder: 'L',
  least: 1,
  fallback: 1,
});

/**
 * The graph X′ on some of a graph's vertices, which must include all that have an edge. Each v gets the paths
 * v₁ … v_ℓ and v′₁ … v′_ℓ, and both the v₁ and the v′₁ carry a copy of the graph. In ℓ rounds, v_ℓ and v′_ℓ
 * are told apart only by a vertex individualized on their own paths, or at the start of a neighbor's.
 */
export class DoubledPaths {
  readonly size: Size;

  constructor(
    private readonly graph: Graph,
    private readonly vertices: readonly number[],
    private readonly rounds: number,
  ) {
    const n = vertices.length;
    this.size = { vertices: 2 * n * rounds, edges: 2 * graph.edgeCount + 2 * n * (rounds - 1) };
  }

  /** The vertex v₁ of the v at this place in `vertices`. Then come v′₁, v₂, v′₂, and so on. */
  startOf(place: number): number {
    return 2 * place * this.rounds;
  }

  /** The v whose paths hold a vertex of X′. */
  ownerOf(vertex: number): number {
    return this.vertices[Math.floor(vertex / (2 * this.rounds))];
  }

  addEdges(edges: GraphBuilder): void {
    const starts = new Int32Array(this.graph.vertexCount);
    this.vertices.forEach((v, place) => (starts[v] = this.startOf(place)));
    for (const v of this.vertices) {
      for (const side of [0, 1]) {
        const start = starts[v] + side;
        for (let i = 1; i < this.rounds; i++) edges.addEdge(start + 2 * (i - 1), start + 2 * i);
        for (const u of neighborsOf(this.graph, v)) if (u < v) edges.addEdge(starts[u] + side, start);
      }
    }
  }

  /** The owners of a witness's vertices in X′ dominate. Any other vertex sees both sides alike, and is no help. */
  lift(witness: readonly number[]): number[] {
    const own = witness.filter((vertex) => vertex < this.size.vertices);
    return [...new Set(own.map((vertex) => this.ownerOf(vertex)))];
  }

  groups(): string[] {
    const nameOf = (vertex: number): string => `vertex ${labelAt(this.graph.labels, this.ownerOf(vertex))}`;
    return Array.from({ length: this.size.vertices }, (_, vertex) => nameOf(vertex));
  }
}
