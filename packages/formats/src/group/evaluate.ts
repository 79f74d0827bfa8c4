import { checkSize, InputError, type Size } from '@rigidify/core';
import { alternatingGroup, symmetricGroup, toCycles } from '@rigidify/group';
import { quote } from '../text.js';
import type { GroupDraft } from './draft.js';
import { disjoint, fromCycle, fromImageList, IDENTITY, type Generator } from './generators.js';
import type { Term } from './syntax.js';

const GENERATED = /^(group|groupwithgenerators|groupbygenerators|permutationgroup|sub)$/i;
const SYMMETRIC = /^(sym|symmetricgroup)$/i;
const ALTERNATING = /^(alt|alternatinggroup)$/i;

export function isGroup(term: Term): boolean {
  if (term.kind === 'record') return term.fields.has('group') || term.fields.has('generators');
  return (
    term.kind === 'call' && [GENERATED, SYMMETRIC, ALTERNATING].some((pattern) => pattern.test(term.name))
  );
}

/** Gives terms their meaning. It remembers the permutations and the groups that the file has named. */
export class Evaluator {
  readonly named = new Map<string, readonly Generator[]>();
  readonly groups = new Map<string, GroupDraft>();
  /** The names of permutations that nothing has used yet. */
  readonly unused = new Set<string>();

  constructor(readonly limits: Size) {}

  forget(name: string): void {
    const group = this.groups.get(name);
    if (group) group.isNamed = false;
    this.named.delete(name);
    this.groups.delete(name);
    this.unused.delete(name);
  }

  bind(name: string, value: readonly Generator[] | GroupDraft): void {
    this.forget(name);
    if ('form' in value) return void this.groups.set(name, Object.assign(value, { isNamed: true }));
    this.named.set(name, value);
    this.unused.add(name);
  }

  group(term: Term): GroupDraft {
    const { line } = term;
    if (term.kind === 'record') return this.record(term.fields, line);
    if (term.kind !== 'call') {
      const known = term.kind === 'name' ? this.groups.get(term.name) : undefined;
      return known
        ? { ...known, line, isNamed: false }
        : { form: 'list', generators: this.generators(term), degree: 0, line };
    }
    if (!isGroup(term)) this.permutation(term);
    if (!GENERATED.test(term.name)) return this.giant(term.items, ALTERNATING.test(term.name), line);
    // Magma names the degree first, as a number, as Sym(n), or as the group that this one lies in.
    const [first, ...rest] = term.items;
    const size = first?.kind === 'call' && SYMMETRIC.test(first.name) ? first.items[0] : first;
    const parent =
      /^sub$/i.test(term.name) && first?.kind === 'name' ? this.groups.get(first.name) : undefined;
    const degree = size?.kind === 'number' ? size.value : parent?.degree;
    const items = degree === undefined ? term.items : rest;
    return {
      form: 'group',
      generators: items.flatMap((item) => this.generators(item)),
      degree: degree ?? 0,
      line,
    };
  }

  /** One permutation, or a list of them. */
  generators(term: Term): readonly Generator[] {
    const found = term.kind === 'name' && this.named.get(term.name);
    if (found) {
      this.unused.delete(term.name);
      return found;
    }
    if (term.kind !== 'list' || isImageList(term.items)) return [this.permutation(term)];
    return term.items.map((item) => this.permutation(item));
  }

  /** In a record of GRAPE, `order` counts the vertices. In one of AtlasRep, `size` is the order of the group. */
  private record(fields: ReadonlyMap<string, Term | undefined>, line: number): GroupDraft {
    const draft = this.group((fields.get('group') ?? fields.get('generators')) as Term);
    const [order, size] = [fields.get('order'), fields.get('size')];
    const isGraph = fields.has('isGraph');
    const others = [...fields].flatMap(([name, term]) => (term ? [] : name));
    return {
      ...draft,
      line,
      form: 'group',
      degree: isGraph && order?.kind === 'number' ? order.value : draft.degree,
      order: !isGraph && size?.kind === 'number' ? size.digits : draft.order,
      ignored: isGraph
        ? ['the graph in the record']
        : others.length > 0
          ? ['the other fields of the record']
          : [],
    };
  }

  private permutation(term: Term): Generator {
    const { line } = term;
    if (term.kind === 'cycles') return disjoint([term.product], line);
    if (term.kind === 'list') {
      if (isImageList(term.items)) return fromImageList(numbersOf(term.items), line);
      // Sage writes one permutation as a list of its cycles.
      const cycles = term.items.map((item) =>
        item.kind === 'list' && isImageList(item.items)
          ? fromCycle(numbersOf(item.items))
          : this.permutation(item),
      );
      return disjoint(cycles, line);
    }
    if (
      term.kind === 'call' &&
      /^(permlist|permutation|permutationgroupelement)$/i.test(term.name) &&
      term.items.length === 1
    )
      return this.permutation(term.items[0]);
    if (term.kind === 'name' && this.named.get(term.name)?.length === 1) return this.generators(term)[0];
    if ((term.kind === 'call' || term.kind === 'name') && /^(id|e|identity)$/i.test(term.name))
      return IDENTITY;
    const what =
      term.kind === 'call' || term.kind === 'name'
        ? term.name === '$text'
          ? 'a text'
          : quote(term.name)
        : `a ${term.kind}`;
    throw new InputError(
      `${what} is not a permutation; write the generators as cycles, such as (1,2)(3,4,5)`,
      { line },
    );
  }

  /** Sym(5), or Sym([1..5]) as GAP prints it. */
  private giant(items: readonly Term[], alternating: boolean, line: number): GroupDraft {
    const [argument] = items;
    const parts = argument?.kind === 'list' ? argument.items : [];
    const span =
      argument?.kind === 'number'
        ? { first: 1, last: argument.value }
        : parts[0]?.kind === 'range'
          ? parts[0]
          : undefined;
    if (items.length !== 1 || (span ? parts.length > 1 : !isImageList(parts)))
      throw new InputError('a symmetric or alternating group needs a degree, or a list of points', { line });
    if (span) checkSize({ vertices: span.last }, this.limits, 'points');
    const points = span
      ? Array.from({ length: span.last - span.first + 1 }, (_, i) => span.first + i)
      : numbersOf(parts);
    // The identity, written so that it names the points that the generators may leave out.
    const identity = disjoint([{ points, images: points, isImageList: true }], line);
    const group = (alternating ? alternatingGroup : symmetricGroup)(Math.max(1, points.length));
    const generators = group.generators.map((generator) =>
      disjoint(
        toCycles(generator).map((cycle) => fromCycle(cycle.map((i) => points[i]))),
        line,
      ),
    );
    return {
      form: 'group',
      generators: points.length > 2 ? generators : [...generators, identity],
      degree: span?.last ?? 0,
      line,
    };
  }
}

function isImageList(items: readonly Term[]): boolean {
  return items.length > 0 && items.every((item) => item.kind === 'number');
}

function numbersOf(items: readonly Term[]): number[] {
  return items.map((item) => (item.kind === 'number' ? item.value : 0));
}
