import { DisjointSets, nested, type Task } from '@rigidify/core';
import { degreeOf, hasEdge, neighborsOf, twinClasses, type Graph } from '@rigidify/graph';
import { fromCycles, type Permutation, type PermutationGroup } from '@rigidify/group';
import { stablePartition, type Partition } from '@rigidify/refine';

/**
 * Schweitzer's bounded search, from "Isomorphism of (mis)labeled graphs": if v maps to w, then every vertex that
 * is adjacent to exactly one of them moves too. A branch ends once more than k vertices must move.
 */
class SupportSearch {
  readonly generators: Permutation[] = [];
  /** The vertices that must move. */
  private readonly support: number[] = [];
  private readonly images = new Map<number, number>();
  private readonly inSupport: Uint8Array;
  /** Vertices whose minimal automorphisms are all in the group already. Here they stay fixed. */
  private readonly finished: Uint8Array;
  private readonly orbits: DisjointSets;
  private readonly graph: Graph;

  constructor(
    private readonly partition: Partition,
    private readonly k: number,
  ) {
    this.graph = partition.graph;
    this.inSupport = new Uint8Array(this.graph.vertexCount);
    this.finished = new Uint8Array(this.graph.vertexCount);
    this.orbits = new DisjointSets(this.graph.vertexCount);
  }

  *run(): Task<void> {
    const { finished, orbits } = this;
    // Whatever moves a twin moves two twins, whose swap has the smaller support.
    for (const twins of twinClasses(this.graph)) {
      this.generators.push(fromCycles([twins.slice(0, 2)]));
      if (twins.length > 2) this.generators.push(fromCycles([twins]));
      for (const twin of twins) finished[twin] = 1;
    }
    const roots: number[] = [];
    const searched = new Uint8Array(finished.length);
    for (let vertex = 0; vertex < finished.length; vertex++) {
      // What moves another vertex of a searched orbit is conjugate to what was found.
      if (!finished[vertex] && !searched[orbits.find(vertex)]) {
        const before = this.generators.length;
        this.require(vertex);
        yield* this.grow();
        this.retract(0);
        roots.push(vertex);
        for (const root of this.generators.length > before ? roots : [vertex])
          searched[orbits.find(root)] = 1;
      }
      finished[vertex] = 1;
    }
  }

  private *grow(): Task<void> {
    // Any larger support would hold this one, and not be minimal.
    if (yield* this.close()) return;
    const { graph, images } = this;
    const open = this.support.filter((vertex) => !images.has(vertex));
    // A neighbor whose image is known leaves few choices.
    const anchorOf = (vertex: number): number | undefined =>
      [...images.keys()].find((u) => hasEdge(graph, u, vertex));
    const vertex = open.find((v) => anchorOf(v) !== undefined) ?? open.at(0);
    if (vertex === undefined) return;
    const anchor = images.get(anchorOf(vertex) ?? -1);
    const size = this.support.length;
    for (const image of anchor === undefined ? this.possibleImages(vertex) : neighborsOf(graph, anchor)) {
      if (this.map(vertex, image)) {
        yield* nested(this.grow());
        images.delete(vertex);
      }
      this.retract(size);
    }
    yield;
  }

  /** Tries to finish the map within the support as it is, and keeps the automorphism if that works. */
  private *close(): Task<boolean> {
    const { support, images } = this;
    const vertex = support.find((v) => !images.has(v));
    if (vertex === undefined) {
      this.generators.push({
        points: Int32Array.from(images.keys()),
        images: Int32Array.from(images.values()),
      });
      for (const [from, to] of images) this.orbits.union(from, to);
      return true;
    }
    const size = support.length;
    for (let i = 0; i < size; i++) {
      const mapped = this.map(vertex, support[i]);
      const closed = mapped && support.length === size && (yield* nested(this.close()));
      if (mapped) images.delete(vertex);
      this.retract(size);
      if (closed) return true;
    }
    yield;
    return false;
  }

  /** Without a common neighbor, a vertex and its image would take all their neighbors along. */
  private possibleImages(vertex: number): Iterable<number> {
    const { graph, partition, k } = this;
    if (2 * degreeOf(graph, vertex) + 2 <= k) return partition.membersOf(partition.cellOf[vertex]);
    // Of any k neighbors, one stays fixed.
    const nearest = Array.from(neighborsOf(graph, vertex))
      .sort((a, b) => degreeOf(graph, a) - degreeOf(graph, b))
      .slice(0, k);
    const near = new Set(nearest);
    for (const neighbor of nearest) for (const other of neighborsOf(graph, neighbor)) near.add(other);
    return near;
  }

  /** Maps a vertex, and adds all that must then move. After a failure the support must be retracted. */
  private map(vertex: number, image: number): boolean {
    const { graph, images } = this;
    if (
      image === vertex ||
      this.partition.cellOf[image] !== this.partition.cellOf[vertex] ||
      !this.require(image)
    )
      return false;
    const { offsets, neighbors } = graph;
    for (let i = offsets[vertex], j = offsets[image]; i < offsets[vertex + 1] || j < offsets[image + 1];) {
      const left = i < offsets[vertex + 1] ? neighbors[i] : Infinity;
      const right = j < offsets[image + 1] ? neighbors[j] : Infinity;
      if (left !== right && !this.require(Math.min(left, right))) return false;
      if (left <= right) i++;
      if (right <= left) j++;
    }
    for (const [from, to] of images) {
      if (to === image || hasEdge(graph, from, vertex) !== hasEdge(graph, to, image)) return false;
    }
    images.set(vertex, image);
    return true;
  }

  private require(vertex: number): boolean {
    if (this.inSupport[vertex]) return true;
    if (this.finished[vertex] || this.support.length === this.k) return false;
    this.inSupport[vertex] = 1;
    this.support.push(vertex);
    return true;
  }

  private retract(size: number): void {
    while (this.support.length > size) this.inSupport[this.support.pop() ?? 0] = 0;
  }
}

/**
 * A group of automorphisms with an element on each minimal support of at most k vertices. So k vertices can be
 * left out of a fixing set exactly when they can be left out of a base of it. No isomorphism test is used.
 */
export function* minimalSupportGroup(graph: Graph, k: number): Task<PermutationGroup> {
  const search = new SupportSearch(yield* stablePartition.task(graph), k);
  if (k >= 2) yield* search.run();
  return { degree: graph.vertexCount, generators: search.generators, labels: graph.labels };
}
