import { limitsOf, type Work, type WorkKind } from '@rigidify/batch';
import { compilePipeline, type Outcome } from '../compile.js';
import type { PipelineFile } from '../file.js';

/** A pipeline file's steps as a kind of job, `run`. The rows go back to where its sinks are. */
export const pipelineWork: WorkKind = {
  module: new URL('./work.js', import.meta.url),
  prepare({ data, options }, container, signal): Work<Outcome> {
    const pipeline = compilePipeline(data as PipelineFile, container, { signal, limits: limitsOf(options) });
    return {
      type: pipeline.instanceType,
      seconds: pipeline.seconds,
      stages: pipeline.operator,
      collect(report, { row, timedOut }) {
        report.timedOut ||= timedOut;
        if (row) report.rows.push(row);
        return true;
      },
      collectError: (report, index, error) => void report.rows.push({ index, status: 'error', error }),
    };
  },
};

export default pipelineWork;
