export { queue, type QueueOptions } from './executor.js';
export { serveQueue, type WorkerOptions } from './worker.js';
