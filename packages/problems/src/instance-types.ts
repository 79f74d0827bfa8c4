import type { InstanceType } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import type { PermutationGroup } from '@rigidify/group';

export const graphType: InstanceType<Graph> = {
  id: 'graph',
  noun: ['vertex', 'vertices'],
  count: (graph) => graph.vertexCount,
  labels: (graph) => graph.labels,
  size: (graph) => ({ vertices: graph.vertexCount, edges: graph.edgeCount }),
};

export const groupType: InstanceType<PermutationGroup> = {
  id: 'group',
  noun: ['point', 'points'],
  count: (group) => group.degree,
  labels: (group) => group.labels,
  size: (group) => ({ vertices: group.degree, edges: 0 }),
};
