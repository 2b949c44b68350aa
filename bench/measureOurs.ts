import { simulate } from '../src/engine/run/simulate';
import type { SpareMemory } from '../src/engine/runtime/sampleMemory';
import type { WorkerPool } from '../src/engine/runtime/workerPool';
import { readXlsx } from '../src/hosts/xlsx/readXlsx';
import { mean, standardDeviation } from '../src/statistics/moments';
import type { Run } from './measurement';

export interface Job {
  readonly file: Uint8Array;
  readonly trials: number;
  readonly repeats: number;
  readonly threads: number;
  readonly figure?: string;
}

/** The users' path, from the bytes of an .xlsx to every output's statistics with their errors. */
async function runOnce(
  { file, trials, figure }: Job,
  seed: number,
  spare: SpareMemory,
  pool?: WorkerPool,
): Promise<Run> {
  const started = performance.now();
  const snapshot = readXlsx(file);
  const load = performance.now() - started;
  const simulation = await simulate(snapshot, { trials, seed, pool, spare });
  const figures = simulation.outputs.map(({ sample }) =>
    [mean(sample), standardDeviation(sample)].map(({ value, standardError }) => ({ value, standardError })),
  );
  const errors = simulation.standardErrors();
  const total = performance.now() - started;
  const [average, sd] = figures.at(-1)!;
  const { compile, simulate: running } = simulation.timings;
  spare.push(...simulation.release());
  return {
    trials,
    total,
    stages: { load, compile, simulate: running, statistics: total - load - compile - running },
    recordedBytes: 8 * trials * simulation.outputs.length,
    mean: average.value,
    sd: sd.value,
    figure: figure ? (simulation.statistics.get(figure) as number) : undefined,
    errors: {
      mean: average.standardError,
      sd: sd.standardError,
      figure: figure ? (errors.get(figure) as number) : undefined,
    },
  };
}

/** One cold run, then the repeats. Workers and the samples' memory are kept between them, as in the pane. */
export async function measureOurs(job: Job, makePool: (threads: number) => WorkerPool): Promise<Run[]> {
  const pool = job.threads > 1 ? makePool(job.threads) : undefined;
  await pool?.started;
  const runs: Run[] = [];
  const spare: SpareMemory = [];
  for (let seed = 0; seed <= job.repeats; seed++) runs.push(await runOnce(job, seed, spare, pool));
  pool?.close();
  return runs;
}
