import { petersenGraph } from '@rigidify/graph';
import { standardPlugins } from '@rigidify/preset';
import { graphType, rigid } from '@rigidify/problems';
import { rigidSolver } from '@rigidify/solver-rigid';
import { answerOf } from '@rigidify/testing';
import { lastValueFrom } from 'rxjs';
import { inject } from 'tsyringe';
import { expect, test } from 'vitest';
import * as f from '../index.js';

const RIGID = f.pluginToken('solver', 'rigid', 'rigid');
const standard = () => f.createContainer(standardPlugins);
const childOf = (parent, plugins) => f.registerPlugins(parent.createChildContainer(), plugins);
const solved = (container, options) => answerOf(rigid, petersenGraph(), { container, ...options });

/** A solver that calls a service, and then is the built-in one. */
const calling = (service, more) => ({
  ...rigidSolver,
  optimize: (graph, context) => (service(context.options), rigidSolver.optimize(graph, context)),
  ...more,
});

test('a child container replaces a plugin in its place, by a list or by its token', () => {
  const parent = standard();
  const mine = { ...rigidSolver };
  const byToken = parent.createChildContainer().register(RIGID, { useValue: mine });
  for (const child of [childOf(parent, [mine]), byToken]) {
    expect(f.registryOf(child).solver(rigid, 'rigid')).toBe(mine);
    expect(child.resolve(f.PLUGINS).indexOf(mine)).toBe(standardPlugins.indexOf(rigidSolver));
  }
  expect(parent.resolve(RIGID)).toBe(rigidSolver);
  expect(() => f.registerPlugins(parent, [mine])).toThrow('to replace a plugin, use a child container');
});

class Listed {
  static inject = [f.NOTES];
  constructor(note) {
    Object.assign(
      this,
      calling(() => note('called')),
    );
  }
}
class Decorated {
  constructor(note) {
    Object.assign(
      this,
      calling(() => note('called')),
    );
  }
}
inject(f.NOTES)(Decorated, undefined, 0);

test.each([
  ['a factory', (container) => calling(() => container.resolve(f.NOTES)('called'))],
  ['a class that lists its tokens', Listed],
  ['a decorated class', Decorated],
])('%s receives the services of the container that asks', async (_, source) => {
  const heard = [];
  const notes = (name) => ({ token: f.NOTES, useValue: (note) => heard.push(`${name} ${note}`) });
  const parent = childOf(standard(), [source, notes('parent')]);
  for (const container of [childOf(parent, [notes('child')]), parent]) await solved(container);
  expect(heard).toEqual(['child called', 'parent called']);
  const registry = f.registryOf(parent);
  expect(registry.sourceOf(registry.solver(rigid, 'rigid'))).toBe(source);
});

test('a factory can wrap the plugin that it replaces, and one that fails is named', () => {
  const wrap = (container) => ({ ...container.resolve(RIGID), wraps: container.resolve(RIGID) });
  expect(childOf(standard(), [wrap]).resolve(RIGID).wraps).toBe(rigidSolver);
  expect(() => f.createContainer([wrap])).toThrow(
    /the plugin factory "wrap" failed: .*the solver "rigid" for rigid/,
  );
});

test('a plugin on a replaced service is no longer trusted', () => {
  const plugin = f.withService('engine', 'standard', (engine) =>
    f.defineSolver({ ...rigidSolver, trusted: true, engine }),
  );
  const parent = f.createContainer([plugin]);
  expect([parent.resolve('engine'), parent.resolve(RIGID) === plugin]).toEqual(['standard', true]);
  const { engine, trusted } = parent
    .createChildContainer()
    .register('engine', { useValue: 'mine' })
    .resolve(RIGID);
  expect([engine, trusted]).toEqual(['mine', undefined]);
});

test("a solver gets its own options beside the problem's", async () => {
  const seen = [];
  const depth = f.integerOption({ description: '', placeholder: 'N', fallback: 2 });
  const container = childOf(standard(), [calling((options) => seen.push(options), { options: { depth } })]);
  for (const options of [{}, { depth: '7' }]) await solved(container, { options });
  expect(seen).toEqual([{ depth: 2 }, { depth: 7 }]);
  expect(() => f.planRoute(f.registryOf(container), rigid, {}, { depth: 'x' })).toThrow('--depth must be');
});

test('solve and read report to the services of their container', async () => {
  const heard = [];
  const container = childOf(standard(), [
    { token: f.NOTES, useValue: (note) => heard.push(note) },
    { token: f.PROGRESS, useValue: { search: ({ solver }) => heard.push(solver) } },
  ]);
  await solved(container);
  const content = Buffer.from('caf\xe9 b\nb c\n', 'latin1');
  await lastValueFrom(f.read(graphType, [{ name: 'x', content }], { container, format: 'edges' }));
  expect(heard).toEqual(['rigid', expect.stringContaining('Windows-1252')]);
});

test('bit rows go only to the solver that solve would choose', () => {
  const rival = { ...rigidSolver, id: 'rival', priority: 2, applies: () => true };
  const taken = (...plugins) => {
    const shortcut = f.bitRowsShortcut(rigid, f.registryOf(childOf(standard(), plugins)));
    return shortcut && [3, 4, 5].filter((order) => shortcut.optimize(new Int32Array(30), order) >= 0);
  };
  expect(taken()).toEqual([4, 5]);
  expect(taken(rival)).toBeUndefined();
  expect(taken({ ...rigidSolver })).toBeUndefined();
  expect(taken({ ...rival, appliesToBitRows: (_, order) => order === 5 })).toEqual([4]);
});
