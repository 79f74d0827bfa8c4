import { automorphismGroup } from '@rigidify/automorphism';
import { run, TaskRunner } from '@rigidify/core';
import * as g from '@rigidify/graph';
import {
  alternatingGroup,
  dihedralGroup,
  directProduct,
  fromImages,
  toImages,
  groupOrder,
  orbitsOf,
  symmetricGroup,
} from '@rigidify/group';
import { stablePartition } from '@rigidify/refine';
import {
  cddVertexCount,
  lacks,
  naiveIsomorphisms,
  naiveRefine,
  orbitalGraphs,
  seeds,
  shuffleGraph,
  smallGraph,
  substituted,
  upTo,
} from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  allEntries,
  classify,
  CompactnessOutOfReach,
  isFractionalAutomorphism,
  whyNotCompact,
} from '../index.js';
import { Cone } from './cone.js';
import { coresOf } from './cores.js';
import { examineSpan } from './orbitals.js';
import { Peeler } from './peeling.js';
import { projectionMatrix } from './projection.js';

const reasonFor = (graph) => run(whyNotCompact(stablePartition(graph)));

/** A refutation, `undefined` for a compact group, or `null` if the edges take more steps than this. */
function edgesOfCone(group, steps = Infinity) {
  const runner = new TaskRunner(new Cone(group, run(Peeler.of(group))).examine());
  for (let step = 0; step < steps && !runner.done; step++) runner.step();
  return runner.done ? runner.result : null;
}

function crown(n) {
  const edges = upTo(n).flatMap((u) => upTo(n).flatMap((v) => (u === v ? [] : [[u, n + v]])));
  return g.createGraph(2 * n, edges);
}

function circulant(n, jumps) {
  return g.createGraph(
    n,
    upTo(n).flatMap((v) => jumps.map((jump) => [v, (v + jump) % n])),
  );
}

/** Renumbered so that each vertex follows a neighbor, which a plain search for automorphisms needs. */
function hasAutomorphism(graph, allowed) {
  const order = new Set();
  for (const start of upTo(graph.vertexCount))
    for (const v of order.add(start)) for (const w of g.neighborsOf(graph, v)) order.add(w);
  const names = [...order];
  const renamed = g.inducedSubgraph(graph, names);
  return !naiveIsomorphisms(renamed, renamed, (u, v) => allowed(names[u], names[v])).next().done;
}

/** Holds a reason against the definitions. */
function expectRefutes(graph, { fractional, vertices, individualized }) {
  if (fractional) {
    const support = new Set(allEntries(fractional, graph.vertexCount).map(([u, v]) => `${u} ${v}`));
    expect(isFractionalAutomorphism(graph, fractional)).toBe(true);
    expect(hasAutomorphism(graph, (u, v) => support.has(`${u} ${v}`))).toBe(false);
  } else {
    const together = (classes) => classes.some((members) => vertices.every((v) => members.includes(v)));
    expect(together(naiveRefine(graph, individualized))).toBe(true);
    expect(together(orbitsOf(automorphismGroup(graph, { fixing: individualized })))).toBe(false);
  }
}

test.each([
  ['K₅,₅ less a perfect matching', crown(5)],
  ['K₂₀,₂₀ less a perfect matching', crown(20)],
  ['a 40×40 grid', g.gridGraph(40, 40)],
  ['the cycle on 2,000 vertices', g.cycleGraph(2000)],
  ['a graph on 18 vertices with 144 automorphisms', smallGraph('QkSg_SD_aAcD__OOcCG_cAASCCg')],
  ['a cycle with a wheel at each vertex', substituted(g.cycleGraph(7), g.cycleGraph(8), true)],
  ['a Möbius ladder', circulant(40, [1, 20])],
])('%s is compact', (_, graph) => {
  expect(run(classify(shuffleGraph(graph, 1)))).toMatchObject({ amenable: false, compact: true });
});

test("every cycle is compact, as Tinhofer's theorem says", () => {
  for (const n of [...upTo(40).slice(3), 100, 198, 199, 200])
    expect(reasonFor(shuffleGraph(g.cycleGraph(n), n))).toBeUndefined();
});

