import { InputError, isInputError } from '@rigidify/core';

/** The longest line, in characters. A sparse6 line of this length holds about 60 million edges. */
const LONGEST_LINE = 256 * 2 ** 20;

/** The longest run of white space. A spreadsheet's million empty rows take half of it. */
const LONGEST_BLANK = 4 * 2 ** 20;

/** Cuts text into lines at LF, CR LF or CR, and drops byte-order marks. The lines come in batches. */
export async function* splitLines(texts: AsyncIterable<string>): AsyncGenerator<string[]> {
  let partial = '';
  let afterReturn = false;
  let count = 0;
  let blank = 0;
  for await (const piece of located(texts, () => count + 1)) {
    if (piece === '') continue;
    blank = /\S/.test(piece) ? 0 : blank + piece.length;
    if (blank > LONGEST_BLANK) {
      throw new InputError(`the white space runs on past the limit of ${LONGEST_BLANK} characters`, {
        line: count + 1,
      });
    }
    let text: string = afterReturn && piece[0] === '\n' ? piece.slice(1) : piece;
    afterReturn = text.endsWith('\r');
    // Files that were joined carry a mark at each start.
    if (text.includes('\ufeff')) text = text.replaceAll('\ufeff', '');
    const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    lines[0] = partial + lines[0];
    if (lines[0].length > LONGEST_LINE) {
      throw new InputError(`the line is longer than the limit of ${LONGEST_LINE} characters`, {
        line: count + 1,
      });
    }
    if (text.includes('\0')) {
      const good = lines.findIndex((line) => line.includes('\0'));
      yield lines.slice(0, good);
      throw new InputError('there is a NUL byte, so this is not text', { line: count + good + 1 });
    }
    partial = lines.pop() ?? '';
    count += lines.length;
    yield lines;
  }
  // DOS ended its files with Ctrl-Z.
  if (partial !== '' && partial !== '\x1a') yield [partial];
}

/** Gives a fault in the bytes the line that was reached, if any text came before it. */
async function* located(texts: AsyncIterable<string>, line: () => number): AsyncGenerator<string> {
  let started = false;
  try {
    for await (const text of texts) {
      started ||= text !== '';
      yield text;
    }
  } catch (error) {
    throw started && isInputError(error) ? new InputError(error.reason, { line: line() }) : error;
  }
}
