import { INK } from '../looks.js';
import { FONT_SIZE, type Frame, type Picture, type PictureNode } from '../picture.js';
import { COLORS, rounded, visible } from './figures.js';

function quoted(text: string): string {
  return `"${visible(text).replace(/[\\"]/g, '\\$&')}"`;
}

/** Graphviz reads entities in a label, though not in a name. */
function label(text: string): string {
  return quoted(text.replaceAll('&', '&amp;'));
}

function statement({ name, x, y, radius, look, inside, below, marked }: PictureNode, height: number): string {
  const size = ((look.shape === 'circle' || look.shape === 'square' ? 2 : 2.5) * radius) / 72;
  const beside = [below, look.tag && `[${look.tag}]`].filter(Boolean).join(' ');
  const attributes = [
    `label=${label(inside)}`,
    ...(beside ? [`xlabel=${label(beside)}`] : []),
    `pos="${rounded(x)},${rounded(height - y)}!"`,
    `shape=${look.shape}, width=${size.toFixed(2)}, height=${size.toFixed(2)}`,
    // One color serves both labels, and white would not show beside the node.
    ...(beside && look.ink !== INK
      ? [`fillcolor="${look.fill}90"`]
      : [`fillcolor="${look.fill}"`, `fontcolor="${look.ink}"`]),
    ...(marked ? [`peripheries=2, penwidth=2.5, color="${COLORS.ring}"`] : []),
  ];
  return `${quoted(name)} [${attributes.join(', ')}];`;
}

/** The name is a node of plain text, since neato leaves a cluster no room for a label. */
function cluster(frame: Frame, index: number, { nodes, height }: Picture): string {
  const members = nodes
    .filter(
      ({ x, y }) => x > frame.x && x < frame.x + frame.width && y > frame.y && y < frame.y + frame.height,
    )
    .map(({ name }) => `${quoted(name)};`);
  const place = `${rounded(frame.x + frame.width / 2)},${rounded(height - frame.y - FONT_SIZE)}!`;
  const title = `gadget_${index} [label=${label(frame.name)}, pos="${place}", shape=plain, style="", fixedsize=false];`;
  const paint = `style="filled,rounded"; color="${COLORS.frame}"; fillcolor="${COLORS.framed}";`;
  return `subgraph cluster_${index} { ${paint} ${title} ${members.join(' ')} }`;
}

/** A Graphviz file with every node pinned to its place, and a cluster for each gadget. */
export function toDot(picture: Picture): string {
  const { description, height, nodes, edges, frames } = picture;
  const font = `fontname="Helvetica", fontsize=${FONT_SIZE}`;
  const [keyword, operator] = edges.some(({ directed }) => directed) ? ['digraph', '->'] : ['graph', '--'];
  const lines = [
    `graph [layout=neato, inputscale=72, outputorder=edgesfirst, ${font}];`,
    `node [style=filled, fixedsize=shape, color="${INK}", ${font}];`,
    `edge [color="${COLORS.edge}", ${font}];`,
    ...nodes.map((node) => statement(node, height)),
    ...frames.map((frame, index) => cluster(frame, index, picture)),
    ...edges.map((edge) => {
      const ends = `${quoted(nodes[edge.from].name)} ${operator} ${quoted(nodes[edge.to].name)}`;
      const attributes = [
        edge.label && `label=${label(edge.label)}`,
        edge.color && `color="${edge.color}"`,
      ].filter(Boolean);
      return attributes.length > 0 ? `${ends} [${attributes.join(', ')}];` : `${ends};`;
    }),
  ];
  return `// ${description}\n${keyword} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}
