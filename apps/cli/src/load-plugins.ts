import { InputError } from '@rigidify/core';
import { createContainer, type Plugin } from '@rigidify/framework';
import { standardPlugins } from '@rigidify/preset';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { DependencyContainer } from 'tsyringe';

/** The values of `--plugin`. They are needed before the other arguments are parsed, as plugins add flags. */
export function pluginArguments(args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.slice(0, end).flatMap((arg, i) => {
    if (arg.startsWith('--plugin=')) return [arg.slice('--plugin='.length)];
    return arg === '--plugin' && i + 1 < end ? [args[i + 1]] : [];
  });
}

/** A path is relative to the working folder. A package is looked for there, and then beside rigidify. */
async function locate(name: string): Promise<string> {
  const isPath = /^[./]|^[A-Za-z]:\\|\.[cm]?js$/.test(name);
  if (isPath && existsSync(name)) return pathToFileURL(resolve(name)).href;
  const { resolve: resolveFrom } = await import('import-meta-resolve');
  for (const parent of [pathToFileURL(`${process.cwd()}/`).href, import.meta.url]) {
    try {
      if (!/^[./]/.test(name)) return resolveFrom(name, parent);
    } catch {
      continue;
    }
  }
  throw new InputError(`the plugin "${name}" is neither a file nor an installed package`);
}

/** The plugins of a module: its default export, one or a list, or else every export that is one. */
async function loadPlugins(name: string): Promise<Plugin[]> {
  const url = await locate(name);
  let exports: Record<string, unknown>;
  try {
    exports = (await import(url)) as Record<string, unknown>;
  } catch (error) {
    throw new InputError(
      `the plugin "${name}" cannot be loaded: ${error instanceof Error ? error.message : String(error)}`,
    );
  }
  const plugins = [exports.default ?? Object.values(exports)]
    .flat(2)
    .filter((value): value is Plugin => typeof value === 'object' && value !== null && 'kind' in value);
  if (plugins.length === 0)
    throw new InputError(`the plugin "${name}" exports no problem, solver, reduction or format`);
  return plugins;
}

/** A container with the standard plugins, and those of the modules named. */
export async function containerWith(names: readonly string[]): Promise<DependencyContainer> {
  const plugins = [...standardPlugins];
  for (const name of names) plugins.push(...(await loadPlugins(name)));
  return createContainer(plugins);
}
