// Objects cannot cross to a thread, so each thread makes its container again: from the standard plugins and modules.
import { LP_BACKEND, highs, miniSat, SAT_BACKEND } from '@rigidify/backends';
import {
  createContainer,
  PLUGINS,
  registerPlugins,
  registryOf,
  serviceOf,
  type Plugin,
  type PluginSource,
} from '@rigidify/framework';
import { standardPlugins } from '@rigidify/preset';
import type { DependencyContainer, InjectionToken } from 'tsyringe';
import { modulesOf, sourcesIn } from '../plugins.js';

export interface Recipe {
  /** Places in `standardPlugins`. */
  readonly standard: readonly number[];
  /** The modules of each call of `loadPlugins`. */
  readonly layers: readonly (readonly { readonly name: string; readonly url: string }[])[];
}

const BACK_ENDS: readonly (readonly [string, InjectionToken, unknown])[] = [
  ['LP', LP_BACKEND, highs],
  ['SAT', SAT_BACKEND, miniSat],
];

function keyOf(plugin: Plugin): string {
  const scope = plugin.kind === 'solver' && plugin.problem !== 'any' ? plugin.problem.id : '';
  return JSON.stringify([plugin.kind, plugin.id, scope]);
}

export function recipeOf(container: DependencyContainer): Recipe {
  const keys = standardPlugins.map(keyOf);
  return {
    standard: (serviceOf(container, PLUGINS) ?? [])
      .map((plugin) => keys.indexOf(keyOf(plugin)))
      .filter((at) => at >= 0),
    layers: modulesOf(container).map((layer) => layer.map(({ name, url }) => ({ name, url }))),
  };
}

/** What a container has that its recipe would leave out, if anything. */
export function beyondRecipe(container: DependencyContainer): string | undefined {
  const loaded = modulesOf(container).flatMap((layer) => layer.flatMap(({ sources }) => sources));
  const known = new Set([...standardPlugins, ...loaded]);
  const registry = registryOf(container);
  const stray = serviceOf(container, PLUGINS)?.find((plugin) => !known.has(registry.sourceOf(plugin)));
  if (stray) return `the ${stray.kind} "${stray.id}"`;
  for (const [name, token, standard] of BACK_ENDS) {
    const service: unknown = serviceOf(container, token) ?? standard;
    const provides = (source: PluginSource): boolean =>
      'token' in source && source.token === token && (!('useValue' in source) || source.useValue === service);
    if (service !== standard && !loaded.some(provides)) return `the ${name} back end`;
  }
  return undefined;
}

export async function containerFrom(
  { standard, layers }: Recipe,
  more: readonly PluginSource[],
): Promise<DependencyContainer> {
  let container = createContainer([...standard.map((at) => standardPlugins[at]), ...more]);
  for (const layer of layers) {
    const sources: PluginSource[] = [];
    for (const { name, url } of layer) sources.push(...(await sourcesIn(name, url)));
    container = registerPlugins(container.createChildContainer(), sources);
  }
  return container;
}
