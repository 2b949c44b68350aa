import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { WorkerPool } from './workerPool';

/** A pool of Node threads; `threads` counts the calling one. Close it when done. */
export function nodePool(threads: number, script = join(__dirname, 'worker.js')): WorkerPool {
  return new WorkerPool(threads, (onReply, onDeath) => {
    const worker = new Worker(script).on('message', onReply).on('error', onDeath).on('exit', onDeath);
    return { post: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
  });
}
