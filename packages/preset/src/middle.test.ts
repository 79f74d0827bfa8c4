import { checkCertificate } from '@rigidify/checker';
import { createContainer, registryOf } from '@rigidify/framework';
import { graphType, groupType } from '@rigidify/problems';
import { certify } from '@rigidify/search';
import { answerOf, casePath, caseTable, readAll, shuffleGraph, shuffleGroup, upTo } from '@rigidify/testing';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { standardPlugins } from './index.js';

const container = createContainer(standardPlugins);
const read = async (type, content) => (await readAll(type, content, { container })).results;

async function optimum(id, instance, options = {}) {
  const answer = await answerOf(registryOf(container).problem(id), instance, { container, options });
  expect(answer.status).toBe('optimal');
  return answer;
}

function certified(problem, instance, answer) {
  const { lower, upper } = checkCertificate(instance, certify(instance, { ...answer, problem }));
  return lower === upper ? lower : undefined;
}

test.each(caseTable('false-optimum.tsv'))('$problem of $file is $value under 40 relabelings', async (row) => {
  const isGroup = row.problem.endsWith('base-size');
  const [instance] = await read(
    isGroup ? groupType : graphType,
    readFileSync(casePath(`false-optimum/${row.file}`)),
  );
  for (const seed of upTo(40)) {
    const shuffled = (isGroup ? shuffleGroup : shuffleGraph)(instance, seed);
    const answer = await optimum(row.problem, shuffled);
    expect(answer.lower).toBe(Number(row.value));
    if (seed % 10 === 0) expect(certified(row.problem, shuffled, answer)).toBe(answer.lower);
  }
});

test('every value of the middle graphs agrees, and rigid and discrete are certified', async () => {
  const graphs = await read(graphType, gunzipSync(readFileSync(casePath('middle-graphs.dimacs.gz'))));
  for (const [i, row] of caseTable('middle-graphs.tsv').entries()) {
    for (const [column, value] of Object.entries(row).filter(([, cell]) => cell !== '?')) {
      const valence = /valence(\d)/.exec(column)?.[1];
      const answer = await optimum(valence ? 'color-valence' : column, graphs[i], valence ? { valence } : {});
      expect(answer.lower, `${column} of graph ${i}`).toBe(Number(value));
      if (/rigid|discrete/.test(column)) expect(certified(column, graphs[i], answer)).toBe(answer.lower);
    }
  }
});

test('every base size of the middle groups agrees, and every fifth is certified', async () => {
  for (const [i, row] of caseTable('middle-groups.tsv').entries()) {
    const [group] = await read(groupType, row.generators);
    const answer = await optimum('base-size', group);
    expect(answer.lower, `group ${i}`).toBe(Number(row.base));
    if (i % 5 === 0) expect(certified('base-size', group, answer)).toBe(answer.lower);
  }
});
