export { guardWrites, STANDARD_OUTPUT } from './guard.js';
export { fileError, fileInputs, pathsRead, readText, type FileInput, type Meter } from './inputs.js';
export { OutputFile, writeOutput } from './output-file.js';
