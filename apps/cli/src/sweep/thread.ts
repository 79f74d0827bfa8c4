import { workToken, type WorkKind } from '@rigidify/batch';
import { threadEntry } from '@rigidify/batch/thread';

/** The bundle has no file that a thread could load pipelines from, so each has them from the start. */
const pipelines: WorkKind = {
  prepare: async (...job) => (await import('@rigidify/pipeline/run')).pipelineWork.prepare(...job),
};

export const runErrand = threadEntry([{ token: workToken('run'), useValue: pipelines }]);
