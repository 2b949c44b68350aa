import { fitOverdispersed, type OverdispersedFit, unstableAge } from '../../../actuarial/reserves/overdispersed';
import { increments, latestOf, type Rows, type Triangle } from '../../../actuarial/reserves/triangle';
import { chainLadder, developmentLeft } from '../../../actuarial/reserves/ultimates';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import type { Numeric } from '../../../ir/graph';
import type { Term } from '../../../ir/varying';
import { sum } from '../../../numerics/vector';
import { Matrix } from '../../../workbook/matrix';
import type { FormulaContext } from '../../context';
import { optional, word } from '../../parameters';
import { BY, EXAMPLE, LAYOUT, onTriangle, PERIODS, TRIANGLE } from './arguments';
import { defineOnColumns } from './defineOnColumns';
import { groupFuture } from './futureCells';
import { gammaDrawer } from './gammaDrawer';
import { develop, DRAWS, resampler } from './resampling';

const PROCESSES = ['gamma', 'residual', 'none'] as const;
const PROCESS = optional(
  word(
    'process',
    PROCESSES,
    'The process error: "gamma" (the default), "residual" to resample it (the default with draws), or "none".',
  ),
);

interface FutureCell {
  readonly mean: Column;
  readonly origin: number;
  readonly age: number;
}

interface Trial {
  readonly fit: OverdispersedFit;
  /** Each origin's, from its next age on. */
  readonly future: Rows<FutureCell>;
  /** The total of some cells, with process error. */
  pay(cells: readonly FutureCell[]): Column;
}

/** The volume-weighted chain ladder on increments: each origin's future ones. */
function project(c: Columns, rows: Rows<Numeric>): Column[][] {
  const totals: Numeric[] = rows.map(([first]) => first);
  const growths = rows[0].slice(1).map((_, before) => {
    const known = rows.filter((row) => row.length > before + 1).map((row) => row[before + 1]);
    const start = c.sum(totals.slice(0, known.length));
    known.forEach((increment, origin) => (totals[origin] = c.add(totals[origin], increment)));
    return c.divide(c.sum(known), start);
  });
  return rows.map((row, origin) => develop(c, totals[origin], growths.slice(row.length - 1)));
}

/** Scaled so that their mean square is the model's scale. In step, each cell keeps its place, as 0 if it has none. */
function residualPool({ residuals, scale }: OverdispersedFit, isInStep: boolean): Float64Array {
  const pool = residuals.flat().flatMap((residual) => residual ?? (isInStep ? 0 : []));
  const meanSquare = sum(pool.map((residual) => residual ** 2)) / pool.length;
  return Float64Array.from(pool, (residual) => (scale ? residual * Math.sqrt(scale / meanSquare) : 0));
}

/** Gammas of one scale add up to a gamma, so the payments take one draw and the recoveries another. */
function gammaTotal(c: Columns, gamma: (shape: Column) => Column, means: readonly Column[], scale: number): Column {
  if (scale === 0 || means.length === 0) return c.sum(means);
  const draw = (mean: Column): Column => c.multiply(gamma(c.multiply(mean, 1 / scale)), scale);
  if (means.length === 1) return c.multiply(draw(c.abs(means[0])), c.select(c.below(means[0], 0), -1, 1));
  const payments = c.sum(means.map((mean) => c.max(mean, 0)));
  return c.subtract(draw(payments), draw(c.max(c.subtract(payments, c.sum(means)), 0)));
}

/** One trial of England and Verrall's (1999) bootstrap, with England's (2002) process error. */
function bootstrapTrial(
  context: FormulaContext,
  triangle: Triangle,
  draws: Matrix<Term> | undefined,
  process: (typeof PROCESSES)[number] = draws ? 'residual' : 'gamma',
): Trial {
  const { columns: c } = context;
  const fit = fitOverdispersed(triangle);
  const unstable = unstableAge(fit);
  if (unstable !== undefined) {
    context.warn(
      `The amounts at age ${unstable + 1} of the triangle are small beside their scatter, so some resampled factors are wild. Compare the result with DFA.OVERDISPERSED, or join the early ages.`,
    );
  }
  const [pool, resample] = [residualPool(fit, draws !== undefined), resampler(context, triangle, draws)];
  const pseudo = fit.fitted.map((row, origin) =>
    row.map((mean, age) => c.add(c.multiply(resample(pool, origin, age), Math.sqrt(Math.abs(mean))), mean)),
  );
  const future = project(c, pseudo).map((row, origin) =>
    row.map((mean, wait) => ({ mean, origin, age: pseudo[origin].length + wait })),
  );
  const bias = sum(pool) / pool.length;
  const centred = pool.map((residual) => residual - bias);
  const disturbed = ({ mean, origin, age }: FutureCell): Column =>
    c.add(c.multiply(resample(centred, origin, age), c.sqrt(c.abs(mean))), mean);
  const gamma = gammaDrawer(c, () => context.uniform());
  function pay(cells: readonly FutureCell[]): Column {
    const means = cells.map(({ mean }) => mean);
    if (process === 'gamma') return gammaTotal(c, gamma, means, fit.scale);
    return c.sum(process === 'none' ? means : cells.map(disturbed));
  }
  return { fit, future, pay };
}

export const bootstrap = defineOnColumns({
  name: 'DFA.BOOTSTRAP',
  help: "One trial of a triangle's run-off by the over-dispersed Poisson bootstrap: a row of payments by future calendar year.",
  example: `DFA.BOOTSTRAP(${EXAMPLE})`,
  parameters: [TRIANGLE, LAYOUT, BY, DRAWS, PROCESS, PERIODS],
  draws: true,
  build: (context, matrix, layout, by, draws, process, periods) =>
    onTriangle(context, matrix, layout, (triangle) => {
      const { future, pay } = bootstrapTrial(context, triangle, draws, process);
      return groupFuture(triangle, future, { by, periods }, pay);
    }),
});

export const rereserve = defineOnColumns({
  name: 'DFA.RERESERVE',
  help: "One bootstrap trial of the next year: a row of its payments, the chain-ladder reserve at its end, and the loss against today's reserve.",
  example: `DFA.RERESERVE(${EXAMPLE})`,
  parameters: [TRIANGLE, LAYOUT, DRAWS, PROCESS, PERIODS],
  draws: true,
  build: (context, matrix, layout, draws, process, periods) =>
    onTriangle(context, matrix, layout, (triangle) => {
      const { columns: c } = context;
      const { fit, future, pay } = bootstrapTrial(context, triangle, draws, process);
      const year = future.map((row) => row.slice(0, periods ?? triangle.step).map((cell) => pay([cell])));
      const extended = triangle.rows.map((row, origin) => [...increments(row), ...year[origin]]);
      const [paid, closing] = [c.sum(year.flat()), c.sum(project(c, extended).flat())];
      const opening = sum(chainLadder(triangle, developmentLeft(triangle, fit.factors))) - sum(latestOf(triangle));
      return Matrix.row([paid, closing, c.subtract(c.add(paid, closing), opening)]);
    }),
});
