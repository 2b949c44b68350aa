import { availableParallelism } from 'node:os';
import type { Progress } from '../engine/run/options';
import { nodePool } from '../engine/runtime/nodePool';
import { WorkerPool } from '../engine/runtime/workerPool';
import { sum } from '../numerics/vector';
import { LIMITS, requireCount } from '../workbook/limits';
import type { Snapshot } from '../workbook/snapshot';
import { parseWholeNumber } from './parseFlags';

export interface Threads {
  readonly pool: WorkerPool;
  /** To be told of a run's progress. */
  watch(progress: Progress): void;
}

/** The first trials run cold, so their pace is not judged sooner than this. */
const MILLISECONDS_TO_JUDGE = 30;
/** A worker takes about a third of this to start. */
const MILLISECONDS_WORTH_SHARING = 250;

/** Cells times trials. A run this large is sure to repay workers, so they start while it compiles. */
const LONG_RUN = 5e8;

/** Workers that start only once a pass proves long enough to repay them. They join it midway. */
function threadsOnDemand(isLong: boolean): Threads {
  const waiting: (() => void)[] = [];
  const pool = new WorkerPool(Math.min(availableParallelism(), LIMITS.workers), (onReply, onDeath) => {
    let single: WorkerPool | undefined;
    waiting.push(() => {
      single = nodePool(2);
      single.listener = (_, reply) => (reply ? onReply(reply) : onDeath());
    });
    return { post: (request) => single?.workers[0].post(request), terminate: () => single?.close() };
  });
  const startAll = (): void => waiting.splice(0).forEach((start) => start());
  if (isLong) startAll();
  let first = { pass: 0, done: 0, time: 0 };
  const watch = ({ pass, done, trials }: Progress): void => {
    const time = performance.now();
    if (pass !== first.pass || done < first.done) first = { pass, done, time };
    const remaining = ((time - first.time) * (trials - done)) / (done - first.done);
    if (time - first.time < MILLISECONDS_TO_JUDGE || !(remaining > MILLISECONDS_WORTH_SHARING)) return;
    startAll();
  };
  return { pool, watch };
}

/** As many threads as `--workers` says, the calling one among them; or without it, as many as pay. Close the pool when done. */
export async function startThreads(workers: string | undefined, snapshot?: Snapshot, trials = 0): Promise<Threads> {
  const cells = sum(snapshot?.sheets.map((sheet) => sheet.cells.size) ?? []);
  if (workers === undefined) return threadsOnDemand(cells * trials >= LONG_RUN);
  const count = parseWholeNumber(workers, '--workers');
  requireCount('--workers', count, 1, LIMITS.workers);
  const pool = nodePool(count);
  await pool.started;
  return { pool, watch: () => undefined };
}
