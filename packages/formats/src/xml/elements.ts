import { InputError } from '@rigidify/core';
import type { Reader } from '@rigidify/framework';
import { SaxesParser } from 'saxes';
import { asText } from '../attributes.js';
import { checkDepth, quote } from '../text.js';

/** The most characters from one tag to the next. */
const LONGEST_TEXT = 256 * 2 ** 20;

/** Names of elements and attributes are in lower case, and an element's has no prefix. */
export interface Element {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly line: number;
}

/** What to do with an element's content. An element without a visitor is skipped, with all that it holds. */
export interface Visitor {
  child?(element: Element): Visitor | undefined;
  /** Gets all the text within, trimmed. */
  text?(text: string): void;
  close?(): void;
}

/** A declared attribute of vertices or edges. */
export interface Key {
  readonly name: string;
  readonly type: string | undefined;
}

/** One spelling for the values that a type makes equal. */
export function typedValue({ type = '' }: Key, text: string): string {
  if (/^bool/i.test(type))
    return /^(1|true)$/i.test(text) ? 'true' : /^(0|false)$/i.test(text) ? 'false' : text;
  // A fraction is the nearest double, however many digits were printed of it.
  if (/^(float|double)$/i.test(type) && Number(text) % 1) return String(Number(text));
  return /^string$/i.test(type) ? asText(text) : text;
}

/** Reads XML as a stream. Entities of a document's own are refused, so none is fetched or expanded. */
export function xmlReader(root: string, visitor: Visitor): Reader {
  const parser = new SaxesParser({ xmlns: false, position: false });
  const open: (Visitor | undefined)[] = [];
  let text: string | undefined;
  let line = 0;
  let sinceTag = 0;
  const addText = (part: string): void => {
    if (text !== undefined) text += part;
  };
  parser.on('error', ({ message }) => {
    throw new InputError(`the XML is not well-formed: ${message.slice(0, 100).replace(/\.$/, '')}`);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', (tag) => {
    checkDepth(open.length + 1);
    if (text === undefined) sinceTag = 0;
    const name = tag.name.slice(tag.name.indexOf(':') + 1).toLowerCase();
    if (open.length === 0 && name !== root)
      throw new InputError(`the root element is ${quote(name)}, not "${root}"`);
    const attributes = new Map<string, string>();
    for (const key in tag.attributes) attributes.set(key.toLowerCase(), tag.attributes[key]);
    const next = open.length === 0 ? visitor : open.at(-1)?.child?.({ name, attributes, line });
    if (next?.text) text = '';
    open.push(next);
  });
  parser.on('closetag', () => {
    const closed = open.pop();
    if (closed?.text) {
      closed.text(text?.trim() ?? '');
      text = undefined;
    }
    closed?.close?.();
  });
  return {
    line(content, number) {
      // The declaration must come first of all, but editors put blanks before it.
      const part = line === 0 ? content.trimStart() : `\n${content}`;
      if (part === '') return;
      line = number;
      if ((sinceTag += part.length) > LONGEST_TEXT)
        throw new InputError(`a text is longer than the limit of ${LONGEST_TEXT} characters`);
      parser.write(part);
    },
    end() {
      if (line > 0) parser.close();
    },
  };
}
