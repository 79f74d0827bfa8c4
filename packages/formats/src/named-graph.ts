import { InputError, type Label } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { GraphDraft, type Parts } from './meaning.js';
import type { DraftContext } from './options.js';
import { Names } from './names.js';
import { quote } from './text.js';

/** A graph whose file declares its vertices by id, with attributes. An edge may come before its ends. */
export class NamedGraph extends GraphDraft {
  readonly names: Names;
  /** For each vertex that only edges have named so far, the line of the first. */
  private readonly undeclared = new Map<number, number | undefined>();

  constructor(context: DraftContext) {
    super(context);
    this.names = new Names(context.limits);
  }

  declare(id: string | undefined, line?: number): number {
    if (id === undefined) throw new InputError('a vertex has no id', { line });
    const known = this.names.count;
    const vertex = this.names.add(id);
    if (vertex < known && !this.undeclared.delete(vertex))
      throw new InputError(`the vertex ${quote(id)} is declared twice`, { line });
    return vertex;
  }

  connect(source: string | undefined, target: string | undefined, line?: number): void {
    if (source === undefined || target === undefined)
      throw new InputError(`an edge has no ${source === undefined ? 'source' : 'target'}`, { line });
    this.addEdge(this.mention(source, line), this.mention(target, line));
  }

  finish(parts: Parts = {}): Graph {
    for (const [vertex, line] of this.undeclared) {
      throw new InputError(`an edge ends at ${quote(this.names.nameOf(vertex))}, which is not declared`, {
        line,
      });
    }
    return this.build(this.names.count, { ...parts, labels: parts.labels ?? this.names.labels });
  }

  private mention(id: string, line: number | undefined): number {
    const known = this.names.count;
    const vertex = this.names.add(id);
    if (vertex === known) this.undeclared.set(vertex, line);
    return vertex;
  }
}

/** Where ids are only numbers, the labels name the vertices, provided that each has one of its own. */
export function labelsAsNames(
  labels: readonly (string | undefined)[],
  vertexCount: number,
  { limits, note }: DraftContext,
): Label[] | undefined {
  if (labels.length === 0) return undefined;
  const names = new Names(limits);
  for (const label of labels) if (label) names.add(label);
  if (names.count === vertexCount) return names.labels;
  note('the labels are not all there and different, so the vertices go by their ids');
  return undefined;
}
