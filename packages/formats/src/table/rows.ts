import { InputError } from '@rigidify/core';
import { quote } from '../text.js';

/** A space stands for any run of white space. */
export type Separator = '\t' | ';' | ',' | '|' | ' ';

/** What stands before the attributes with which NetworkX ends a line, as in `a b {'weight': 2}`, to mark that field. */
export const ATTRIBUTES = '\0';

/** Where such attributes start, or −1. */
function attributesStart(line: string): number {
  return line.includes('{') && line.trimEnd().endsWith('}') ? line.search(/[\s,;]\{\s*(['"]|\}\s*$)/) : -1;
}

/** Whether a line ends inside a quoted field, so that its row goes on in the next. */
export function endsInQuotes(
  line: string,
  startsInQuotes: boolean,
  separator: Separator | undefined,
): boolean {
  let inside = startsInQuotes;
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
    if (inside && line[at + 1] === '"') at++;
    else if (inside) inside = false;
    else {
      // A quote opens only at the start of a field.
      let before = at - 1;
      while (separator && separator !== ' ' && line[before] === ' ') before--;
      inside = before < 0 || (separator && separator !== ' ' ? separator : '\t;,| ').includes(line[before]);
    }
  }
  return inside;
}

/** The fields of a row, unquoted and trimmed, without the empty ones at its end. */
export function splitRow(line: string, separator: Separator): string[] {
  const attributes = attributesStart(line);
  const text = attributes < 0 ? line : line.slice(0, attributes);
  let fields: string[];
  if (text.includes('"')) fields = splitQuoted(text, separator);
  else if (separator !== ' ') fields = text.split(separator).map((field) => field.trim());
  else fields = (text.includes('#') ? text.replace(/\s#(\s.*)?$/, '') : text).trim().split(/\s+/);
  while (fields.at(-1) === '') fields.pop();
  if (attributes >= 0 && /[^\s{}]/.test(line.slice(attributes + 1)))
    fields.push(ATTRIBUTES + line.slice(attributes + 1));
  return fields;
}

function splitQuoted(text: string, separator: Separator): string[] {
  const separates = (at: number): boolean =>
    separator === ' ' ? /\s/.test(text[at]) : text[at] === separator;
  const pads = (at: number): boolean =>
    at < text.length && /\s/.test(text[at]) && (separator === ' ' || !separates(at));
  const fields: string[] = [];
  for (let at = 0; at < text.length; at++) {
    while (pads(at)) at++;
    const start = at;
    if (text[at] !== '"') {
      while (at < text.length && !separates(at)) at++;
      fields.push(text.slice(start, at).trim());
      continue;
    }
    do {
      at = text.indexOf('"', at + 1) + 1;
      if (at === 0) throw new InputError(`the quote before ${quote(text.slice(start + 1))} is never closed`);
    } while (text[at] === '"');
    fields.push(
      text
        .slice(start + 1, at - 1)
        .replaceAll('""', '"')
        .trim(),
    );
    while (separator !== ' ' && pads(at)) at++;
    if (at < text.length && !separates(at))
      throw new InputError(`text follows the quotes of ${quote(text.slice(start))}`);
  }
  return fields;
}

/** The separator that splits most of a sample of lines. Spaces may be in names, so they come last. */
export function sniffSeparator(sample: readonly string[]): Separator {
  const lines = sample.map((line) => {
    const attributes = attributesStart(line);
    return (attributes < 0 ? line : line.slice(0, attributes)).replace(/"[^"]*"/g, '_').trim();
  });
  const splits = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const spaced = splits(/\s/);
  // A weight with a decimal comma does not make the comma a separator.
  if (spaced > 0 && splits(/^[^\s,;]+\s+[^\s,;]+\s+-?\d+,\d+$/) === splits(/,/) && splits(/,/) > 0)
    return splits(/\t/) === spaced ? '\t' : ' ';
  let best: Separator = ' ';
  let most = 0;
  for (const separator of ['\t', ';', ',', '|'] as const) {
    const count = lines.filter((line) => line.includes(separator)).length;
    // Names such as "Lee, Ann" may put a comma in more rows than the separator, but hardly a tab in any.
    if (count > most && most * 2 <= lines.length) [best, most] = [separator, count];
  }
  if (best === '\t') {
    // Tabs and spaces are mixed freely where no name has a space in it.
    const mixed = lines.some((line) => !line.includes('\t') && /^\d+ +\d+( |$)/.test(line));
    return mixed || most * 2 < spaced || (splits(/\t\t/) === most && splits(/ /) === 0) ? ' ' : best;
  }
  return most * 2 >= spaced ? best : ' ';
}
