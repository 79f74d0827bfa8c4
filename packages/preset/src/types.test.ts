import { ROOT } from '@rigidify/testing';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const HEAD = `
import { ask, defineSolver, integerOption, lift, reduce, solve, source, verify } from '@rigidify/framework';
import { petersenGraph } from '@rigidify/graph';
import { amenable, monotoneCircuit, rigid, sat, type Circuit, type Formula } from '@rigidify/problems';
import { circuitToCompact, circuitToDiscrete } from '@rigidify/reduction-circuit';
import { satToSetCover } from '@rigidify/reduction-sat-to-set-cover';
import { rigidToBaseSize } from '@rigidify/reduction-rigid-to-base-size';
import { setCoverToRigid } from '@rigidify/reduction-set-cover-to-rigid';
import { rigidSolver } from '@rigidify/solver-rigid';
const formulas = source<Formula>([]), circuits = source<Circuit>([]), graphs = source([petersenGraph()]);
`;

const deep = (use) =>
  `defineSolver({ id: 'a', description: '', problem: rigid, exact: true, options: { depth: integerOption({ description: '', placeholder: 'N', fallback: 1 }) }, *decide(graph, { options }) { return ${use} > graph.vertexCount ? 'no' : 'unknown'; } });`;

const MATCHED = [
  deep('options.depth'),
  'formulas.pipe(ask(sat), reduce(satToSetCover), reduce(setCoverToRigid), solve({ solver: rigidSolver }), lift(), verify());',
  'graphs.pipe(ask(rigid), reduce(rigidToBaseSize), solve({}));',
  'circuits.pipe(ask(monotoneCircuit), reduce(circuitToCompact), solve({}));',
];

const MISMATCHED = [
  deep('options.depth.length'),
  'graphs.pipe(ask(sat));',
  'formulas.pipe(ask(sat), reduce(setCoverToRigid));',
  'formulas.pipe(ask(sat), reduce(satToSetCover), solve({ solver: rigidSolver }));',
  'formulas.pipe(ask(sat), lift());',
  // These have the right kind of instance, and only the wrong problem.
  'graphs.pipe(ask(amenable), reduce(rigidToBaseSize));',
  'circuits.pipe(ask(monotoneCircuit), reduce(circuitToDiscrete), solve({ solver: rigidSolver }));',
];

test('exactly the chains whose stages do not match fail to compile', () => {
  const name = join(ROOT, 'chains.ts');
  const text = HEAD + [...MATCHED, ...MISMATCHED].join('\n');
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    customConditions: ['@rigidify/source'],
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const readFile = host.readFile;
  host.readFile = (file) => (file === name ? text : readFile(file));
  const program = ts.createProgram([name], options, host);
  const file = program.getSourceFile(name);
  const lines = program
    .getSemanticDiagnostics(file)
    .map(({ start }) => file.getLineAndCharacterOfPosition(start).line);
  expect([...new Set(lines)].map((line) => text.split('\n')[line])).toEqual(MISMATCHED);
});
