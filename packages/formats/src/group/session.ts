import type { GroupDraft } from './draft.js';
import { Evaluator } from './evaluate.js';
import { Script, type Found, type Surroundings } from './script.js';
import { PROMPT } from './spellings.js';

interface Line {
  readonly text: string;
  readonly line: number;
}

const ASSIGNED = /^(\w+)\s*(?:<[\w\s,]*>\s*)?:?=/;
const ORDER_OF = /^(?:(?:Size|Order)\s*\(\s*(\w+)\s*\)|#\s*(\w+)|(\w+)\.(?:order|cardinality)\(\))\s*;?$/;
/** A command that shows a group, or generators of it. */
const SHOWN =
  /^(?:(?:print|display|view|string|\w{0,20}generat\w{0,20})(?:\s*\(\s*|\s+)){0,3}(\w+)\s*(?:[),;]|\.gen\w*|$)|\bin\s+GeneratorsOfGroup\(\s*(\w+)/i;
/** A command that says nothing about any group. */
const IDLE = /^(LogTo|quit|exit|LoadPackage|SizeScreen|import|from|$)/i;
/** How an output starts that may hold permutations. */
const RELEVANT =
  /^\s*(Out\[\d+\]:\s*)?("?\w*group\b|<permutation group|(sym|alt|rec)\s*\(|(permutation|symmetric) group|[[{(\s]*(permutation)?\(\s*[\d)]|\[\s*$|gen|level|\d+ orbit|\[fixing)/i;

function isDraft(found: Found): found is GroupDraft {
  return 'form' in found;
}

/**
 * A log of commands after prompts, each with its output. A command that is understood gives the value, and its output
 * is an echo. Of any other command, the output gives the value.
 */
export class Session {
  readonly found: Found[] = [];
  /** Whether something was passed over. */
  skipped = false;
  private command: Line[] = [];
  private output: Line[] = [];
  private script: Script;
  /** Whether the prompt is ">" itself. Otherwise that one marks where a command goes on. */
  private readonly isPlain: boolean;
  private last: GroupDraft | undefined;
  /** The orders of the groups whose generators have not been shown yet. */
  private readonly orders = new Map<string, string>();

  constructor(
    private readonly surroundings: Surroundings,
    prompt: string,
  ) {
    this.isPlain = prompt === '>';
    this.script = new Script(surroundings);
  }

  line(raw: string, line: number): void {
    const [whole = '', prompt] = PROMPT.exec(raw) ?? /^\s*(\.{3,4}:?) /.exec(raw) ?? [];
    const text = raw.slice(whole.length);
    const goesOn = this.output.length === 0 && this.script.takes(text);
    const isMain = prompt === '>' ? this.isPlain && !goesOn : prompt !== undefined && prompt[0] !== '.';
    if (isMain) this.finish();
    // Python and Sage end a command with its line.
    if (prompt === undefined && !(goesOn && (this.script.takes('x') || /:=/.test(this.command[0]?.text)))) {
      if (text.trim() !== '') this.output.push({ text: text.replace(/^Out\[\d+\]:/, ''), line });
      return;
    }
    this.command.push({ text, line });
    this.script.line(text, line);
  }

  /** Ends the command, and reads it with its output. */
  finish(): void {
    const { script, command, output } = this;
    this.script = new Script(this.surroundings);
    this.command = [];
    this.output = [];
    script.finish();
    const text = command
      .map((part) => part.text)
      .join(' ')
      .trim();
    const asked = ORDER_OF.exec(text)?.slice(1).find(Boolean);
    if (asked !== undefined) return this.readOrder(asked, output.map((part) => part.text.trim()).join(''));
    this.last = undefined;
    if (IDLE.test(text) && !ASSIGNED.test(text)) return;
    const fault = script.found.find((found) => !isDraft(found));
    const groups = script.found.filter(isDraft).filter(({ form }) => form !== 'bare');
    for (const group of groups) this.add(group);
    const assigned = ASSIGNED.exec(text)?.[1];
    const shown = assigned === undefined ? SHOWN.exec(text.slice(0, 500))?.slice(1).find(Boolean) : undefined;
    const printed = this.read(output);
    if (!fault && shown === undefined) {
      if (groups.length === 1 && printed.length === 1 && isDraft(printed[0]))
        groups[0].order ??= printed[0].order;
      const loose = script.found.filter(isDraft).find(({ form }) => form === 'bare');
      if (loose?.generators) this.surroundings.evaluator.bind(`line ${loose.line}`, loose.generators);
    } else if (!this.readOutput(text, printed, assigned, shown)) {
      if (fault && /\b(permutation)?group\s*[(<]/i.test(text) && !/^error/i.test(output[0]?.text ?? ''))
        this.found.push(fault);
      else this.skipped = true;
    }
  }

  private read(output: readonly Line[]): Found[] {
    if (!RELEVANT.test(output[0]?.text ?? '')) return [];
    const script = new Script({
      ...this.surroundings,
      evaluator: new Evaluator(this.surroundings.evaluator.limits),
    });
    for (const { text, line } of output) script.line(text, line);
    script.finish();
    return script.found;
  }

  private readOrder(name: string, digits: string): void {
    const group = name === 'last' ? this.last : this.surroundings.evaluator.groups.get(name);
    if (!/^\d+$/.test(digits)) return;
    if (group) group.order = digits;
    else this.orders.set(name, digits);
  }

  /** Takes the value of a command from what it printed. Says whether nothing was passed over. */
  private readOutput(
    text: string,
    printed: readonly Found[],
    assigned: string | undefined,
    shown: string | undefined,
  ): boolean {
    const { evaluator } = this.surroundings;
    const [value] = printed;
    const known = shown === undefined ? undefined : evaluator.groups.get(shown);
    if (shown !== undefined && (known?.generators || evaluator.named.has(shown))) {
      if (known && value && isDraft(value)) known.order ??= value.order;
      return true;
    }
    // A name has a new value that is not known yet, and a command without a value may have changed any list in it.
    const changed =
      assigned !== undefined
        ? [assigned]
        : value
          ? []
          : (text.match(/\w+/g) ?? []).filter((name) => evaluator.named.has(name));
    for (const name of changed) {
      evaluator.forget(name);
      this.orders.delete(name);
    }
    if (!value) return false;
    const name = assigned ?? shown;
    const showsGenerators = assigned === undefined && /generat|\.gens/i.test(text);
    if (!isDraft(value)) return showsGenerators && this.found.push(value) > 0;
    if (assigned !== undefined && value.form !== 'group' && value.generators && !value.doubt)
      evaluator.bind(assigned, value.generators);
    else if (value.form !== 'group' && !showsGenerators) return false;
    else if (known)
      Object.assign(known, {
        generators: value.generators,
        doubt: value.doubt,
        order: known.order ?? value.order,
      });
    else {
      for (const found of printed) this.add(found);
      if (name === undefined || printed.length > 1) return true;
      value.order ??= this.orders.get(name);
      evaluator.bind(name, value);
    }
    return true;
  }

  private add(found: Found): void {
    this.found.push(found);
    if (isDraft(found)) this.last = found;
  }
}
