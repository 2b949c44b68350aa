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
