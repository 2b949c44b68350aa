import type { Portfolio, Risks } from '../../analysis/summaries/inferRisks';
import { TAIL_SIZES, tailAllocation, tvarFigure } from '../../analysis/summaries/tailFigures';
import type { Output } from '../../engine/run/simulation';
import { percentLabel } from '../../numerics/percentLabel';
import { FORMATS } from '../../sheets/houseStyle';
import { formatOfOutput } from '../../sheets/numberFormats';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import type { Tail } from '../../statistics/ranking';
import { figureTable, rowByRow } from './figureTable';
import { rowOfOutput } from './statisticsSections';

const PARTS_NAMED = 6;
const CORNERS: Record<Tail, string> = { lower: 'Over the lowest', upper: 'Over the highest' };
const SIZES = TAIL_SIZES.map(percentLabel);

export function tvarSection(sheet: SheetBuilder, outputs: readonly Output[], risks: Risks): void {
  sheet.section('TVAR: each output’s mean over its own tail');
  for (const tail of ['lower', 'upper'] as const) {
    const atRisk = outputs.filter((output) => risks.badTailsOf(output).tails.includes(tail));
    const rows = rowByRow(atRisk, (output) =>
      rowOfOutput(
        output,
        TAIL_SIZES.map((size) => tvarFigure(output.sample, size, tail)),
      ),
    );
    if (atRisk.length > 0) figureTable(sheet, SIZES, rows, CORNERS[tail]);
  }
  sheet.note(
    'An output’s tail is the one that DFA.OUTPUT declares, or else that statistics take of it or of its total. Where they take neither or both, both are shown.',
  );
}

function basisOf({ parts, total, allocatedIn, tails, statedIn }: Portfolio): string {
  const more = parts.length > PARTS_NAMED ? ` + ${parts.length - PARTS_NAMED} more` : '';
  const sum =
    parts
      .slice(0, PARTS_NAMED)
      .map(({ name }) => name)
      .join(' + ') + more;
  const ofParts = allocatedIn
    ? `The parts are ${sum}, as in ${allocatedIn}.`
    : `${total!.name} is ${sum} in every trial.`;
  const ofTail = statedIn
    ? `The bad tail is the ${tails[0]} one, as in ${statedIn}.`
    : 'No formula settles which tail is bad, so both are shown: the lowest for an income, the highest for a loss.';
  return `${ofParts} ${ofTail}`;
}

function allocationTable(sheet: SheetBuilder, { parts, total, samples }: Portfolio, tail: Tail): void {
  const sample = samples.total;
  const format = formatOfOutput({ format: (total ?? parts[0]).format, sample });
  const columns = TAIL_SIZES.map((size) => tailAllocation(sample, samples.parts, size, tail));
  const hasShares = columns.every(({ shares }) => shares);
  const rows = [
    { label: 'Threshold (VAR)', sample, format, figures: columns.map((column) => column.valueAtRisk) },
    { label: 'Mean beyond it (TVAR)', sample, format, figures: columns.map((column) => column.tailValueAtRisk) },
    ...parts.map(({ name }, i) => ({
      label: `${hasShares ? 'Share' : 'Amount'} of ${name}`,
      sample,
      format: hasShares ? FORMATS.share : format,
      figures: columns.map(({ shares, amounts }) => (hasShares ? shares! : amounts)[i]),
    })),
  ];
  figureTable(sheet, SIZES, rows, CORNERS[tail]);
  if (!hasShares) sheet.note('The TVAR is too near zero for shares of it to mean anything, so amounts are shown.');
}

export function allocationSection(sheet: SheetBuilder, portfolio: Portfolio): void {
  sheet.section(`Allocation of the TVAR of ${portfolio.total?.name ?? 'the sum of the parts'}`);
  sheet.note(basisOf(portfolio));
  if (portfolio.warning) sheet.note(portfolio.warning, 'warning');
  for (const tail of portfolio.tails) allocationTable(sheet, portfolio, tail);
}
