import { waitFor } from '@rigidify/core';
import { stage } from '@rigidify/framework';
import { compilePipeline, type Outcome, type PipelineFile } from '@rigidify/pipeline';
import { limitsOf, type Flags } from '../flags.js';
import type { Surroundings, Work } from '../sweep/work.js';

/** A pipeline file's steps, as a sweep runs them. The rows go back to where its sinks are. */
export function pipelineWork(
  file: PipelineFile,
  flags: Flags,
  { container, signal }: Surroundings,
): Omit<Work<Outcome>, 'collectError'> {
  const pipeline = compilePipeline(file, container, { signal, limits: limitsOf(flags) });
  return {
    type: pipeline.instanceType,
    stages: stage((instance, index) => ({ task: waitFor(pipeline.process(instance, index)) })),
    collect(report, { row, timedOut }) {
      report.timedOut ||= timedOut;
      if (row) report.rows.push(row);
      return true;
    },
  };
}
