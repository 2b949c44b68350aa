import { Machine } from './machine';
import type { Program } from './program';
import { noticed } from './sampleMemory';
import { answersTo, type PackedAnswer, questionsOf, type StatisticJob } from './statisticJobs';

export type WorkerRequest =
  /** With `shared`, the worker writes straight into the samples. */
  | {
      readonly kind: 'load';
      readonly program: Program;
      readonly simd: boolean;
      readonly shared?: { readonly samples: readonly Float64Array[]; readonly areNew: boolean };
    }
  | { readonly kind: 'run'; readonly job: number; readonly first: number; readonly count: number }
  | { readonly kind: 'unload' }
  | { readonly kind: 'estimate'; readonly round: number; readonly job: StatisticJob };

export type WorkerReply =
  | { readonly kind: 'ready' }
  /** Without shared memory, `values` holds each output's trials in turn. */
  | { readonly kind: 'done'; readonly job: number; readonly first: number; readonly values?: Float64Array }
  | { readonly kind: 'estimated'; readonly round: number; readonly answers: readonly PackedAnswer[] }
  | { readonly kind: 'failed' };

/** A worker's side of the exchange. Pass each message that it receives to the function returned. */
export function serveTrials(
  reply: (message: WorkerReply, transfer: ArrayBuffer[]) => void,
): (request: WorkerRequest) => void {
  let loaded: { machine: Machine; outputs: number; shared?: readonly Float64Array[] } | undefined;
  function handle(request: WorkerRequest): void {
    if (request.kind === 'estimate')
      return reply({ kind: 'estimated', round: request.round, answers: answersTo(questionsOf(request.job)) }, []);
    if (request.kind !== 'run') {
      if (request.kind === 'load' && request.shared?.areNew)
        for (const { buffer } of request.shared.samples) noticed(buffer);
      loaded =
        request.kind === 'load'
          ? {
              machine: new Machine(request.program, request.simd),
              outputs: request.program.outputs.length,
              shared: request.shared?.samples,
            }
          : undefined;
      return;
    }
    const { job, first, count } = request;
    const { machine, outputs, shared } = loaded!;
    if (shared) {
      machine.run(first, count, shared);
      return reply({ kind: 'done', job, first }, []);
    }
    const values = new Float64Array(outputs * count);
    machine.run(
      first,
      count,
      Array.from({ length: outputs }, (_, i) => values.subarray(i * count, (i + 1) * count)),
      0,
    );
    reply({ kind: 'done', job, first, values }, [values.buffer]);
  }
  reply({ kind: 'ready' }, []);
  return (request) => {
    try {
      handle(request);
    } catch {
      // The caller runs these trials itself, and so meets any fault in the model with its own message.
      reply({ kind: 'failed' }, []);
    }
  };
}
