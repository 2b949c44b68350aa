import { frictionalCosts } from '../../../actuarial/capital/frictionalCost';
import { riskOf } from '../../../actuarial/capital/risk';
import { formatCount } from '../../../workbook/limits';
import { Matrix } from '../../../workbook/matrix';
import { fail } from '../../../workbook/value';
import { defineStatistic } from '../../defineStatistic';
import { array, number, optional, sample } from '../../parameters';
import { numbersAlong } from './numbersAlong';

/** Each point takes a pass over the trials. */
const MOST_POINTS = 1000;

export const frictionalCost = defineStatistic({
  name: 'DFA.FRICTIONALCOST',
  help: "Christofides and Smith's frictional cost in a year whose profit turns out to be each of some amounts.",
  example: 'DFA.FRICTIONALCOST({-80,-20,40,70,110},0.33,{-80,40,110})',
  parameters: [
    sample('x', { help: 'The profit before frictional cost: one cell over the trials, or a range of numbers.' }),
    number('index', { min: 0, below: 1, help: 'The frictional index λ. At 0 there is no cost.' }),
    array('at', { help: 'A row or column of profits.' }),
    optional(
      sample('probabilities', {
        help: "The deflator's cell; or each trial's risk-neutral probability, adding up to 1.",
      }),
    ),
  ],
  spills: true,
  estimate(profit, index, at, chances) {
    if (at.values.length > MOST_POINTS)
      fail('#VALUE!', `The argument at may hold at most ${formatCount(MOST_POINTS)} profits. Give fewer.`);
    const costs = frictionalCosts(riskOf(profit, 'lower', chances), index, numbersAlong(at, 'at'));
    return at.rows === 1 ? Matrix.row(costs) : Matrix.column(costs);
  },
});
