import { InputError } from '@rigidify/core';
import { serviceOf } from '@rigidify/framework';
import type { DependencyContainer } from 'tsyringe';
import type { Job } from '../job.js';
import { classes } from './classes.js';
import { solving } from './solving.js';
import { workToken, type Work } from './work.js';

export async function prepare(job: Job, container: DependencyContainer, signal: AbortSignal): Promise<Work> {
  const { kind, subject } = job;
  const other = serviceOf(container, workToken(kind));
  if (other) return other.prepare(job, container, signal);
  if (kind === 'classify' || (kind === 'census' && subject === 'classes'))
    return classes(job, container, signal);
  if (kind === 'solve' || kind === 'census') return solving(job, container, signal);
  throw new InputError(`there is no kind of job called "${kind}"`);
}
