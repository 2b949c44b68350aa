import { plansOf, type SheetBuilder } from '../../sheets/sheetBuilder';
import type { SheetPlan } from '../../workbook/sheetPlan';
import { checkSpec } from './checkSpec';
import { Frame } from './frame';
import { InputTables } from './inputs/inputTables';
import { linesSheet, reservesSheet, treatiesSheet } from './inputs/lineSheets';
import { assetsSheet, economySheet, openingSheet, rulesSheet, scenariosSheet } from './inputs/settingSheets';
import { bondSheet, stockSheet } from './model/assetClasses';
import { checksSheet, inputChecksSheet } from './model/checks';
import { claimDrawsSheet, drawsSheet } from './model/draws';
import { expectedSheet, runOffSheet } from './model/expected';
import { lineSheet } from './model/line';
import { curvesSheet, marketsSheet } from './model/markets';
import { reinsuranceSheet } from './model/reinsurance';
import { ratiosSheet, solvencySheet } from './model/solvency';
import { sourcesSheet } from './model/sources';
import { statementSheets } from './model/statements';
import { taxSheet } from './model/tax';
import { allLinesSheet, investmentsSheet } from './model/totals';
import { capitalSheet } from './reports/capital';
import { guideSheet } from './reports/guide';
import { meanStatementsSheet } from './reports/meanStatements';
import { runOffAndNewSheet } from './reports/runOffAndNew';
import { summarySheet } from './reports/summary';
import type { CompanySpec } from './spec';

/** A sheet of an exemplar's own. Its formulas may name any series of the model, as in `[Surplus:2001]`. */
export interface ExtraSheet {
  /** For the guide. */
  readonly holds: string;
  /** The model's single inputs that this sheet holds in their place, under the same names. */
  readonly takesOver?: readonly string[];
  build(frame: Frame): SheetBuilder;
}

/** A company's workbook, with `extras` first among its results. Throws a `UsageError` if it cannot be laid out. */
export function companySheets(spec: CompanySpec, extras: readonly ExtraSheet[] = []): SheetPlan[] {
  checkSpec(spec);
  const frame = new Frame(spec);
  const own = extras.map((extra) => extra.build(frame));
  const moved = extras.flatMap(({ takesOver = [] }, i) => takesOver.map((name) => [name, own[i].name] as const));
  const inputs = new InputTables(spec, new Map(moved));
  const inputSheets = [
    openingSheet,
    linesSheet,
    reservesSheet,
    treatiesSheet,
    assetsSheet,
    economySheet,
    rulesSheet,
    scenariosSheet,
  ].map((build) => build(frame, inputs));
  const sheets = [
    guideSheet(frame, Object.fromEntries(own.map(({ name }, i) => [name, extras[i].holds]))),
    ...own,
    ...[summarySheet, meanStatementsSheet, capitalSheet, runOffAndNewSheet].map((build) => build(frame, inputs)),
    ...inputSheets,
    ...statementSheets(frame),
    ...[solvencySheet, ratiosSheet, sourcesSheet].map((build) => build(frame, inputs)),
    ...frame.lines.map((name, i) => lineSheet(frame, name, i)),
    ...frame.bonds.map((name, i) => bondSheet(frame, name, i)),
    ...frame.stocks.map((name) => stockSheet(frame, name)),
    ...[
      allLinesSheet,
      reinsuranceSheet,
      investmentsSheet,
      taxSheet,
      marketsSheet,
      curvesSheet,
      expectedSheet,
      runOffSheet,
      drawsSheet,
      claimDrawsSheet,
      checksSheet,
    ].map((build) => build(frame, inputs)),
  ];
  return plansOf([...sheets, inputChecksSheet(inputs.rules)]);
}
