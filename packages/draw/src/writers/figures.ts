import { INK, PAPER } from '../looks.js';
import { FONT_SIZE, TITLE_SIZE, type Picture, type PictureNode, type Point, type Shape } from '../picture.js';

export const COLORS = {
  edge: '#7d8896',
  frame: '#c5cedb',
  framed: '#f3f6fa',
  faint: '#4f5b6b',
  ring: '#d5390a',
};

interface Paint {
  readonly fill?: string;
  readonly stroke: string;
  readonly weight: number;
}

/** What SVG and TikZ both draw, so that the two show the same. */
export type Figure =
  | (Paint & Point & { readonly kind: 'circle'; readonly radius: number })
  | (Paint & { readonly kind: 'line' | 'polygon'; readonly points: readonly Point[] })
  | (Paint & Point & { readonly kind: 'box'; readonly width: number; readonly height: number })
  | (Point & {
      readonly kind: 'text';
      readonly text: string;
      readonly size: number;
      readonly color: string;
      /** Whether it gets a margin of paper, to stay legible over edges. */
      readonly halo?: boolean;
    });

/** The number of corners, how far out they are for a radius of 1, and how far the first is turned from the top. */
const POLYGONS: Readonly<Record<Exclude<Shape, 'circle'>, readonly [number, number, number]>> = {
  square: [4, 1.28, Math.PI / 4],
  diamond: [4, 1.28, 0],
  hexagon: [6, 1.14, Math.PI / 6],
  pentagon: [5, 1.18, 0],
  triangle: [3, 1.5, 0],
};

/** A name in which control characters, which no format can show, are spelled out. */
export function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function rounded(value: number): number {
  return Math.round(value * 10) / 10;
}

/** The point at a fraction of the way on the parabola from a to b. */
function along(a: Point, b: Point, bend: number, fraction: number): Point {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const aside = (4 * bend * fraction * (1 - fraction)) / (Math.hypot(dx, dy) || 1);
  return { x: a.x + fraction * dx + aside * dy, y: a.y + fraction * dy - aside * dx };
}

/** A triangle whose tip just clears the node, with its corners and its ring. */
function arrowhead(a: Point, b: PictureNode, bend: number): Point[] {
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const reach = b.radius * (b.look.shape === 'circle' ? 1 : POLYGONS[b.look.shape][1]) + (b.marked ? 8 : 1);
  const [tip, base] = [reach, reach + 10].map((back) => along(a, b, bend, 1 - back / length));
  const [dx, dy] = [0.4 * (tip.x - base.x), 0.4 * (tip.y - base.y)];
  return [tip, { x: base.x + dy, y: base.y - dx }, { x: base.x - dy, y: base.y + dx }];
}

/** The figures behind the nodes, from back to front. */
export function backdropOf({ nodes, edges, frames }: Picture): Figure[] {
  const line = { stroke: COLORS.edge, weight: edges.length > 150 ? 1.1 : 1.5 };
  const small = { kind: 'text', size: FONT_SIZE - 1, color: COLORS.faint, halo: true } as const;
  const figures: Figure[] = frames.map((frame) => {
    return { ...frame, kind: 'box', fill: COLORS.framed, stroke: COLORS.frame, weight: 1 };
  });
  const texts: Figure[] = frames.map(({ x, y, width, name }) => {
    return { ...small, x: x + width / 2, y: y + FONT_SIZE, size: TITLE_SIZE, color: INK, text: name };
  });
  for (const { from, to, label, directed, color = line.stroke, bend = 0 } of edges) {
    const [a, b] = [nodes[from], nodes[to]];
    const loop = { x: a.x, y: a.y - a.radius - 4 };
    const paint = { ...line, stroke: color };
    if (from === to) figures.push({ ...paint, ...loop, kind: 'circle', radius: 10 });
    else {
      const points = bend === 0 ? [a, b] : Array.from({ length: 13 }, (_, i) => along(a, b, bend, i / 12));
      figures.push({ ...paint, kind: 'line', points });
      if (directed) figures.push({ ...paint, fill: color, kind: 'polygon', points: arrowhead(a, b, bend) });
    }
    const middle = from === to ? { x: loop.x, y: loop.y - 17 } : along(a, b, bend, 0.5);
    if (label) texts.push({ ...small, ...middle, text: label });
  }
  return [...figures, ...texts];
}

export function figuresOf({ x, y, radius, look, inside, below, marked }: PictureNode): Figure[] {
  const figures: Figure[] = [];
  const paint = { fill: look.fill, stroke: INK, weight: 1.2 };
  const [corners, reach, turn] = look.shape === 'circle' ? [0, 1, 0] : POLYGONS[look.shape];
  const ring = radius * reach + 5;
  if (marked)
    figures.push({ kind: 'circle', x, y, radius: ring, fill: PAPER, stroke: COLORS.ring, weight: 4 });
  const points = Array.from({ length: corners }, (_, i) => {
    const angle = turn + (2 * Math.PI * i) / corners;
    return { x: x + radius * reach * Math.sin(angle), y: y - radius * reach * Math.cos(angle) };
  });
  figures.push(
    corners > 0 ? { ...paint, kind: 'polygon', points } : { ...paint, kind: 'circle', x, y, radius },
  );
  const text = { kind: 'text', x, size: FONT_SIZE, color: INK } as const;
  const size = inside.length > 2 && !below ? FONT_SIZE - 2 : FONT_SIZE;
  if (inside) figures.push({ ...text, y, size, text: inside, color: look.ink });
  if (below) figures.push({ ...text, y: y + (marked ? ring : radius) + FONT_SIZE, text: below, halo: true });
  if (look.tag) {
    const corner = { x: x + radius + 2 * look.tag.length, y: y - radius - 2 };
    figures.push({ ...text, ...corner, size: FONT_SIZE - 3, text: look.tag, halo: true });
  }
  return figures;
}
