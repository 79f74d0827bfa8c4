export const LISTG_HEADING = /^graph \d+, order (\d+)\.$/i;
/** A vertex, a colon, and its neighbors. */
export const HEADED_ROW = /^("[^"]*"|'[^']*'|[^\s:,;]+)\s*:((?:\s|\[|$|(?<=^\d+\s*:)(?![^]*:))[^]*)$/;
/** The number of vertices, and the neighbors of a, b, c, … */
export const PLANTRI_LINE = /^\d+ +[a-~]*(,[a-~]*)+$/;
/** The numbers of vertices and of edges, which weights there are, and how many each vertex has. */
export const METIS_HEADER = /^(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d+))?)?$/;
