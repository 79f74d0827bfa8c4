import { checkSize, InputError, type Size } from '@rigidify/core';
import {
  alternatingGroup,
  fromCycles,
  symmetricGroup,
  toCycles,
  type PermutationGroup,
} from '@rigidify/group';
import { quote } from '../text.js';
import type { Term } from './syntax.js';

/** A generator as the file numbers its points. Cycles of one point are kept, since they name it. */
export type Cycles = readonly (readonly number[])[];

export interface GroupDraft {
  readonly generators: Cycles[];
  /** The number of points that the text itself declares. */
  degree: number;
}

const GENERATED = /^(group|groupwithgenerators|groupbygenerators|permutationgroup|sub)$/i;
const SYMMETRIC = /^(sym|symmetricgroup)$/i;
const ALTERNATING = /^(alt|alternatinggroup)$/i;

export function isGroup(term: Term): boolean {
  return (
    term.kind === 'call' && [GENERATED, SYMMETRIC, ALTERNATING].some((pattern) => pattern.test(term.name))
  );
}

/** Gives terms their meaning. It remembers the permutations that the file has named. */
export class Evaluator {
  readonly named = new Map<string, Cycles[]>();

  constructor(private readonly limits: Size) {}

  group(term: Term): GroupDraft {
    if (term.kind !== 'call') return { generators: this.generators(term), degree: 0 };
    if (!GENERATED.test(term.name)) return this.giant(term.items, ALTERNATING.test(term.name), term.line);
    // Magma names the degree first, as a number or as Sym(n).
    const [first, ...rest] = term.items;
    const size = first?.kind === 'call' && SYMMETRIC.test(first.name) ? first.items[0] : first;
    const degree = size?.kind === 'number' ? size.value : undefined;
    const items = degree === undefined ? term.items : rest;
    return { generators: items.flatMap((item) => this.generators(item)), degree: degree ?? 0 };
  }

  /** One permutation, or a list of them. */
  generators(term: Term): Cycles[] {
    if (term.kind === 'name') {
      const found = this.named.get(term.name);
      if (found) return found;
    }
    if (term.kind !== 'list' || isImageList(term.items)) return [this.permutation(term)];
    return term.items.map((item) => this.permutation(item));
  }

  private permutation(term: Term): Cycles {
    const { line } = term;
    if (term.kind === 'cycles') return disjoint(term.cycles, line);
    if (term.kind === 'list') {
      if (isImageList(term.items)) return fromImageList(numbersOf(term.items), line);
      // Sage writes one permutation as a list of its cycles.
      return disjoint(
        term.items.flatMap((item) =>
          item.kind === 'list' && isImageList(item.items) ? [numbersOf(item.items)] : this.permutation(item),
        ),
        line,
      );
    }
    if (
      term.kind === 'call' &&
      /^(permlist|permutation|permutationgroupelement)$/i.test(term.name) &&
      term.items.length === 1
    ) {
      return this.permutation(term.items[0]);
    }
    if (term.kind === 'name' && this.named.get(term.name)?.length === 1) return this.generators(term)[0];
    if ((term.kind === 'call' || term.kind === 'name') && /^(id|e|identity)$/i.test(term.name)) return [];
    const what = term.kind === 'call' || term.kind === 'name' ? quote(term.name) : 'a number';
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
    if (items.length !== 1 || (span ? parts.length > 1 : !isImageList(parts))) {
      throw new InputError('a symmetric or alternating group needs a degree, or a list of points', { line });
    }
    if (span) checkSize({ vertices: span.last }, this.limits, 'points');
    const points = span
      ? Array.from({ length: span.last - span.first + 1 }, (_, i) => span.first + i)
      : numbersOf(parts);
    const group = (alternating ? alternatingGroup : symmetricGroup)(Math.max(1, points.length));
    const generators = group.generators.map((g) =>
      disjoint(
        toCycles(g).map((cycle) => cycle.map((i) => points[i])),
        line,
      ),
    );
    // The identity, written so that it names the points that the generators may leave out.
    const named = points.length > 2 ? [] : [points.map((point) => [point])];
    return { generators: [...generators, ...named], degree: span?.last ?? 0 };
  }
}

function isImageList(items: readonly Term[]): boolean {
  return items.length > 0 && items.every((item) => item.kind === 'number');
}

function numbersOf(items: readonly Term[]): number[] {
  return items.flatMap((item) => (item.kind === 'number' ? [item.value] : []));
}

function disjoint(cycles: Cycles, line: number): Cycles {
  const seen = new Set<number>();
  for (const cycle of cycles) {
    for (const point of cycle) {
      if (seen.has(point)) {
        throw new InputError(
          `the point ${point} is in one generator twice; tools disagree on how overlapping cycles compose, ` +
            'so multiply them out, or put a comma between two generators',
          { line },
        );
      }
      seen.add(point);
    }
  }
  return cycles;
}

/** Textbooks write (1 2 3) as (123), which is also the point 123 left fixed. */
function requireSeparatedPoints(generators: readonly Cycles[]): void {
  const cycles = generators.flat();
  const run = cycles.find((cycle) => cycle[0] > 9);
  if (run && cycles.every((cycle) => cycle.length < 2)) {
    throw new InputError(`(${run[0]}) may be one point or several; put spaces or commas between points`);
  }
}

/** The images of 1, 2, …, or of 0, 1, … if 0 is among them. */
function fromImageList(images: readonly number[], line: number): Cycles {
  const first = images.includes(0) ? 0 : 1;
  const seen = new Set<number>();
  if (new Set(images).size < images.length || images.some((image) => image >= first + images.length)) {
    throw new InputError(`a list of images must hold each of ${first} to ${first + images.length - 1} once`, {
      line,
    });
  }
  const cycles: number[][] = [];
  for (const start of images) {
    const cycle: number[] = [];
    for (let point = start; !seen.has(point); point = images[point - first]) {
      seen.add(point);
      cycle.push(point);
    }
    if (cycle.length > 0) cycles.push(cycle);
  }
  return cycles;
}

/** The points run from 1, or from 0 if 0 is named, to the largest named, unless a degree says more. */
export function toGroup({ generators, degree: declared }: GroupDraft, limits: Size): PermutationGroup {
  if (declared === 0) requireSeparatedPoints(generators);
  let first = 1;
  let last = 0;
  for (const point of generators.flat(2)) {
    first = Math.min(first, point);
    last = Math.max(last, point);
  }
  const degree = Math.max(declared, last + 1 - first);
  checkSize({ vertices: degree }, limits, 'points');
  return {
    degree,
    generators: generators.map((cycles) =>
      fromCycles(cycles.map((cycle) => cycle.map((point) => point - first))),
    ),
    labels: first,
  };
}
