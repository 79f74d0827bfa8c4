import { automorphismGroup } from '@rigidify/automorphism';
import { sampleInstances } from '@rigidify/conformance';
import { graphType, isCoverable, setSystemType } from '@rigidify/problems';
import { naiveElements, reducedBy } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { setCoverToRigid } from './index.js';

test('Aut(X) is elementary abelian of order 2^|U|, even where two sets are equal', () => {
  const equalSets = { universe: 2, sets: [[0, 1], [0, 1], [], []] };
  for (const system of [equalSets, ...sampleInstances(setSystemType).filter(isCoverable)]) {
    const { instance, predicted } = reducedBy(setCoverToRigid, system);
    const elements = naiveElements(automorphismGroup(instance));
    expect(elements.length).toBe(2 ** system.universe);
    expect(elements.every((images) => images.every((image, point) => images[image] === point))).toBe(true);
    expect(graphType.size(instance)).toEqual(predicted);
  }
});

test('a vertex of a pair lifts to a set that holds its element', () => {
  const { groups, lift } = reducedBy(setCoverToRigid, { universe: 2, sets: [[0], [1]] });
  expect([groups[3], lift([3]), groups[4], lift([4])]).toEqual(['element 2', [1], 'set 1', [0]]);
});
