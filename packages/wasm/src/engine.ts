import type { Address, Memory } from './modules.js';

/** What becomes of the hash of each step as a path goes down the search tree. */
export const Judge = {
  /** It is stored in the first trace. */
  RECORD: 0,
  /** The path stops where it differs from the first trace. */
  MATCH: 1,
  /** The path stops where it is less than the best trace, and replaces that where it is greater. */
  BEST: 2,
  /** It goes into the path's digest. */
  DIGEST: 3,
  /** The same, and the digests along the way are remembered. */
  REMEMBER: 4,
  /** The same, and the path may stop at a digest that was not remembered. It never stops at one that was. */
  RECALL: 5,
} as const;

export type Judge = (typeof Judge)[keyof typeof Judge];

/** WebAssembly's truth values. */
export type Flag = 0 | 1;

/** The exports of assembly/engine, where each is described. No argument is checked. */
export interface Engine {
  readonly memory: Memory;
  readonly blockSizes: Address;
  readonly cellOf: Address;
  readonly components: Address;
  readonly elements: Address;
  readonly keys: Address;
  readonly leaf: Address;
  readonly lengths: Address;
  readonly members: Address;
  readonly neighbors: Address;
  readonly offsets: Address;
  readonly pieces: Address;
  readonly ranks: Address;
  readonly rowOffsets: Address;
  readonly rows: Address;
  readonly stateEnd: Address;
  readonly stretches: Address;
  readonly support: Address;
  readonly supportImages: Address;

  layOut(vertexCount: number, arcCount: number, searching: boolean): Flag;
  clearScratch(searching: boolean): void;
  workDone(): number;

  arrange(keyed: boolean): void;
  individualize(vertex: number): void;
  mergeBackTo(mark: number): void;
  moveTo(vertex: number, position: number): void;
  settle(): void;
  splitOff(parent: number, start: number, end: number): void;
  undo(mark: number): void;

  canSplit(): Flag;
  lookAhead(count: number): void;
  refineFor(allowance: number): Flag;
  refineRound(): void;
  splitOnce(): number;

  decompose(threshold: number): number;
  isWhole(): Flag;
  renameRows(): number;

  bestTraceLength(): number;
  descend(vertex: number, judge: Judge, cursor: number): number;
  forgetBest(): void;
  forgetDigests(): void;
  glance(vertex: number, judge: Judge, allowance: number): number;
  peek(vertex: number, judge: Judge, cursor: number, steps: number): Flag;
  stepsFor(vertex: number, allowance: number): number;
  profile(judge: Judge, cursor: number, allowance: number): number;
  profileFrom(cells: number, allowance: number): void;
  splitByKeys(cell: number, judge: Judge, cursor: number): number;
  takeImproved(): Flag;

  renumberForLocality(): void;
  findComponents(size: number): number;
  profilePairs(cell: number, allowance: number): Flag;
  guess(mark: number): number;
  hashLeaf(): number;

  forgetOrbits(): void;
  joinOrbits(size: number): Flag;
  orbitOf(vertex: number): number;
  orbitSize(vertex: number): number;
}
