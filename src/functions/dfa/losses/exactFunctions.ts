import { AggregateLoss } from '../../../actuarial/aggregate/aggregateLoss';
import { aggregateExceedance, occurrenceExceedance } from '../../../actuarial/catastrophe/eventTable';
import { focalEvents } from '../../../actuarial/catastrophe/focalEvents';
import { LIMITS } from '../../../workbook/limits';
import { Matrix } from '../../../workbook/matrix';
import { isBlank } from '../../../workbook/numberAt';
import { coerceArgument } from '../../callPlain';
import { defineFunction, type FunctionDefinition } from '../../define';
import { array, number, optional, repeated, scalar, text, word } from '../../parameters';
import { readVariable, resolveVariable } from '../draws/readVariable';
import { type Cell, fixedNumberIn, NOT_NEGATIVE, refuseBlank, refuseCell, rowsOf, SHARE } from './cells';
import { readEventTable } from './readEventTable';

const LEVEL = number('at', { above: 0, max: 0.999999 });
const LIMIT = number('limit', { min: 0 });

const MEASURES = {
  cdf: (total, x) => total.cdf(x),
  survival: (total, x) => 1 - total.cdf(x),
  'limited mean': (total, x) => total.limitedMean(x),
  var: (total, p) => total.quantile(p),
  tvar: (total, p) => total.tvar(p),
  mean: (total) => total.mean(),
} satisfies Record<string, (total: AggregateLoss, at: number) => number>;

/** A table of figures asks for one distribution many times over. */
let latest: { key: string; total: AggregateLoss } | undefined;

export const exactFunctions: FunctionDefinition[] = [
  defineFunction({
    name: 'DFA.AGGREGATE',
    help: 'A figure of a sum of claims with no sampling error, by the fast Fourier transform.',
    example: 'DFA.AGGREGATE("var",0.99,10,0,100,400,"lognormal",50,100)',
    parameters: [
      word(
        'measure',
        Object.keys(MEASURES) as (keyof typeof MEASURES)[],
        '"cdf", "survival", "limited mean", "var", "tvar" or "mean".',
      ),
      number('at', { help: 'An amount; for "var" and "tvar", a cumulative probability. The mean ignores it.' }),
      number('count', { min: 0, max: LIMITS.claims, help: 'The mean number of claims.' }),
      number('contagion', {
        min: -1,
        help: "The count's variance is count + contagion × count²: 0 for a Poisson, and −1/n for a binomial.",
      }),
      number('deductible', { min: 0, help: 'Taken from each claim, down to zero.' }),
      scalar('limit', { help: 'The most paid on each claim, after the deductible. Leave it empty for none.' }),
      text('family', { help: 'The family of one claim: the name of a draw without "DFA.".' }),
      repeated(array('parameters', { help: 'Its parameters, as DFA.DRAW takes them.' })),
    ],
    call(measure, at, mean, contagion, deductible, cap, family, args) {
      const limit = isBlank(cap) ? Infinity : (coerceArgument('DFA.AGGREGATE', LIMIT, cap, this) as number);
      if (measure.endsWith('var')) coerceArgument('DFA.AGGREGATE', LEVEL, at, this);
      const { distribution, shift, key: keyOf } = resolveVariable(readVariable(family, args), this);
      const retention = deductible - shift;
      const key = [mean, contagion, retention, limit, keyOf()].join();
      if (latest?.key !== key) {
        latest = {
          key,
          total: new AggregateLoss({ mean, contagion }, [{ weight: 1, distribution, retention, limit }]),
        };
      }
      return MEASURES[measure](latest.total, at);
    },
  }),
  defineFunction({
    name: 'DFA.EXCEEDANCE',
    help: "From an event loss table, with no sampling error: the chance that a year's largest event, or its total, is above an amount.",
    example: 'DFA.EXCEEDANCE(100,"occurrence",{0.1;0.02},{80;300},{40;100})',
    parameters: [
      number('amount', { min: 0, help: 'A loss.' }),
      word('curve', ['occurrence', 'aggregate'], '"occurrence" for the largest event, or "aggregate" for the total.'),
      array('rates', { help: 'The mean number of each event in a year.' }),
      array('means', { help: 'The mean loss of each event, in a column for each line.' }),
      optional(array('sds', { help: "The standard deviation of each event's whole loss." })),
      optional(
        array('exposures', {
          help: 'The most that each event can cost. With it the loss is beta, and without it lognormal.',
        }),
      ),
    ],
    call(amount, curve, rates, means, sds, exposures) {
      const lines = means.values.length === rates.values.length ? 1 : means.columns;
      const events = readEventTable(this, lines, [rates, means, sds, exposures]);
      return (curve === 'occurrence' ? occurrenceExceedance : aggregateExceedance)(events, amount);
    },
  }),
  defineFunction({
    name: 'DFA.FOCALEVENTS',
    help: "An event loss table from industry catastrophes, with a row for each focal state: its rate, the sd of the company's loss, and the mean loss to each line.",
    example: 'DFA.FOCALEVENTS(2,{3;1},{500;900},{800;2000},{0.8,0.2;0.1,0.9},{0.02;0.05})',
    parameters: [
      number('frequency', { min: 0, help: 'The mean number of industry catastrophes in a year.' }),
      array('weights', { help: 'How often each state is the focus of one.' }),
      array('means', { help: "The mean of the industry's lognormal loss, for each focal state." }),
      array('sds', { help: 'Its standard deviation.' }),
      array('spread', {
        help: 'A row for each focal state: the share of the loss that falls in each state. A row adds to 1.',
      }),
      array('shares', {
        help: "A row for each state and a column for each line: the share of the state's industry loss that falls on that line of the company.",
      }),
    ],
    spills: true,
    call(frequency, weights, means, sds, spread, shares) {
      const count = weights.values.length;
      const [weightOf, meanOf, sdOf] = Object.entries({ weight: weights, mean: means, sd: sds }).map(([what, range]) =>
        rowsOf(range, what, 1, count).map(([cell]) => fixedNumberIn(this, cell, NOT_NEGATIVE) ?? refuseBlank(cell)),
      );
      const sharesIn = (cells: Cell[]): number[] => cells.map((cell) => fixedNumberIn(this, cell, SHARE) ?? 0);
      const states = rowsOf(spread, 'spread', spread.columns, count).map((cells, i) => {
        const parts = sharesIn(cells);
        const sum = parts.reduce((total, part) => total + part);
        if (Math.abs(sum - 1) > 1e-6)
          refuseCell(cells[0], `starts a row that must add to 1, but adds to ${Number(sum.toPrecision(7))}.`, '#NUM!');
        return { weight: weightOf[i], mean: meanOf[i], sd: sdOf[i], spread: parts };
      });
      const lines = shares.values.length === spread.columns ? 1 : shares.columns;
      const events = focalEvents(
        frequency,
        states,
        rowsOf(shares, 'market share', lines, spread.columns).map(sharesIn),
      );
      return Matrix.fromRows(events.map(({ rate, sd, byLine }) => [rate, sd, ...byLine]));
    },
  }),
];
