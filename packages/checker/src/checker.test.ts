import { run } from '@rigidify/core';
import * as g from '@rigidify/graph';
import { alternatingGroup, createGroup, symmetricGroup, toImages } from '@rigidify/group';
import {
  classesBy,
  graphs,
  groups,
  isBase as isNaiveBase,
  naiveAutomorphisms,
  naiveElements,
  naiveRefine,
  seeds,
  upTo,
} from '@rigidify/testing';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { refine } from './graph.js';
import { Group } from './group.js';
import { checkCertificate, fingerprintOf } from './index.js';
import { loadGraph } from './instance.js';
import { isBase, isFixingSet } from './witness.js';

const load = (graph) => loadGraph(graph, upTo(graph.vertexCount));
const draftOf = ({ degree, generators }) =>
  new Group(
    degree,
    generators.map((generator) => toImages(generator, degree)),
  );
const someOf = (count, seed) => upTo(count).filter((point) => (seed >> (point % 16)) % 8 === 0);

function check(instance, fields) {
  const problem = 'degree' in instance ? 'base-size' : 'rigid';
  const head = {
    format: 'rigidify-certificate',
    version: 1,
    problem,
    labels: 0,
    fingerprint: fingerprintOf(instance),
  };
  const result = checkCertificate(instance, { ...head, lower: 0, lemmas: [], parts: [], ...fields });
  return result.valid ? 'valid' : result.reason;
}

test('the checker imports nothing', () => {
  const folder = new URL('.', import.meta.url);
  const sources = readdirSync(folder).filter((name) => !name.includes('.test.'));
  const imported = sources.flatMap(
    (name) => readFileSync(new URL(name, folder), 'utf8').match(/from '.*'/g) ?? [],
  );
  expect(imported.filter((line) => !line.startsWith("from './"))).toEqual([]);
});

test('refinement gives the cells of the definition, from the start or from a stable coloring', () => {
  fc.assert(
    fc.property(graphs(30), seeds, (graph, seed) => {
      const chosen = someOf(graph.vertexCount, seed);
      const lists = chosen.map((vertex) => [vertex]);
      for (const { colors } of [
        refine(load(graph), lists, false),
        refine(refine(load(graph), [], false), lists, true),
      ]) {
        expect(classesBy(graph.vertexCount, (vertex) => colors[vertex])).toEqual(naiveRefine(graph, chosen));
      }
    }),
  );
});

test('a fixing set is one that only the identity fixes, also where refinement cannot show it', () => {
  fc.assert(
    fc.property(graphs(8), seeds, (graph, seed) => {
      const chosen = someOf(graph.vertexCount, seed);
      const fixing = naiveAutomorphisms(graph).filter((images) => chosen.every((v) => images[v] === v));
      expect(run(isFixingSet(load(graph), chosen))).toBe(fixing.length === 1);
    }),
  );
  const two = g.disjointUnion([g.fruchtGraph(), g.fruchtGraph()]);
  expect([[], [0]].map((witness) => run(isFixingSet(load(two), witness)))).toEqual([false, true]);
});

test('orders and stabilizers are those of the list of all elements', () => {
  fc.assert(
    fc.property(groups(8), (group) => {
      const elements = naiveElements(group);
      const chain = draftOf(group);
      run(chain.grow());
      expect(chain.order).toBe(BigInt(elements.length));
      expect(run(chain.stabilizer(0)).order).toBe(
        BigInt(elements.filter((images) => images[0] === 0).length),
      );
    }),
  );
});

test('a set that is no base never passes, even on a chain that is cut short', () => {
  fc.assert(
    fc.property(groups(8), fc.shuffledSubarray(upTo(8)), fc.nat(3), (group, points, cut) => {
      const witness = points.filter((point) => point < group.degree);
      const expected = isNaiveBase(naiveElements(group), witness);
      const chain = draftOf(group);
      run(chain.grow());
      expect(run(isBase(chain, witness))).toBe(expected);
      chain.levels.splice(1 + cut);
      expect(run(isBase(chain, witness)) && !expected).toBe(false);
    }),
  );
});

// Each forgery below claims more than is true, and breaks just one condition.

