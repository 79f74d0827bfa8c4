import type { AnswerRecord } from '@rigidify/framework';
import type { Catalog } from '../protocol.js';
import { byId, chips, controlsFor, givenIn, make, messageOf, onClick, onSubmit, say } from './dom.js';
import { Lane } from './lane.js';
import type { Stage } from './stage.js';
import type { State, Store } from './state.js';

/** An answer in a few words. */
export function verdictOf({ status, value, lower = 0, upper, k }: AnswerRecord): string {
  if (status === 'optimal') return `${value} (optimal)`;
  if (status !== 'bounded' && status !== 'unknown')
    return k === undefined ? status : `${status} for k = ${k}`;
  return upper === undefined ? `at least ${lower}` : `between ${lower} and ${upper}`;
}

/** Asks a problem of the graph, shows its bounds as they close, and marks the witness on the stage. */
export function mountSolving(store: Store, { problems }: Catalog, stage: Stage): void {
  const lane = new Lane();
  const choice = byId<HTMLSelectElement>('problem');
  const cancel = byId<HTMLButtonElement>('cancel');
  const gap = make('span', '');
  const [verdict, bar, names] = [make('p', ''), make('div', 'bounds', gap), make('p', 'chips')];
  let witness: string[] = [];

  const offer = (options = {}): void => {
    const { description, fields } = problems[Math.max(0, choice.selectedIndex)];
    say('problem-description', description);
    byId('problem-options').replaceChildren(...controlsFor(fields, options));
  };
  const mark = (labels: AnswerRecord['witness']): void => {
    witness = labels?.map(String) ?? [];
    names.replaceChildren(
      ...(labels ? [make('span', 'hint', witness.length > 0 ? 'Witness' : 'The witness is empty')] : []),
      ...chips(witness, 'witness'),
    );
    byId('use-witness').hidden = witness.length === 0;
    stage.mark(witness);
  };

  let runs = 0;
  const solve = async ({ source, problem }: State): Promise<void> => {
    const run = ++runs;
    lane.cancel();
    mark(undefined);
    cancel.disabled = !problem;
    byId('answer').replaceChildren(...(problem ? [verdict, bar, names] : []));
    if (!problem) return;
    choice.value = problem.id;
    offer(problem.options);
    let [found, scale] = ['no bounds yet', Number.MAX_SAFE_INTEGER];
    const tell = (note: string): void =>
      verdict.replaceChildren(make('b', '', `${problem.id}: ${found}`), note);
    tell(', searching…');
    Object.assign(gap.style, { left: '0', width: '100%' });
    try {
      const ended = await lane.run(
        'solve',
        { source, problem: problem.id, options: problem.options },
        (record) => {
          const { lower = 0, upper = lower + 1 } = record;
          [found, scale] = [verdictOf(record), Math.min(scale, 3 * upper || 1)];
          Object.assign(gap.style, {
            left: `${(100 * lower) / scale}%`,
            width: `${(100 * (upper - lower)) / scale}%`,
          });
          tell(', searching…');
          mark(record.witness);
        },
      );
      if (run === runs) tell(ended ? '' : ', cancelled');
    } catch (error) {
      byId('answer').replaceChildren(make('p', 'error', messageOf(error)));
    }
    if (run === runs) cancel.disabled = true;
  };

  choice.append(...problems.map(({ id }) => new Option(id)));
  choice.addEventListener('change', () => offer());
  offer();
  onSubmit('solve-form', () =>
    store.update({ problem: { id: choice.value, options: givenIn('problem-options') } }),
  );
  onClick('cancel', () => {
    lane.cancel();
    byId('solve').focus();
  });
  onClick('use-witness', () => stage.individualize(witness));
  store.watch(['source', 'problem'], (state) => void solve(state));
}
