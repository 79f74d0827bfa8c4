import { InputError } from '@rigidify/core';
import { safeParse, type GenericIssue } from 'valibot';
import { isMap, isNode, isScalar, LineCounter, parseDocument, type Document } from 'yaml';
import { atPart, type PipelineFile } from './file.js';
import { pipelineSchema } from './schema.js';

type Path = readonly unknown[];

/** What an entry of each list is: it has exactly one of these keys, and the keys that go with that one. */
const KINDS: Readonly<Record<'sources' | 'steps' | 'sinks', Readonly<Record<string, readonly string[]>>>> = {
  sources: { files: ['format', 'options'], generate: [], allGraphs: [] },
  steps: { filter: [], solve: [], compare: [], encode: [], reduce: [], classify: [] },
  sinks: { jsonl: [], csv: ['columns'] },
};

const TYPE_WORDS: Readonly<Record<string, string>> = {
  Array: 'a list',
  Object: 'a mapping',
  string: 'text',
  number: 'a number',
};

/** Where the part at a path starts, or else the nearest part around it. */
function offsetOf(document: Document, path: Path): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0;
  const parent: unknown = document.getIn(path.slice(0, -1), true);
  const node: unknown = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, path.slice(0, -1));
}

function explain({ type, expected, received, input }: GenericIssue, path: Path): string {
  const name = path.length === 0 ? 'a pipeline' : `"${path.findLast((key) => typeof key === 'string')}"`;
  if (expected === 'never') return `${name} is not a known key here`;
  if (input === undefined) return `${name} is missing`;
  if (path.join() === 'version') return `this is a pipeline of version ${received}; only version 1 is known`;
  if (type === 'length') return `${name} must have ${expected} entries, not ${received}`;
  const subject = typeof path.at(-1) === 'number' ? `an entry of ${name}` : name;
  const wanted = expected ?? 'a whole number';
  return `${subject} must be ${TYPE_WORDS[wanted] ?? wanted}, not ${TYPE_WORDS[received] ?? received}`;
}

/** Where a value has the shape of one of several choices, its faults are those of that choice. */
function withinUnion(issue: GenericIssue): GenericIssue[] {
  const inner = issue.issues?.filter(({ path }) => path !== undefined) ?? [];
  if (inner.length === 0) return [issue];
  return inner.map(
    (each) => ({ ...each, path: [...(issue.path ?? []), ...(each.path ?? [])] }) as GenericIssue,
  );
}

function requireKind(entry: object, kinds: Readonly<Record<string, readonly string[]>>): void {
  const keys = Object.keys(entry);
  const [kind, ...others] = keys.filter((key) => key in kinds);
  if (kind === undefined || others.length > 0) {
    throw new InputError(`each entry here has exactly one of ${Object.keys(kinds).join(', ')}`);
  }
  const stray = keys.find((key) => key !== kind && !kinds[kind].includes(key));
  if (stray) throw new InputError(`"${stray}" does not go with "${kind}"`);
}

/** Reads a pipeline in YAML or JSON. It throws an `InputError` with the line of the first fault. */
export function parsePipeline(text: string, file = 'pipeline'): PipelineFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: 'error' });
  const lineOf = (path: Path): number => lineCounter.linePos(offsetOf(document, path)).line;
  for (const { message, pos } of document.errors) {
    throw new InputError(`this is neither YAML nor JSON: ${message}`, {
      file,
      line: lineCounter.linePos(pos[0]).line,
    });
  }
  let data: unknown;
  try {
    data = document.toJS();
  } catch (error) {
    throw new InputError((error as Error).message, { file });
  }
  const { issues, output, success } = safeParse(pipelineSchema, data);
  if (!success) {
    // A misspelled key also leaves the right one missing, and is the better thing to point at.
    const pathOf = (issue: GenericIssue): Path => issue.path?.map(({ key }) => key) ?? [];
    const found = issues.flatMap(withinUnion);
    const issue =
      found.find((each) => pathOf(each).join() === 'version') ??
      found.find((each) => each.expected === 'never') ??
      found[0];
    throw new InputError(explain(issue, pathOf(issue)), { file, line: lineOf(pathOf(issue)) });
  }
  const lines: Record<string, number> = { problem: lineOf(['problem']), plugins: lineOf(['plugins']) };
  const pipeline: PipelineFile = { ...output, origin: { file, lines } };
  for (const list of ['sources', 'steps', 'sinks'] as const) {
    pipeline[list]?.forEach((entry: object, i) => {
      lines[`${list}.${i}`] = lineOf([list, i]);
      atPart(pipeline, `${list}.${i}`, () => requireKind(entry, KINDS[list]));
    });
  }
  return pipeline;
}
