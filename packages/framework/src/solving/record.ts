import { labelAt, type Label } from '@rigidify/core';
import { labelsOf } from '../contracts/hooks.js';
import { remarksOn, type Remarks } from '../contracts/traits.js';
import { isOpen, type Answer, type Status, type StopReason } from './question.js';

/** An answer as plain data, with the input's own labels: what `rigidify solve --json` prints. */
export interface AnswerRecord extends Remarks {
  readonly index: number;
  readonly problem: string;
  readonly status: Status;
  readonly k?: number | undefined;
  readonly value?: number | undefined;
  readonly lower?: number | undefined;
  readonly upper?: number | undefined;
  readonly witness?: readonly Label[] | undefined;
  readonly solver?: string | undefined;
  readonly via?: readonly string[] | undefined;
  readonly stopped?: StopReason | undefined;
}

export function toRecord(answer: Answer, index = 0): AnswerRecord {
  const { problem, instance, k } = answer.question;
  const labels = labelsOf(problem, instance);
  const { directed, ignored } = remarksOn(problem.instanceType, instance);
  return {
    index,
    problem: problem.id,
    status: answer.status,
    k,
    value: answer.status === 'optimal' ? answer.lower : undefined,
    lower: answer.lower,
    upper: answer.upper,
    witness: answer.witness?.map((element) => labelAt(labels, element)),
    solver: answer.solver,
    via: answer.via,
    stopped: isOpen(answer) ? answer.stopped : undefined,
    directed,
    ignored,
  };
}
