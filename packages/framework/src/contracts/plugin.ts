import { InputError, isInputError, type Task } from '@rigidify/core';
import type { Format } from './format.js';
import type { Problem } from './problem.js';
import type { Reduction } from './reduction.js';
import type { Solver } from './solver.js';

export type Plugin = Problem | Solver | Reduction | Format;

/** A plugin failed, or broke its contract. */
export class PluginError extends Error {
  override readonly name = 'PluginError';

  constructor(
    readonly plugin: Pick<Plugin, 'kind' | 'id'>,
    reason: string,
    options?: { cause?: unknown },
  ) {
    super(`the ${plugin.kind} "${plugin.id}" ${reason}`, options);
  }
}

/** What to throw for an error out of a plugin's hook. A fault in the input is not the plugin's. */
export function blame(plugin: Plugin, hook: string, error: unknown): Error {
  if (isInputError(error) || error instanceof PluginError) return error;
  const message = error instanceof Error ? error.message : String(error);
  return new PluginError(plugin, `failed in ${hook}: ${message}`, { cause: error });
}

export function callHook<T>(plugin: Plugin, hook: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw blame(plugin, hook, error);
  }
}

export function* runHook<T>(plugin: Plugin, hook: string, start: () => Task<T>): Task<T> {
  try {
    const task = start();
    if (
      typeof (task as Partial<Task<T>> | undefined)?.[Symbol.iterator] !== 'function' ||
      !('next' in task)
    ) {
      throw new PluginError(plugin, `must have a generator function as its ${hook}`);
    }
    return yield* task;
  } catch (error) {
    throw blame(plugin, hook, error);
  }
}

const REQUIRED: Readonly<Record<Plugin['kind'], readonly string[]>> = {
  problem: ['instanceType', 'goal', 'monotone', 'check'],
  solver: ['problem', 'exact'],
  reduction: ['source', 'target', 'preserves', 'predictSize', 'reduce'],
  format: ['instanceType', 'extensions', 'detect', 'createReader'],
};

/** Checks the shape of a plugin that no compiler has seen. */
export function validatePlugin(plugin: Plugin): void {
  if (typeof (plugin as Partial<Plugin> | null)?.id !== 'string' || !Object.hasOwn(REQUIRED, plugin.kind)) {
    throw new InputError(
      `a plugin needs an id, and a kind that is one of ${Object.keys(REQUIRED).join(', ')}`,
    );
  }
  const missing = REQUIRED[plugin.kind].filter((key) => Reflect.get(plugin, key) === undefined);
  if (plugin.kind === 'solver' && !plugin.optimize && !plugin.decide) missing.push('optimize or decide');
  if (missing.length > 0) throw new PluginError(plugin, `lacks ${missing.join(', ')}`);
  if (plugin.kind === 'solver' && plugin.problem !== 'any' && plugin.problem.kind !== 'problem') {
    throw new PluginError(plugin, "must have a problem object, or 'any', as its problem");
  }
}
