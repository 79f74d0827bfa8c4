import { DEFAULT_LIMITS } from '@rigidify/core';
import { expect, test } from 'vitest';
import { hashOf, Names } from './names.js';

test('names keep their indices, also those whose hashes are equal', () => {
  const list = Array.from({ length: 100_000 }, (_, i) =>
    (Math.imul(i, 0x9e3779b1) >>> 0).toString(36).padStart(8, 'é'),
  );
  expect(new Set(list.map((name) => hashOf(name))).size).toBeLessThan(list.length);
  const names = new Names(DEFAULT_LIMITS);
  expect(list.every((name, i) => names.add(name) === i)).toBe(true);
  expect(list.every((name, i) => names.add(name) === i)).toBe(true);
});
