import * as v from 'valibot';

function described<S extends v.GenericSchema>(
  schema: S,
  description: string,
): v.OptionalSchema<S, undefined> {
  return v.optional(v.pipe(schema, v.description(description)) as unknown as S);
}

const text = v.string();
const texts = v.array(text);
const whole = v.pipe(v.number(), v.integer(), v.minValue(0));
const seconds = v.pipe(v.number(), v.minValue(0.001));
const options = v.record(text, v.union([text, v.number(), v.boolean(), texts]));

const question = {
  problem: described(
    text,
    "A problem on the kind of instance at hand. The default is the pipeline's, or the one that was reduced.",
  ),
  k: described(whole, 'Asks for a witness of exactly this size, and not for the optimum.'),
  via: described(texts, 'Reductions to go through. The answer is lifted back and verified.'),
  options: described(options, 'The options of the problem, the reductions and the solver.'),
  timeout: described(seconds, 'Seconds for each instance and solver.'),
};

const source = v.strictObject({
  files: described(texts, 'Paths from the folder of the pipeline file. "-" is standard input.'),
  format: described(text, 'The format of the files, if content and extension do not tell.'),
  options: described(options, 'The options of the format.'),
  generate: described(
    v.strictObject({
      family: text,
      args: v.optional(v.array(v.number())),
      count: described(v.union([whole, v.literal('endless')]), 'How many, with the seeds counting up.'),
      seed: v.optional(whole),
      shuffle: described(v.boolean(), 'Relabels each instance at random.'),
    }),
    'A family of "rigidify generate".',
  ),
  allGraphs: described(
    v.strictObject({ from: v.optional(whole), to: v.pipe(whole, v.maxValue(9)) }),
    'Every graph up to isomorphism with this range of vertex counts, the smallest first.',
  ),
});

const step = v.strictObject({
  filter: described(
    text,
    'Comparisons joined by "not", "and" and "or", such as "vertices > 5 and rigid.value == 0".',
  ),
  solve: described(
    v.strictObject({
      ...question,
      solver: described(text, 'The default is the best exact solver that applies.'),
      as: described(text, "The answer's name in the row. The default is the problem's id."),
    }),
    'Adds an answer to the row.',
  ),
  compare: described(
    v.strictObject({ ...question, solvers: v.pipe(texts, v.length(2)) }),
    'Adds the answers of two solvers under their ids, with "agree" and "gap".',
  ),
  encode: described(text, 'Adds the text of the instance in this format, as "instance".'),
  reduce: described(
    v.union([
      text,
      texts,
      v.strictObject({
        via: texts,
        k: question.k,
        options: question.options,
        timeout: described(seconds, 'Seconds for each instance.'),
        as: described(text, 'The name of its facts in the row. The default is "reduced".'),
      }),
    ]),
    'Takes the instance through reductions. Later steps get the target instance.',
  ),
  classify: described(
    v.strictObject({
      rounds: described(whole, 'Judges "discrete" after this many rounds.'),
      timeout: described(seconds, 'Seconds for each graph.'),
      as: described(text, 'The name of the classes in the row. The default is "classes".'),
    }),
    'Adds the classes of the hierarchy that the graph is in.',
  ),
});

const sink = v.strictObject({
  jsonl: described(text, 'A path from the working folder, or "-" for standard output.'),
  csv: described(text, 'A path from the working folder, or "-" for standard output.'),
  columns: described(texts, 'The fields of a CSV file. The default is the main ones.'),
});

/** The shape of version 1. `pipeline.schema.json` is made from it. */
export const pipelineSchema = v.strictObject({
  $schema: v.optional(text),
  version: v.literal(1),
  description: v.optional(text),
  problem: v.pipe(text, v.description('It sets the kind of instance, and is the default of each step.')),
  seed: described(whole, "Steers the solvers' random choices."),
  plugins: described(texts, 'Modules to load: paths from the folder of the pipeline file, or packages.'),
  sources: described(v.array(source), 'Read in turn. The default is standard input.'),
  steps: v.array(step),
  take: described(v.pipe(whole, v.minValue(1)), 'Ends the run after this many rows.'),
  sinks: described(v.array(sink), 'Each gets every row. The default is JSON Lines on standard output.'),
});
