import { complementOf, run } from '@rigidify/core';
import { twinClasses } from '@rigidify/graph';
import * as g from '@rigidify/group';
import { minimumBase } from '@rigidify/search';
import { graphs, naiveAutomorphisms, naiveElements, naiveRefine, shuffleGroup } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coBaseKernel, coDiscreteKernel, decideCoBase, minimalSupportGroup, spareTwinFree } from './index.js';

const { alternatingGroup: A, symmetricGroup: S, wreathProduct: wr } = g;

test.each([
  ['two orbits', g.directProduct([S(20), S(3)]), 2, '1', true],
  ['S5 wr S5', wr(S(5), S(5)), 2, '2a', true],
  ['S30 wr S30', wr(S(30), S(30)), 3, '2a', true],
  ['S20 wr S2', wr(S(20), S(2)), 2, '2b 1', true],
  ['a dihedral group on 2048 points', g.dihedralGroup(2048), 3, '2b 2b 1', true],
  ['M24', g.mathieuGroup(24), 2, '3', true],
  ['a dihedral group on 733 points', g.dihedralGroup(733), 3, '3', true],
  ['S40', S(40), 2, '4 5', false],
  ['A40', A(40), 2, '4 1', true],
  ['A800', A(800), 3, '4 5', false],
  ['S750 × S760', g.directProduct([S(750), S(760)]), 3, '4 4 5', false],
  ['A750 × S760', g.directProduct([A(750), S(760)]), 3, '4 4 5', true],
  ['S9', S(9), 2, '5', false],
  ['S9 with k = 1', S(9), 1, '1', true],
])(
  'the co-base algorithm on %s takes its steps, and answers as a minimum base does',
  (_, original, k, expected, yes) => {
    const group = shuffleGroup(original, 5);
    const steps = [];
    const kernel = run(coBaseKernel(group, k, (step) => steps.push(step)));
    expect(steps.join(' ')).toMatch(new RegExp(`^${expected}$`));
    if (kernel.instance) expect(kernel.instance.degree).toBeLessThan(k ** (2 * k + 1));
    const decision = run(decideCoBase(group, k));
    expect(decision !== 'no').toBe(yes);
    if (group.degree > 800) return;
    expect(group.degree - minimumBase(group).upper >= k).toBe(yes);
    if (yes)
      expect(g.pointwiseStabilizer(group, complementOf(decision.witness, group.degree)).order).toBe(1n);
  },
);

test('a twin-free graph of more than 2k vertices can spare k', () => {
  fc.assert(
    fc.property(
      graphs(30).filter((graph) => graph.vertexCount > 2 && twinClasses(graph).length === 0),
      (graph) => {
        const n = graph.vertexCount;
        const spared = run(spareTwinFree(graph, (n - 1) >> 1));
        expect([new Set(spared).size, naiveRefine(graph, complementOf(spared, n)).length]).toEqual([
          (n - 1) >> 1,
          n,
        ]);
      },
    ),
  );
});

test('a kernel for co-discrete has at most 2k vertices', () => {
  fc.assert(
    fc.property(
      graphs(30),
      fc.nat(10),
      (graph, k) => (run(coDiscreteKernel(graph, k)).instance?.vertexCount ?? 0) <= 2 * k,
    ),
  );
});

test('the minimal-support group has only automorphisms, and one within every small support', () => {
  const supportOf = (element) =>
    element.reduce((bits, image, point) => bits | (Number(image !== point) << point), 0);
  fc.assert(
    fc.property(graphs(8), fc.nat(8), (graph, k) => {
      const all = naiveAutomorphisms(graph);
      const found = naiveElements(run(minimalSupportGroup(graph, k)));
      const known = new Set(all.map(String));
      expect(found.every((element) => known.has(String(element)))).toBe(true);
      const supports = [...new Set(found.map(supportOf))].filter(Boolean);
      const small = new Set(
        all.filter((element) => element.filter((image, point) => image !== point).length <= k).map(supportOf),
      );
      expect(
        [...small].filter((bits) => bits !== 0 && !supports.some((inner) => (inner & bits) === inner)),
      ).toEqual([]);
    }),
  );
});
