import type { WorkerReply, WorkerRequest } from './workerProtocol';

export interface WorkerHandle {
  post(request: WorkerRequest): void;
  terminate(): void;
}

/** Starts a thread that runs `serveTrials`. Node and the browser each have their own. */
export type SpawnWorker = (onReply: (reply: WorkerReply) => void, onDeath: () => void) => WorkerHandle;

export interface PooledWorker extends WorkerHandle {
  state: 'starting' | 'ready' | 'dead';
}

/** Threads that help the calling one. A pool serves one run at a time, and can be kept for the next. */
export class WorkerPool {
  readonly workers: PooledWorker[] = [];
  /** Resolves when every worker has started or died. A run need not wait for it. */
  readonly started: Promise<unknown>;
  /** Hears of every reply and death. */
  listener?: (worker: PooledWorker, reply?: WorkerReply) => void;

  /** `threads` counts the calling one. */
  constructor(threads: number, spawn: SpawnWorker) {
    this.started = Promise.all(
      Array.from({ length: threads - 1 }, () => new Promise<void>((settled) => this.start(spawn, settled))),
    );
  }

  private start(spawn: SpawnWorker, settled: () => void): void {
    const hear = (reply?: WorkerReply): void => {
      if (worker.state === 'dead') return;
      worker.state = !reply || reply.kind === 'failed' ? 'dead' : 'ready';
      settled();
      this.listener?.(worker, reply);
    };
    let handle: WorkerHandle;
    try {
      handle = spawn(hear, () => hear());
    } catch {
      return settled();
    }
    const worker: PooledWorker = {
      state: 'starting',
      post: (request) => handle.post(request),
      terminate: () => handle.terminate(),
    };
    this.workers.push(worker);
  }

  close(): void {
    for (const worker of this.workers) {
      worker.state = 'dead';
      worker.terminate();
    }
  }
}

/** A worker that has been silent this long, and far longer than its work should take, is given up on. */
const PATIENCE_MILLISECONDS = 2000;

/** Whether `listen` is answered before patience runs out, for work that takes up to `slowest` milliseconds. */
export async function hearsInTime(slowest: number, listen: (wake: () => void) => void): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const heard = await new Promise<boolean>((resolve) => {
    listen(() => resolve(true));
    timer = setTimeout(resolve, PATIENCE_MILLISECONDS + 20 * slowest, false);
  });
  clearTimeout(timer);
  return heard;
}
