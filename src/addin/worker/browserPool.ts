import { WorkerPool } from '../../engine/runtime/workerPool';

/** A pool of web workers; `threads` counts the calling one, which does the work of any that die or cannot start. */
export function browserPool(threads: number): WorkerPool {
  return new WorkerPool(threads, (onReply, onDeath) => {
    const worker = new Worker(/* webpackChunkName: "trials" */ new URL('./trialWorker.ts', import.meta.url));
    worker.onmessage = ({ data }) => onReply(data);
    worker.onerror = (event) => {
      // Left alone, the error would pass up to the thread that started this one.
      event.preventDefault();
      onDeath();
    };
    return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
  });
}
