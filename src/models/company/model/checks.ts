import { calculated } from '../../../sheets/series';
import { SheetBuilder } from '../../../sheets/sheetBuilder';
import { COUNT, type Frame, rise } from '../frame';
import type { Rule } from '../inputs/inputTables';

const GAP = { format: '0.000000_);(0.000000)' };

/** Each is one side less the other. */
const GAPS: Readonly<Record<string, readonly (readonly [label: string, name: string, formula: string])[]>> = {
  'Assets less liabilities and surplus': [
    ['Statutory', 'StatutoryGap', '[Assets]-[Liabilities]-[Surplus]'],
    ['GAAP', 'GaapGap', '[GAAP!assets]-[GAAP!liabilities]-[GaapEquity]'],
    ['Economic', 'EconomicGap', '[Economic!assets]-[Economic!liabilities]-[EconomicSurplus]'],
  ],
  'The change in net assets, less what explains it': [
    ['Statutory, by the income statement', 'IncomeGap', `${rise('Assets')}-${rise('Liabilities')}-[SurplusChange]`],
    [
      'Statutory, by line and asset class',
      'SourceGap',
      `${rise('Assets')}-${rise('Liabilities')}-[Sources!changeStatutory]`,
    ],
    [
      'Economic, by line and asset class',
      'EconomicSourceGap',
      `${rise('Economic!assets')}-${rise('Economic!liabilities')}-[Sources!changeEconomic]`,
    ],
  ],
  'The change in the cash account, less the cash flow': [
    ['Statutory, from receipts and payments', 'CashGap', `${rise('Cash')}-[CashChange]`],
    ['GAAP, worked back from income', 'GaapCashGap', `${rise('Cash')}-[GAAP!cashChange]`],
    ['Economic, worked back from income', 'EconomicCashGap', `${rise('Cash')}-[Economic!cashChange]`],
  ],
};

export function checksSheet(frame: Frame): SheetBuilder {
  const sheet = frame.sheet(
    'Checks',
    'Do the accounts balance?',
    'Balances are valued from cohorts and accident years, surplus is rolled forward from income, and cash has its own account. Every gap should be 0.',
  );
  const names = Object.values(GAPS).flatMap((gaps) => gaps.map(([, name]) => `[${name}:all]`));
  sheet.list([
    calculated('Largest gap', `MAX(MAX(${names}),-MIN(${names}))`, { publish: 'LargestGap', look: 'key', ...GAP }),
  ]);
  for (const [title, gaps] of Object.entries(GAPS)) {
    frame.table(
      sheet,
      title,
      gaps.map(([label, name, formula]) => frame.flow(label, { publish: name }, formula, GAP)),
    );
  }
  return sheet;
}

/** A broken rule is an error that reaches every result, so that a wrong input cannot pass for a figure. */
export function inputChecksSheet(rules: readonly Rule[]): SheetBuilder {
  const sheet = new SheetBuilder('Input checks', {
    title: 'Are the inputs in range?',
    subtitle:
      'A rule that is met shows 0. One that is broken shows #N/A, and so does the surplus, until you mend the input.',
    columns: 1,
    labelWidth: 100,
  });
  const list = (label: string, name: string, each: string, listed: readonly Rule[]): void => {
    sheet.list([calculated(label, `SUM([${each}:all])`, { publish: name, look: 'key', ...COUNT })]);
    sheet.list([
      calculated('', [listed.map(({ test }) => `IF(${test},0,NA())`)], {
        name: each,
        parts: listed.map(({ text }) => text),
        ...COUNT,
      }),
    ]);
  };
  list(
    'Your own paths',
    'PathFaults',
    'pathFault',
    rules.filter(({ isOfPath }) => isOfPath),
  );
  list(
    'All other inputs',
    'InputFaults',
    'fault',
    rules.filter(({ isOfPath }) => !isOfPath),
  );
  return sheet;
}
