import type { Graph } from '@rigidify/graph';
import { Workspace, type Engine } from '@rigidify/wasm';

/** Beyond these, copying a partition at each step would cost more than a memory of its own. */
const MOST_VERTICES = 4096;
const MOST_ARCS = 1 << 22;

let shared: Workspace | undefined;
/** The state that the shared workspace holds, and where in its memory. */
let resident: PartitionState | undefined;
let residentWords: Int32Array = new Int32Array(0);

/**
 * Where a partition lives. Its arrays must stay valid for as long as anyone holds them, and be freed with it,
 * while WebAssembly can only work in its own memory, which never shrinks.
 *
 * So a large partition has a workspace to itself, and its arrays are views of that. Small ones come by the million
 * and take turns in one workspace: their arrays are ordinary ones, which are copied back after each change.
 */
export class PartitionState {
  /** The engine's memory from its start to its `stateEnd`. */
  readonly words: Int32Array;
  readonly workspace: Workspace;
  /** Where `elements` starts in `words`. The other arrays follow it. */
  private readonly first: number;

  constructor(private readonly graph: Graph) {
    const small = graph.vertexCount <= MOST_VERTICES && graph.neighbors.length <= MOST_ARCS;
    const workspace = (this.workspace = small ? (shared ??= new Workspace()) : new Workspace());
    const live = this.load();
    workspace.arrange(graph);
    this.words = small ? live.slice() : live;
    this.first = workspace.indexOf(workspace.engine.elements);
  }

  /** `elements`, `positions`, `cellOf`, `lengths`, `trail` or `trailParents`, counted from 0. */
  array(index: number): Int32Array {
    const n = this.graph.vertexCount;
    return this.words.subarray(this.first + index * n, this.first + (index + 1) * n);
  }

  /** The engine, with this partition in it. `close` must follow before any other partition is used. */
  open(): Engine {
    if (this.workspace === shared && resident !== this) this.load().set(this.words);
    return this.workspace.engine;
  }

  /** Brings the arrays up to date, and returns the number of cells. */
  close(): number {
    if (resident === this) this.words.set(residentWords);
    return this.words[0];
  }

  private load(): Int32Array {
    const { workspace } = this;
    if (workspace === shared) resident = undefined;
    workspace.load(this.graph, false);
    const live = workspace.words.subarray(0, workspace.indexOf(workspace.engine.stateEnd));
    if (workspace === shared) [resident, residentWords] = [this, live];
    return live;
  }
}
