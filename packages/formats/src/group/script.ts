import { InputError, isInputError } from '@rigidify/core';
import { atLine } from '../text.js';
import { BareGenerators, type Place, type Wrapped } from './bare.js';
import type { GroupDraft } from './draft.js';
import { isGroup, type Evaluator } from './evaluate.js';
import { areEqual, type Generator } from './generators.js';
import * as spellings from './spellings.js';
import { Comments, Statement } from './statements.js';
import type { Parser, Term } from './syntax.js';

export type Found = GroupDraft | InputError;

export interface Surroundings {
  readonly evaluator: Evaluator;
  readonly wrapped: Wrapped;
  note(message: string): void;
}

const DEGREE_COMMENT = /^\s*#\s*degree[\s:=]*(\d+)\s*$/i;
const STARTS_GROUP = /^\s*(\w+\s*:?=\s*)?(permutation)?group\s*[(<]/i;
/** Statements that change no group. */
const HARMLESS =
  /(?:(?:printf?|local|quit|exit|import|from)\b(?!\s*:?=)|(?:Display|View|LogTo|LoadPackage|SetName|SizeScreen)\s*(?=\())/iy;
const SIZE = /^(size|order)$/i;

/** The number that Magma writes as `2^4 * 3^2 * 5`, or in digits before that. */
function magmaOrder(text: string): string {
  let order = 1n;
  for (const factor of text.split('=')[1].split('*')) {
    const [, base, power = '1'] = /^\s*(\d+)\s*(?:\^\s*(\d{1,7})\s*)?$/.exec(factor) ?? [];
    if (base === undefined || base.length * Number(power) > 1e7)
      throw new InputError('the order is no product of powers');
    order *= BigInt(base) ** BigInt(power);
  }
  return String(order);
}

/**
 * Text without prompts: a program, or what a tool printed. Each `Group(…)` is one group, and so is each list of
 * generators in brackets. Generators that stand bare make one together, up to a tool's summary or heading.
 */
export class Script {
  /** The groups and the faults, in order. Whoever reads them takes them out. */
  readonly found: Found[] = [];
  private readonly comments = new Comments();
  private statement: Statement | undefined;
  private bare: BareGenerators | undefined;
  /** What a heading has said of the next group. */
  private heading:
    { degree: number; order?: string; line: number; isPrinted?: boolean; isSymmetric?: boolean } | undefined;
  private orderText: string | undefined;
  /** The group whose order the next line may be, and the value that it may echo. */
  private asked: GroupDraft | undefined;
  private echo: readonly Generator[] | undefined;
  private afterSummary = false;
  /** Whether a comma has come since the last bare generator. */
  private separated = false;
  private above = 0;
  private isAnew = false;

  constructor(private readonly surroundings: Surroundings) {}

  /** Whether a statement is still unfinished, given the line that comes next. */
  takes(text: string): boolean {
    return this.statement?.takes(text) ?? false;
  }

  line(raw: string, line: number): void {
    const { above } = this;
    if (raw.trim() === '') return;
    this.above = raw.trimEnd().length;
    const degree = DEGREE_COMMENT.exec(raw)?.[1];
    const mark = spellings.GENERATOR_MARK.exec(raw)?.[0] ?? '';
    const goesOn = this.statement?.isOpen ?? false;
    const text = spellings
      .plainSpelling(this.comments.strip(raw.slice(mark.length), goesOn))
      .replace(spellings.SAGE_HEADING, '$1');
    // A group that is never closed must not swallow the next.
    const startsAnother =
      degree ??
      (spellings.MAGMA_HEADING.test(text) || (STARTS_GROUP.test(text) && !this.statement?.holdsGroups));
    if (this.statement && (mark || startsAnother || !this.statement.takes(text))) this.close();
    if (degree !== undefined) return this.begin({ degree: Number(degree), line });
    if (text.trim() === '') return;
    const place = { line, above, indent: raw.search(/\S/), marked: mark !== '', isAnew: this.isAnew };
    this.isAnew = false;
    if (!this.statement && this.guarded(line, true, () => this.readPlainLine(text, place)) !== false) return;
    (this.statement ??= new Statement(place)).add(text, line);
    if (!this.statement.mayGoOn) this.close();
  }

  /** Ends the statement, if one is open. */
  close(): void {
    const { statement } = this;
    this.statement = undefined;
    if (!statement) return;
    const { text, place } = statement;
    const hidden = spellings.HIDDEN.exec(text);
    if (hidden) {
      const known = this.echo && this.found.at(-1);
      if (known && 'form' in known) known.order ??= hidden[1];
      else this.add({ form: 'group', generators: undefined, degree: 0, order: hidden[1], line: place.line });
      return;
    }
    const parser = statement.parser(text);
    // One bad generator spoils its whole group.
    this.guarded(place.line, !/group|\bsub\b/i.test(text), () => {
      for (let first = true; !parser.done; first = false) {
        if (parser.take(';') || parser.take(',')) this.separated = true;
        else this.readStatement(parser, statement, first);
      }
    });
  }

  /** The next line cannot go on from the last. */
  startsAnew(): void {
    this.isAnew = true;
  }

  finish(): void {
    this.close();
    if (this.afterSummary) this.bare?.dropImages();
    if (this.bare?.indents && !this.bare.isEmpty) {
      this.bare.broken = true;
      this.found.push(
        new InputError("dreadnaut's output ends before its summary, so generators may be missing", {
          line: this.bare.line,
        }),
      );
    }
    this.finishBare();
  }

  private guarded<T>(line: number, spoils: boolean, step: () => T): T | undefined {
    try {
      return atLine(line, step);
    } catch (error) {
      if (!isInputError(error)) throw error;
      // What follows the first fault among bare generators is most likely the same fault.
      if (!(spoils && this.bare?.broken)) this.found.push(error);
      if (spoils) this.openBare(line).broken = true;
      else this.heading = undefined;
      return undefined;
    }
  }

  /** Reads a line that is no statement: a tool's remark, or numbers. Says whether this is one. */
  private readPlainLine(text: string, place: Place): boolean {
    const { line } = place;
    if (this.orderText !== undefined && (/[*=^]\s*$/.test(this.orderText) || /^\s*[*=^]/.test(text)))
      this.orderText += text;
    else if (/^\s*order\s*=\s*\d/i.test(text)) this.orderText = text;
    else {
      this.settleOrder(line);
      return this.readRemark(text, line) || this.readNumbers(text, place);
    }
    return true;
  }

  private settleOrder(line: number): void {
    const text = this.orderText;
    this.orderText = undefined;
    if (text !== undefined)
      this.heading = { degree: 0, line, ...this.heading, order: magmaOrder(text.replace(/;\s*$/, '')) };
  }

  private readRemark(text: string, line: number): boolean {
    const head = text.slice(0, 200);
    const magma = spellings.MAGMA_HEADING.exec(head);
    const own = spellings.OWN_SUMMARY.exec(text);
    const nauty = spellings.NAUTY_SUMMARY.exec(head);
    const bliss = spellings.BLISS_SUMMARY.exec(text);
    if (magma)
      this.begin({ degree: Number(magma[2]), line, isPrinted: true, isSymmetric: /^s/i.test(magma[1]) });
    else if (own) this.begin({ degree: 0, line, isPrinted: true, order: own[1] });
    else if (nauty || bliss) {
      this.openBare(line).indents = true;
      this.heading = { degree: 0, line, ...this.heading, isPrinted: true, order: nauty?.[2] ?? bliss?.[1] };
      this.finishBare(nauty ? Number(nauty[1]) : undefined);
      this.afterSummary = nauty !== null;
    } else if (spellings.NAUTY_LEVEL.test(head)) {
      this.openBare(line).indents = true;
      this.afterSummary = false;
    } else if (
      this.afterSummary &&
      /^\s*(\d[\d\s:]*(\(\d+\))?;|\d+ :|\(\d+\);|\[[NST][\da-f ]+\])/.test(text)
    )
      this.bare?.dropImages();
    else if (this.afterSummary && /^[\d\s]*\d:\d[\d\s:]*$/.test(text)) return true;
    else return spellings.STATISTICS.test(head);
    return true;
  }

  private readNumbers(text: string, place: Place): boolean {
    if (/[^\d\s,]/.test(text) || !/^\s*\d/.test(text)) return false;
    const { asked } = this;
    this.asked = undefined;
    const numbers = text.match(/\d+/g) ?? [];
    if (numbers.length === 1 && asked) asked.order = numbers[0];
    else if (
      numbers.length > 1 ||
      this.afterSummary ||
      (this.bare && !this.bare.isEmpty && (place.indent > 0 || place.above > 40))
    )
      this.openBare(place.line).addImages(numbers.map(Number), place);
    else return false;
    return true;
  }

  private readStatement(parser: Parser, statement: Statement, first: boolean): void {
    const { evaluator } = this.surroundings;
    if (parser.match(HARMLESS) !== undefined) return parser.skipTo(';');
    parser.match(/return\b/iy);
    const name = parser.assignment();
    const [, owner, field] = /^(.*)[.`](\w+)$/.exec(name ?? '') ?? [];
    if (field !== undefined && !/^(generators|size|order)$/i.test(field)) return parser.skipTo(';');
    const term = parser.term();
    const { echo } = this;
    this.echo = this.asked = undefined;
    if (field !== undefined)
      return field === 'generators' ? this.add(evaluator.group(term), owner) : this.state(owner, term);
    if (this.readQuery(name, term)) return;
    const items = term.kind === 'list' ? term.items : undefined;
    if (items?.length && items.every(isGroup))
      return items.forEach((item) => this.add(evaluator.group(item)));
    const draft =
      isGroup(term) || (name === undefined && items && items[0]?.kind !== 'number')
        ? evaluator.group(term)
        : undefined;
    const generators = draft?.generators ?? evaluator.generators(term);
    // GAP answers an assignment with its value.
    if (name === undefined && first && parser.done && echo && areEqual(echo, generators)) return;
    if (name !== undefined && parser.match(/;(?!;)/y)) this.echo = generators;
    if (draft) return this.add(draft, name);
    if (name !== undefined) return evaluator.bind(name, generators);
    const bare = this.openBare(term.line);
    if (first) bare.measure(statement.lines);
    const width = first && !this.separated && term.kind === 'cycles' ? term.width : undefined;
    for (const generator of generators)
      bare.add({ ...statement.place, generator, width, separated: this.separated && term.kind === 'cycles' });
    this.separated = false;
  }

  /** Reads a statement about a group that is already there, and says whether this is one. */
  private readQuery(name: string | undefined, term: Term): boolean {
    const { groups } = this.surroundings.evaluator;
    if (term.kind === 'record') return term.fields.size === 0;
    if (name !== undefined) return false;
    if (term.kind === 'name') return groups.has(term.name);
    const [subject, value] = term.kind === 'call' ? term.items : [];
    if (term.kind !== 'call' || subject?.kind !== 'name' || !groups.has(subject.name)) return false;
    if (/^set(size|order)$/i.test(term.name) && value) this.state(subject.name, value);
    else if (SIZE.test(term.name)) this.asked = groups.get(subject.name);
    else if (term.name === 'GeneratorsOfGroup') this.echo = groups.get(subject.name)?.generators;
    else return false;
    return true;
  }

  private state(name: string, order: Term): void {
    const group = this.surroundings.evaluator.groups.get(name);
    if (group && order.kind === 'number') group.order = order.digits;
  }

  private openBare(line: number): BareGenerators {
    return (this.bare ??= new BareGenerators(line, this.surroundings.wrapped));
  }

  private begin(heading: NonNullable<Script['heading']>): void {
    this.finishBare();
    this.heading = heading;
  }

  private finishBare(orbits?: number): void {
    this.guarded(this.bare?.line ?? this.heading?.line ?? 1, false, () => this.settleOrder(0));
    const { bare, heading, surroundings } = this;
    this.bare = undefined;
    if (bare?.broken) this.heading = undefined;
    if (bare?.broken || ((bare?.isEmpty ?? true) && !heading?.isPrinted)) return;
    const line = heading?.isPrinted ? Math.min(heading.line, bare?.line ?? Infinity) : (bare?.line ?? 1);
    this.guarded(line, false, () => {
      if (!bare && heading?.isSymmetric) {
        const items = [{ kind: 'number', value: heading.degree, digits: '', line } as const];
        return this.add(surroundings.evaluator.group({ kind: 'call', name: 'Sym', items, line }));
      }
      const found = bare?.finish(surroundings.note) ?? { generators: heading?.order ? [] : undefined };
      this.add({ ...found, form: heading?.isPrinted ? 'group' : 'bare', degree: 0, orbits, line });
    });
  }

  private add(draft: GroupDraft, name?: string): void {
    if (this.bare) this.finishBare();
    draft.degree = Math.max(draft.degree, this.heading?.degree ?? 0);
    draft.order ??= this.heading?.order;
    this.heading = undefined;
    this.found.push(draft);
    if (name !== undefined) this.surroundings.evaluator.bind(name, draft);
  }
}
