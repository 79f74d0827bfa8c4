import { listLabels } from '@rigidify/core';
import type { Catalog, Given, Source } from '../protocol.js';
import type { State } from './state.js';

/** A word as a POSIX shell takes it literally. */
function quoted(word: string): string {
  return /^[\w.,:/+=@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function flags(options: Readonly<Record<string, Given[string] | undefined>>): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return value === undefined
      ? []
      : value === true
        ? [flag]
        : [value].flat().flatMap((part) => [flag, part]);
  });
}

function line(...words: string[]): string {
  return ['rigidify', ...words].map(quoted).join(' ');
}

/** A command that gets its instance from a source: by name, from `generate`, or as text. */
function fed(source: Source, command: string[], options: string[]): string {
  if ('recipe' in source)
    return `${line('generate', ...source.recipe.trim().split(/\s+/))} | ${line(...command, ...options)}`;
  const rest = [...flags(source.options), ...options];
  if (source.name) return line(...command, source.name.replace(/^-/, './-'), ...rest);
  const text = new TextDecoder().decode(source.content).replace(/\n?$/, '\n');
  let end = 'END';
  while (text.includes(end)) end += '_';
  return `${line(...command, ...rest)} <<'${end}'\n${text}${end}`;
}

/** The command that draws the same picture, or that solves through the same reduction. */
export function commandFor(state: State, catalog: Catalog): string {
  const { source, fixed, round, orbits, view, problem, reduction, tab } = state;
  const offer = catalog.reductions.find(({ id }) => id === reduction?.id);
  if (tab === 'reduction' && reduction && offer) {
    return fed(
      reduction.instance ?? source,
      ['solve', offer.source],
      flags({ via: offer.id, ...reduction.options }),
    );
  }
  const rounds = orbits || round === undefined ? undefined : String(round);
  const coloring = {
    individualize: fixed.length > 0 ? listLabels(fixed) : undefined,
    rounds,
    orbits: orbits || undefined,
    view,
  };
  const drawing = (more: Given): string =>
    fed(source, ['draw'], flags({ ...coloring, ...more, output: 'graph.svg' }));
  if (!problem) return drawing({});
  // `draw` has one --rounds, for the coloring and the problem alike.
  const takesRounds = catalog.problems.some(
    ({ id, fields }) => id === problem.id && fields.some(({ name }) => name === 'rounds'),
  );
  if (!takesRounds || problem.options.rounds === rounds)
    return drawing({ solve: problem.id, ...problem.options });
  return `${drawing({})}\n${fed(source, ['solve', problem.id], flags(problem.options))}`;
}
