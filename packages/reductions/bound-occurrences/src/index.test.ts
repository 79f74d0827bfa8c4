import { sampleInstances } from '@rigidify/conformance';
import { formulaType } from '@rigidify/problems';
import { reducedBy, upTo } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { boundOccurrences } from './index.js';

test('no clause has more than three literals, and no variable more than three occurrences', () => {
  for (const formula of sampleInstances(formulaType, { count: 100, most: 9 }).slice(1)) {
    const { instance, predicted } = reducedBy(boundOccurrences, formula);
    const variables = instance.clauses.flat().map(Math.abs);
    const counts = upTo(instance.variableCount).map((i) => variables.filter((v) => v === i + 1).length);
    expect(Math.max(...counts, ...instance.clauses.map((clause) => clause.length))).toBeLessThanOrEqual(3);
    expect(formulaType.size(instance)).toEqual(predicted);
  }
});
