/** GAP's, Sage's and Python's prompts; and the one of Magma and dreadnaut, which GAP shows where a command goes on. */
export const PROMPT = /^\s*(gap>|brk(?:_\d+)?>|sage:|>>>|In \[\d+\]:|>(?=\s+[^\s;]))/i;
export const BANNER = /^\s*(┌─|\*{9} +GAP|Magma V\d|Dreadnaut version)/;
export const MAGMA_HEADING = /^\s*(permutation|symmetric) group\b.*\bcardinality (\d+)/i;
export const SAGE_HEADING = /^\s*permutation group with generators\s*(\[.*)$/i;
/** How GAP shows a group whose generators are long. */
export const HIDDEN = /^\s*<permutation group\b(?:\s+of\s+size\s+(\d+))?[^<>]*>\s*$/;

/** What bliss, Traces and rigidify put before a generator. */
export const GENERATOR_MARK = /^\s*(generator:|gen(\(\w\))? *#\d+:)/i;
/** The lines with which dreadnaut and Traces, bliss, and rigidify give the group's order. */
export const NAUTY_SUMMARY = /^\s*(\d+) orbits?; grpsize=(\d+(?:\.\d+e\+?\d+)?);/i;
export const BLISS_SUMMARY = /^\s*\|aut\|:\s*(\d+(?:\.\d+e\+?\d+)?)?/i;
export const OWN_SUMMARY = /^\s*order (\d+), \d+ orbits?\s*$/i;
export const NAUTY_LEVEL = /^\s*level \d+: /i;
/** What those tools say about their search. */
export const STATISTICS =
  /^\s*((cpu time|canupdates|tctotal|invarproc|invapplics|invarsuclevel|group time|mode) ?=|invarproc |\[fixing partition\]|dreadnaut version|(graph read|initial partition computed) in |(nodes|leaf nodes|bad nodes|canrep updates|generators|max level|total time):\s+[\d.]+( seconds)?\s*$|canonical (labeling|form):|orbits: \{)/i;

/** A line with plain brackets for a textbook's ⟨…⟩ and Magma's `G<a,b> :=` and `\[…]`. */
export function plainSpelling(line: string): string {
  return line
    .replace(/^(\s*\w+)\s*<[\w\s,]*>(?=\s*:=)/, '$1')
    .replace(/^\s*\w+\s*=\s*(?=[<⟨])/, '')
    .replaceAll('\\[', '[')
    .replaceAll('⟨', '<')
    .replaceAll('⟩', '>');
}

/** Whether a line is a list of images without brackets. */
export function isBareImages(line: string): boolean {
  return /^\s*\d+[\s,]+\d/.test(line) && !/[^\d\s,]/.test(line);
}

/** The first line of a permutation in MeatAxe's text: its mode, the field, and two sizes; or the same in words. */
export const MEATAXE_HEADER =
  /^\s*(?:(\d+)\s+(\d+)\s+(\d+)\s+(\d+)|permutation\s+degree=(\d+)|matrix\s+field=.*)\s*$/i;

/** A line without the colors that a terminal's log keeps, and with plain spaces for those of a web page. */
export function withoutStyles(line: string): string {
  // eslint-disable-next-line no-control-regex
  return line.replace(/\x1b\[[\d;]*m/g, '').replaceAll('\xa0', ' ');
}