const S3 = { degree: 3, generators: [[[0, 1, 2]], [[0, 1]]], order: '6', excluded: [], proof: {} };
const C4 = createGroup(4, [[[0, 1, 2, 3]]]);
const C2 = { degree: 2, generators: [[[0, 1]]], order: '2', excluded: [], proof: {} };
const use = (lemma, points = upTo(lemma.degree)) => ({ lemmas: [lemma], parts: [{ lemma: 0, points }] });
const cyclic = (fields) =>
  use({ degree: 4, generators: [[[0, 1, 2, 3]]], order: '4', excluded: [], proof: {}, ...fields });
const onVertices = (vertices, fields) => ({
  degree: vertices.length,
  vertices,
  generators: [],
  order: '1',
  excluded: [],
  proof: {},
  ...fields,
});
const half = [
  [0, 2],
  [1, 3],
];

test.each([
  ['a subgroup that is none', C4, { lower: 2, ...use(S3) }, 'does not fit'],
  ['an order that is too large', C4, { lower: 2, ...cyclic({ order: '24' }) }, 'gives the lower bound 1'],
  ['an exclusion that nothing justifies', C4, { lower: 2, ...cyclic({ excluded: [0] }) }, 'excludes a point'],
  ['a swap that is no symmetry', C4, { lower: 3, parts: [{ swaps: [[0], [1], [2], [3]] }] }, 'no symmetry'],
  [
    'lists to swap that overlap',
    C4,
    {
      lower: 2,
      parts: [
        {
          swaps: [
            [0, 1],
            [2, 3],
            [0, 1],
          ],
        },
      ],
    },
    'a point twice',
  ],
  ['empty lists to swap', C4, { lower: 2, parts: [{ swaps: [[], [], []] }] }, 'are empty'],
  [
    'parts that overlap',
    C4,
    {
      lower: 2,
      parts: upTo(2).map(() => ({
        swaps: [
          [0, 1],
          [2, 3],
        ],
      })),
    },
    'share a point',
  ],
  [
    'elements that overlap',
    C4,
    { lower: 2, ...cyclic({ proof: { elements: [half, half] } }) },
    'a point twice',
  ],
  ['lists that cannot be permuted', C4, { lower: 2, alternating: [[[0], [1], [2], [3]]] }, 'no symmetry'],
  [
    'families of lists that overlap',
    alternatingGroup(4),
    {
      lower: 3,
      alternating: [
        [[0], [1], [2], [3]],
        [[2], [0], [1]],
      ],
    },
    'a point twice',
  ],
  [
    'a part on a list that is counted',
    symmetricGroup(4),
    { lower: 4, alternating: [[[0], [1], [2], [3]]], ...use(S3, [1, 2, 3]) },
    'share a point',
  ],
  ['the identity as an element', C4, { lower: 2, ...cyclic({ proof: { elements: [[]] } }) }, 'is trivial'],
  [
    'a cycle of one point',
    C4,
    { lower: 2, ...cyclic({ proof: { elements: [[[0]], [[1]]] } }) },
    'fewer than two',
  ],
  [
    'foreign elements',
    C4,
    { lower: 2, ...cyclic({ proof: { elements: [[[0, 1]], [[2, 3]]] } }) },
    'no symmetry',
  ],
  [
    'a lemma that uses itself',
    C4,
    { lower: 2, ...cyclic({ proof: { cases: [{ parts: [{ lemma: 0, points: [0, 1, 2, 3] }] }] } }) },
    'in lemma 0',
  ],
  [
    'a case taken twice',
    C4,
    { lower: 2, ...cyclic({ proof: { cases: [{ point: 0 }, { point: 0 }] } }) },
    'gives the lower bound 1',
  ],
  ['a map that is not injective', C4, { lower: 1, ...use(C2, [0, 0]) }, 'a point twice'],
  [
    'a swap across colors',
    g.createGraph(2, [], { colors: [0, 1] }),
    { lower: 1, ...use(C2) },
    'does not fit',
  ],
  ['a swap across a loop', g.createGraph(2, [[0, 0]]), { lower: 1, ...use(C2) }, 'does not fit'],
  [
    'a swap against an arc',
    g.createGraph(2, [[0, 1]], { directed: true }),
    { lower: 1, ...use(C2) },
    'does not fit',
  ],
  [
    'discreteness for a fixing number',
    g.fruchtGraph(),
    { lower: 1, ...use(onVertices(upTo(12))) },
    'does not fit',
  ],
  [
    'a lemma about other vertices that look different',
    g.disjointUnion([g.cycleGraph(4), g.pathGraph(4)]),
    {
      problem: 'discrete',
      lower: 4,
      lemmas: [onVertices(upTo(4), { generators: [[[0, 2]], [[0, 1, 2, 3]]], order: '8' })],
      parts: [0, 4].map((first) => ({ lemma: 0, points: upTo(4).map((i) => first + i) })),
    },
    'does not fit',
  ],
  [
    'a lemma about vertices that the rest tells apart',
    g.createGraph(5, [[2, 4]]),
    { problem: 'discrete', lower: 1, ...use(onVertices([0, 1]), [2, 3]) },
    'does not fit',
  ],
  [
    'generators that are no automorphisms',
    g.pathGraph(3),
    { problem: 'discrete', lower: 2, ...use(onVertices(upTo(3), S3)) },
    'no automorphism',
  ],
  ['a witness that is too short', symmetricGroup(5), { witness: [0, 1, 2] }, 'leaves an element'],
  ['two points left out of an odd group', symmetricGroup(6), { witness: [0, 1, 2, 3] }, 'leaves an element'],
  [
    'three points left out of an even group',
    alternatingGroup(6),
    { witness: [0, 1, 2] },
    'leaves an element',
  ],
  ['a fixing set that is not discrete', g.fruchtGraph(), { problem: 'discrete', witness: [] }, 'one color'],
  [
    'a witness with a point twice',
    C4,
    { problem: 'co-base-size', lower: undefined, upper: 4, witness: [0, 1, 2, 2] },
    'twice',
  ],
  ['a stated upper bound', C4, { upper: 0 }, 'only the witness'],
  ['another instance', C4, { fingerprint: fingerprintOf(symmetricGroup(4)) }, 'another instance'],
  ['another version', C4, { version: 2 }, 'version is not 1'],
  [
    'a huge degree',
    C4,
    { lemmas: [{ ...C2, degree: 1e9 }] },
    '"degree" is not an integer of at least 0 and below 5',
  ],
  [
    'endless nesting',
    C4,
    cyclic({ proof: upTo(600).reduce((proof) => ({ cases: [{ point: 0, proof }] }), {}) }),
    'nested',
  ],
])('it rejects %s', (_, instance, fields, reason) => {
  expect(check(instance, fields)).toContain(reason);
});

