import { BLOCK } from '../../numerics/kernels/instructions';
import { Machine } from './machine';
import { nextTurn } from './nextTurn';
import type { Program } from './program';
import { forfeit, isReused, isShared, type SpareMemory } from './sampleMemory';
import { hearsInTime, type PooledWorker, type WorkerPool } from './workerPool';

export interface RunControls {
  /** Threads to share the trials with. The figures are the same with any number. */
  readonly pool?: WorkerPool;
  /** From `release()` of an earlier run. */
  readonly spare?: SpareMemory;
  /** `false` uses the plain twins of the SIMD kernels. */
  readonly simd?: boolean;
  /** Aborting it rejects the run with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** How long a chunk of trials should take. It bounds the wait for a cancel, and for the slowest thread at the end. */
const CHUNK_MILLISECONDS = 3;
/** Chunks that a worker holds, so that it is never idle while the calling thread is busy with its own. */
const CHUNKS_IN_HAND = 3;

interface Chunk {
  readonly first: number;
  readonly count: number;
}

let jobs = 0;

/**
 * Runs all of a program's trials into `samples`, and returns how many workers took part. `onProgress` hears how many
 * trials are done, and how many from the start are done without a gap.
 */
export async function runTrials(
  program: Program,
  { pool, simd = true, signal }: RunControls,
  samples: readonly Float64Array[],
  onProgress: (done: number, settled: number) => void,
): Promise<number> {
  const { trials } = program;
  const job = ++jobs;
  const workers = pool?.workers ?? [];
  const shared = isShared(samples[0].buffer) ? { samples, areNew: !samples.every(isReused) } : undefined;
  const machine = new Machine(program, simd);
  const inHand = new Map<PooledWorker, Chunk[]>();
  const returned: Chunk[] = [];
  let [next, done, size, slowest] = [0, 0, BLOCK, 0];
  let wake = (): void => undefined;

  function take(): Chunk | undefined {
    if (returned.length > 0 || next >= trials) return returned.pop();
    // Chunks shrink towards the end, so that the threads finish together.
    const fair = Math.ceil((trials - next) / (1 + 2 * CHUNKS_IN_HAND * workers.length) / BLOCK) * BLOCK;
    const chunk = { first: next, count: Math.min(size, fair, trials - next) };
    next += chunk.count;
    return chunk;
  }

  function supply(worker: PooledWorker): void {
    if (worker.state === 'dead') returned.push(...(inHand.get(worker)?.splice(0) ?? []));
    if (worker.state !== 'ready') return;
    while ((inHand.get(worker)?.length ?? 0) < CHUNKS_IN_HAND && next < trials) {
      if (!inHand.has(worker)) {
        worker.post({ kind: 'load', program, simd, shared });
        inHand.set(worker, []);
      }
      const chunk = take()!;
      inHand.get(worker)!.push(chunk);
      worker.post({ kind: 'run', job, ...chunk });
    }
  }

  async function waitForWorkers(): Promise<void> {
    if (await hearsInTime(slowest, (resolve) => (wake = resolve))) return;
    samples.forEach(forfeit);
    for (const chunks of inHand.values()) returned.push(...chunks.splice(0));
  }

  if (pool) {
    pool.listener = (worker, reply) => {
      const chunks = inHand.get(worker) ?? [];
      if (reply?.kind === 'done' && reply.job === job && chunks[0]?.first === reply.first) {
        const { first, count } = chunks.shift()!;
        if (reply.values)
          samples.forEach((sample, i) => sample.set(reply.values!.subarray(i * count, (i + 1) * count), first));
        done += count;
      }
      supply(worker);
      wake();
    };
  }
  const onAbort = (): void => wake();
  signal?.addEventListener('abort', onAbort);
  try {
    while (done < trials) {
      signal?.throwIfAborted();
      const chunk = take();
      workers.forEach(supply);
      if (chunk) {
        const started = performance.now();
        machine.run(chunk.first, chunk.count, samples);
        const elapsed = performance.now() - started;
        slowest = Math.max(slowest, elapsed);
        size = BLOCK * Math.max(1, Math.round((chunk.count / BLOCK) * Math.min(8, CHUNK_MILLISECONDS / elapsed)));
        done += chunk.count;
      }
      onProgress(done, Math.min(next, ...[returned, ...inHand.values()].flat().map(({ first }) => first)));
      await (chunk || returned.length > 0 ? nextTurn() : waitForWorkers());
    }
    onProgress(trials, trials);
    signal?.throwIfAborted();
    return inHand.size;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    if (pool) pool.listener = undefined;
    for (const worker of inHand.keys()) if (worker.state === 'ready') worker.post({ kind: 'unload' });
  }
}
