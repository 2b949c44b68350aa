import { decide } from '../src/analysis/decisions/decide';
import { simulate } from '../src/engine/run/simulate';
import { snapshotOfPlans } from '../src/workbook/snapshotOfPlans';
import { sheetOf, times } from './case';
import { noteRatio, printTable, whole } from './print';

const [STRATEGIES, TRIALS, REPEATS] = [50, 50_000, 3];
const RETENTIONS = times(STRATEGIES, (i) => 205 + 5 * i);
const FIGURES = ['Model!A13', 'Model!A14', 'Model!A15'];

/** Claims through three treaties. Each strategy is another retention of the first. */
function workbook(withTable: boolean): ReturnType<typeof snapshotOfPlans> {
  const model = sheetOf('Model', [
    ['Type', 'Order', 'Retention', 'Limit', 'Reinstatements', 'Reinstatement rate'],
    ['per risk', 1, 200, 500, 3, 1],
    ['per risk', 1, 1000, 2000, 1, 1],
    ['stop loss', 2, 7000, 3000],
    [100, 50, 100],
    ['=DFA.REINSURE(A1:F4,"claims","Fire",DFA.POISSON(A5),"lognormal",B5,C5)'],
    ...times(5, () => []),
    ['=DFA.OUTPUT(A10)'],
    ['=DFA.MEAN(A12)'],
    ['=DFA.STDEV(A12)'],
    ['=DFA.TVAR(A12,0.99)'],
  ]);
  const array = { rows: 5, columns: 4, dynamic: true };
  const cells = model.cells.map((cell) => (cell.formula?.startsWith('DFA.REINSURE') ? { ...cell, array } : cell));
  const table = sheetOf('Table', [
    ['Today', ...RETENTIONS.map(String)],
    ['=Model!C2', ...RETENTIONS],
  ]);
  return snapshotOfPlans([{ ...model, cells }, ...(withTable ? [table] : [])]);
}

async function together(): Promise<unknown[]> {
  const request = { tool: 'strategies', table: 'Table!A1:AY2', figures: FIGURES, distribution: false } as const;
  const { strategies } = await decide(workbook(true), request, { trials: TRIALS });
  return strategies.slice(1).flatMap(({ figures }) => figures.map(({ value }) => value));
}

async function apart(): Promise<unknown[]> {
  const [snapshot, figures] = [workbook(false), [] as unknown[]];
  let spare: ArrayBufferLike[] | undefined;
  for (const retention of RETENTIONS) {
    const simulation = await simulate(snapshot, { trials: TRIALS, set: { 'Model!C2': retention }, spare });
    simulation.standardErrors();
    figures.push(...FIGURES.map((cell) => simulation.statistics.get(cell)));
    spare = simulation.release();
  }
  return figures;
}

async function timed(work: () => Promise<unknown[]>): Promise<{ milliseconds: number; figures: unknown[] }> {
  const runs = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const started = performance.now();
    const figures = await work();
    runs.push({ milliseconds: performance.now() - started, figures });
  }
  return runs.sort((a, b) => a.milliseconds - b.milliseconds)[REPEATS >> 1];
}

/** Returns a line for each figure on which the two ways differ. */
export async function strategies(): Promise<string[]> {
  const [shared, separate] = [await timed(together), await timed(apart)];
  printTable(`${STRATEGIES} retentions of one treaty, Poisson(100) claims, ${whole(TRIALS)} trials, 1 thread`, [
    ['Way', 'Total ms'],
    ['As strategies', whole(shared.milliseconds)],
    ['As separate runs', whole(separate.milliseconds)],
  ]);
  const ratio = shared.milliseconds / separate.milliseconds;
  noteRatio(`Time of ${STRATEGIES} strategies, against separate runs`, ratio, 0.5, true);
  return separate.figures.flatMap((figure, i) =>
    figure === shared.figures[i] ? [] : `Strategies: ${shared.figures[i]} together, but ${figure} in a separate run.`,
  );
}
