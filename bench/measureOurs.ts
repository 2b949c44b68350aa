import type { SpareMemory } from '../src/engine/runtime/sampleMemory';
import type { WorkerPool } from '../src/engine/runtime/workerPool';
import type { Snapshot } from '../src/workbook/snapshot';
import type { Library } from './baseline';
import type { Run } from './measurement';

export interface Settings {
  readonly trials: number;
  readonly repeats: number;
  readonly threads: number;
  readonly figure?: string;
}

export interface Job extends Settings {
  readonly file: Uint8Array;
}

export type Engine = Pick<Library, 'simulate' | 'mean' | 'standardDeviation'> & { load(): Snapshot };

/** The users' path, from a workbook to every output's statistics with their errors. */
async function runOnce(
  { load: read, simulate, mean, standardDeviation }: Engine,
  { trials, figure }: Settings,
  seed: number,
  spare: SpareMemory,
  pool?: WorkerPool,
): Promise<Run> {
  const started = performance.now();
  const snapshot = read();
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
export async function measureOurs(
  engine: Engine,
  job: Settings,
  makePool: (threads: number) => WorkerPool,
): Promise<Run[]> {
  const pool = job.threads > 1 ? makePool(job.threads) : undefined;
  await pool?.started;
  const runs: Run[] = [];
  const spare: SpareMemory = [];
  for (let seed = 0; seed <= job.repeats; seed++) runs.push(await runOnce(engine, job, seed, spare, pool));
  pool?.close();
  return runs;
}
