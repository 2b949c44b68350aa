import { figureOf } from '../../analysis/summaries/figure';
import { momentFigures, percentileFigure, PERCENTILES } from '../../analysis/summaries/outputFigures';
import type { Output } from '../../engine/run/simulation';
import { percentLabel } from '../../numerics/percentLabel';
import { FORMATS } from '../../sheets/houseStyle';
import { formatOfOutput } from '../../sheets/numberFormats';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { correlation } from '../../statistics/moments';
import { formatPosition } from '../../workbook/address';
import { type FigureRow, figureTable, NOT_DEFINED, rowByRow } from './figureTable';

/** As many as fit across the page. It also bounds the time, which grows with their square. */
const MOST_CORRELATED = 11;

export const rowOfOutput = (output: Output, figures: FigureRow['figures']): FigureRow => ({
  label: output.name,
  sample: output.sample,
  format: formatOfOutput(output),
  figures,
});

function statisticsRow(output: Output): FigureRow {
  const { count, errors, min, max } = output.sample.summary;
  const { mean, standardDeviation, coefficientOfVariation, skewness, excessKurtosis } = momentFigures(output.sample);
  const ratios = [coefficientOfVariation, skewness, excessKurtosis].map((each) => ({
    ...each,
    format: FORMATS.decimal,
  }));
  return {
    ...rowOfOutput(output, [mean, standardDeviation, ...ratios]),
    extras: [
      ...[min, max].map((value) => ({ value: count > 0 ? value : NOT_DEFINED })),
      { value: count, format: FORMATS.count },
      { value: output.sample.values.length - count - errors, format: FORMATS.count },
      { value: errors, format: FORMATS.count, look: errors > 0 ? 'doubtful' : undefined },
      { value: formatPosition(output.address) },
    ],
  };
}

export function statisticsSection(sheet: SheetBuilder, outputs: readonly Output[]): void {
  const moments = ['Mean', 'Standard deviation', 'Coefficient of variation', 'Skewness', 'Excess kurtosis'];
  const others = ['Minimum', 'Maximum', 'Trials used', 'Trials left out', 'Trials in error', 'Cell'];
  sheet.section('Statistics');
  figureTable(sheet, [...moments, ...others], rowByRow(outputs, statisticsRow));
  if (outputs.some(({ sample }) => !sample.isComplete)) {
    sheet.note(
      'A trial is left out where the cell is text or a logical. Figures are over the trials used; the warnings name the first cell at fault in each error.',
    );
  }
}

export function percentilesSection(sheet: SheetBuilder, outputs: readonly Output[]): void {
  const rows = outputs.map((output) =>
    rowOfOutput(
      output,
      PERCENTILES.map((p) => percentileFigure(output.sample, p)),
    ),
  );
  sheet.section('Percentiles');
  figureTable(sheet, PERCENTILES.map(percentLabel), rows);
}

export function correlationsSection(sheet: SheetBuilder, outputs: readonly Output[]): void {
  const varying = outputs.filter(({ sample }) => sample.summary.min < sample.summary.max);
  const shown = varying.slice(0, MOST_CORRELATED);
  if (shown.length < 2) return;
  const rows = shown.slice(1).map(({ name, sample }, i) => ({
    label: name,
    sample,
    format: FORMATS.factor,
    figures: shown.slice(0, i + 1).map((other) => figureOf(() => correlation(sample, other.sample))),
  }));
  sheet.section('Correlations (Pearson)');
  figureTable(
    sheet,
    shown.slice(0, -1).map(({ name }) => name),
    rows,
  );
  if (varying.length > shown.length) {
    sheet.note(`Only the first ${shown.length} of the ${varying.length} outputs that vary are correlated here.`);
  }
}
