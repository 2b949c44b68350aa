import { nextTurn } from './nextTurn';
import { type Answer, answersTo, jobOf, type PackedAnswer, type Question, unpackAnswer } from './statisticJobs';
import { hearsInTime, type PooledWorker, type WorkerPool } from './workerPool';

/** Jobs that a worker holds, so that it is never idle while the calling thread is busy with its own. */
const JOBS_IN_HAND = 2;

let rounds = 0;

/**
 * Answers each list of questions on one thread, the longest first. An answer is the same on any thread. Those of a worker
 * that dies or falls silent are left out, for the caller to work out.
 */
export async function shareStatistics(
  lists: readonly (readonly Question[])[],
  pool: WorkerPool,
  signal?: AbortSignal,
): Promise<Map<Question, Answer | undefined>> {
  const round = ++rounds;
  const waiting = lists.toSorted((a, b) => a.length - b.length);
  const inHand = new Map<PooledWorker, (readonly Question[])[]>(pool.workers.map((worker) => [worker, []]));
  const answers = new Map<Question, Answer | undefined>();
  let [slowest, wake] = [0, (): void => undefined];
  const keep = (questions: readonly Question[], found: readonly PackedAnswer[]): void =>
    questions.forEach((question, i) => answers.set(question, unpackAnswer(found[i])));

  function supply(worker: PooledWorker): void {
    const held = inHand.get(worker)!;
    if (worker.state === 'dead') held.length = 0;
    while (worker.state === 'ready' && held.length < JOBS_IN_HAND && waiting.length > held.length) {
      held.push(waiting.pop()!);
      worker.post({ kind: 'estimate', round, job: jobOf(held.at(-1)!) });
    }
  }

  pool.listener = (worker, reply) => {
    if (reply?.kind === 'estimated' && reply.round === round) keep(inHand.get(worker)!.shift()!, reply.answers);
    supply(worker);
    wake();
  };
  try {
    while (waiting.length > 0) {
      const [own, started] = [waiting.pop()!, performance.now()];
      pool.workers.forEach(supply);
      keep(own, answersTo(own));
      slowest = Math.max(slowest, performance.now() - started);
      await nextTurn();
      signal?.throwIfAborted();
    }
    while ([...inHand.values()].some((held) => held.length > 0)) {
      if (!(await hearsInTime(slowest, (resolve) => (wake = resolve)))) break;
      signal?.throwIfAborted();
    }
    return answers;
  } finally {
    pool.listener = undefined;
  }
}
