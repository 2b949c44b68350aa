import { INTERVAL_95 } from '../../statistics/estimate';
import { mean } from '../../statistics/moments';
import { feeding } from '../../statistics/withFeeds';
import { formatCell } from '../../workbook/address';
import { formatCount } from '../../workbook/limits';
import { UsageError, WorkbookError } from '../../workbook/problem';
import type { Snapshot } from '../../workbook/snapshot';
import { locateCells } from '../locateCells';
import { compile, type Model } from '../model';
import type { DrawSettings } from '../runtime/program';
import { drawSettingsOf, type Precision, requireSimulation, type SimulateOptions } from './options';
import { Run } from './run';
import { Simulation } from './simulation';
import { warningsOfMisspelt } from './warningsBehind';

/** A short run's standard error can be far too small, so no run ends on fewer trials than this unless capped. */
const FEWEST_TRIALS_TO_JUDGE = 4096;

const ROUNDING = 1e-13;

async function runOnce(model: Model, options: SimulateOptions, settings: DrawSettings): Promise<Simulation> {
  const once = new Run(model, options, settings);
  const last = await once.finish();
  if (last.targets.length === 0 && last.figureCells.length === 0) {
    const message = 'There is nothing to simulate: no cell holds a draw, such as RAND() or DFA.NORMAL, or a statistic.';
    throw new WorkbookError([
      { kind: 'input', message: [message, ...warningsOfMisspelt(model).slice(0, 1)].join(' ') },
    ]);
  }
  const simulation = new Simulation(once, last);
  requireSimulation(simulation.simulation, simulation.simulations);
  return simulation;
}

/** Half the width of a figure's 95% interval, as a share of the figure. */
function relativeError(simulation: Simulation, { cell }: Precision): number {
  const label = formatCell(locateCells(simulation.snapshot, cell)[0]);
  const output = simulation.outputs.find((each) => each.cell === label && each.sample.summary.count > 0);
  const estimate = output && !simulation.statistics.has(label) ? feeding(mean)(output.sample) : undefined;
  const [value, error] = estimate
    ? [estimate.value, estimate.standardError]
    : [simulation.statistics.get(label), simulation.standardErrors().get(label)];
  if (typeof value !== 'number')
    throw new UsageError(`${cell} is neither an output nor one number that follows from a statistic.`);
  const share = typeof error === 'number' ? (INTERVAL_95 * error) / Math.abs(value) : Infinity;
  // No error, or only that of rounding, is an event that has not been seen yet, not a certainty.
  return share > ROUNDING ? share : Infinity;
}

/**
 * Simulates a model. Rejects with a `WorkbookError` that names every cell in the way, or with a `UsageError` for a wrong
 * option. The figures do not depend on what was run before.
 */
export async function run(compiled: Model, options: SimulateOptions = {}): Promise<Simulation> {
  const settings = drawSettingsOf(options);
  const model = compiled.with(options.set ?? {});
  const { until } = options;
  if (!until) return runOnce(model, options, settings);
  for (let trials = Math.min(until.maxTrials, Math.max(settings.trials, FEWEST_TRIALS_TO_JUDGE)); ;) {
    const simulation = await runOnce(model, options, { ...settings, trials });
    const reached = relativeError(simulation, until);
    if (reached <= until.tolerance) return simulation;
    if (trials === until.maxTrials) {
      const within = Number.isFinite(reached)
        ? `within only ±${(100 * reached).toPrecision(2)}%`
        : 'not yet known to any precision';
      simulation.warnings.push(
        `${until.cell}: At the cap of ${formatCount(trials)} trials it is ${within}. Raise the cap.`,
      );
      return simulation;
    }
    // Powers of two suit Sobol points. The step is bounded, as the error may fall faster than 1/√n.
    const wanted = trials * Math.min(16, Math.max(2, (reached / until.tolerance) ** 2));
    trials = Math.min(until.maxTrials, 2 ** Math.ceil(Math.log2(wanted)));
  }
}

/** Compiles a workbook and runs it. The snapshot is not changed. */
export async function simulate(snapshot: Snapshot, options: SimulateOptions = {}): Promise<Simulation> {
  // A wrong option is refused before a long compile.
  drawSettingsOf(options);
  const started = performance.now();
  const model = compile(snapshot);
  const compiling = performance.now() - started;
  const simulation = await run(model, options);
  simulation.timings.compile += compiling;
  return simulation;
}
