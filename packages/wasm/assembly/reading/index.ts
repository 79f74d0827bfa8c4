// What src/reading.ts declares.
export { CHUNK, ends, layOut, loops, offsets, rows, text } from './layout';
export { countEnds, fillEnds, openRows, sortAndMerge } from './rows';
export { holdsSextets, position, rewind, scanDimacs, scanGraph6, scanSparse6 } from './scanning';
