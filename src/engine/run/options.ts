import { type Sampling, SAMPLINGS } from '../../numerics/streams';
import { LIMITS, requireCount } from '../../workbook/limits';
import { UsageError } from '../../workbook/problem';
import type { DrawSettings } from '../runtime/program';
import type { RunControls } from '../runtime/runTrials';

export const DEFAULT_SETTINGS: DrawSettings = { trials: 100_000, seed: 1, sampling: 'montecarlo' };

export interface Progress {
  /** From 1. A model whose statistics feed it takes several passes. */
  readonly pass: number;
  readonly done: number;
  readonly trials: number;
  /** Where many variants are run: what is going on, and how much of that is done, from 0 to 1. */
  readonly stage?: string;
  readonly share?: number;
}

/** Run until a figure's 95% interval is within `tolerance` of it: 0.005 is ±0.5%. */
export interface Precision {
  /** A cell that holds or follows from statistics, or an output, whose mean is then meant. */
  readonly cell: string;
  readonly tolerance: number;
  readonly maxTrials: number;
}

export interface SimulateOptions extends RunControls {
  /** 100,000 by default. With `until`, the trials to begin with. */
  readonly trials?: number;
  /** Any whole number; 1 by default. */
  readonly seed?: number;
  /** Plain Monte Carlo by default. */
  readonly sampling?: Sampling;
  readonly until?: Precision;
  /** Cells, ranges or names to record besides the marked cells. */
  readonly outputs?: readonly string[];
  /** What to record if no cell is marked and `outputs` is empty; of these, only random cells count. */
  readonly selection?: readonly string[];
  /** Values to use in place of those in the workbook, by cell or name. */
  readonly set?: Readonly<Record<string, number | string | boolean>>;
  /** Which entry of the workbook's tables of simulations to run, from 1. */
  readonly simulation?: number;
  /** Run even though some formula's saved value differs from ours. The differences are then listed in the result. */
  readonly acceptMismatches?: boolean;
  /** Checks every random formula in this many trials. By default a run checks a few trials, and a large model only in part. */
  readonly checkedTrials?: number;
  /** Levels at which every output's `valueAtRisk` will be wanted. A pool's threads then share that work too. */
  readonly percentiles?: readonly number[];
  /** Lowers the limit on trials × recorded cells, for a host with less memory. */
  readonly maxRecordedValues?: number;
  onProgress?(progress: Progress): void;
}

/** Fills in the defaults. Throws a `UsageError` for an option out of range. */
export function drawSettingsOf(options: SimulateOptions): DrawSettings {
  const {
    trials = DEFAULT_SETTINGS.trials,
    seed = DEFAULT_SETTINGS.seed,
    sampling = DEFAULT_SETTINGS.sampling,
    simulation = 1,
    until,
  } = options;
  requireCount('The number of trials', trials, 1, LIMITS.trials);
  if (options.checkedTrials !== undefined)
    requireCount('The number of trials to check', options.checkedTrials, 1, LIMITS.checkedTrials);
  if (!Number.isSafeInteger(seed)) throw new UsageError('The seed must be a whole number.');
  if (!SAMPLINGS.includes(sampling)) throw new UsageError(`The sampling must be one of: ${SAMPLINGS.join(', ')}.`);
  if (!Number.isInteger(simulation) || simulation < 1)
    throw new UsageError('The simulation must be a whole number from 1.');
  if (!until) return { trials, seed, sampling };
  requireCount('The cap on trials', until.maxTrials, 1, LIMITS.trials);
  if (!(until.tolerance > 0 && until.tolerance < 1)) throw new UsageError('The tolerance must lie between 0 and 100%.');
  return { trials: Math.min(trials, until.maxTrials), seed, sampling };
}

/** Throws a `UsageError` unless the workbook has this simulation. */
export function requireSimulation(simulation: number, simulations: number): void {
  if (simulation <= simulations) return;
  const has = simulations === 1 ? '1 simulation' : `${simulations} simulations`;
  throw new UsageError(`The workbook has only ${has}, so there is no simulation ${simulation}.`);
}

export const mostValuesOf = ({ maxRecordedValues = Infinity }: SimulateOptions): number =>
  Math.min(maxRecordedValues, LIMITS.recordedValues);
