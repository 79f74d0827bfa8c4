const { names } = require('@nx/devkit');
const { addPackage, problemExport, subsetSearch } = require('./package.cjs');

module.exports = function reductionGenerator(tree, { name: id, source: from, target: to = from }) {
  const [source, target] = [from, to].map((problem) => problemExport(tree, problem));
  const exported = `${names(id).propertyName}Reduction`;
  const isKernel = source === target;
  const body = isKernel
    ? `predictSize: (instance) => ${source}.instanceType.size(instance),
  // This changes nothing. Build the smaller instance here, and let \`lift\` undo the renumbering.
  *reduce(instance, { k, options }) {
    return { instance, k, options, lift: (witness) => witness };
  },`
    : `predictSize: () => ({ vertices: 0, edges: 0 }),
  // This decides on the spot. Build the target here, return { instance, k, lift }, and predict its size above.
  *reduce(instance, { k, options }) {
    ${subsetSearch(source, 'instance')}
  },`;
  const text = `${isKernel ? '' : "import type { Task } from '@rigidify/core';\n"}import { defineReduction, type Reduction } from '@rigidify/framework';
import { ${[...new Set([source, target])].sort().join(', ')} } from '@rigidify/problems';

export const ${exported}: Reduction<typeof ${source}, typeof ${target}> = defineReduction({
  id: '${id}',
  description: '${from} to ${to}',
  source: ${source},
  target: ${target},
  preserves: 'one-k',
  ${body}
});
`;
  return addPackage(tree, {
    kind: 'reduction',
    id,
    exported,
    description: `Reduces ${from} to ${to}`,
    imports: [...(isKernel ? [] : ['core']), 'framework', 'problems'],
    files: { 'src/index.ts': text },
  });
};
