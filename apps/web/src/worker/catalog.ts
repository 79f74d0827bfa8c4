import { FAMILIES } from '@rigidify/families';
import { createContainer, registryOf, type OptionSpec } from '@rigidify/framework';
import { standardPlugins } from '@rigidify/preset';
import { graphType } from '@rigidify/problems';
import type { Field, Handler, Offer } from '../protocol.js';

export const container = createContainer(standardPlugins);
export const registry = registryOf(container);

type Specs = Readonly<Record<string, OptionSpec<unknown>>>;

const SIZE: Field = { name: 'k', description: 'the size asked about', placeholder: 'K' };

function offer({ id, description }: Omit<Offer, 'fields'>, specs: Specs = {}, ...more: Field[]): Offer {
  const fields = Object.entries(specs).map(([name, spec]) => {
    return { name, description: spec.description, placeholder: spec.placeholder };
  });
  return { id, description, fields: [...more, ...fields] };
}

export const catalog: Handler<'catalog'> = async (_, report) =>
  report({
    families: [...FAMILIES].map(([name, family]) => ({
      name,
      hint: `${family.parameters} ${family.description}`,
    })),
    formats: registry.formats.map((format) => offer(format, format.options)),
    problems: registry.problems
      .filter(({ instanceType }) => instanceType.id === graphType.id)
      .map((problem) => offer(problem, problem.options)),
    reductions: registry.reductions.map((reduction) => {
      const { source, target, preserves, options } = reduction;
      const needsSize = preserves === 'one-k' && source.goal !== 'satisfy';
      return {
        ...offer(reduction, { ...source.options, ...options }, ...(needsSize ? [SIZE] : [])),
        source: source.id,
        target: target.id,
        input: source.instanceType.id,
      };
    }),
  });
