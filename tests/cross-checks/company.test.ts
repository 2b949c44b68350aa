import { simulate } from '../../src/engine/run/simulate';
import { dfaic } from '../../src/exemplars/dfaic/dfaic';
import { DFAIC } from '../../src/exemplars/dfaic/dfaicSpec';
import { companySheets } from '../../src/models/company/companySheets';
import { starterCompany } from '../../src/models/company/starterCompany';
import { formatCell } from '../../src/workbook/address';
import { cellAt } from '../../src/workbook/snapshot';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import { frozen, valuesInTrial } from '../support/frozenDraws';
import { recalculatedByLibreOffice } from './libreOffice';

/** Reaches what the case's own inputs rarely do: every treaty, forced sales, a refund of tax, and ruin. */
const DISTRESSED = {
  ...DFAIC,
  lines: DFAIC.lines.slice(0, 4).map((line) => ({ ...line, Deficiency: 0.6 })),
  settings: {
    ...DFAIC.settings,
    ...{ QuotaShareOn: 1, StopLossOn: 1, StopLossRetention: 0.6, EquityModel: 'regime switching' as const },
    ...{ CashShare: 0, ExtraCapital: -2_500_000, PastTax: 30_000 },
  },
};

test.each([
  ['DFAIC', dfaic.build, []],
  [
    'a company in distress',
    () => companySheets(DISTRESSED),
    ['Share that must be sold', 'Refund from carrying a loss back', 'Ruined'],
  ],
])("with one trial's draws frozen, LibreOffice agrees in every cell of %s", async (_, build, reached) => {
  const plans = build();
  const values = valuesInTrial(await simulate(snapshotOfPlans(plans), { trials: 20 }), 7);
  const ordinary = frozen(plans, values);
  const recalculated = recalculatedByLibreOffice(ordinary);
  const cells = ordinary.flatMap(({ name: sheet, cells }) =>
    cells.filter(({ formula }) => formula).map(({ row, column }) => ({ sheet, row, column })),
  );
  const differing = cells
    .map((address) => ({
      address,
      ours: values.get(formatCell(address)),
      theirs: cellAt(recalculated, address)?.value,
    }))
    // Amounts run to millions, so a difference of two is rounded at about 1e-9.
    .filter(({ ours, theirs }: any) =>
      typeof ours === 'number' ? !(Math.abs(ours - theirs) <= 1e-7 + 1e-10 * Math.abs(ours)) : ours !== theirs,
    );
  expect(cells.length).toBeGreaterThan(7000);
  expect(differing.slice(0, 10)).toEqual([]);
  for (const label of reached) {
    const row = cells.filter((cell) => cellAt(recalculated, { ...cell, column: 0 })?.value === label);
    expect(Math.max(...row.map((cell) => values.get(formatCell(cell)) as number))).toBeGreaterThan(0);
  }
});

test.each([
  ['DFAIC', dfaic.build],
  ['20 lines over 10 years', () => companySheets(starterCompany({ lines: 20, years: 10, openingYear: 2020 }))],
])(
  '%s balances in every trial and year',
  async (_, build) => {
    const { outputs } = await simulate(snapshotOfPlans(build()), { trials: 1000 });
    const { summary } = outputs.find(({ name }) => name === 'Balance check')!.sample;
    expect(summary.count).toBe(1000);
    expect(summary.max).toBeLessThan(0.001);
  },
  300_000,
);
