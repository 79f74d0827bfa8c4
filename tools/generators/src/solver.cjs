const { names } = require('@nx/devkit');
const { addPackage, problemExport, subsetSearch } = require('./package.cjs');

module.exports = function solverGenerator(tree, { name: id, problem: problemId }) {
  const problem = problemExport(tree, problemId);
  const exported = `${names(id).propertyName}Solver`;
  const source = `import type { Task } from '@rigidify/core';
import { defineSolver, type Solver } from '@rigidify/framework';
import { ${problem} } from '@rigidify/problems';

export const ${exported}: Solver<typeof ${problem}> = defineSolver({
  id: '${id}',
  description: 'a depth-first search over subsets',
  problem: ${problem},
  exact: true,
  // Below the other solvers, so that it runs only when it is named.
  priority: -1,
  // Replace this search with your algorithm. Each \`yield\` is a place where a timeout can stop it.
  *decide(instance, { k, options }) {
    ${subsetSearch(problem, 'instance')}
  },
});
`;
  return addPackage(tree, {
    kind: 'solver',
    id,
    exported,
    description: `A solver for ${problemId}`,
    imports: ['core', 'framework', 'problems'],
    files: { 'src/index.ts': source },
  });
};
