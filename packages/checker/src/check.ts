import {
  demand,
  readBelow,
  readList,
  readObject,
  Rejection,
  upTo,
  type Sparse,
  type Steps,
} from './format.js';
import type { Graph } from './graph.js';
import { Group } from './group.js';
import {
  ANOTHER_INSTANCE,
  fingerprint,
  loadGenerators,
  loadGraph,
  readLabel,
  readLabels,
  sizeOf,
  type Instance,
} from './instance.js';
import { alternatingBound, Lemmas } from './lower-bound.js';
import { demandRoom, toDense } from './orbit.js';
import { baseProblem, type Host } from './subproblem.js';
import { isBase, isFixingSet, isPlainlyBase, leftAlike } from './witness.js';

/** The bounds that a certificate proves, of which one is absent if it has no witness; or why it proves nothing. */
export type CheckResult =
  | { readonly problem: string; readonly valid: true; readonly lower?: number; readonly upper?: number }
  | { readonly problem?: string; readonly valid: false; readonly reason: string };

const PROBLEMS = ['rigid', 'discrete', 'base-size', 'co-rigid', 'co-discrete', 'co-base-size'];

/** Checks a certificate, as `JSON.parse` gives it, against a graph or a group. */
export function checkCertificate(instance: Instance, certificate: unknown): CheckResult {
  const steps = checkCertificateInSteps(instance, certificate);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/** The same check as a generator, which yields now and then so that its caller can stop it. */
export function* checkCertificateInSteps(
  instance: Instance,
  certificate: unknown,
): Generator<undefined, CheckResult, unknown> {
  let problem: string | undefined;
  try {
    const fields = readObject(certificate, 'the certificate');
    demand(fields.format === 'rigidify-certificate', 'it is not a certificate');
    demand(fields.version === 1, 'its version is not 1, the only one that this checker knows');
    problem = PROBLEMS.find((name) => name === fields.problem);
    demand(problem, `"problem" is not one of ${PROBLEMS.join(', ')}`);
    return { problem, valid: true, ...(yield* checkClaim(instance, problem, fields)) };
  } catch (error) {
    if (error instanceof Rejection) return { problem, valid: false, reason: error.message };
    throw error;
  }
}

function* checkClaim(
  instance: Instance,
  problem: string,
  fields: Record<string, unknown>,
): Steps<{ lower?: number; upper?: number }> {
  const size = sizeOf(instance);
  demand('degree' in instance === problem.endsWith('base-size'), ANOTHER_INSTANCE);
  const numbers = readLabels(fields.labels, size);
  const numberOf = (label: unknown, reason: string): number => {
    const number = numbers.get(readLabel(label));
    demand(number !== undefined, reason);
    return number;
  };
  const own = [...readLabels(instance.labels ?? 0, size).keys()];
  const names = own.map((label) => numberOf(label, ANOTHER_INSTANCE));
  const loaded = 'degree' in instance ? loadGenerators(instance, names) : loadGraph(instance, names);
  demand(fields.fingerprint === fingerprint(loaded), ANOTHER_INSTANCE);

  // A `co-` problem is checked as the plain one, for the points that are not in its witness.
  const dual = problem.startsWith('co-');
  const [stated, other] = dual ? ['upper', 'lower'] : ['lower', 'upper'];
  const bound = readBelow(fields[stated], size + 1, `"${stated}"`);
  demand(fields[other] === undefined, `it has "${other}", which only the witness can give`);
  const labels = fields.witness === undefined ? undefined : readList(fields.witness, '"witness"');
  const given = new Set(
    labels?.map((label) => numberOf(label, 'the witness has a label that the instance lacks')),
  );
  demand(given.size === (labels?.length ?? 0), 'the witness has a label twice');
  const witness = labels && upTo(size).filter((point) => given.has(point) !== dual);

  const parts = readList(fields.parts, '"parts"');
  const alternating = readList(fields.alternating ?? [], '"alternating"');
  const graph = 'colors' in loaded ? loaded : undefined;
  const lemmas = new Lemmas(graph?.colors.length ?? size, graph);
  const host =
    'colors' in loaded
      ? yield* graphHost(loaded, problem.endsWith('discrete'), witness, lemmas)
      : yield* groupHost(loaded, size, witness, parts.length + alternating.length > 0);
  for (const [i, lemma] of readList(fields.lemmas, '"lemmas"').entries()) {
    try {
      yield* lemmas.add(lemma);
    } catch (error) {
      throw error instanceof Rejection ? new Rejection(`in lemma ${i}, ${error.message}`) : error;
    }
  }
  const used = new Uint8Array(host.open.length);
  const proved =
    alternatingBound(alternating, host, used) + (yield* lemmas.parts(parts, host, host.open, used));
  demand(
    proved >= (dual ? size - bound : bound),
    `its proof gives the ${stated} bound ${dual ? size - proved : proved}, not ${bound}`,
  );
  return dual ? { lower: labels?.length, upper: bound } : { lower: bound, upper: labels?.length };
}

/** Checks the witness, and returns the whole graph as a subproblem. */
function* graphHost(
  graph: Graph,
  discrete: boolean,
  witness: number[] | undefined,
  lemmas: Lemmas,
): Steps<Host> {
  const size = graph.colors.length;
  if (witness && discrete)
    demand(leftAlike(graph, witness).length === 0, 'the witness leaves two vertices with one color');
  else if (witness) demand(yield* isFixingSet(graph, witness), 'the witness leaves an automorphism');
  const open = new Uint8Array(size).fill(1);
  return { open, hasSymmetry: lemmas.isAutomorphism, vertices: discrete ? upTo(size) : undefined };
}

/** Checks the witness, and returns the whole group as a subproblem. Its chain is made only if it is needed. */
function* groupHost(
  sparse: Sparse[],
  degree: number,
  witness: number[] | undefined,
  hasParts: boolean,
): Steps<Host> {
  demandRoom(4 * sparse.length, degree);
  const generators = sparse.map((generator) => toDense(generator, degree));
  const doubtful = witness && !isPlainlyBase(generators, degree, new Set(witness));
  const group = new Group(degree, doubtful || hasParts ? generators : []);
  yield* group.grow();
  if (doubtful) demand(yield* isBase(group, witness), 'the witness leaves an element');
  return { ...baseProblem(group), open: new Uint8Array(degree).fill(1) };
}