test.each([
  ['a 7×9 torus', g.torusGraph(7, 9)],
  ['the 4-cube', g.hypercubeGraph(4)],
  ['the Paley graph on 13 vertices', g.paleyGraph(13)],
  ['the Frucht graph', g.fruchtGraph()],
  ['a circulant with a repeated eigenvalue', circulant(12, [1, 2])],
  ['a cycle with a Petersen graph at each vertex', substituted(g.cycleGraph(4), g.petersenGraph(), true)],
  [
    'the Petersen graph with a 5-cycle for each vertex',
    substituted(g.petersenGraph(), g.cycleGraph(5), false),
  ],
])('%s is not compact, for a reason that holds', (_, original) => {
  const graph = shuffleGraph(original, 2);
  expectRefutes(graph, reasonFor(graph));
});

test('each refutation holds, and no verdict depends on the numbering', () => {
  const seen = { compact: 0, fractional: 0 };
  fc.assert(
    fc.property(orbitalGraphs(24), seeds, (graph, seed) => {
      const reason = reasonFor(graph);
      expect(reasonFor(shuffleGraph(graph, seed)) === undefined).toBe(reason === undefined);
      if (reason) expectRefutes(graph, reason);
      if (!reason?.vertices) seen[reason ? 'fractional' : 'compact']++;
    }),
  );
  expect(Math.min(seen.compact, seen.fractional)).toBeGreaterThan(0);
});

test.skipIf(lacks('cddexec_gmp'))('a graph is compact exactly when cddlib finds no fractional vertex', () => {
  const small = (graph) =>
    automorphismGroup(graph).order <= 48n && naiveRefine(graph).every(({ length }) => length <= 6);
  const graphs = fc.sample(orbitalGraphs(14).filter(small), 40);
  const verdicts = [...graphs, smallGraph('I?otYxnfo'), g.cycleGraph(8), crown(4)].flatMap((graph) => {
    const count = cddVertexCount(graph, 2);
    if (count) expect(reasonFor(graph) === undefined).toBe(BigInt(count) === automorphismGroup(graph).order);
    return count ? [reasonFor(graph) === undefined] : [];
  });
  expect(new Set(verdicts).size).toBe(2);
});

test('the rules for groups agree with the edges of the whole polytope, and lift refutations to it', () => {
  const seen = { compact: 0, lifted: 0 };
  const wreaths = fc
    .tuple(orbitalGraphs(6), fc.boolean())
    .map(([graph, pendant]) => substituted(graph, g.emptyGraph(2), pendant));
  const doubled = [smallGraph('I?otYxnfo'), g.rookGraph(3, 3)].map((graph) => [
    substituted(graph, g.emptyGraph(2), true),
  ]);
  fc.assert(
    fc.property(fc.oneof(orbitalGraphs(20), orbitalGraphs(20), wreaths), (graph) => {
      const group = automorphismGroup(graph);
      const cores = run(coresOf(group));
      if (cores.length === 0 && group.order <= 400n) {
        const left = edgesOfCone(group, 500);
        expect(left).toBeFalsy();
        if (left === undefined) seen.compact++;
      }
      for (const core of cores.filter((each) => each.group.order <= 72n)) {
        expect(groupOrder({ degree: core.group.degree, generators: core.group.generators })).toBe(
          core.group.order,
        );
        const left = edgesOfCone(core.group, 500);
        if (left) expectRefutes(graph, { fractional: core.lift(left) });
        if (left) seen.lifted++;
      }
    }),
    { examples: doubled },
  );
  expect(Math.min(seen.compact, seen.lifted)).toBeGreaterThan(1);
});

test('the edges alone show that symmetric and dihedral groups are compact, and that A₄ and A₅ are not', () => {
  const groups = [
    symmetricGroup(5),
    dihedralGroup(9),
    dihedralGroup(12),
    alternatingGroup(4),
    alternatingGroup(5),
  ];
  const verdicts = groups.map((group) => !edgesOfCone({ ...group, order: groupOrder(group) }));
  expect(verdicts).toEqual([true, true, true, false, false]);
});

