import type { Picture, Point } from '../picture.js';
import { backdropOf, figuresOf, rounded, visible, type Figure } from './figures.js';

/** In points: the text width of an article. A wider picture is scaled down to it. */
const WIDEST = 345;

/** What TeX would take for a command, or set as another glyph in its default font encoding. */
const SPECIAL: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{\\char34}',
  '`': '\\textasciigrave{}',
  "'": '\\textquotesingle{}',
  _: '\\texttt{\\char95}',
  '×': '$\\times$',
  '…': '\\dots{}',
};

function escaped(text: string): string {
  return visible(text)
    .replace(/[\\~^<>|"`'×…#$%&_{}]/g, (character) => SPECIAL[character] ?? `\\${character}`)
    .replace(/-(?=-)/g, '-{}');
}

function at({ x, y }: Point): string {
  return `(${rounded(x)},${rounded(-y)})`;
}

function command(figure: Figure, scale: number, color: (hex: string) => string): string {
  if (figure.kind === 'text') {
    const halo = figure.halo ? ', fill=white, fill opacity=0.8, text opacity=1' : '';
    const style = `text=${color(figure.color)}, scale=${figure.size / 10}${halo}`;
    return `\\node[${style}] at ${at(figure)} {${escaped(figure.text)}};`;
  }
  const fill = figure.fill ? `, fill=${color(figure.fill)}` : '';
  const paint = `draw=${color(figure.stroke)}, line width=${(figure.weight * scale).toFixed(2)}pt${fill}`;
  switch (figure.kind) {
    case 'circle':
      return `\\path[${paint}] ${at(figure)} circle[radius=${rounded(figure.radius)}];`;
    case 'box': {
      const corner = { x: figure.x + figure.width, y: figure.y + figure.height };
      return `\\path[${paint}, rounded corners=${rounded(10 * scale)}pt] ${at(figure)} rectangle ${at(corner)};`;
    }
    default:
      return `\\path[${paint}] ${figure.points.map(at).join(' -- ')}${figure.kind === 'line' ? '' : ' -- cycle'};`;
  }
}

/** A `tikzpicture` to `\input`. It needs `\usepackage{tikz}`, and no library. */
export function toTikz(picture: Picture): string {
  const scale = Number(Math.min(0.6, WIDEST / picture.width).toPrecision(3));
  const colors = new Set<string>();
  const color = (hex: string): string => (
    colors.add(hex.slice(1).toUpperCase()),
    `c${hex.slice(1).toUpperCase()}`
  );
  const figures = [...backdropOf(picture), ...picture.nodes.flatMap(figuresOf)];
  const commands = figures.map((figure) => command(figure, scale, color));
  return [
    `% ${picture.description}`,
    `\\begin{tikzpicture}[x=1pt, y=1pt, scale=${scale}, line join=round,`,
    '    every node/.style={transform shape, inner sep=1pt, font=\\sffamily\\fontsize{10}{12}\\selectfont}]',
    ...[...colors].map((hex) => `  \\definecolor{c${hex}}{HTML}{${hex}}`),
    ...commands.map((line) => `  ${line}`),
    '\\end{tikzpicture}\n',
  ].join('\n');
}
