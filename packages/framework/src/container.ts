import 'reflect-metadata';
import { container as root, instancePerContainerCachingFactory, type DependencyContainer } from 'tsyringe';
import type { Plugin } from './contracts/plugin.js';
import { validatePlugin } from './contracts/validate.js';
import { Registry } from './registry.js';

const PLUGINS = Symbol.for('rigidify.plugins');
const REGISTRY = Symbol.for('rigidify.registry');

/** A new tsyringe container with these plugins. Nothing is registered in the global one. */
export function createContainer(plugins: readonly Plugin[] = []): DependencyContainer {
  return registerPlugins(root.createChildContainer(), plugins);
}

/** Adds plugins to a container. A child container keeps its parent's, and the parent is left as it was. */
export function registerPlugins(
  container: DependencyContainer,
  plugins: readonly Plugin[],
): DependencyContainer {
  for (const plugin of plugins) validatePlugin(plugin);
  // A child's registration hides its parent's, so the whole list is registered anew.
  const before = container.isRegistered(PLUGINS, true) ? container.resolve<Plugin[]>(PLUGINS) : [];
  container.register(PLUGINS, { useValue: [...new Set([...before, ...plugins])] });
  container.register(REGISTRY, {
    useFactory: instancePerContainerCachingFactory((owner) => new Registry(owner.resolve<Plugin[]>(PLUGINS))),
  });
  return container;
}

export function registryOf(container: DependencyContainer): Registry {
  return container.isRegistered(REGISTRY, true) ? container.resolve<Registry>(REGISTRY) : new Registry([]);
}
