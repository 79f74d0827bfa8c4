import { checkSize, InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import { asText, type Attributes } from '../attributes.js';
import { addCell } from '../matrix/cells.js';
import { GraphDraft } from '../meaning.js';
import type { GraphContext } from '../options.js';
import { labelsAsNames } from '../named-graph.js';
import { isNumeric, natural, numberedVertex, quote, words } from '../text.js';

function fieldsOf(line: string): string[] {
  if (!line.includes('"')) return words(line);
  return Array.from(line.matchAll(/"((?:\\"(?=[^"]*")|[^"]){0,4096})"(?!\S)|\S+/g), ([whole, quoted]) => {
    if (quoted === undefined && whole[0] === '"')
      throw new InputError(`the quote of ${quote(whole)} is never closed`);
    return quoted?.replaceAll('\\"', '"') ?? whole;
  });
}

/** One network: its vertices, and the sections after them. */
class Network {
  private readonly draft: GraphDraft;
  private readonly attributes: Attributes;
  private readonly labels: (string | undefined)[] = [];
  private readonly described = new Set<number>();
  private readonly order: number;
  /** In a two-mode network, how many vertices are of the first mode. Otherwise 0. */
  private readonly firstMode: number;
  private section = 'vertices';
  /** The name of the partition or vector being read. */
  private title = '';
  /** How many numbers of a matrix, a partition or a vector have been read. */
  private cells = 0;
  /** In a network of several relations, the number of the one being read. */
  private relation: string | undefined;
  private hasMatrix = false;

  constructor(
    private readonly context: GraphContext,
    sizes: readonly string[],
    readonly line: number,
  ) {
    this.order = natural(sizes[0], 'the number of vertices');
    this.firstMode = natural(sizes[1] ?? '0', 'the size of the first mode');
    checkSize({ vertices: this.order }, context.limits);
    if (this.firstMode > this.order)
      throw new InputError('the first mode has more vertices than the network');
    this.draft = new GraphDraft(context);
    this.attributes = this.draft.attributes;
    this.draft.edgeAttributes.setDefault('weight', '1');
    if (this.firstMode === 0) return;
    for (let v = 0; v < this.order; v++) this.attributes.set(v, 'mode', v < this.firstMode ? '1' : '2');
  }

  /** A partition or a vector starts with a `*Vertices` line of its own. */
  get awaitsValues(): boolean {
    return this.holdsValues && this.cells === 0;
  }

  private get holdsValues(): boolean {
    return this.section === 'partition' || this.section === 'vector';
  }

  open(section: string, title: string): void {
    if (!/^((edges|arcs)(list)?|matrix|partition|vector)$/.test(section))
      throw new InputError(`the section ${quote(`*${section}`)} is not read`);
    this.closeSection();
    this.section = section;
    this.title = title || section;
    this.cells = 0;
    this.relation = /^:\s*(\d+)/.exec(title)?.[1];
    this.hasMatrix ||= section === 'matrix' && this.firstMode === 0;
  }

  read(fields: readonly string[]): void {
    const { section, draft } = this;
    if (section === 'vertices') return this.readVertex(fields);
    if (section === 'matrix' || this.holdsValues) return fields.forEach((field) => this.readCell(field));
    const own = /^(\d+):$/.exec(fields[0])?.[1];
    const [first, ...rest] = own === undefined ? fields : fields.slice(1);
    const relation = own ?? this.relation;
    const isList = section.endsWith('list');
    for (const to of isList ? rest : [rest[0]]) {
      draft.addEdge(this.vertex(first), this.vertex(to));
      // Pajek writes an empty *Arcs section into undirected networks, so only an arc itself counts.
      draft.orient(section.startsWith('arcs'));
      if (relation) draft.describe('relation', relation);
    }
    if (isList) return;
    // A weight, and pairs such as `c Red`.
    let at = 1;
    if ((rest.length - at) % 2 === 1) draft.describe('weight', rest[at++]);
    for (; at < rest.length; at += 2) draft.describe(rest[at], rest[at + 1]);
  }

  finish(): Graph {
    const { order } = this;
    this.closeSection();
    const labels = labelsAsNames(this.labels, order, this.context);
    if (!labels && this.labels.some((label, v) => label && label !== String(v + 1)))
      this.attributes.declare('label');
    return this.draft.build(order, { labels: labels ?? 1, ...(this.hasMatrix && { entries: 'matrix' }) });
  }

  /** The number, the label, up to three coordinates, a shape, and pairs such as `ic Red`. */
  private readVertex([id, label, ...rest]: readonly string[]): void {
    const vertex = this.vertex(id);
    if (this.described.has(vertex))
      throw new InputError(`vertex ${id} is declared twice; is "*Edges" missing?`);
    this.described.add(vertex);
    this.labels[vertex] = label;
    if (label !== undefined && this.attributes.wants('label'))
      this.attributes.set(vertex, 'label', asText(label));
    let at = 0;
    for (; at < 3 && isNumeric(rest[at] ?? ''); at++) this.attributes.set(vertex, 'xyz'[at], rest[at]);
    if ((rest.length - at) % 2 === 1) this.attributes.set(vertex, 'shape', rest[at++]);
    for (; at < rest.length; at += 2) this.attributes.set(vertex, rest[at], rest[at + 1]);
  }

  private get cellCount(): number {
    const { order, firstMode } = this;
    if (this.section === 'matrix') return (firstMode || order) * (order - firstMode);
    return this.holdsValues ? order : 0;
  }

  private readCell(text: string): void {
    const { order, firstMode } = this;
    const cell = this.cells++;
    if (cell >= this.cellCount)
      throw new InputError(`the ${this.section} has more than its ${this.cellCount} numbers`);
    if (this.holdsValues) return this.attributes.set(cell, this.title, text);
    const width = order - firstMode;
    const isEdge = addCell(this.draft, Math.floor(cell / width), firstMode + (cell % width), text);
    if (isEdge && this.relation) this.draft.describe('relation', this.relation);
  }

  private closeSection(): void {
    if (this.cells < this.cellCount)
      throw new InputError(`the ${this.section} ends after ${this.cells} of its ${this.cellCount} numbers`);
  }

  private vertex(text: string | undefined): number {
    return numberedVertex(text, this.order);
  }
}

export class PajekReader implements Reader {
  private network: Network | undefined;

  constructor(private readonly context: GraphContext) {}

  line(text: string, number: number): void {
    if (/^\s*([%#]|$)/.test(text)) return;
    const [, keyword, rest] = /^\s*\*\s*(\w*)([^]*)/.exec(text) ?? [];
    const section = keyword?.toLowerCase();
    if (section === 'network') return this.end();
    if (section === 'vertices') {
      if (this.network?.awaitsValues) return;
      this.end();
      this.network = new Network(this.context, words(rest), number);
    } else if (!this.network) throw new InputError('the line "*Vertices N" must come first');
    else if (section === undefined) this.network.read(fieldsOf(text));
    else this.network.open(section, fieldsOf(rest).join(' '));
  }

  end(): void {
    const { network } = this;
    this.network = undefined;
    if (network) this.context.emit(network.finish(), network.line);
  }
}
