import { readBatch } from '@rigidify/batch';
import { pathsRead } from '@rigidify/batch/files';
import { InputError, type Size } from '@rigidify/core';
import { generate } from '@rigidify/families';
import { registryOf, source, type InstanceType, type Item } from '@rigidify/framework';
import { isAbsolute, join } from 'node:path';
import { concat, type Observable } from 'rxjs';
import type { DependencyContainer } from 'tsyringe';
import { atPart, type PipelineFile, type SourceSpec } from '../file.js';
import { allGraphs } from './all-graphs.js';

const STANDARD_INPUT: readonly SourceSpec[] = [{ files: ['-'] }];

function pathsOf({ files = [] }: SourceSpec, folder: string): string[] {
  return files.map((name) => (name === '-' || isAbsolute(name) ? name : join(folder, name)));
}

export function inputPaths({ sources = STANDARD_INPUT }: PipelineFile, folder: string): string[] {
  return sources.flatMap((spec) => (spec.files ? pathsRead(pathsOf(spec, folder)) : []));
}

function generated(
  { generate: recipe, allGraphs: range }: SourceSpec,
  type: InstanceType,
  limits: Size,
): Iterable<unknown> {
  const build = (count: number): Iterable<object> =>
    recipe ? generate({ args: [], ...recipe, count }, limits) : allGraphs(range?.from ?? 1, range?.to ?? 0);
  const [sample] = recipe ? build(1) : [];
  const made = sample && 'generators' in sample ? 'group' : 'graph';
  if (made !== type.id)
    throw new InputError(`this source makes a ${made}, but the pipeline carries a ${type.id}`);
  return build(recipe?.count === 'endless' ? Infinity : (recipe?.count ?? 1));
}

/** The instances of all of a pipeline's sources in turn. */
export function openSources(
  file: PipelineFile,
  folder: string,
  type: InstanceType,
  container: DependencyContainer,
  limits: Size,
): Observable<Item<unknown>> {
  const open = (spec: SourceSpec): Observable<Item<unknown>> => {
    if (!spec.files) return source(generated(spec, type, limits));
    const { format, options } = spec;
    const known = registryOf(container).formats.flatMap((each) => Object.keys(each.options ?? {}));
    const stray = Object.keys(options ?? {}).find((name) => !known.includes(name));
    if (stray) throw new InputError(`"${stray}" is not an option of any format`);
    return readBatch(type, pathsOf(spec, folder), { container, format, options, limits });
  };
  return concat(
    ...(file.sources ?? STANDARD_INPUT).map((spec, i) => atPart(file, `sources.${i}`, () => open(spec))),
  );
}
