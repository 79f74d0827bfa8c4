import { sampleInstances } from '@rigidify/conformance';
import { run } from '@rigidify/core';
import { circuitType, discrete, graphType, monotoneCircuit, refinable } from '@rigidify/problems';
import { classesBy, reducedBy, subsets, upTo } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { circuitToColorValence, circuitToDiscrete } from './index.js';

const holds = (problem, instance, witness) => run(problem.check(instance, witness, {})).valid;
const circuits = sampleInstances(circuitType, { most: 4, count: 20 });

test('the color classes have at most 4 vertices, and the size is as predicted', () => {
  for (const circuit of circuits) {
    const { instance, predicted } = reducedBy(circuitToDiscrete, circuit);
    const classes = classesBy(instance.vertexCount, (vertex) => instance.colors[vertex]);
    expect(new Set(classes.map((members) => members.length))).toEqual(new Set([2, 4]));
    expect(graphType.size(instance)).toEqual(predicted);
  }
});

test('satisfying inputs make the graph discrete, and others leave it not even refinable', () => {
  const repeated = { inputs: ['x', 'y'], gates: [{ operation: 'and', operands: [0, 0] }], output: 2 };
  for (const circuit of [repeated, ...circuits]) {
    const { instance } = reducedBy(circuitToDiscrete, circuit);
    const n = circuit.inputs.length;
    for (const inputs of upTo(n + 1).flatMap((size) => [...subsets(n, size)])) {
      const vertices = inputs.map((input) => 2 * input);
      const satisfied = holds(monotoneCircuit, circuit, inputs);
      expect([discrete, refinable].map((problem) => holds(problem, instance, vertices))).toEqual([
        satisfied,
        satisfied,
      ]);
    }
  }
});

test('every single vertex that makes the graph refinable lifts to an input that satisfies', () => {
  const gates = [
    { operation: 'and', operands: [0, 1] },
    { operation: 'or', operands: [3, 2] },
  ];
  const { instance, lift } = reducedBy(circuitToDiscrete, { inputs: ['a', 'b', 'c'], gates, output: 4 });
  const enough = upTo(instance.vertexCount).filter((vertex) => holds(refinable, instance, [vertex]));
  expect(enough.length).toBeGreaterThan(20);
  expect(new Set(enough.flatMap((vertex) => lift([vertex])))).toEqual(new Set([2]));
});

test('the reduction to color valence refuses any valence but 0', () => {
  expect(() => reducedBy(circuitToColorValence, circuits[0], { valence: 1 })).toThrow(/only for --valence 0/);
});
