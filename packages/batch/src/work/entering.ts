import type { StopReason } from '@rigidify/framework';
import type { Job } from '../job.js';
import type { Report } from '../report.js';
import { printable } from '../text.js';
import type { Work } from './work.js';

export function lineOf(text: string): string {
  return `${printable(text)}\n`;
}

/** Enters a result's text, as finished or not, and notes a timeout. */
export function enter(report: Report, stopped: StopReason | undefined, text: string): boolean {
  if (stopped === 'interrupt') {
    report.unfinished += text;
    return false;
  }
  if (stopped) report.timedOut = true;
  if (text !== '') report.output += text;
  return true;
}

export function errorCollector({ kind, options: { emit, json } }: Job): Work['collectError'] {
  return (report, index, error) => {
    const row = { index, status: 'error', error };
    if (emit === 'row') report.rows.push(row);
    else if (kind !== 'census' && json && emit !== 'input') report.output += lineOf(JSON.stringify(row));
  };
}
