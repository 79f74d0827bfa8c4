export { runPipeline, type PipelineRunOptions } from './run.js';
export type { Print } from './sinks.js';
export { pipelineWork } from './work.js';