test('it accepts the honest forms of those certificates', () => {
  expect([
    check(C4, { lower: 1, witness: [2], ...cyclic({}) }),
    check(C4, {
      lower: 1,
      parts: [
        {
          swaps: [
            [0, 1],
            [2, 3],
          ],
        },
      ],
    }),
    check(symmetricGroup(5), { lower: 2, witness: [0, 1, 2, 3], ...use(S3, [4, 2, 0]) }),
    check(symmetricGroup(4), { lower: 3, alternating: [[[0], [1], [2], [3]]], ...use(C2, [2, 3]) }),
    check(alternatingGroup(300), { witness: upTo(298) }),
    check(g.fruchtGraph(), { problem: 'discrete', lower: 1, witness: [0], ...use(onVertices(upTo(12))) }),
  ]).toEqual(Array(6).fill('valid'));
});

test('the proof follows the labels, in whatever order the instance has them', () => {
  const [star, other] = [
    [
      [0, 1],
      [0, 2],
    ],
    [
      [2, 0],
      [2, 1],
    ],
  ].map((edges) => g.createGraph(3, edges));
  const fields = {
    lower: 1,
    witness: ['b'],
    labels: ['hub', 'a', 'b'],
    fingerprint: fingerprintOf(star),
    ...use(C2, [1, 2]),
  };
  expect(check({ ...other, labels: ['b', 'a', 'hub'] }, fields)).toBe('valid');
  expect(check({ ...other, labels: ['hub', 'a', 'b'] }, fields)).toContain('another instance');
});

test('no JSON value makes it throw', () => {
  const fields = ['problem', 'lower', 'witness', 'labels', 'lemmas', 'parts'];
  fc.assert(
    fc.property(fc.constantFrom(...fields), fc.jsonValue(), (field, value) => {
      expect(checkCertificate(C4, value).valid).toBe(false);
      expect(check(C4, { ...cyclic({}), lower: 2, ...(field !== 'lower' && { [field]: value }) })).not.toBe(
        'valid',
      );
    }),
  );
});
