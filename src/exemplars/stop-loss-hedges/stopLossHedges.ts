import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, output, published, type Series } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { Exemplar } from '../exemplar';
import { checked, inputCheck, lengthen, numbersFrom, override, OWN_DATA, selectedOr } from '../ownData';

const { decimal, fine, percent, probability, year } = FORMATS;
const WACEK = 'Wacek';
const MOST_STEPS = 52;

const normal = (x: string): string => `NORM.S.DIST(${x},TRUE)`;
/** Black and Scholes's d1 for a price, with this much time left. */
const d1 = (price: string, left: string): string =>
  `(LN(${price}/Strike)+(Interest+Sigma^2/2)*${left})/(Sigma*SQRT(${left}))`;

interface Strategy {
  readonly label: string;
  readonly name: string;
  readonly cost: string;
  /** Exact, where there is a closed form. */
  readonly sd?: string;
  /** At expiry: the payoff, less what the assets have gained over cash. */
  readonly netCost?: string;
  readonly printed: readonly [cost: number, sd: number];
}

const STRATEGIES: readonly Strategy[] = [
  {
    label: 'Treasuries',
    name: 'Unhedged',
    cost: 'MeanPayoff*Discount',
    sd: 'PayoffSd',
    netCost: 'Payoff',
    printed: [2.71, 3.8007],
  },
  {
    label: 'Buy and hold',
    name: 'Static',
    cost: 'Spot*AssetShare-StaticLoan',
    sd: 'SQRT(AssetShare^2*(SecondMoment-MeanPrice^2)-2*AssetShare*PayoffCovariance+PayoffVariance)',
    netCost: 'Payoff-AssetShare*(FinalPrice-Spot/Discount)',
    printed: [2.4639, 1.75623],
  },
  { label: 'Continuous hedge', name: 'Continuous', cost: 'Spot*Delta-HedgeLoan', sd: '0', printed: [2.4705, 0] },
  {
    label: 'Hedge at each step',
    name: 'Stepwise',
    cost: 'StepwiseCost',
    netCost: 'Payoff-SUM(Gain)',
    printed: [2.4708, 0.4405],
  },
  {
    label: 'Hedge with a proxy',
    name: 'Proxied',
    cost: 'StepwiseCost',
    netCost: 'Payoff-SUM(ProxyGain)',
    printed: [2.4705, 3.687],
  },
  {
    label: 'Index-linked bonds',
    name: 'Linked',
    cost: 'IndexPurchase-StaticLoan',
    sd: 'SQRT((AssetLeg*IndexCv)^2-2*AssetLeg*IndexCovariance+PayoffVariance)',
    netCost: 'Payoff-AssetLeg*(IndexLevel-1)',
    printed: [2.71, 3.2946],
  },
];

function results(sheet: SheetBuilder): void {
  const simulated = (formula: (name: string) => string): (string | null)[] =>
    STRATEGIES.map(({ name, netCost }) => (netCost ? formula(name) : null));
  const cost = calculated(
    'Simulated',
    simulated((name) => `DFA.MEAN(${name})*Discount`),
    { publish: 'MeanCost', format: fine },
  );
  const sd = calculated(
    'Simulated',
    simulated((name) => `DFA.STDEV(${name})`),
    { publish: 'CostSd', format: fine },
  );
  const grouped = (group: string, series: readonly Series[]): Series[] =>
    series.map((each) => ({ format: fine, ...each, group }));
  sheet.section('What does the cover cost, and what risk is left?');
  sheet.columns([
    data(
      'Assets held against it',
      STRATEGIES.map(({ label }) => label),
      { name: 'strategy' },
    ),
    ...grouped('Expected cost, at inception', [
      calculated(
        'Exact',
        STRATEGIES.map((each) => checked(each.cost)),
        { publish: 'ExactCost', look: 'key' },
      ),
      cost,
      errorsOf(cost),
      published(
        WACEK,
        STRATEGIES.map(({ printed }) => printed[0]),
      ),
    ]),
    ...grouped('Standard deviation, at expiry', [
      calculated(
        'Exact',
        STRATEGIES.map((each) => each.sd ?? null),
        { publish: 'ExactSd', look: 'key' },
      ),
      sd,
      errorsOf(sd),
      published(
        WACEK,
        STRATEGIES.map(({ printed }) => printed[1]),
      ),
    ]),
  ]);
  exactFigures(sheet, WACEK, [
    ['Expected payoff', 'MeanPayoff', checked('AssetLeg-StrikeLeg'), fine, 2.7174],
    [
      'Loss if priced as hedged, but unhedged',
      'UnhedgedLoss',
      'MeanPayoff-(Spot*Delta-HedgeLoan)/Discount',
      fine,
      0.2402,
    ],
  ]);
}

