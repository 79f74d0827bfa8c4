export { compilePipeline, type Outcome, type Pipeline } from './compile.js';
export {
  atPart,
  type PipelineFile,
  type QuestionSpec,
  type ReduceSpec,
  type SinkSpec,
  type SourceSpec,
  type StepSpec,
} from './file.js';
export { parsePipeline } from './parse.js';
export { csvLine, fieldOf, type Row } from './row.js';
export type { RunOptions } from './steps/step.js';
