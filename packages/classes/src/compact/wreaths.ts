import type { Task } from '@rigidify/core';
import {
  blockAction,
  blockSystems,
  fromImages,
  groupOrder,
  orbitsOf,
  renamePoints,
  restrictGroup,
  toImages,
  type StructuredGroup,
} from '@rigidify/group';
import { spread, type Core } from './lifting.js';

/**
 * Looks in each orbit for a block on which the group does, with all else fixed, whatever it can do there at all.
 * The parts are the groups on such blocks, and the action on the blocks with the other points.
 */
export function* wreathParts(group: StructuredGroup): Task<Core[] | undefined> {
  const parts: Core[] = [];
  const blocks: number[][] = [];
  let order = group.order;
  for (const orbit of orbitsOf(group)) {
    const transitive = restrictGroup(group, orbit);
    let found = orbit.map((point) => [point]);
    for (const [block] of (yield* blockSystems.task(transitive)).reverse()) {
      const action = blockAction(transitive, block);
      const points = action.blocks[0].map((place) => orbit[place]);
      yield;
      if (!action.inner.generators.every((generator) => group.contains(renamePoints(generator, points))))
        continue;
      const inner = { ...action.inner, order: yield* groupOrder.task(action.inner) };
      parts.push({ group: inner, lift: spread((place) => [points[place]]) });
      found = action.blocks.map((places) => places.map((place) => orbit[place]));
      order /= inner.order ** BigInt(found.length);
      break;
    }
    for (const block of found) blocks.push(block);
  }
  if (parts.length === 0) return undefined;
  const blockOf = new Int32Array(group.degree);
  blocks.forEach((points, block) => {
    for (const point of points) blockOf[point] = block;
  });
  const generators = group.generators
    .map((generator) => {
      const images = toImages(generator, group.degree);
      return fromImages(blocks.map(([point]) => blockOf[images[point]]));
    })
    .filter(({ points }) => points.length > 0);
  return [
    ...parts,
    { group: { degree: blocks.length, generators, order }, lift: spread((block) => blocks[block]) },
  ];
}