function assumptions(sheet: SheetBuilder): void {
  sheet.section('Assumptions');
  sheet.list([
    input('Price today', 100, { publish: 'Price', format: decimal }),
    input('Strike, or retention', 100, { publish: 'Strike', format: decimal }),
    input('Drift', 0.13, { publish: 'Drift', format: percent, note: 'Rates are yearly and continuous.' }),
    input('Risk-free rate', 0.05, { publish: 'Interest', format: percent }),
    input('Volatility', 0.25, { publish: 'Volatility', format: percent }),
    input('Days to expiry', 20, { publish: 'DaysLeft', format: year }),
    input('Steps of the hedge', 20, { publish: 'Steps', format: year, note: `Up to ${MOST_STEPS}.` }),
    input('Correlation with the proxy or index', 0.6, {
      publish: 'Correlation',
      format: decimal,
      note: 'Of their logs.',
    }),
    input('Coefficient of variation of the index', 0.02341, { publish: 'IndexCv', format: probability }),
    override('For a stop loss: mean claims', {
      publish: 'MeanClaims',
      format: decimal,
      note: 'In place of the price.',
    }),
    override('For a stop loss: coefficient of variation', {
      publish: 'ClaimsCv',
      format: percent,
      note: 'In place of the volatility.',
    }),
  ]);
}

function closedForms(sheet: SheetBuilder): void {
  const tilted = (shift: string): string => normal(`Distance+${shift}`);
  const tilt = 'Correlation*SQRT(LN(1+IndexCv^2))';
  sheet.section('Closed forms');
  exactFigures(sheet, WACEK, [
    ['Term in years', 'Term', 'DaysLeft/365', fine],
    ['Discount factor', 'Discount', 'EXP(-Interest*Term)', fine],
    ['Price used', 'Spot', `IF(MeanClaims="",Price,MeanClaims*EXP(-Drift*Term))`, fine],
    ['Volatility used', 'Sigma', `IF(ClaimsCv="",Volatility,SQRT(LN(1+ClaimsCv^2)/Term))`, fine],
    ['Standard deviation of the log', 'Spread', 'Sigma*SQRT(Term)', fine],
    ['Mean price at expiry', 'MeanPrice', 'Spot*EXP(Drift*Term)', fine, 100.7149],
    ['Its coefficient of variation', 'PriceCv', 'SQRT(EXP(Spread^2)-1)', fine, 0.05857],
    ['Its second moment', 'SecondMoment', 'MeanPrice^2*EXP(Spread^2)', decimal, 10178.28293],
    ['d1, at the drift', 'Distance', 'LN(MeanPrice/Strike)/Spread+Spread/2', fine],
    ['N(d0)', 'SquareShare', tilted('Spread'), fine, 0.58297],
    ['N(d1), the shares to buy and hold', 'AssetShare', normal('Distance'), fine, 0.560005],
    ['N(d2), the probability of a payoff', 'PayoffChance', normal('Distance-Spread'), fine, 0.53683],
    ['Expected price received', 'AssetLeg', 'MeanPrice*AssetShare', fine, 56.4009],
    ['Expected strike paid', 'StrikeLeg', 'Strike*PayoffChance', fine, 53.6835],
    [
      'Variance of the payoff',
      'PayoffVariance',
      'SecondMoment*SquareShare-2*Strike*AssetLeg+Strike*StrikeLeg-MeanPayoff^2',
      fine,
      14.4456,
    ],
    ['Its standard deviation', 'PayoffSd', 'SQRT(PayoffVariance)', fine, 3.8007],
    [
      'Its covariance with the price',
      'PayoffCovariance',
      'SecondMoment*SquareShare-Strike*AssetLeg-MeanPrice*MeanPayoff',
      fine,
    ],
    [
      'Its covariance with the index',
      'IndexCovariance',
      `MeanPrice*EXP(Spread*${tilt})*${tilted(tilt)}-Strike*${tilted(`${tilt}-Spread`)}-MeanPayoff`,
      fine,
    ],
    ['Loan, to buy and hold', 'StaticLoan', 'StrikeLeg*Discount', fine, 53.5366],
    ['Index-linked bonds bought', 'IndexPurchase', 'AssetLeg*Discount', fine, 56.2466],
    ['Black–Scholes delta', 'Delta', normal(d1('Spot', 'Term')), fine, 0.530321],
    ['Black–Scholes loan', 'HedgeLoan', `Strike*Discount*${normal(`${d1('Spot', 'Term')}-Spread`)}`, fine, 50.5616],
    ['Length of a step', 'StepLength', 'Term/Steps', fine],
    ['Cost of hedging at each step', 'StepwiseCost', '(MeanPayoff-SUM(MeanGain))*Discount', fine, 2.4708],
  ]);
}

