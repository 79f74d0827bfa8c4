const COMMENT = /^c gadget (\d+)-(\d+) (.*?)\r?$/gm;

/** DIMACS comments that name each vertex's gadget: `c gadget 1-4 NAME` for each run of vertices. */
export function gadgetComments(groups: readonly string[]): string {
  let text = '';
  for (let first = 0, end = 1; first < groups.length; end++) {
    if (groups[end] === groups[first]) continue;
    text += `c gadget ${first + 1}-${end} ${groups[first].replace(/\s/g, ' ')}\n`;
    first = end;
  }
  return text;
}

/** The gadgets that the comments of a DIMACS file name, if they cover exactly this many vertices in order. */
export function gadgetsIn(text: string, vertexCount: number): string[] | undefined {
  const groups: string[] = [];
  for (const [, first, last, name] of text.matchAll(COMMENT)) {
    if (Number(first) !== groups.length + 1 || Number(last) > vertexCount) return undefined;
    while (groups.length < Number(last)) groups.push(name);
  }
  return groups.length === vertexCount && vertexCount > 0 ? groups : undefined;
}
