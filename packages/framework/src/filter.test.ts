import { expect, test } from 'vitest';
import { compileFilter } from './index.js';

const ROW = {
  value: 3,
  status: 'optimal',
  'co-rigid.k': 2,
  text: 'a or (b, c)',
  flag: true,
  open: null,
  none: undefined,
};
const compile = (text) => compileFilter(text, Object.keys(ROW), (row, field) => row[field]);

test.each([
  ['value>=3', true],
  ['value = 3, status=optimal && flag == true', true],
  ['value<1 and value<2 or value==3', true],
  ['value<1 and (value<2 || value==3)', false],
  ['not value == 3 or co-rigid.k < value', true],
  ['not (value == 3 or value == 4)', false],
  ['text == "a or (b, c)"', true],
  ["status != 'optimal'", false],
  ['none != 1 or open != true', false],
  ['-1.5 < value', true],
])('%s is %s', (text, truth) => {
  expect(compile(text).test(ROW)).toBe(truth);
});

test.each([
  ['', 'is not a comparison'],
  ['value', 'is not a comparison'],
  ['value => 3', 'is not a comparison'],
  ['value > 1 and', 'is not a comparison'],
  ['valeu > 1', 'there is no field "valeu"'],
  ['value > 1 value < 5', '"and" or "or" must come before "value"'],
  ['(value > 1', 'not closed'],
  ["status == 'optmal'", 'a status is one of'],
  ['value > yes', 'value is a number'],
  ['('.repeat(1e5), 'nested too deeply'],
])('a fault is refused with its reason (%#)', (text, reason) => {
  expect(() => compile(text)).toThrow(reason);
});
