import { InputError } from '@rigidify/core';
import { generate } from '@rigidify/families';
import { source, transform, type InstanceType, type Item } from '@rigidify/framework';
import { atPart, type PipelineFile, type SourceSpec } from '@rigidify/pipeline';
import { isAbsolute, join } from 'node:path';
import { concat, type Observable } from 'rxjs';
import type { App } from '../app.js';
import { limitsOf, type Flags } from '../flags.js';
import type { Piece } from '../sweep/chunk.js';
import { allGraphs } from './all-graphs.js';

function pathsOf({ files = [] }: SourceSpec, folder: string): string[] {
  return files.map((name) => (name === '-' || isAbsolute(name) ? name : join(folder, name)));
}

export function inputPaths({ sources = [] }: PipelineFile, folder: string): string[] {
  return sources.flatMap((spec) => pathsOf(spec, folder));
}

function generated(
  { generate: recipe, allGraphs: range }: SourceSpec,
  type: InstanceType,
  flags: Flags,
): Iterable<unknown> {
  const build = (count: number): Iterable<object> =>
    recipe
      ? generate({ args: [], ...recipe, count }, limitsOf(flags))
      : allGraphs(range?.from ?? 1, range?.to ?? 0);
  const [sample] = recipe ? build(1) : [];
  const made = sample && 'generators' in sample ? 'group' : 'graph';
  if (made !== type.id)
    throw new InputError(`this source makes a ${made}, but the pipeline carries a ${type.id}`);
  return build(recipe?.count === 'endless' ? Infinity : (recipe?.count ?? 1));
}

/** The instances of all of a pipeline's sources in turn. */
export function openSources(
  app: App,
  file: PipelineFile,
  folder: string,
  type: InstanceType,
  flags: Flags,
): Observable<Item<Piece>> {
  const open = (spec: SourceSpec): Observable<Item<Piece>> => {
    if (!spec.files)
      return source(generated(spec, type, flags), { signal: app.terminal.signal }).pipe(
        transform((value) => ({ value })),
      );
    const known = app.registry.formats.flatMap((format) => Object.keys(format.options ?? {}));
    const stray = Object.keys(spec.options ?? {}).find((name) => !known.includes(name));
    if (stray) throw new InputError(`"${stray}" is not an option of any format`);
    return app.readPieces(type, pathsOf(spec, folder), { ...flags, ...spec.options, format: spec.format });
  };
  const sources = (file.sources ?? [{ files: ['-'] }]).map((spec, i) =>
    atPart(file, `sources.${i}`, () => open(spec)),
  );
  return concat(...sources);
}
