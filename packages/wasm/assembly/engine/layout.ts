// The memory holds one graph and one ordered partition of it. A cell is a stretch of `elements`, and its id is
// the position where it starts. All that describes the partition lies from address 0 to `stateEnd`.
import { RADIX } from '../sorting';
import { commitLayout, reserve, startLayout, zero } from '../words';

export const CELL_COUNT: usize = 0;
export const QUEUE_HEAD: usize = 4;
export const QUEUE_SIZE: usize = 8;
const HEADER: usize = 16;

export const FILTER_WORDS = 1 << 17;
export const BIT_ROW_WORDS = 1 << 17;

export let n = 0;
export let offsets: usize = 0;
export let neighbors: usize = 0;

export let elements: usize = 0;
export let positions: usize = 0;
export let cellOf: usize = 0;
export let lengths: usize = 0;
/** `trail[i]` is the cell whose birth brought the number of cells to i + 1, and `trailParents[i]` its source. */
export let trail: usize = 0;
export let trailParents: usize = 0;
/** The splitters that wait, and a byte for each cell that says whether it is among them. */
export let ring: usize = 0;
export let queued: usize = 0;
/** A byte for each number of cells: whether the partition was stable when it last had that many. */
export let stableAt: usize = 0;
export let stateEnd: usize = 0;

/** For each vertex, its neighbors in the splitter. All 0 between calls. */
export let counts: usize = 0;
/** For each cell, its vertices with a neighbor in the splitter. All 0 between calls. */
export let hits: usize = 0;
export let touchedVertices: usize = 0;
export let touchedCells: usize = 0;
export let buckets: usize = 0;
/** A number for each vertex, by which a cell is to be split. */
export let keys: usize = 0;
/** Pairs of positions, each the start and the end of a stretch. */
export let stretches: usize = 0;
/** Room for a second copy of `neighbors`. */
export let rows: usize = 0;

// These are there only without a search, for a decomposition.
export let rowOffsets: usize = 0;
export let ranks: usize = 0;
export let places: usize = 0;
export let members: usize = 0;
export let pieces: usize = 0;
export let blockSizes: usize = 0;

// The rest is there only for a search.
/** One more than each vertex's image, and than its source, or 0 where it is fixed. All 0 between calls. */
export let images: usize = 0;
export let sources: usize = 0;
/** Holds v + 1 only at neighbors of v. */
export let marks: usize = 0;
export let visited: usize = 0;
export let leaf: usize = 0;
/** The last permutation that was found: the points that it moves, and their images. */
export let support: usize = 0;
export let supportImages: usize = 0;
export let orbits: usize = 0;
export let components: usize = 0;
export let firstTrace: usize = 0;
export let bestTrace: usize = 0;
export let filter: usize = 0;
export let bitRows: usize = 0;

/** Makes room for a graph, and says whether there is enough memory. */
export function layOut(vertexCount: i32, arcCount: i32, searching: bool): bool {
  n = vertexCount;
  const size = vertexCount as i64;
  startLayout(HEADER);
  elements = reserve(size);
  positions = reserve(size);
  cellOf = reserve(size);
  lengths = reserve(size);
  trail = reserve(size);
  trailParents = reserve(size);
  ring = reserve(size);
  queued = reserve(size / 4 + 1);
  stableAt = reserve(size / 4 + 1);
  stateEnd = counts = reserve(size);
  hits = reserve(size);
  touchedVertices = reserve(size + 1);
  touchedCells = reserve(size + 1);
  buckets = reserve(size + RADIX);
  keys = reserve(size);
  stretches = reserve(2 * size + 2);
  offsets = reserve(size + 1);
  neighbors = reserve(arcCount);
  if (searching) layOutSearch(size);
  else layOutDecomposition(size);
  rows = reserve(arcCount);
  return commitLayout();
}

function layOutDecomposition(size: i64): void {
  rowOffsets = reserve(size + 1);
  ranks = reserve(size);
  places = reserve(size);
  members = reserve(size);
  pieces = reserve(2 * size);
  blockSizes = reserve(size / 2);
}

function layOutSearch(size: i64): void {
  images = reserve(size);
  sources = reserve(size);
  marks = reserve(size);
  visited = reserve(size);
  leaf = reserve(size);
  support = reserve(size);
  supportImages = reserve(size);
  orbits = reserve(size);
  components = reserve(3 * size);
  // A path has a step for each splitter, of which there is one for each new cell. Each refinement adds one
  // more, and each attempt to split by keys three. A path has at most n refinements and 2n attempts.
  firstTrace = reserve(8 * size + 8);
  bestTrace = reserve(8 * size + 8);
  filter = reserve(FILTER_WORDS);
  bitRows = reserve(BIT_ROW_WORDS);
}

/** Clears what must start as 0, for a memory that has held another graph. */
export function clearScratch(searching: bool): void {
  zero(counts, 2 * n);
  if (searching) zero(images, 4 * n);
}
