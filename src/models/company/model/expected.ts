import { FORMATS } from '../../../sheets/houseStyle';
import {
  calculated,
  type Content,
  data,
  type Name,
  naming,
  type Series,
  type SeriesOptions,
} from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Frame, INDEX, LAST_AGE, PERCENT, quotient, RATE, sequence, TOTAL } from '../frame';
import type { InputTables } from '../inputs/inputTables';
import { agesOf, pastYearsOf } from '../inputs/lineSheets';

const MONEY: SeriesOptions = { format: FORMATS.money };

/** The mean of a large claim cut off at `limit`. */
const limitedClaim = (limit: string): string =>
  `[LargeThreshold]*([LargeShape]-([LargeThreshold]/MIN([PolicyLimit],${limit}))^([LargeShape]-1))/([LargeShape]-1)`;

export function expectedSheet(frame: Frame): SheetBuilder {
  const { lines, opening } = frame;
  const sheet = frame.sheet(
    'Expected',
    'Expected losses and cessions',
    'At last year’s volume, rates and costs, before the stop loss. Nothing here is random.',
    lines.length,
  );
  const row = (label: string, name: Name, formula: string, options = PERCENT): Series =>
    calculated(label, formula, { ...naming(name), ...options });
  const ofCatastrophes = (name: string): string =>
    `${quotient('[CatastropheShare]', 'SUM([CatastropheShare:all])')}*[Reinsurance!${name}:${opening}]/[Premium]`;
  sheet.section('One large claim');
  sheet.rows(lines, [
    row('Mean', { publish: 'MeanClaim' }, limitedClaim('[PolicyLimit]'), MONEY),
    row('Mean, up to the retention', 'retained', limitedClaim('[ExcessRetention]'), MONEY),
    row(
      'Mean in the layer',
      { publish: 'MeanLayer' },
      `${limitedClaim('[ExcessRetention]+[ExcessLimit]')}-[retained]`,
      MONEY,
    ),
  ]);
  sheet.section('Ratios to gross premium');
  sheet.rows(lines, [
    row('Attritional losses', 'attritional', '[Attritional]'),
    row('Large claims', 'large', '[LargeCount]*[MeanClaim]/[Premium]'),
    row('Catastrophes', 'catastrophes', ofCatastrophes('expectedGross')),
    row('Gross loss ratio', { publish: 'GrossRatio' }, '[attritional]+[large]+[catastrophes]', {
      ...PERCENT,
      ...TOTAL,
    }),
    row('Recovered from the excess of loss', 'excess', '[ExcessOn]*[ExcessShare]*[LargeCount]*[MeanLayer]/[Premium]'),
    row('Recovered from the catastrophe cover', 'cover', ofCatastrophes('expectedCeded')),
    row('Share then ceded to the quota share', { publish: 'QuotaCeded' }, '[QuotaShareOn]*[QuotaShare]'),
    row('Net losses', { publish: 'NetRatio' }, '([GrossRatio]-[excess]-[cover])*(1-[QuotaCeded])', {
      ...PERCENT,
      ...TOTAL,
    }),
    row(
      'Premium for those two covers',
      'coverPremium',
      '[ReinsurancePrice]*([excess]*[ExcessLoad]+[cover]*[CatastropheLoad])',
    ),
    row('Net premium', { publish: 'NetPremiumRatio' }, '(1-[coverPremium])*(1-[QuotaCeded])', { ...PERCENT, ...TOTAL }),
    row(
      'Ceded premium, less commission',
      { publish: 'CededRatio' },
      '[coverPremium]+(1-[coverPremium])*[QuotaCeded]*(1-[CedingCommission])',
    ),
    row('Expenses', { publish: 'ExpenseRatio' }, '[Commission]+[FixedExpenses]/[Premium]'),
    row('Underwriting profit', 'margin', '1-[CededRatio]-[NetRatio]-[ExpenseRatio]', { ...PERCENT, ...TOTAL }),
    row('Unearned at the end of the year of writing', { publish: 'UnearnedShare' }, '[Unearned]/[Premium]'),
  ]);
  sheet.section('One catastrophe');
  sheet.list([
    row(
      'Standard deviation of its logarithm',
      { publish: 'EventSigma' },
      'SQRT(LN(1+([CatastropheSd]/[CatastropheMean])^2))',
      INDEX,
    ),
  ]);
  return sheet;
}

/** The discount that tax takes off what is unpaid, with payments at mid-year. */
function taxDiscount(label: string, name: string, unpaid: string, paid: string, options: SeriesOptions): Series {
  const formulas = sequence(0, LAST_AGE).map((age) =>
    age === LAST_AGE
      ? '0'
      : `[${unpaid}]-NPV([TaxDiscountRate],[${paid}:${age + 1} to ${LAST_AGE}])*SQRT(1+[TaxDiscountRate])`,
  );
  return calculated(label, formulas, { name, ...options });
}

export function runOffSheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const [given, pastYears, ages] = [agesOf(frame), pastYearsOf(frame), sequence(0, LAST_AGE)];
  const sheet = frame.sheet(
    'Run-off',
    'Expected run-off',
    `How each line pays, before deficiency and unexpected inflation. Whatever is left is paid in year ${LAST_AGE}. Nothing here is random.`,
    pastYears.length + 6,
  );
  frame.lines.forEach((line, i) => {
    const paidIn = (unpaid: string): Content[] => ages.map((age) => (age === 0 ? null : `[${unpaid}-1]-[${unpaid}]`));
    const unpaid = ages.map((age) => {
      if (age === 0 || age === LAST_AGE) return age === 0 ? '1' : '0';
      const [payout, tail] = [`[Payout:${line}:Year ${age}]`, `[unpaid${i}-1]*(1-[TailRate:${line}])`];
      return age > given.length ? tail : `IF(ISNUMBER(${payout}),1-${payout},${tail})`;
    });
    const byYear = ages.map((years) =>
      pastYears.map((year, back) => {
        const [held, now] = [`[Held:${line}:${year}]`, `[unpaid${i}:${back + 1}]`];
        return years === 0 ? held : quotient(`${held}*[unpaid${i}:${Math.min(LAST_AGE, back + 1 + years)}]`, now);
      }),
    );
    const [fresh, old] = [
      { group: 'A new accident year', ...RATE },
      { group: 'Opening reserves', ...MONEY },
    ];
    sheet.section(line);
    sheet.columns([
      data('Years from the start', ages),
      calculated('Unpaid', unpaid, { name: `unpaid${i}`, ...fresh }),
      calculated('Paid', paidIn(`unpaid${i}`), { name: `paid${i}`, ...fresh }),
      taxDiscount('Tax discount', `discount${i}`, `unpaid${i}`, `paid${i}`, fresh),
      calculated('Unpaid', `SUM([old${i}:parts])`, { name: `oldUnpaid${i}`, ...old }),
      calculated('Paid', paidIn(`oldUnpaid${i}`), { name: `oldPaid${i}`, ...old }),
      taxDiscount('Tax discount', `oldDiscount${i}`, `oldUnpaid${i}`, `oldPaid${i}`, old),
      calculated('Unpaid, by accident year', byYear, { name: `old${i}`, parts: pastYears, ...MONEY }),
    ]);
    inputs.require(`Reserves!Payout must never fall, for ${line}`, `MIN([Run-off!paid${i}:all])>=0`);
  });
  return sheet;
}
