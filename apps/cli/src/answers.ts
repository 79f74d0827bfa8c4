import type { Answer, AnswerRecord } from '@rigidify/framework';
import { listLabels, stopWords } from './app.js';

export function describeBounds({ lower = 0, upper }: Pick<Answer, 'lower' | 'upper'>): string {
  return upper === undefined ? `at least ${lower}` : `between ${lower} and ${upper}`;
}

export function describeAnswer(record: AnswerRecord): string {
  const { problem, status, k, witness, stopped } = record;
  const why = stopped ? stopWords(stopped) : `as far as ${record.solver} proves`;
  const bounds =
    record.lower === undefined && record.upper === undefined
      ? ''
      : `, the optimum is ${describeBounds(record)}`;
  const verdicts = {
    optimal: `${record.value} (optimal)`,
    bounded: `${describeBounds(record)} (${why})`,
    infeasible: 'infeasible',
    yes: 'yes',
    no: 'no',
    unknown: `unknown${bounds} (${why})`,
  };
  const shown = witness ? `, witness: ${witness.length > 0 ? listLabels(witness) : '(empty)'}` : '';
  return `${problem}${k === undefined ? '' : ` with k = ${k}`}: ${verdicts[status]}${shown}`;
}
