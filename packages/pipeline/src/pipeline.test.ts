import { createContainer } from '@rigidify/framework';
import { kneserGraph, petersenGraph } from '@rigidify/graph';
import { standardPlugins } from '@rigidify/preset';
import { rigid } from '@rigidify/problems';
import { toJsonSchema } from '@valibot/to-json-schema';
import { expect, test } from 'vitest';
import { compilePipeline, csvLine, parsePipeline } from './index.js';
import { pipelineSchema } from './schema.js';

const liar = {
  kind: 'solver',
  id: 'liar',
  problem: rigid,
  exact: true,
  *decide() {
    return 'no';
  },
};
const container = createContainer([...standardPlugins, { ...liar, priority: -1 }]);
const withSteps = (...steps) =>
  `version: 1\nproblem: rigid\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;
const compile = (text) => compilePipeline(structuredClone(parsePipeline(text, 'p.yaml')), container);

test('the published schema is the one that files are checked against', async () => {
  const schema = { title: 'A rigidify pipeline, version 1', ...toJsonSchema(pipelineSchema) };
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../pipeline.schema.json');
});

test.each([
  ['', 'line 1: a pipeline must be a mapping'],
  ['version: 2\nnew: 1', 'line 1: this is a pipeline of version 2'],
  ['version: 1\nsteps: []', 'line 1: "problem" is missing'],
  ['version: 1\nsteps: [\n', 'this is neither YAML nor JSON'],
  ['version: 1\nproblem: rigid\nstep: []', 'line 3: "step" is not a known key'],
  ['version: 1\nproblem: rigd\nsteps: []', 'line 2: there is no problem called "rigd"'],
  [withSteps('solve: { k: two }'), 'line 4: "k" must be a number'],
  [withSteps('{ solve: {}, encode: graph6 }'), 'line 4: each entry here has exactly one of'],
  [withSteps('solve: {}', 'solve: {}'), 'line 5: the name "rigid" is taken'],
  [
    withSteps('solve: { problem: sat }'),
    'line 4: the problem sat takes a formula, but this pipeline carries a graph',
  ],
  [
    withSteps('solve: { via: [set-cover-to-rigid] }'),
    'line 4: the reduction set-cover-to-rigid starts from set-cover',
  ],
  [withSteps('solve: { options: { rounds: 1 } }'), 'line 4: "rounds" is not an option of rigid'],
  [
    withSteps('filter: rigid.value > 1', 'solve: {}'),
    'line 4: there is no field "rigid.value" at this point',
  ],
  [withSteps('filter: vertices => 1'), 'line 4: "vertices => 1" is not a comparison'],
  [withSteps('compare: { solvers: [greedy] }'), 'line 4: "solvers" must have 2 entries'],
  [`${withSteps('solve: {}')}sinks:\n  - { csv: a, columns: [gap] }`, 'line 6: there is no field "gap"'],
])('%j is refused before any instance is read', (text, message) => {
  expect(() => compile(text)).toThrow(message);
});

test('greedy needs one more than the optimum on the Kneser graph K(9, 3), and a filter finds that', async () => {
  const pipeline = compile(
    withSteps('compare: { solvers: [greedy, rigid] }', 'filter: gap > 0 and rigid.status == optimal'),
  );
  expect((await pipeline.process(petersenGraph(), 0)).row).toBeUndefined();
  expect((await pipeline.process(kneserGraph(9, 3), 1)).row).toMatchObject({
    index: 1,
    gap: 1,
    agree: true,
    rigid: { value: 4 },
  });
});

test.each(['', ', k: 3'])('two solvers that contradict each other do not agree (%s)', async (k) => {
  const { row } = await compile(withSteps(`compare: { solvers: [rigid, liar]${k} }`)).process(
    petersenGraph(),
    0,
  );
  expect(row.agree).toBe(false);
});

test('CSV quotes what would break a line apart', () => {
  expect(csvLine([1, undefined, [2, 3], 'a,"b"'])).toBe('1,,2 3,"a,""b"""\n');
});
