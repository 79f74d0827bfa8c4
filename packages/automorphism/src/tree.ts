import type { Graph } from '@rigidify/graph';
import type { Permutation } from '@rigidify/group';
import { Workspace, type Engine, type Judge } from '@rigidify/wasm';

/** The components of the cell graph that are not yet discrete, in the order in which they will be. */
export interface Targets {
  /** The cell to individualize next, in the first component. */
  readonly cell: number;
  /** The start and end of each cell of that component. */
  readonly stretches: Int32Array;
  readonly size: number;
  rest: Targets | undefined;
}

/** What `descend` returns for a path that its judge stopped. An `undo` must follow. */
export const STOPPED = -1;

/** Profiling the pairs of a cell cannot be paused, so it is given at most this many steps. */
export const MOST_PROFILING = 2 ** 26;

/** Which nodes of a tree are split further by a profile of pairs: those with so many cells, within so many steps. */
export interface Profiling {
  readonly cells: number;
  readonly allowance: number;
}

/**
 * The search tree of a graph whose coloring is stable, and one node of it: a partition in WebAssembly. The
 * children of a node are the vertices of its target cell, each individualized and refined. The tree, and the
 * hashes along each path, are the same under any relabeling.
 */
export class Tree {
  readonly engine: Engine;
  /** The graph in the tree's numbering. Its rows need not be sorted. */
  readonly graph: Graph;
  /** The given graph's number for each vertex, if the tree has its own. */
  readonly names: Int32Array | undefined;
  readonly elements: Int32Array;
  readonly cellOf: Int32Array;
  readonly lengths: Int32Array;
  /** The leaf that `guess` maps from. */
  readonly leaf: Int32Array;
  /** The number of cells at the root. */
  readonly rootMark: number;
  private readonly workspace = Workspace.borrow();
  private readonly workBefore: number;
  private profiling = false;

  /** With `renumber`, the tree numbers the vertices so that neighbors lie close together in memory. */
  constructor(graph: Graph, renumber = false) {
    const { workspace } = this;
    const engine = (this.engine = workspace.engine);
    const n = graph.vertexCount;
    workspace.load(graph, true);
    this.names = renumber ? this.renumber(n) : undefined;
    this.graph = this.names ? this.loaded(graph, this.names) : graph;
    workspace.arrange(this.graph);
    engine.settle();
    this.profile(undefined);
    this.elements = workspace.view(engine.elements, n);
    this.cellOf = workspace.view(engine.cellOf, n);
    this.lengths = workspace.view(engine.lengths, n);
    this.leaf = workspace.view(engine.leaf, n);
    this.rootMark = this.cellCount;
    this.workBefore = engine.workDone();
  }

  private renumber(vertexCount: number): Int32Array {
    this.engine.renumberForLocality();
    return this.workspace.view(this.engine.support, vertexCount).slice();
  }

  private loaded({ vertexCount, edgeCount, colors }: Graph, names: Int32Array): Graph {
    const { engine, workspace } = this;
    const offsets = workspace.view(engine.offsets, vertexCount + 1);
    const neighbors = workspace.view(engine.neighbors, 2 * edgeCount);
    return { vertexCount, edgeCount, offsets, neighbors, colors: colors && lookUp(colors, names) };
  }

  /** Hands its memory on. Neither the tree nor its arrays may be used afterwards. */
  release(): void {
    this.workspace.release();
  }

  /** It becomes another tree, with the same root and the same automorphisms. */
  profile(profiling: Profiling | undefined): void {
    this.profiling = profiling !== undefined;
    this.engine.profileFrom(profiling?.cells ?? 2 ** 31 - 1, profiling?.allowance ?? 0);
  }

  get cellCount(): number {
    return this.workspace.words[0];
  }

  /** About how many edges it has visited so far. */
  get work(): number {
    return this.engine.workDone() - this.workBefore;
  }

  membersOf(cell: number): Int32Array {
    return this.elements.slice(cell, cell + this.lengths[cell]);
  }

  /** Goes to a child, and returns the path's new cursor: its place in a trace, or its digest. */
  descend(vertex: number, judge: Judge, cursor: number): number {
    return this.engine.descend(vertex, judge, cursor);
  }

  /** Goes back to the node that had `mark` cells. */
  undo(mark: number): void {
    this.engine.undo(mark);
  }

  /** The targets of the whole partition. */
  targets(): Targets | undefined {
    return this.split([0, this.elements.length], undefined);
  }

  /**
   * The targets once a cell of the first component is split and the partition is stable again. One component is
   * finished before another starts, smallest first, so that a wrong branch fails soon after it is taken.
   */
  after(targets: Targets): Targets | undefined {
    if (this.cellCount === this.elements.length) return undefined;
    // A profile may have split a cell of any component.
    return this.profiling ? this.targets() : this.split(targets.stretches, targets.rest);
  }

  private split(stretches: ArrayLike<number>, rest: Targets | undefined): Targets | undefined {
    const { engine, workspace } = this;
    const { words } = workspace;
    words.set(stretches, workspace.indexOf(engine.stretches));
    const components: Targets[] = [];
    let at = workspace.indexOf(engine.components);
    for (const end = at + engine.findComponents(stretches.length); at < end; at += 3 + words[at + 2]) {
      const stretches = words.slice(at + 3, at + 3 + words[at + 2]);
      components.push({ cell: words[at], size: words[at + 1], stretches, rest: undefined });
    }
    if (components.length > 1) components.sort((a, b) => b.size - a.size || b.cell - a.cell);
    let head = rest;
    for (const component of components) {
      component.rest = head;
      head = component;
    }
    return head;
  }

  /** An automorphism that keeps the cells at `mark`, and takes `leaf` to the singletons here, if one is seen. */
  guess(mark: number): Permutation | undefined {
    const { engine, workspace } = this;
    const size = engine.guess(mark);
    if (size < 0) return undefined;
    return {
      points: workspace.view(engine.support, size).slice(),
      images: workspace.view(engine.supportImages, size).slice(),
    };
  }

  /** Adds a permutation to those whose orbits the engine keeps, and says whether it joined any two. */
  joinOrbits({ points, images }: Permutation): boolean {
    const { engine, workspace } = this;
    workspace.words.set(points, workspace.indexOf(engine.support));
    workspace.words.set(images, workspace.indexOf(engine.supportImages));
    return engine.joinOrbits(points.length) === 1;
  }

  /** A number for each vertex, by which `engine.splitByKeys` splits a cell. */
  get keys(): Int32Array {
    return this.workspace.view(this.engine.keys, this.elements.length);
  }
}

/** The entries of a table at some indices. */
export function lookUp(table: Int32Array, indices: ArrayLike<number>): Int32Array {
  const entries = new Int32Array(indices.length);
  for (let i = 0; i < entries.length; i++) entries[i] = table[indices[i]];
  return entries;
}
