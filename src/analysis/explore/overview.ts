import type { Output } from '../../engine/run/simulation';
import { percentLabel } from '../../numerics/percentLabel';
import { formatOfOutput } from '../../sheets/numberFormats';
import { Estimate } from '../../statistics/estimate';
import type { Tail } from '../../statistics/ranking';
import { tailShare } from '../../statistics/tailMeasures';
import { formatPosition } from '../../workbook/address';
import { formatCount } from '../../workbook/limits';
import { type Measured, measured } from '../summaries/chartData';
import type { Figure } from '../summaries/figure';
import { momentFigures, percentileFigure } from '../summaries/outputFigures';
import { tvarFigure } from '../summaries/tailFigures';
import { type Explored, outputAt } from './explored';
import { portfolioName, portfoliosOf, risksBySheet } from './portfolios';

export interface OutputEntry {
  readonly cell: string;
  readonly sheet: string;
  readonly name: string;
  /** The bad tail where the workbook's formulas name one; otherwise the upper, as for losses. */
  readonly tail: Tail;
  readonly isTotal: boolean;
}

export interface Overview {
  readonly outputs: readonly OutputEntry[];
  readonly portfolios: readonly { readonly name: string; readonly tail: Tail }[];
  /** Outputs side by side, which may be a row of years. */
  readonly rows: readonly { readonly range: string; readonly name: string }[];
}

export interface StatisticRow extends Partial<Measured> {
  readonly label: string;
  readonly format: string;
}

const FEWEST_IN_A_ROW = 3;
const PERCENTILES = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];
const TAIL_SIZES = [0.1, 0.02, 0.01, 0.005];

function rowsOf(outputs: readonly Output[], isPart: (output: Output) => boolean): Overview['rows'] {
  const runs: Output[][] = [];
  for (const output of outputs.filter((each) => !isPart(each))) {
    const { sheet, row, column } = output.address;
    const before = runs.at(-1)?.at(-1)?.address;
    if (before?.sheet === sheet && before.row === row && before.column === column - 1) runs.at(-1)!.push(output);
    else runs.push([output]);
  }
  return runs
    .filter(({ length }) => length >= FEWEST_IN_A_ROW)
    .map((run) => ({
      range: `${run[0].cell}:${formatPosition(run.at(-1)!.address)}`,
      name: `${run[0].name} to ${run.at(-1)!.name}`,
    }));
}

export function overview(explored: Explored): Overview {
  const portfolios = portfoliosOf(explored);
  const outputs = explored.simulation.outputs.filter(({ sample }) => sample.summary.count > 0);
  return {
    outputs: outputs.map((output) => {
      const { cell, name, address } = output;
      const tail = risksBySheet(explored).get(address.sheet)!.badTailsOf(output).tails.at(-1)!;
      return { cell, name, sheet: address.sheet, tail, isTotal: portfolios.some(({ total }) => total === output) };
    }),
    portfolios: portfolios.map((portfolio) => ({ name: portfolioName(portfolio), tail: portfolio.tails.at(-1)! })),
    rows: rowsOf(outputs, (output) => portfolios.some(({ parts, total }) => total && parts.includes(output))),
  };
}

export async function statistics(
  explored: Explored,
  cell: string,
  tail: Tail,
): Promise<{ rows: StatisticRow[]; notes: string[] }> {
  const output = await outputAt(explored, cell);
  const { sample } = output;
  const { count, min, max } = sample.summary;
  const moments = momentFigures(sample);
  const figures: [label: string, figure: Figure, format?: string][] = [
    ['Mean', moments.mean],
    ['Std deviation', moments.standardDeviation],
    ['Skewness', moments.skewness, '0.000'],
    ['Minimum', { estimate: new Estimate(min) }],
    ...PERCENTILES.map((p): [string, Figure] => [`Percentile ${percentLabel(p)}`, percentileFigure(sample, p)]),
    ['Maximum', { estimate: new Estimate(max) }],
    ...TAIL_SIZES.map((size): [string, Figure] => [
      `TVAR ${percentLabel(tailShare(size, tail))}`,
      tvarFigure(sample, size, tail),
    ]),
  ];
  const trials = sample.values.length;
  const leftOut =
    count < trials
      ? [`These are over the ${formatCount(count)} of ${formatCount(trials)} trials in which it is a number.`]
      : [];
  return {
    rows: figures.map(([label, { estimate }, format = formatOfOutput(output)]) => ({
      label,
      format,
      ...(estimate && measured(estimate)),
    })),
    notes: [...leftOut, ...figures.flatMap(([, { warning }]) => warning ?? []).slice(-1)],
  };
}
