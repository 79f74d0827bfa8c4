// An invariant that sees more than refinement: how the neighborhoods of a cell's vertices overlap in another.
import { get, scramble, set } from '../words';
import {
  BIT_ROW_WORDS,
  bitRows,
  buckets,
  cellOf,
  elements,
  keys,
  lengths,
  neighbors,
  offsets,
  positions,
  touchedCells,
} from './layout';
import { charge } from './splitting';
import { listJoined } from './targets';

/**
 * Takes the smallest cell that is joined to `cell`. Gives each vertex of `cell` a key: the hash of how many
 * neighbors there it shares with each of the others. Says false if that would take more steps than allowed.
 */
export function profilePairs(cell: i32, allowance: f64): bool {
  let witness = -1;
  for (let i = listJoined(cell) - 1; i >= 0; i--) {
    const other = get(touchedCells, i);
    const longer = witness < 0 ? -1 : get(lengths, other) - get(lengths, witness);
    if (longer < 0 || (longer === 0 && other < witness)) witness = other;
  }
  if (witness < 0) return false;
  const length = get(lengths, cell);
  const width = (get(lengths, witness) + 63) >> 6;
  const words = (length as f64) * width;
  if (2 * words > BIT_ROW_WORDS || words * length > allowance) return false;
  charge((words * length * 0.25) as i32);
  fillRows(cell, witness, width);
  for (let count = 0; count <= get(lengths, witness); count++) set(buckets, count, scramble(count + 1));
  for (let i = 0; i < length; i++) set(keys, get(elements, cell + i), profile(i, length, width));
  return true;
}

function fillRows(cell: i32, witness: i32, width: i32): void {
  const length = get(lengths, cell);
  memory.fill(bitRows, 0, 8 * length * width);

  for (let bit = 0; bit < get(lengths, witness); bit++) {
    const vertex = get(elements, witness + bit);
    for (let edge = get(offsets, vertex), end = get(offsets, vertex + 1); edge < end; edge++) {
      const neighbor = get(neighbors, edge);
      if (get(cellOf, neighbor) !== cell) continue;
      const address = bitRows + 8 * width * (get(positions, neighbor) - cell) + (bit >> 3);
      store<u8>(address, (load<u8>(address) as i32) | (1 << (bit & 7)));
    }
  }
}

function profile(index: i32, length: i32, width: i32): i32 {
  const weights = buckets;
  const stride = (8 * width) as usize;
  const own = bitRows + stride * index;
  const end = bitRows + stride * length;
  const first = load<u64>(own);
  let hash = 0;
  if (width === 1) {
    for (let row = bitRows; row < end; row += 8) hash += get(weights, popcnt(first & load<u64>(row)) as i32);
    return hash;
  }
  const second = load<u64>(own, 8);
  for (let row = bitRows; row < end; row += stride) {
    let shared = popcnt(first & load<u64>(row)) + popcnt(second & load<u64>(row, 8));
    for (let at: usize = 16; at < stride; at += 8)
      shared += popcnt(load<u64>(own + at) & load<u64>(row + at));
    hash += get(weights, shared as i32);
  }
  return hash;
}
