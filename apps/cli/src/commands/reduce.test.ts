import { casePath, caseTable, lacks, peer, rigidify, subsets, upTo } from '@rigidify/testing';
import { expect, test } from 'vitest';

const CHAIN = 'bound-occurrences,sat-to-set-cover,set-cover-to-rigid';

/** The lines of the affine space over F₃ of this dimension, as a Steiner triple file. */
function affineLines(dimension) {
  const digit = (point, i) => Math.floor(point / 3 ** i) % 3;
  const lines = [...subsets(3 ** dimension, 3)].filter((line) =>
    upTo(dimension).every((i) => line.reduce((sum, point) => sum + digit(point, i), 0) % 3 === 0),
  );
  return `${3 ** dimension} ${lines.length}\n${lines.map((line) => line.map((point) => point + 1).join(' ')).join('\n')}\n`;
}

test.each(
  caseTable('inputs.tsv').filter(({ problem }) =>
    /^(sat|set-cover|monotone-circuit|dominating-set)$/.test(problem),
  ),
)('$file: $why', ({ file, problem, outcome }) => {
  const [{ status, value, error }] = rigidify([
    'solve',
    problem,
    casePath(`inputs/${file}`),
    '--json',
  ]).records;
  if (outcome.startsWith('error: ')) expect(error).toContain(outcome.slice('error: '.length));
  else expect(String(value ?? status)).toBe(outcome);
});

test('formulas go through the whole chain to an assignment that verifies, or to a no', () => {
  const { records } = rigidify(
    `solve sat examples/formula.cnf examples/contradiction.cnf --via ${CHAIN} --json`,
  );
  expect(records.map(({ status }) => status)).toEqual(['yes', 'no']);
  const verify = (witness) => rigidify(`verify sat examples/formula.cnf --witness ${witness}`).status;
  expect([verify(records[0].witness), verify('1,-1,2,-2,-3,-4'), verify('1,2,3,4')]).toEqual([0, 1, 1]);
});

test.each(['', ' --via set-cover-to-base-size', ' --via set-cover-to-rigid'])(
  '5 points meet all lines of AG(2, 3)%s',
  (via) => {
    expect(rigidify(`solve set-cover --json${via}`, affineLines(2)).records).toMatchObject([
      { status: 'optimal', value: 5 },
    ]);
  },
);

test('what reduce writes has the same optimum, and its sizes are told', () => {
  const { stdout, stderr } = rigidify('reduce set-cover-to-base-size examples/fano.scp --k 3');
  expect(stderr).toContain('set-cover (7 sets, 21 memberships, k = 3) → base-size (56 points, k = 3)');
  expect(rigidify('solve base-size --json', stdout).records).toMatchObject([{ value: 3 }]);
});

test.skipIf(lacks('bliss'))('bliss finds the group of order 2⁷ in the reduced Fano plane', () => {
  expect(peer('bliss', [], rigidify('reduce set-cover-to-rigid examples/fano.scp').stdout)).toMatch(
    /\|Aut\|:\s+128\n/,
  );
});

test('JSON has the mapped k and options, the labels, and the answer where a reduction decides', () => {
  const uncolored = 'reduce dominating-set-to-discrete-uncolored --rounds 2 --k 1 --json';
  expect(rigidify(uncolored, 'A_\n@\nA?\n').records).toMatchObject([
    {
      index: 0,
      problem: 'discrete',
      k: 3,
      options: { rounds: 2 },
      format: 'dimacs',
      instance: expect.stringMatching(/^p edge 16 /),
    },
    { index: 1, status: 'yes', witness: [0] },
    { index: 2, status: 'no' },
  ]);
  expect(rigidify('reduce rigid-to-base-size --json', 'a b\nb c\n').records).toMatchObject([
    { labels: ['a', 'b', 'c'], instance: '# degree 3\nGroup([ (1,3) ]);\n' },
  ]);
});

test.each([
  ['reduce set-cover-to-rigid', `${81 * 2 ** 40 + 2160} vertices are over the limit of 10000000`],
  ['reduce set-cover-to-rigid,sat-to-set-cover', 'starts from sat, but set-cover-to-rigid ends at rigid'],
  ['solve sat --via set-cover-to-rigid', 'starts from set-cover, but the problem is sat'],
  ['reduce set-cover-to-rigid --to cnf', 'the format cnf cannot write a graph'],
  ['reduce set-cover-to-rigid --rounds 2', '--rounds is an option of'],
])('%s is refused', (args, message) => {
  expect(rigidify(args, affineLines(4))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a timeout stops HiGHS with bounds around the optimum, which is 61 for AG(4, 3)', () => {
  const { status, records } = rigidify('solve set-cover --timeout 1 --json', affineLines(4));
  const [{ lower, upper, witness }] = records;
  expect([status, lower <= 61, upper >= 61, witness.length]).toEqual([3, true, true, upper]);
});
