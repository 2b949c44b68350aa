import { simulate } from '../src/engine/run/simulate';
import { createXlsx } from '../src/hosts/xlsx/createXlsx';
import { SAMPLINGS } from '../src/numerics/streams';
import { sum, sumOfSquares } from '../src/numerics/vector';
import { tailValueAtRisk } from '../src/statistics/tailMeasures';
import type { SheetPlan } from '../src/workbook/sheetPlan';
import { snapshotOfPlans } from '../src/workbook/snapshotOfPlans';
import { NORMAL, sheetOf, times } from './case';
import { miniDfa, miniDfaTables } from './cases/miniDfa';
import { type Measurement, typical } from './measurement';
import { noteRatio, printTable, short, whole } from './print';
import { inChild, isMeasured } from './sides';

async function measureAlone(plans: SheetPlan[], trials: number, threads = 1): Promise<Measurement> {
  const result = await inChild({ file: createXlsx(plans), trials, repeats: 0, threads });
  if (!isMeasured(result)) throw new Error(result.missing);
  return result;
}

export async function memory(): Promise<void> {
  const result = await measureAlone(miniDfaTables.workbook(), 10_000_000, 2);
  const [peak, recorded] = [result.peakBytes! / 1e6, typical(result).recordedBytes! / 1e6];
  printTable('Memory: Mini DFA with the TVAR table, 10,000,000 trials, 2 threads', [
    ['Recorded MB', 'Peak MB'],
    [whole(recorded), whole(peak)],
  ]);
  noteRatio('Peak memory less 150 MB, against the recorded samples', (peak - 150) / recorded, 2, true);
}

/** Four formulas a row, each row resting on the one above. */
function chainOf(formulas: number): SheetPlan[] {
  const rows = times(formulas / 4, (i) => [
    `=${NORMAL}`,
    `=MAX(A${i + 2},-1)*2`,
    `=IF(B${i + 2}>1,B${i + 2},0)`,
    `=D${i + 1}*0.5+C${i + 2}`,
  ]);
  return [sheetOf('Model', [[`=DFA.OUTPUT(D${rows.length + 1})`], ...rows])];
}

export async function scaling(): Promise<void> {
  const rows = [['Model', 'Trials', 'Total ms', 'Peak MB']];
  const pairs = {
    formulas: [20_000, 200_000].map(
      (count) => [`${whole(count)} formulas in a chain`, chainOf(count), 10_000] as const,
    ),
    trials: [1_000_000, 10_000_000].map((trials) => [miniDfaTables.title, miniDfaTables.workbook(), trials] as const),
  };
  for (const [what, pair] of Object.entries(pairs)) {
    const results: Measurement[] = [];
    for (const [title, plans, trials] of pair) {
      results.push(await measureAlone(plans, trials));
      rows.push([title, whole(trials), whole(typical(results.at(-1)!).total), whole(results.at(-1)!.peakBytes! / 1e6)]);
    }
    noteRatio(`Time at ten times the ${what}`, typical(results[1]).total / typical(results[0]).total, 10, true);
    noteRatio(`Memory at ten times the ${what}`, results[1].peakBytes! / results[0].peakBytes!, 10, true);
  }
  printTable('Scaling: first runs, 1 thread', rows);
}

const SEEDS = 200;

/** The true error of each method: the spread of its answers over many seeds. */
export async function sampling(): Promise<void> {
  const snapshot = snapshotOfPlans(miniDfa.workbook());
  const rows = [
    ['Sampling', 'Trials', 'ms a run', 'Spread over seeds', 'Mean standard error', 'Variance below Monte Carlo'],
  ];
  for (const trials of [4096, 65_536, 262_144]) {
    let plainVariance = 0;
    for (const method of SAMPLINGS) {
      const [values, errors] = [new Float64Array(SEEDS), new Float64Array(SEEDS)];
      const started = performance.now();
      for (let seed = 0; seed < SEEDS; seed++) {
        const { sample } = (await simulate(snapshot, { trials, seed, sampling: method })).outputs.at(-1)!;
        ({ value: values[seed], standardError: errors[seed] } = tailValueAtRisk(sample, 0.02, 'lower')(sample));
      }
      const variance = sumOfSquares(values, sum(values) / SEEDS) / (SEEDS - 1);
      plainVariance ||= variance;
      rows.push([
        method,
        whole(trials),
        short((performance.now() - started) / SEEDS),
        whole(Math.sqrt(variance)),
        whole(sum(errors) / SEEDS),
        `${short(plainVariance / variance)}×`,
      ]);
      if (method === 'sobol' && trials === 65_536)
        noteRatio("Monte Carlo's variance against Sobol's, at 65,536 trials", plainVariance / variance, 30);
    }
  }
  printTable(`Error against time: Mini DFA's 2% TVAR over ${SEEDS} seeds`, rows);
}
