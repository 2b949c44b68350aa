import { previewDistribution } from '../../analysis/explore/previewDistribution';
import { callFunction } from '../../engine/callFunction';
import { check } from '../../engine/check';
import type { Progress } from '../../engine/run/options';
import { restoreRiskFormulas } from '../../functions/dialects/risk/conversionRecord';
import { convertRiskFormulas } from '../../functions/dialects/risk/convertRiskFormulas';
import type { SheetRange } from '../../hosts/excel/workbookHost';
import { hasSimd } from '../../numerics/kernels/simdBackend';
import { WorkbookError } from '../../workbook/problem';
import type { Value } from '../../workbook/value';
import { BlankArguments, type Call } from './blankArguments';
import { hasWorkers } from './browserPool';
import { HeldModel } from './heldModel';
import { HeldRun, type WantedRun } from './heldRun';
import { inspector } from './inspect';
import type { EngineHandle, EngineReply, EngineRequest } from './messages';
import { queries, type Query } from './queries';
import { followersOf } from './rangesOf';

const PROGRESS_MILLISECONDS = 80;

/** With `mayHideBlanks`, some of its zeros may be blank cells. */
export type PlainCall = Call & { readonly mayHideBlanks: boolean };

export interface EngineMethods {
  /** `undefined` for a call whose blanks cannot be told, because this worker has not seen the workbook. */
  callFunctions(calls: readonly PlainCall[], date1904?: boolean): (Value[][] | undefined)[];
  /** `undefined` if this worker has not seen the workbook. */
  followersOf(ranges: readonly SheetRange[]): SheetRange[] | undefined;
  readonly hasWorkers: typeof hasWorkers;
  readonly hasSimd: typeof hasSimd;
  readonly check: typeof check;
  readonly convertRiskFormulas: typeof convertRiskFormulas;
  readonly restoreRiskFormulas: typeof restoreRiskFormulas;
  readonly inspect: ReturnType<typeof inspector>;
  readonly previewDistribution: typeof previewDistribution;
  readonly run: HeldRun['run'];
  readonly decide: HeldRun['decide'];
  readonly holds: HeldRun['holds'];
  query(wanted: WantedRun, name: Query, args: readonly unknown[]): unknown;
}

/** The engine's side of the exchange, in a worker or in the page. Requests take turns. */
export function serveEngine(reply: (message: EngineReply) => void): EngineHandle {
  const aborter = new AbortController();
  let [id, lastTold] = [0, 0];
  function onProgress(progress: Progress): void {
    const isLast = progress.done === progress.trials && !progress.stage;
    if (!isLast && performance.now() - lastTold < PROGRESS_MILLISECONDS) return;
    lastTold = performance.now();
    reply({ kind: 'progress', id, progress });
  }
  const model = new HeldModel();
  const blanks = new BlankArguments();
  const held = new HeldRun(model, { signal: aborter.signal, onProgress });
  const methods: EngineMethods = {
    callFunctions: (calls, date1904) =>
      calls.map((call) =>
        call.mayHideBlanks && !blanks.hasWorkbook ? undefined : callFunction(call.name, blanks.of(call), { date1904 }),
      ),
    followersOf: (ranges) => model.model && followersOf(model.model, ranges),
    hasWorkers,
    hasSimd,
    check,
    convertRiskFormulas,
    restoreRiskFormulas,
    inspect: inspector(model, blanks),
    previewDistribution,
    run: (request) => held.run(request),
    decide: (request) => held.decide(request),
    holds: (run) => held.holds(run),
    query: (wanted, name, args) => (queries[name] as (...all: unknown[]) => unknown)(held.explored(wanted), ...args),
  };
  async function serve(request: EngineRequest): Promise<void> {
    ({ id } = request);
    try {
      aborter.signal.throwIfAborted();
      const result = await (methods[request.method as keyof EngineMethods] as (...args: unknown[]) => unknown)(
        ...request.args,
      );
      reply({ kind: 'done', id, result });
    } catch (error) {
      const { message } = error as Error;
      const isOutOfMemory = error instanceof RangeError && /alloc|memory/i.test(message);
      reply({
        kind: 'failed',
        id,
        message: isOutOfMemory ? 'The browser ran out of memory. Run fewer trials, or use the dfa command.' : message,
        problems: error instanceof WorkbookError ? error.problems : undefined,
      });
    }
  }
  let lastTurn = Promise.resolve();
  return {
    post: (request) => void (lastTurn = lastTurn.then(() => serve(request))),
    terminate() {
      aborter.abort();
      held.close();
    },
  };
}
