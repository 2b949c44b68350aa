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

const START_MILLISECONDS = 20_000;

/** Whether this is a worker, and can start others. */
export async function hasWorkers(): Promise<boolean> {
  if (!('WorkerGlobalScope' in globalThis)) return false;
  const pool = browserPool(2);
  await Promise.race([pool.started, new Promise((resolve) => setTimeout(resolve, START_MILLISECONDS))]);
  const isReady = pool.workers[0]?.state === 'ready';
  pool.close();
  return isReady;
}
