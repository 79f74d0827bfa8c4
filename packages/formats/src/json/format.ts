import { defineFormat, type Detection } from '@rigidify/framework';
import { graphType } from '@rigidify/problems';
import { graphOptions } from '../meaning.js';
import { opening } from '../text.js';

function detect(head: readonly string[], complete: boolean): Detection {
  if (head[0] === '{' && head.length === 1 && !complete) return 'undecided';
  return /^\{\s*"[^"]*"\s*:/.test(opening(head)) ? 'certain' : 'no';
}

export const jsonGraph = defineFormat({
  id: 'json',
  description: 'the JSON of NetworkX (node-link, adjacency, Cytoscape) and of graphology',
  instanceType: graphType,
  extensions: ['json', 'jsonl', 'cyjs'],
  options: graphOptions,
  detect,
  createReader: async (context) => (await import('../readers.js')).jsonReader(context),
});
