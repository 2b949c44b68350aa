import type { Column } from '../../../ir/column';
import type { Term } from '../../../ir/varying';
import { sum } from '../../../numerics/vector';
import { MOST_PERIODS } from '../../../tables/triangle/knownAmounts';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { elements, optional, range } from '../../parameters';
import { checkList, readList } from './arguments';
import { columnAt, defineOnColumns } from './defineOnColumns';

/** Kirschner and Scheel's (1997) run-off of a held reserve. */

/** Shares that were rounded for print may miss 1 by this much. They are then scaled to it. */
const ROUNDING = 0.005;

function readColumns(
  context: FormulaContext,
  list: Matrix<Term>,
  what: string,
  count?: number,
  blank?: number,
): Column[] {
  checkList(list, what, count);
  return list.values.map((_, i) => columnAt(context, list, i, blank));
}

function readShares(context: FormulaContext, list: Matrix<Term>, what: string, count?: number): Column[] {
  const { columns: c } = context;
  const shares = readColumns(context, list, what, count, 0);
  const total = c.sum(shares);
  const error = cellError('#VALUE!', `The ${what} must add up to 1. Give each year's share, not the running total.`);
  const checked = c.require(c.below(c.abs(c.subtract(total, 1)), ROUNDING), total, error);
  if (checked.recipe.kind === 'fault') fail(checked.recipe.error);
  return shares.map((share) => c.divide(share, checked));
}

/** One plus the rate of each year. One rate serves every year. */
function readGrowth(context: FormulaContext, list: Matrix<Term>, what: string, years: number): Column[] {
  const { columns: c } = context;
  const rates = readColumns(context, list, what, list.values.length === 1 ? 1 : years);
  const error = cellError('#NUM!', `The ${what} must be above -100%.`);
  return Array.from({ length: years }, (_, year) => {
    const growth = c.add(rates[year] ?? rates[0], 1);
    return c.require(c.below(0, growth), growth, error);
  });
}

export const runOff = defineOnColumns({
  name: 'DFA.RUNOFF',
  help: 'The run-off of a held reserve, with a column for each year. Its rows are cash paid, reserve held at the end, charge to income, and cost of unexpected inflation.',
  example: 'DFA.RUNOFF(100000,{0.25,0.25,0.25,0.25},-10000,{0.5,0.5,0,0},0.05,{0.05,0.05,0.08,0.08})',
  parameters: [
    elements('held', { help: 'The reserve held today.' }),
    elements('payout', { help: 'The share paid in each year.' }),
    optional(elements('deficiency', { help: 'How far the reserve falls short; negative for a redundancy.' })),
    optional(elements('recognition', { help: 'The share of the deficiency booked in each year; as paid by default.' })),
    optional(elements('expected', { help: 'The inflation that the reserve allows for: one rate, or one a year.' })),
    optional(elements('actual', { help: 'The inflation that comes: one rate, or one a year.' })),
  ],
  build(context, opening, payout, shortfall, recognition, expected, actual) {
    const { columns: c } = context;
    if (!expected !== !actual) fail('#VALUE!', 'Give both the expected and the actual inflation, or neither.');
    const paid = readShares(context, payout, 'payout');
    const booked = recognition ? readShares(context, recognition, 'recognition', paid.length) : paid;
    let [held] = readColumns(context, opening, 'held reserve', 1);
    const [deficiency] = shortfall ? readColumns(context, shortfall, 'deficiency', 1, 0) : [c.of(0)];
    const [allowed, met] = [expected, actual].map((rates) =>
      readGrowth(context, rates ?? Matrix.row([0]), 'inflation', paid.length),
    );
    const needed = c.add(held, deficiency);
    let prices = c.of(1);
    const years = paid.map((share, year) => {
      const [base, strengthening] = [c.multiply(needed, share), c.multiply(deficiency, booked[year])];
      prices = c.multiply(prices, c.divide(met[year], allowed[year]));
      const inflation = c.multiply(base, c.subtract(prices, 1));
      held = c.add(c.subtract(held, base), strengthening);
      return [c.add(base, inflation), held, c.add(strengthening, inflation), inflation];
    });
    return Matrix.fromRows(years).transpose();
  },
});

export const payout = defineOnColumns({
  name: 'DFA.PAYOUT',
  help: 'Spreads reserves over future years by what is left of a payment pattern, with a row for each reserve. Shocks move the timing, never the total.',
  example: 'DFA.PAYOUT({4862;1367},{1;2},{0.669,0.236,0.06,0.035},{0.038,-0.036,0.008,0})',
  parameters: [
    elements('reserves', { help: 'The reserve of each origin.' }),
    range('ages', { help: 'How many years of the pattern each origin has completed.' }),
    range('pattern', { help: 'The share of an ultimate that is paid at each age.' }),
    optional(
      elements('shocks', { help: 'What is added to the share at each age, from the first. A share stops at 0.' }),
    ),
  ],
  build(context, amounts, completed, shares, shocks) {
    const { columns: c } = context;
    const reserves = readColumns(context, amounts, 'reserves');
    const ages = readList(context, completed, 'ages', reserves.length);
    const pattern = readList(context, shares, 'pattern');
    if (ages.some((age) => !Number.isInteger(age) || age < 0)) fail('#VALUE!', 'The ages must be whole years, from 0.');
    if (pattern.length > MOST_PERIODS || pattern.some((share) => share < 0) || Math.abs(sum(pattern) - 1) >= ROUNDING)
      fail('#VALUE!', `The pattern must be at most ${MOST_PERIODS} shares, none negative, that add up to 1.`);
    const moves = shocks
      ? readColumns(context, shocks, 'shocks', Math.min(shocks.values.length, pattern.length), 0)
      : [];
    const shocked = pattern.map((share, age) => c.max(c.add(share, moves[age] ?? 0), 0));
    const years = Math.max(1, pattern.length - ages.reduce((least, age) => Math.min(least, age)));
    const left = ages.map((age) => c.sum(shocked.slice(age)));
    // Where nothing of the pattern is left, the reserve is paid at once.
    return Matrix.build(reserves.length, years, (origin, year) => {
      const share = c.divide(shocked[ages[origin] + year] ?? 0, left[origin]);
      return c.multiply(reserves[origin], c.select(left[origin], share, Number(year === 0)));
    });
  },
});
