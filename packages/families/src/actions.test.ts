import { product } from '@rigidify/core';
import { groupOrder, isPrimitive } from '@rigidify/group';
import { upTo } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { FAMILIES, generate } from './index.js';

const factorial = (n) => product(upTo(n).map((i) => i + 1));
const linear = (d, q) => product(upTo(d).map((i) => q ** d - q ** i));

function make(recipe) {
  const [family, ...args] = recipe.split(' ');
  const [group] = generate({ family, args, shuffle: true });
  expect(FAMILIES.get(family).size(args.map(Number))).toEqual([group.degree, 0]);
  return group;
}

test.each([
  ['sets 9 4', 126, factorial(9)],
  ['sets 13 10', 286, factorial(13)],
  ['partitions 5 2', 945, factorial(10)],
  ['partitions 2 6', 462, factorial(12)],
  ['partitions 3 3', 280, factorial(9)],
  ['product-action 5 4', 625, factorial(5) ** 4n * 24n],
  ['affine 1 2', 2, 2n],
  ['affine 1 2003', 2003, 2003n * 2002n],
  ['affine 1 1024', 1024, 1024n * 1023n],
  ['affine 2 49', 2401, 2401n * linear(2, 49)],
  ['affine 3 9', 729, 729n * linear(3, 9)],
  ['affine 9 2', 512, 512n * linear(9, 2)],
  ['linear 2 2187 1', 2188, linear(2, 2187) / 2186n],
  ['linear 3 32 2', 1057, linear(3, 32) / 31n],
  ['linear 5 3 2', 1210, linear(5, 3) / 2n],
  ['linear 6 2 3', 1395, linear(6, 2)],
])('%s is primitive of degree %i, and has its order', (recipe, degree, order) => {
  const group = make(recipe);
  expect([group.degree, groupOrder(group), isPrimitive(group)]).toEqual([degree, order, true]);
});

test.each([
  ['affine 2 6', 'a power of a prime, not 6'],
  ['affine 3 1', 'a power of a prime, not 1'],
  ['affine 0 5', 'D must be at least 1'],
  ['linear 3 2 3', 'below D'],
  ['linear 4 0 2', 'a power of a prime, not 0'],
  ['sets 4 0', 'K must be at least 1'],
  ['partitions 1 4', 'at least 2'],
  ['product-action 1 4', 'at least 2'],
  ['linear 4000 2 2000', 'limit'],
  ['partitions 1000000000 2', 'limit'],
])('%s is refused', (recipe, reason) => expect(() => make(recipe)).toThrow(reason));
