import { ALLOCATION } from '../../due-diligence/publishedFigures';
import { PRINTED } from '../../value-of-risk/publishedFigures';

/** What the responses to the case conclude. Each is a paper and its answer. */
export type Answers = readonly (readonly [paper: string, answer: string])[];

export const [BOHRA, BURKETT, PHILBRICK, CHRISTOFIDES] = [
  'Bohra and Weist',
  'Burkett, McIntyre and Sonlin',
  'Philbrick and Painter',
  'Christofides and Smith',
];

export const ON_CAPITAL: Answers = [
  [BOHRA, 'Enough for solvency, with ruin at 0.01% in a year. A standard fit for investors needs 200 million more.'],
  [
    PHILBRICK,
    'More than enough. The worst 1% of a year, with reserves to ultimate, needs 805 million; risk-based capital is 494 million, and Best’s figure 1,223 million.',
  ],
  [CHRISTOFIDES, 'At least 100 million can go, once the stocks are sold and the class covers dropped.'],
  ['Meyers', 'Enough, with none to spare. The worst 1% of the underwriting risk alone needs 1,300 million.'],
  ['Scheel', 'In run-off, 1,592 million of assets would fund the claims. He counts no other liability.'],
];

export const ON_ALLOCATION: Answers = [
  [BOHRA, 'By covariance, of one new year’s losses. Reserves and investments get nothing.'],
  [
    PHILBRICK,
    'By Shapley value. Inflation in its long reserves puts workers compensation first. Their five lines are shown under the nearest of ours: property, all auto liability, general liability and physical damage.',
  ],
  [CHRISTOFIDES, 'By the cost of risk, most of which comes from the stocks.'],
  [
    'Meyers',
    'By marginal tail capital. The new year needs 320 million for private auto, 223 for physical damage, 126 for multi-peril and 40 for workers compensation.',
  ],
];

export const ON_RETURNS: Answers = [
  [BOHRA, 'Other lines and short tail earn most, and both auto lines lose money.'],
  [
    CHRISTOFIDES,
    'Homeowners destroys value. Private auto and multi-peril miss their cost of capital; commercial auto, workers compensation and other lines beat it.',
  ],
  [
    'Meyers',
    'A 15% return needs combined ratios of 103.5% in homeowners, 102.2% in private auto and 107.3% in commercial auto.',
  ],
];

export const ON_REINSURANCE: Answers = [
  [BOHRA, 'More: add a stop loss of 10 points, for 35 million.'],
  [
    BURKETT,
    'Different: keep the catastrophe cover, and swap the rest for 75% of a stop loss of 20 points above 80%. They price it all at 1.25 times the recoveries.',
  ],
  [CHRISTOFIDES, 'Less: drop the class covers, which cost twice their recoveries, and keep the catastrophe cover.'],
  [
    'Meyers',
    'None: it costs 17.1 million a year and saves 1.9 million in the cost of capital. In his other paper’s company, catastrophe cover pays under a tail measure but not under the standard deviation.',
  ],
];

export const ON_ASSETS: Answers = [
  [BOHRA, 'Raise stocks from 12% to 22%.'],
  [BURKETT, 'Raise stocks to 17.3%, or to 20.3% with the stop loss, and shorten the bonds.'],
  [CHRISTOFIDES, 'Sell all the stocks. Their extra return only pays for market risk, and they add frictional cost.'],
];

const sharesOf = (amounts: readonly number[]): number[] => {
  const total = amounts.reduce((sum, each) => sum + each);
  return amounts.map((each) => each / total);
};
/** Christofides and Smith list the other lines before short tail. */
const IN_OUR_ORDER = [0, 1, 2, 3, 4, 6, 5, 7];

/** By the case's lines, then investments. */
export const PRINTED_SHARES: readonly (readonly [paper: string, shares: readonly (number | null)[]])[] = [
  [BOHRA, [...sharesOf(ALLOCATION.capital), null]],
  [PHILBRICK, [0.09, 0.24, null, 0.38, 0.18, 0.01, null, 0.1]],
  [CHRISTOFIDES, sharesOf(IN_OUR_ORDER.map((account) => PRINTED.riskCost[account][0]))],
];
