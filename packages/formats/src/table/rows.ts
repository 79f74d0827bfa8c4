import { InputError } from '@rigidify/core';
import { quote } from '../text.js';

/** A space stands for any run of white space. */
export type Separator = '\t' | ';' | ',' | '|' | ' ';

/** NetworkX ends a line with the edge's attributes, as in `a b {'weight': 2}`. */
const ATTRIBUTES = /[\s,;]\{.*\}\s*$/;

/** Whether a line ends inside a quoted field, so that its row goes on in the next. */
export function endsInQuotes(line: string): boolean {
  return /(^|[\t;,| ])"([^"]|"")*$/.test(line.replace(/(^|[\t;,| ])"([^"]|"")*"(?!")/g, '$1_'));
}

/** The fields of a row, unquoted and trimmed, without the empty ones at its end. */
export function splitRow(line: string, separator: Separator): string[] {
  const attributes = line.includes('{') ? ATTRIBUTES.exec(line) : null;
  const text = attributes && !line.includes('"{') ? line.slice(0, attributes.index) : line;
  let fields: string[];
  if (text.includes('"')) fields = splitQuoted(text, separator);
  else if (separator === ' ') fields = text.trim().split(/\s+/);
  else fields = text.split(separator).map((field) => field.trim());
  while (fields.at(-1) === '') fields.pop();
  if (text !== line && attributes && !/\{\s*\}/.test(attributes[0])) fields.push('{…}');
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
  const lines = sample.map((line) =>
    line
      .replace(/"([^"]|"")*"/g, '_')
      .replace(ATTRIBUTES, '')
      .trim(),
  );
  const splits = (pattern: RegExp): number => lines.filter((line) => pattern.test(line)).length;
  const spaced = splits(/\s/);
  // A weight with a decimal comma does not make the comma a separator.
  if (spaced > 0 && splits(/^[^\s,;]+\s+[^\s,;]+\s+-?\d+,\d+$/) === splits(/,/) && splits(/,/) > 0)
    return ' ';
  let best: Separator = ' ';
  let most = 0;
  for (const separator of ['\t', ';', ',', '|'] as const) {
    const count = lines.filter((line) => line.includes(separator)).length;
    if (count > most) [best, most] = [separator, count];
  }
  if (best === '\t') {
    // Tabs and spaces are mixed freely where no name has a space in it.
    const mixed = lines.some((line) => !line.includes('\t') && /^\d+ +\d+( |$)/.test(line));
    return mixed || most * 2 < spaced || (splits(/\t\t/) === most && splits(/ /) === 0) ? ' ' : best;
  }
  return most * 2 >= spaced ? best : ' ';
}
