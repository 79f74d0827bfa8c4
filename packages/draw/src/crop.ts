import { FONT_SIZE, widthOf, type Picture } from './picture.js';

/** Enough for a ring, a loop or a tag beside a node. */
const MARGIN = 30;

/** Moves a drawing into the corner, and measures it. */
export function crop(drawing: Omit<Picture, 'width' | 'height'>): Picture {
  const { nodes, frames } = drawing;
  const boxes = [
    ...frames,
    ...nodes.map(({ x, y, radius, below }) => {
      const half = Math.max(radius, widthOf(below) / 2);
      return { x: x - half, y: y - radius, width: 2 * half, height: 2 * radius + (below ? FONT_SIZE : 0) };
    }),
  ];
  const [first = { x: 0, y: 0 }] = boxes;
  const left = boxes.reduce((least, { x }) => Math.min(least, x), first.x) - MARGIN;
  const top = boxes.reduce((least, { y }) => Math.min(least, y), first.y) - MARGIN;
  const right = boxes.reduce((most, { x, width }) => Math.max(most, x + width), first.x) + MARGIN;
  const bottom = boxes.reduce((most, { y, height }) => Math.max(most, y + height), first.y) + MARGIN;
  return {
    ...drawing,
    width: Math.ceil(right - left),
    height: Math.ceil(bottom - top),
    nodes: nodes.map((node) => ({ ...node, x: node.x - left, y: node.y - top })),
    frames: frames.map((frame) => ({ ...frame, x: frame.x - left, y: frame.y - top })),
  };
}
