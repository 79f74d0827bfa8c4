/** A place in a picture, in pixels from its upper left corner. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export type Shape = 'circle' | 'square' | 'hexagon' | 'diamond' | 'pentagon' | 'triangle';

/** How the members of one cell look. Colors are `#rrggbb`. */
export interface Look {
  readonly shape: Shape;
  readonly fill: string;
  /** The color of text on the fill. */
  readonly ink: string;
  /** Letters that name the cell, where there are more cells than shapes. */
  readonly tag?: string | undefined;
}

/** A vertex, or in a cell graph a cell. */
export interface PictureNode extends Point {
  /** The vertex, or the first of the cell. */
  readonly vertex: number;
  readonly name: string;
  readonly radius: number;
  readonly look: Look;
  readonly inside: string;
  readonly below: string;
  readonly individualized: boolean;
  /** Whether it is, or holds, a vertex of the witness. */
  readonly marked: boolean;
}

export interface PictureEdge {
  /** Positions in the list of nodes. They are equal for a loop. */
  readonly from: number;
  readonly to: number;
  readonly label?: string | undefined;
  /** Whether it has an arrowhead at `to`. */
  readonly directed?: boolean | undefined;
  /** As `#rrggbb`, where edges differ in color. */
  readonly color?: string | undefined;
  /** How many pixels its middle stands to the left of the straight line, to keep clear of others between its ends. */
  readonly bend?: number | undefined;
}

/** The box around a gadget. */
export interface Frame extends Point {
  readonly width: number;
  readonly height: number;
  readonly name: string;
}

/** A drawing as plain data, from which every format is written. */
export interface Picture {
  readonly view: 'vertices' | 'cells';
  readonly width: number;
  readonly height: number;
  /** What it shows, in a sentence. */
  readonly description: string;
  readonly nodes: readonly PictureNode[];
  readonly edges: readonly PictureEdge[];
  readonly frames: readonly Frame[];
}

export const FONT_SIZE = 13;
/** For the names of gadgets. */
export const TITLE_SIZE = 16;

/** About how wide a text is at `FONT_SIZE`. */
export function widthOf(text: string): number {
  let ems = 0;
  for (const character of text) ems += character > '\u2e7f' ? 1 : 0.6;
  return ems * FONT_SIZE;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}
