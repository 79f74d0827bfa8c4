export { whyNotAmenable, type OffendingCells } from './amenable.js';
export { classify, unclassified, type Classification } from './classify.js';
export { whyNotCompact, type NotCompact } from './compact/compact.js';
export { CompactnessOutOfReach } from './compact/reach.js';
export { explain, type Reason, type Reasons } from './explain.js';
export { allEntries, isFractionalAutomorphism, type FractionalMatrix } from './fractional.js';
export { whyNotRefinable } from './refinable.js';
export { smallClass } from './small.js';
export { cellValence, colorValence } from './valence.js';
