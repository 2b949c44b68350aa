import type { Progress } from '../../engine/run/options';
import { WorkbookError } from '../../workbook/problem';
import type { EngineMethods } from './engineService';
import type { EngineHandle, EngineReply, EngineRequest } from './messages';

interface Waiting {
  readonly request: EngineRequest;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** After this many workers have died in a row, the engine runs in the page instead. */
const MOST_DEATHS = 2;
const START_MILLISECONDS = 20_000;

const cancelled = (): DOMException => new DOMException('Cancelled.', 'AbortError');
export const isCancelled = (error: unknown): boolean => (error as Error | undefined)?.name === 'AbortError';

function startWorker(onReply: (reply: EngineReply) => void, onDeath: () => void): EngineHandle {
  const worker = new Worker(/* webpackChunkName: "engine" */ new URL('./engineWorker.ts', import.meta.url));
  const timer = setTimeout(onDeath, START_MILLISECONDS);
  // The worker's own handler is set only once its other files have loaded, so requests wait until it is ready.
  const ready = new Promise<void>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<EngineReply>) => {
      if (data.kind !== 'ready') return onReply(data);
      clearTimeout(timer);
      if (data.lock) navigator.locks.request(data.lock, onDeath).catch(() => undefined);
      resolve();
    };
  });
  worker.onerror = onDeath;
  return {
    post: (request) => void ready.then(() => worker.postMessage(request)).catch(onDeath),
    terminate() {
      clearTimeout(timer);
      worker.terminate();
    },
  };
}

function startInPage(onReply: (reply: EngineReply) => void): EngineHandle {
  const engine = import(/* webpackChunkName: "engine-in-page" */ './engineService').then(({ serveEngine }) =>
    serveEngine(onReply),
  );
  return {
    post: (request) =>
      void engine.then(
        ({ post }) => post(request),
        ({ message }: Error) => onReply({ kind: 'failed', id: request.id, message }),
      ),
    terminate: () => void engine.then(({ terminate }) => terminate()),
  };
}

/** Calls the engine in a worker of its own, which starts when it is first needed and again if it dies. */
export class EngineClient {
  private handle?: EngineHandle;
  private readonly waiting = new Map<number, Waiting>();
  private requests = 0;
  private deaths = 0;

  constructor(private readonly onProgress?: (progress: Progress) => void) {}

  call<M extends keyof EngineMethods>(
    method: M,
    ...args: Parameters<EngineMethods[M]>
  ): Promise<Awaited<ReturnType<EngineMethods[M]>>> {
    const request = { id: ++this.requests, method, args };
    return new Promise((resolve, reject) => {
      const handle = this.start();
      this.waiting.set(request.id, { request, resolve, reject });
      handle.post(request);
    });
  }

  /** Rejects every waiting call at once. Ending the worker is the only way to interrupt a long calculation. */
  cancel(): void {
    if (this.waiting.size === 0) return;
    this.stop();
    for (const { reject } of this.waiting.values()) reject(cancelled());
    this.waiting.clear();
  }

  stop(): void {
    this.handle?.terminate();
    this.handle = undefined;
  }

  private start(): EngineHandle {
    if (this.handle) return this.handle;
    const hear = (reply: EngineReply): void => this.hear(reply);
    if (this.deaths >= MOST_DEATHS) return (this.handle = startInPage(hear));
    try {
      const handle = startWorker(hear, () => this.handle === handle && this.restart());
      return (this.handle = handle);
    } catch {
      this.deaths = MOST_DEATHS;
      return this.start();
    }
  }

  private restart(): void {
    this.deaths++;
    this.stop();
    for (const { request } of this.waiting.values()) this.start().post(request);
  }

  private hear(reply: EngineReply): void {
    const waiting = reply.kind === 'ready' ? undefined : this.waiting.get(reply.id);
    if (!waiting || reply.kind === 'ready') return;
    if (reply.kind === 'progress') return this.onProgress?.(reply.progress);
    this.waiting.delete(reply.id);
    if (this.deaths < MOST_DEATHS) this.deaths = 0;
    if (reply.kind === 'done') waiting.resolve(reply.result);
    else waiting.reject(reply.problems ? new WorkbookError(reply.problems) : new Error(reply.message));
  }
}
