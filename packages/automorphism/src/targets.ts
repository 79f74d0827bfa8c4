import { CellCounts, type Partition } from '@rigidify/refine';

/** The components of the cell graph that are not yet discrete, in the order in which they will be. */
export interface Targets {
  /** The cell to individualize next, in the first component. */
  readonly cell: number;
  /** The start and end of each cell of that component. */
  readonly stretches: readonly number[];
  readonly size: number;
  rest: Targets | undefined;
}

/**
 * Chooses the cell to branch on, the same under any relabeling. It finishes one component of the cell graph
 * before it starts another, smallest first, so that a wrong branch fails soon after it is taken. Within the
 * component it takes the largest cell, and among those the one joined to most others.
 */
export class TargetSelector {
  private readonly counts: CellCounts;
  private readonly visited: Int32Array;
  private visit = 0;

  constructor(private readonly partition: Partition) {
    this.counts = new CellCounts(partition);
    this.visited = new Int32Array(partition.elements.length);
  }

  /** The targets of the whole partition. */
  first(): Targets | undefined {
    return this.split([0, this.partition.elements.length], undefined);
  }

  /** The targets once a vertex of `targets.cell` is individualized and the partition is stable again. */
  after(targets: Targets): Targets | undefined {
    return this.split(targets.stretches, targets.rest);
  }

  private split(stretches: readonly number[], rest: Targets | undefined): Targets | undefined {
    const { lengths } = this.partition;
    const components: Targets[] = [];
    if (++this.visit === 2 ** 31) this.visited.fill((this.visit = 1) - 1);
    for (let i = 0; i < stretches.length; i += 2) {
      for (let cell = stretches[i]; cell < stretches[i + 1]; cell += lengths[cell]) {
        if (lengths[cell] > 1 && this.visited[cell] !== this.visit) components.push(this.explore(cell));
      }
    }
    if (components.length > 1) components.sort((a, b) => b.size - a.size || b.cell - a.cell);
    let head = rest;
    for (const component of components) {
      component.rest = head;
      head = component;
    }
    return head;
  }

  private explore(start: number): Targets {
    const { visited, visit } = this;
    const { lengths } = this.partition;
    const stretches = [start, start + lengths[start]];
    visited[start] = visit;
    let best = start;
    let bestJoins = -1;
    let size = 0;
    for (let i = 0; i < stretches.length; i += 2) {
      const cell = stretches[i];
      let joins = 0;
      this.counts.forEach(cell, (other, count) => {
        if (count === lengths[other] - (other === cell ? 1 : 0)) return;
        joins++;
        if (visited[other] === visit) return;
        visited[other] = visit;
        stretches.push(other, other + lengths[other]);
      });
      size += lengths[cell];
      if ((lengths[cell] - lengths[best] || joins - bestJoins || best - cell) > 0) {
        best = cell;
        bestJoins = joins;
      }
    }
    return { cell: best, stretches, size, rest: undefined };
  }
}
