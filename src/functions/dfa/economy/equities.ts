import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import type { Term } from '../../../ir/varying';
import type { Matrix } from '../../../workbook/matrix';
import { fail } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { elements, optional, word } from '../../parameters';
import { alongRates, definePath, limitedAt, MONTHS, quantity, RATES, UNIFORMS, uniformsOf } from './definePath';
import { type Regime, RegimeWalk } from './steps';

/** The two equity models of Ahlgrim, D'Arcy and Gorvett. */

const BETA = optional(quantity('beta', { help: "The portfolio's beta; 1 by default." }), 1);
const REGIME_ROWS = [
  quantity('regimes (a monthly mean)', { above: -1, below: 1 }),
  quantity('regimes (a standard deviation)', { min: 0 }),
  quantity('regimes (a chance of leaving)', { min: 0, max: 1 }),
];

const portfolioReturn = (c: Columns, rate: Column, excess: Column, beta: Column): Column =>
  c.max(c.add(c.multiply(excess, beta), rate), -1);

function readRegimes(context: FormulaContext, table: Matrix<Term>): Regime[] {
  if (table.rows !== REGIME_ROWS.length || table.columns !== 2)
    fail(
      '#VALUE!',
      `The regimes must be three rows (mean, standard deviation, chance of leaving) of two columns (calm, volatile), but the range is ${table.rows} by ${table.columns}.`,
    );
  return [0, 1].map((column) => {
    const [mean, sd, leaving] = REGIME_ROWS.map((limits, row) =>
      limitedAt(context, 'DFA.REGIMEEQUITY', limits, table, 2 * row + column),
    );
    return { mean, sd, leaving };
  });
}

export const equityFunctions = [
  definePath({
    name: 'DFA.LINEAREQUITY',
    help: "One trial's stock return in each year: the short rate, a premium, a response to the rate's change, and normal noise.",
    example: 'DFA.LINEAREQUITY({0.02,0.03,0.05},0.0112,0.085,-4,0.15,1,{0.5,0.9,0.2})',
    parameters: [
      RATES,
      quantity('start', { help: 'The short rate today, from which the first change is measured.' }),
      quantity('premium', { help: "The market's expected return over the short rate." }),
      quantity('sensitivity', { help: 'The points of return for each point by which the rate rises, such as -4.' }),
      quantity('volatility', { min: 0, help: "The standard deviation of the market's noise." }),
      BETA,
      UNIFORMS,
    ],
    draws: true,
    build: (context, path, start, premium, sensitivity, volatility, beta, uniforms) =>
      alongRates(context, path, (rates) => {
        const { columns: c } = context;
        return uniformsOf(context, 'DFA.LINEAREQUITY', uniforms, rates.length).map((u, year) => {
          const expected = c.add(c.multiply(c.subtract(rates[year], rates[year - 1] ?? start), sensitivity), premium);
          return portfolioReturn(c, rates[year], c.add(c.multiply(c.normalQuantile(u), volatility), expected), beta);
        });
      }),
  }),
  definePath({
    name: 'DFA.REGIMEEQUITY',
    help: "One trial's stock return in each year, compounded from months that switch between a calm and a volatile regime.",
    example: 'DFA.REGIMEEQUITY({0.02,0.03,0.05},{0.008,-0.011;0.039,0.113;0.011,0.059})',
    parameters: [
      RATES,
      elements('regimes', {
        help: 'Monthly figures in two columns, calm and volatile, and three rows: mean, standard deviation, chance of leaving.',
      }),
      optional(
        word(
          'basis',
          ['excess', 'total'],
          '"excess" (the default) adds a twelfth of the short rate to each month; "total" does not.',
        ),
        'excess',
      ),
      BETA,
      optional(
        quantity('start', {
          min: 0,
          max: 1,
          help: 'The chance that the first month is volatile; the long-run share by default.',
        }),
      ),
    ],
    draws: true,
    build: (context, path, table, basis, beta, start) =>
      alongRates(context, path, (rates) => {
        const { columns: c } = context;
        const [calm, volatile] = readRegimes(context, table);
        const walk = new RegimeWalk(c, calm, volatile, start);
        return rates.map((rate) => {
          const base = basis === 'excess' ? c.divide(rate, MONTHS) : 0;
          let growth = c.of(1);
          for (let month = 0; month < MONTHS; month++)
            growth = c.multiply(growth, walk.growth(base, context.uniform(), c.normalQuantile(context.uniform())));
          return portfolioReturn(c, rate, c.subtract(growth, c.add(rate, 1)), beta);
        });
      }),
  }),
];
