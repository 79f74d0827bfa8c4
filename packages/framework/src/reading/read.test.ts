import { firstValueFrom } from 'rxjs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { defineFormat, read, type InstanceType } from '../index.js';

const textType: InstanceType<string[]> = {
  id: 'text',
  noun: ['line', 'lines'],
  count: (lines) => lines.length,
  labels: () => undefined,
  size: (lines) => ({ vertices: lines.length, edges: 0 }),
};

const format = defineFormat<string[]>({
  id: 'lines',
  description: 'the lines that are not empty',
  instanceType: textType,
  extensions: [],
  detect: () => 'possible',
  createReader(context) {
    const lines: string[] = [];
    return {
      line: (text, number) => text && lines.push(`${number} ${text}`),
      end: () => context.emit(lines),
    };
  },
});

/** The numbered lines, or the error, when the bytes come `size` at a time. */
async function linesOf(bytes: Uint8Array, size: number): Promise<string> {
  async function* content(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const item = await firstValueFrom(read(textType, [{ name: 'file', content }], { format }));
  return item.error?.message ?? item.value.join('|');
}

const TEXT = 'Zoë\r\n\r€ “5”\nend';
const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['Windows-1252', latin1('Zo\xeb\r\n\r\x80 \x935\x94\nend')],
  ['UTF-16 in gzip', gzipSync(Buffer.from(`\ufeff${TEXT}`, 'utf16le'))],
  ['two gzip files joined', Buffer.concat([gzipSync(TEXT.slice(0, 6)), gzipSync(TEXT.slice(6))])],
])('%s gives the same lines, however its bytes are cut', async (_, bytes) => {
  for (const size of [1, 2, 3, 1000]) expect(await linesOf(bytes, size)).toBe('1 Zoë|3 € “5”|4 end');
});

test.each([
  ['UTF-8 and then Windows-1252', latin1('Zo\xc3\xab\nZo\xeb\n'), /^file, line 2: the file mixes/],
  ['Windows-1252 and then UTF-8', latin1('Zo\xeb\nZo\xc3\xab\n'), /^file, line 2: the file mixes/],
  ['a NUL byte', latin1('abcd\nc\0'), /^file, line 2: .*NUL/],
  ['a spreadsheet', latin1('PK\x03\x04....'), /spreadsheet/],
  ['gzip that is cut short', gzipSync(TEXT).subarray(0, -6), /cut short/],
])('%s is refused', async (_, bytes, message) => {
  for (const size of [1, 1000]) expect(await linesOf(bytes, size)).toMatch(message);
});

test('gzip that unpacks to hundreds of times its size is refused once past the allowance', async () => {
  const member = gzipSync(`${'#'.repeat(2 ** 20)}\n`);
  const ignoring = { ...format, createReader: () => ({ line: () => undefined, end: () => undefined }) };
  const content = Buffer.concat(Array.from({ length: 2000 }, () => member));
  const item = await firstValueFrom(read(textType, [{ name: 'file', content }], { format: ignoring }));
  expect(item.error?.message).toMatch(/unpacks to over the limit/);
});
