import type { Permutation } from '@rigidify/group';
import type { Partition } from '@rigidify/refine';

/** Guesses automorphisms from a branch that mirrors the first path, and checks them edge by edge. */
export class AutomorphismGuesser {
  /** One more than each vertex's image, and 0 where it is fixed. All 0 between guesses. */
  private readonly images: Int32Array;
  private readonly sources: Int32Array;
  private readonly marks: Int32Array;
  private readonly support: Int32Array;

  constructor(private readonly partition: Partition) {
    const n = partition.elements.length;
    this.images = new Int32Array(n);
    this.sources = new Int32Array(n);
    this.marks = new Int32Array(n);
    this.support = new Int32Array(n);
  }

  /**
   * Maps the first leaf's vertices to those that are singletons in their places now, closes each open chain
   * into a cycle, and fixes the rest. At a leaf that is the only candidate; above one it often works, and
   * costs only the cells born since `mark`. Every vertex stays in the cell that it had at `mark`.
   */
  guess(leaf: Int32Array, mark: number): Permutation | undefined {
    const { images, sources } = this;
    const { elements, cellOf, lengths, trail, trailParents, cellCount } = this.partition;
    const { support } = this;
    let size = 0;
    // Near a leaf, one pass in order is much quicker than the trail's jumps.
    const everywhere = 4 * (cellCount - mark) > elements.length;
    for (
      let i = everywhere ? 0 : 2 * mark, end = everywhere ? elements.length : 2 * cellCount;
      i < end;
      i++
    ) {
      const cell = everywhere ? i : (i & 1 ? trailParents : trail)[i >> 1];
      const vertex = leaf[cell];
      if (
        lengths[cell] > 1 ||
        vertex === elements[cell] ||
        images[vertex] !== 0 ||
        cellOf[elements[cell]] !== cell
      )
        continue;
      images[vertex] = elements[cell] + 1;
      sources[elements[cell]] = vertex + 1;
      support[size++] = vertex;
    }
    for (let i = 0, mapped = size; i < mapped; i++) {
      if (sources[support[i]] !== 0) continue;
      let last = support[i];
      while (images[last] !== 0) last = images[last] - 1;
      images[last] = support[i] + 1;
      support[size++] = last;
    }
    if (everywhere) {
      size = 0;
      for (let vertex = 0; vertex < images.length; vertex++)
        if (images[vertex] !== 0) support[size++] = vertex;
    }
    const found = this.preservesEdges(size) ? this.toPermutation(size) : undefined;
    for (let i = 0; i < size; i++) images[support[i]] = sources[support[i]] = 0;
    return found;
  }

  private preservesEdges(size: number): boolean {
    const { images, marks } = this;
    const { offsets, neighbors } = this.partition.graph;
    // A mark of v + 1 is only ever put on a neighbor of v, so an old one is still true.
    for (let i = 0; i < size; i++) {
      const vertex = this.support[i];
      const mark = images[vertex];
      for (let at = offsets[mark - 1], end = offsets[mark]; at < end; at++) marks[neighbors[at]] = mark;
      for (let at = offsets[vertex], end = offsets[vertex + 1]; at < end; at++) {
        const image = images[neighbors[at]];
        if (marks[image === 0 ? neighbors[at] : image - 1] !== mark) return false;
      }
    }
    return true;
  }

  private toPermutation(size: number): Permutation {
    const points = this.support.slice(0, size);
    const images = new Int32Array(size);
    for (let i = 0; i < size; i++) images[i] = this.images[points[i]] - 1;
    return { points, images };
  }
}