test('where the span falls short modulo the prime, the projection is a fractional automorphism outside it', () => {
  let refuted = 0;
  fc.assert(
    fc.property(orbitalGraphs(24), (graph) => {
      const partition = stablePartition(graph);
      const group = automorphismGroup(graph);
      const reached = new Set([0]);
      for (const v of reached) for (const w of g.neighborsOf(graph, v)) reached.add(w);
      if (reached.size < graph.vertexCount || orbitsOf(group).length > partition.cellCount) return;
      const matrix = run(examineSpan(partition, (suborbits) => projectionMatrix(partition, suborbits)));
      if (!matrix) return;
      expect(isFractionalAutomorphism(graph, matrix.toFractions())).toBe(true);
      expectRefutes(graph, { fractional: run(run(Peeler.of(group)).peel(matrix)) });
      refuted++;
    }),
  );
  expect(refuted).toBeGreaterThan(0);
});

test('past its limits the test says so, and the other classes are still decided', () => {
  const graph = substituted(g.cycleGraph(500), g.cycleGraph(5), true);
  expect(() => reasonFor(graph)).toThrow(CompactnessOutOfReach);
  expect(run(classify(graph))).toMatchObject({
    compact: null,
    refinable: true,
    outOfReach: expect.stringContaining('a stabilizer chain would take more than'),
  });
});

test('the partition is as it was, wherever the test is abandoned', () => {
  const partition = stablePartition(g.hypercubeGraph(5));
  for (const steps of [5, 20, 80]) {
    const runner = new TaskRunner(whyNotCompact(partition));
    for (let step = 0; step < steps && !runner.done; step++) runner.step();
    runner.cancel();
    expect(partition.cellCount).toBe(1);
  }
});

/** The group on the cosets of one involution from each of some classes, for every choice of classes. */
function* onCosetsOfInvolutions({ degree, generators }) {
  const times = (a, b) => a.map((point) => b[point]);
  const steps = generators.map((generator) => Array.from(toImages(generator, degree)));
  const found = new Map([[String(upTo(degree)), upTo(degree)]]);
  for (const a of found.values()) for (const step of steps) found.set(String(times(a, step)), times(a, step));
  const [names, elements] = [[...found.keys()], [...found.values()]];
  const index = (element) => names.indexOf(String(element));
  const leaders = [];
  for (const t of elements.slice(1).filter((each) => index(times(each, each)) === 0)) {
    if (!leaders.some((s) => elements.some((x) => index(times(s, x)) === index(times(x, t)))))
      leaders.push(t);
  }
  const actions = leaders.map((t) => {
    const coset = (x) => Math.min(index(x), index(times(t, x)));
    const cosets = [...new Set(elements.map(coset))];
    return steps.map((step) => cosets.map((first) => cosets.indexOf(coset(times(elements[first], step)))));
  });
  const size = elements.length / 2;
  for (let choice = 1; choice < 2 ** leaders.length; choice++) {
    const chosen = actions.filter((_, i) => (choice >> i) & 1);
    const images = steps.map((_, s) => chosen.flatMap((action, i) => action[s].map((x) => i * size + x)));
    const group = { degree: chosen.length * size, generators: images.map(fromImages) };
    yield { ...group, order: groupOrder(group) };
  }
}

test('where stabilizers have order 2, the rules call compact only what the edges do', () => {
  const two = symmetricGroup(2);
  const seen = { compact: 0, not: 0 };
  for (const abstract of [directProduct([two, two, two]), directProduct([dihedralGroup(3), two])]) {
    for (const group of onCosetsOfInvolutions(abstract)) {
      if (group.degree > 16) continue;
      const compact = run(coresOf(group)).every((core) => !edgesOfCone(core.group));
      expect(compact).toBe(!edgesOfCone(group));
      seen[compact ? 'compact' : 'not']++;
    }
  }
  expect(seen.not).toBeGreaterThanOrEqual(28);
  expect(seen.compact).toBeGreaterThanOrEqual(7);
});