/** A price, the delta held through each step, and that step's gain carried to expiry. */
function hedgedPath(group: string, prefix: string, shock: string): Series[] {
  const [price, delta] = [`${prefix}Path`, `${prefix}Held`];
  const eachStep = (formula: (before: string) => string): string[] => ['Spot', `[${price}-1]`].map(formula);
  return [
    calculated(
      'Delta at the start',
      eachStep((before) => normal(d1(before, '[left]'))),
      { publish: delta },
    ),
    calculated(
      'Price at the end',
      eachStep((before) => `${before}*EXP((Drift-Sigma^2/2)*StepLength+Sigma*SQRT(StepLength)*${shock})`),
      { publish: price },
    ),
    calculated(
      'Gain at expiry',
      eachStep((before) => `[${delta}]*([${price}]*EXP(-Interest*StepLength)-${before})*EXP(Interest*[left])`),
      { publish: `${prefix}Gain` },
    ),
  ].map((series) => ({ ...series, format: fine, group }));
}

function oneTrial(sheet: SheetBuilder): void {
  const blend = (shock: string): string => `(Correlation*${shock}+SQRT(1-Correlation^2)*DFA.NORMAL(0,1))`;
  const gone = '(Term-[left])';
  sheet.section('One trial (F9 draws another)');
  sheet.list(
    [
      calculated('Price at expiry', 'INDEX(Path,Steps)', { publish: 'FinalPrice' }),
      calculated('Payoff', 'MAX(0,FinalPrice-Strike)', { publish: 'Payoff' }),
      calculated('Index at expiry', `EXP(SQRT(LN(1+IndexCv^2))*${blend('SUM(Shock)/SQRT(Steps)')})/SQRT(1+IndexCv^2)`, {
        publish: 'IndexLevel',
      }),
      ...STRATEGIES.filter(({ netCost }) => netCost).map(({ label, name, netCost }) =>
        calculated(`Net cost: ${label.toLowerCase()}`, output(checked(netCost!), label, 'upper'), { publish: name }),
      ),
    ].map((series) => ({ ...series, format: fine })),
  );
  sheet.columns([
    calculated(
      'Step',
      numbersFrom(1, MOST_STEPS).map((step) => `IF(Steps>=${step},${step},"")`),
      { name: 'step' },
    ),
    ...lengthen(MOST_STEPS, 'step', [
      calculated('Years left', 'Term-([step]-1)*StepLength', { name: 'left', format: fine }),
      calculated('Shock', 'DFA.NORMAL(0,1)', { publish: 'Shock', format: fine }),
      ...hedgedPath('The underlying', '', '[Shock]'),
      ...hedgedPath('The proxy', 'Proxy', blend('[Shock]')),
      calculated(
        'Expected gain',
        `Spot*EXP(Drift*${gone}+Interest*[left])*(EXP((Drift-Interest)*StepLength)-1)*${normal(`(LN(Spot/Strike)+Drift*${gone}+Interest*[left])/Spread+Spread/2`)}`,
        { publish: 'MeanGain', format: fine },
      ),
    ]),
  ]);
}

function build(): SheetPlan[] {
  const sheet = new SheetBuilder('stop loss', {
    title: 'A stop loss as an option',
    subtitle: `One liability costs more or less, and leaves more or less risk, according to the assets held against it. ${OWN_DATA}`,
    columns: 9,
    labelWidth: 42,
  });
  inputCheck(sheet, [
    [`OR(Steps<1,Steps>${MOST_STEPS},Steps<>INT(Steps))`, `The steps must be a whole number from 1 to ${MOST_STEPS}.`],
    [
      `MIN(Strike,DaysLeft,${selectedOr('MeanClaims', 'Price')},${selectedOr('ClaimsCv', 'Volatility')})<=0`,
      'The price, strike, volatility and days must be above 0.',
    ],
    ['ABS(Correlation)>1', 'The correlation must lie between −1 and 1.'],
  ]);
  results(sheet);
  assumptions(sheet);
  closedForms(sheet);
  oneTrial(sheet);
  return plansOf([
    withNotes(sheet, [
      'The paper does not say how the proxy’s delta is set. It is taken from the proxy’s own price, unscaled, which gives the printed deviation. The printed cost of that hedge is the continuous limit.',
      'The last three printed deviations are estimates from 10,000 trials. For buying and holding, the text’s 1.7527 is wrong; the appendix’s figure is shown.',
      'The paper gives no charge for the risk that is left, so none is made. Claims cannot be traded: for a stop loss, only Treasuries, a proxy and index-linked bonds are open to an insurer.',
    ]),
  ]);
}

export const stopLossHedges: Exemplar = {
  name: 'stop-loss-hedges',
  group: 'pricing',
  title: 'A stop loss as an option',
  paper: 'Wacek (2005), response on Application of the Option Market Paradigm to the Solution of Insurance Problems',
  question: 'What does a stop loss cost, and what risk is left, when it is unhedged, hedged, or hedged with a proxy?',
  build,
};
