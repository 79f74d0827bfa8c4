import { LP_BACKEND } from '@rigidify/backends';
import { InputError } from '@rigidify/core';
import { parseOptions, serviceOf } from '@rigidify/framework';
import { CLASSES, classifying, discrete, graphType, type ClassRecord } from '@rigidify/problems';
import type { DependencyContainer } from 'tsyringe';
import type { Job } from '../job.js';
import { addRemarks, count } from '../report.js';
import { describeClasses } from '../text.js';
import { enter, errorCollector, lineOf } from './entering.js';
import type { Work } from './work.js';

/** `classify`, and the census of classes. */
export function classes(job: Job, container: DependencyContainer, signal: AbortSignal): Work<ClassRecord> {
  const { options } = job;
  const stray = (['k', 'solver', 'via', 'where'] as const).find((name) => options[name] !== undefined);
  if (stray) throw new InputError(`--${stray} means nothing for classes`);
  const seconds = options.timeout ?? Infinity;
  const rounds = parseOptions(discrete.options, options).rounds;
  return {
    type: graphType,
    seconds,
    stages: classifying({
      rounds,
      timeout: seconds,
      signal,
      backend: serviceOf(container, LP_BACKEND),
    }) as Work<ClassRecord>['stages'],
    collect(report, record, { index, brief }) {
      const { stopped } = record;
      if (job.kind === 'classify' && options.emit !== 'row')
        return enter(
          report,
          stopped,
          lineOf(options.json ? JSON.stringify({ index, ...record }) : describeClasses(record)),
        );
      if (job.kind === 'classify') report.rows.push({ index, ...record });
      else if (stopped !== 'interrupt') {
        if (stopped) report.tally.open++;
        addRemarks(report.tally, record);
        for (const name of CLASSES) {
          report.tally.counts[name] ??= 0;
          if (record[name]) count(report.tally, name, index, brief);
        }
      }
      return enter(report, stopped, '');
    },
    collectError: errorCollector(job),
  };
}
