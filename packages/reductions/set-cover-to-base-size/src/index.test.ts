import { sampleInstances } from '@rigidify/conformance';
import { isCoverable, setSystemType } from '@rigidify/problems';
import { naiveElements, reducedBy } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { setCoverToBaseSize } from './index.js';

test('the group is elementary abelian of order 2^|U|: every element is its own inverse', () => {
  for (const system of sampleInstances(setSystemType).filter(isCoverable)) {
    const { instance, predicted } = reducedBy(setCoverToBaseSize, system);
    const elements = naiveElements(instance);
    expect([elements.length, Number(instance.order)]).toEqual([2 ** system.universe, 2 ** system.universe]);
    expect(elements.every((images) => images.every((image, point) => images[image] === point))).toBe(true);
    expect(instance.degree).toBe(predicted.vertices);
  }
});
