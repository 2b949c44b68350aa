import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, nameOf, published, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { partsOf } from './company';
import { KREPS, POWER_TABLE, TAIL_LEVELS, TVAR_TABLE, VAR_TABLE } from './publishedFigures';

const { money, percent, share, count } = FORMATS;

/** A column of ours, and what Kreps prints for it. */
type Compared = readonly [Series, readonly (number | readonly number[])[]];

const amount = (label: string, name: string, formula: string): Series =>
  calculated(label, formula, { publish: name, format: money });

const shares = (name: string, formula: string): Series =>
  calculated('Shares', formula, { publish: name, parts: partsOf({}), spills: 'parts', format: share });

/** Ours beside the paper's, and then our standard errors. */
function measureTable(sheet: SheetBuilder, levels: Series, columns: readonly Compared[], hasErrors = true): void {
  sheet.columns([
    levels,
    ...columns.map(([ours]) => ({ ...ours, group: 'This model' })),
    ...columns.map(([{ label, publish: name, format, parts }, figures]) =>
      published(label, figures, { publish: `${name}Published`, format, parts, group: KREPS }),
    ),
  ]);
  if (!hasErrors) return;
  const sameLevels = (levels.contents as number[]).map(() => `[${nameOf(levels)}]`);
  sheet.columns([
    calculated(levels.label, sameLevels, { format: levels.format }),
    ...columns.map(([ours]) => errorsOf(ours, { label: ours.label, group: 'Standard errors' })),
  ]);
}

export function tvarTable(sheet: SheetBuilder, hasErrors = true): void {
  sheet.section('TVAR: the mean income in the worst years, and each part’s share of it');
  measureTable(
    sheet,
    data('Worst share of years', TAIL_LEVELS, { publish: 'TvarLevel', format: percent }),
    [
      [amount('Income below', 'Threshold', 'DFA.VAR(TotalIncome,[TvarLevel])'), TVAR_TABLE.thresholds],
      [amount('TVAR', 'Tvar', 'DFA.TVAR(TotalIncome,[TvarLevel],"lower")'), TVAR_TABLE.totals],
      [shares('TvarShare', 'DFA.ALLOCATE(Income,"tvar",[TvarLevel],"lower")'), TVAR_TABLE.shares],
    ],
    hasErrors,
  );
}

export function varTable(sheet: SheetBuilder): void {
  sheet.section('VAR: the mean income in the years near a percentile');
  measureTable(sheet, data('Percentile', TAIL_LEVELS, { publish: 'BandLevel', format: percent }), [
    [amount('Total', 'Band', 'DFA.VARBAND(TotalIncome,TotalIncome,[BandLevel])'), VAR_TABLE.totals],
    [shares('BandShare', 'DFA.ALLOCATE(Income,"var",[BandLevel],"lower")'), VAR_TABLE.shares],
  ]);
}

export function powerTable(sheet: SheetBuilder): void {
  sheet.section('Downside powers: every year below the mean, weighted by a power of its shortfall');
  measureTable(sheet, data('Power', POWER_TABLE.powers, { publish: 'DownsidePower', format: count }), [
    [amount('Total', 'Downside', 'DFA.DOWNSIDE(TotalIncome,[DownsidePower],"lower")'), POWER_TABLE.totals],
    [shares('DownsideShare', 'DFA.ALLOCATE(Income,"downside",[DownsidePower],"lower")'), POWER_TABLE.shares],
  ]);
}
