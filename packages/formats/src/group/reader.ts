import { InputError, isInputError } from '@rigidify/core';
import type { ReadContext, Reader } from '@rigidify/framework';
import type { PermutationGroup } from '@rigidify/group';
import { refuseColorBy, type GraphOptions } from '../meaning.js';
import { atLine, checkDepth } from '../text.js';
import { Evaluator, isGroup, toGroup, type Cycles, type GroupDraft } from './evaluate.js';
import { isBareImages, MAGMA_HEADING, plainSpelling, SAGE_HEADING } from './spellings.js';
import { depthChange, Parser, tokenize, type Term, type Token } from './syntax.js';

export type GroupOptions = { readonly degree: number } & Pick<GraphOptions, 'colorBy'>;

const DEGREE_COMMENT = /^\s*#\s*degree[\s:=]*(\d+)\s*$/i;
const STARTS_GROUP = /^\s*(\w+\s*:?=\s*)?(permutation)?group\s*[(<]/i;

/**
 * Each `Group(…)` is one group, and so is each list of generators in brackets. Generators that stand bare, one
 * to a line or between commas, together make one.
 */
export class GroupReader implements Reader {
  private readonly evaluator: Evaluator;
  private tokens: Token[] = [];
  private depth = 0;
  private carried = '';
  private degree = 0;
  private bare:
    (GroupDraft & { line: number; commas: boolean; breaks: boolean; broken: boolean }) | undefined;
  /** Whether a comma has come since the last bare generator. */
  private separated = false;
  private emitted = false;

  constructor(private readonly context: ReadContext<PermutationGroup, GroupOptions>) {
    refuseColorBy(context.options, 'a group');
    this.evaluator = new Evaluator(context.limits);
  }

  line(part: string, line: number): void {
    // GAP breaks a long line anywhere, even inside a number, after a backslash.
    if (part.trimEnd().endsWith('\\') && !part.includes('#')) {
      this.carried += part.trimEnd().slice(0, -1);
      return;
    }
    let text = this.carried + part;
    this.carried = '';
    if (/^\s*order\s*=\s*\d/i.test(text)) return;
    const degree = DEGREE_COMMENT.exec(text)?.[1] ?? MAGMA_HEADING.exec(text)?.[2];
    // A group that is never closed must not swallow the next.
    if (this.depth > 0 && (degree ?? STARTS_GROUP.test(text)) && this.tokens[0].text !== '[')
      this.statement();
    if (degree !== undefined) {
      this.finishBare();
      this.degree = Number(degree);
      return;
    }
    text = plainSpelling(text.replace(/(#|\/\/).*/, '')).replace(SAGE_HEADING, '$1');
    if (this.depth === 0 && isBareImages(text)) text = `[${text}]`;
    for (const token of tokenize(text, line)) {
      this.tokens.push(token);
      this.depth += depthChange(token);
      checkDepth(this.depth);
    }
    if (this.depth <= 0 && this.tokens.at(-1)?.text !== ':=') this.statement();
  }

  end(): void {
    if (this.carried !== '') throw new InputError('the file ends with a backslash');
    this.statement();
    this.finishBare();
    // Permutations that were given names, and never put in a group, are the generators.
    const { named } = this.evaluator;
    if (!this.emitted && named.size > 0) this.emit({ generators: [...named.values()].flat(), degree: 0 }, 1);
  }

  private statement(): void {
    const { tokens } = this;
    const parser = new Parser(tokens);
    this.tokens = [];
    this.depth = 0;
    try {
      for (let first = true; !parser.done; first = false) {
        if (parser.take(';') || parser.take(',')) this.separated = true;
        else if (!parser.take('return')) this.readTerm(parser.assignment(), parser.term(), first);
      }
    } catch (error) {
      if (!isInputError(error)) throw error;
      // One bad generator spoils its whole group.
      const own = tokens.some((token) => /group|^sub$/i.test(token.text));
      if (!own) this.openBare(tokens[0].line).broken = true;
      else this.degree = 0;
      this.emitted = true;
      this.context.reject(error);
    }
  }

  private readTerm(name: string | undefined, term: Term, startsLine: boolean): void {
    const items = term.kind === 'list' ? term.items : undefined;
    if (isGroup(term)) this.emitTerm(term);
    else if (items?.length && items.every(isGroup)) for (const item of items) this.emitTerm(item);
    else if (name !== undefined) this.evaluator.named.set(name, this.evaluator.generators(term));
    else if (items && items[0]?.kind !== 'number') this.emitTerm(term);
    else this.addBare(this.evaluator.generators(term), term, startsLine);
  }

  private addBare(generators: Cycles[], term: Term, startsLine: boolean): void {
    const bare = this.openBare(term.line);
    if (bare.generators.length > 0 && term.kind === 'cycles') {
      if (this.separated && !startsLine) bare.commas = true;
      else if (!this.separated) bare.breaks = true;
    }
    this.separated = false;
    for (const generator of generators) bare.generators.push(generator);
    if (bare.commas && bare.breaks && !bare.broken) {
      throw new InputError(
        'commas part some generators and line ends others, so a line may also continue one; put each group in Group(…)',
        { line: term.line },
      );
    }
  }

  private openBare(line: number): NonNullable<GroupReader['bare']> {
    return (this.bare ??= { generators: [], degree: 0, line, commas: false, breaks: false, broken: false });
  }

  private finishBare(): void {
    const { bare } = this;
    this.bare = undefined;
    if (bare && !bare.broken) this.emit(bare, bare.line);
  }

  private emitTerm(term: Term): void {
    this.finishBare();
    this.emit(this.evaluator.group(term), term.line);
  }

  private emit(draft: GroupDraft, line: number): void {
    const degree = Math.max(draft.degree, this.degree, this.context.options.degree);
    this.degree = 0;
    this.emitted = true;
    try {
      const group = atLine(line, () =>
        toGroup({ generators: draft.generators, degree }, this.context.limits),
      );
      this.context.emit(group, line);
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.context.reject(error);
    }
  }
}
