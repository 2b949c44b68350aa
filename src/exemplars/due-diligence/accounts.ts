import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, output } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { randomLosses } from './lossModel';
import { BONDS, PAPER, YIELD_CURVE } from './publishedFigures';

const { money, percent, share, probability, count } = FORMATS;
const SELECTED = 'Selected for this model: the paper gives none.';

export function company(sheet: SheetBuilder): void {
  sheet.section('The company at the end of 1999');
  sheet.list([
    input('Surplus', 1_604_297, { publish: 'Surplus', format: money }),
    input('Loss and LAE reserves', 2_330_161, { publish: 'Reserves', format: money }),
    input('Cash', 869_870, { publish: 'Cash', format: money }),
    input('Common and preferred stock', 563_925, {
      publish: 'Stock',
      format: money,
      note: 'Both count as equities, which gives the paper’s 12%.',
    }),
    input('Expense ratio', 0.295, {
      publish: 'ExpenseRatio',
      format: percent,
      note: 'Underwriting expense over earned premium in 1999.',
    }),
    input('Mean return on equities', 0.115, {
      publish: 'EquityMean',
      format: percent,
      note: 'The paper’s earnings growth plus its dividend yield.',
    }),
    input('Standard deviation of that return', 0.16, { publish: 'EquitySd', format: percent, note: SELECTED }),
    input('Standard deviation of a shift in yields', 0.007, { publish: 'ShiftSd', format: share, note: SELECTED }),
    input('Coefficient of variation of reserves', 0.05, { publish: 'ReserveCv', format: percent, note: SELECTED }),
    input('Tax rate', 0.35, { publish: 'TaxRate', format: percent, note: `${SELECTED} Losses earn a credit.` }),
  ]);
  sheet.rows(
    YIELD_CURVE.terms.map((_, i) => `Point ${i + 1}`),
    [
      data('Term in years', YIELD_CURVE.terms, { publish: 'CurveTerm', format: count }),
      input('Treasury yield', YIELD_CURVE.yields, { publish: 'CurveYield', format: share }),
    ],
  );
}

function bonds(sheet: SheetBuilder): void {
  const price = (rate: string, years: string): string => `PV(${rate},${years},-[Coupon],-1)`;
  sheet.columns([
    data(
      'Bonds',
      BONDS.map(({ name }) => name),
    ),
    input(
      'Value',
      BONDS.map(({ value }) => value),
      { publish: 'BondValue', format: money },
    ),
    input(
      'Term',
      BONDS.map(({ term }) => term),
      { publish: 'Term', format: count },
    ),
    input(
      'Coupon',
      BONDS.map(({ coupon }) => coupon),
      { publish: 'Coupon', format: share },
    ),
    input(
      'Spread',
      BONDS.map(({ spread }) => spread),
      { publish: 'Spread', format: share },
    ),
    calculated('Yield', 'LOOKUP([Term],CurveTerm,CurveYield)+[Spread]', { publish: 'BondYield', format: share }),
    calculated(
      'Return drawn',
      `([Coupon]+${price('[BondYield]+Shift', '[Term]-1')})/${price('[BondYield]', '[Term]')}-1`,
      { publish: 'BondReturn', format: share },
    ),
  ]);
}

export function oneYear(sheet: SheetBuilder): void {
  sheet.section('One random year (F9 draws another)');
  randomLosses(sheet);
  sheet.list([
    calculated('Adverse development of reserves', 'Reserves*(DFA.LOGNORMAL(1,ReserveCv)-1)', {
      publish: 'Development',
      format: money,
    }),
    calculated('Return on equities', 'DFA.LOGNORMAL(1+EquityMean,EquitySd)-1', {
      publish: 'EquityReturn',
      format: percent,
    }),
    calculated('Shift in yields', 'DFA.NORMAL(0,ShiftSd)', { publish: 'Shift', format: share }),
  ]);
  bonds(sheet);
  sheet.list([
    calculated('Income on cash and bonds', 'Cash*INDEX(CurveYield,1)+SUMPRODUCT(BondValue,BondReturn)', {
      publish: 'FixedIncome',
      format: money,
    }),
    calculated('Income before tax', 'TotalUnderwriting-Development+FixedIncome+Stock*EquityReturn', {
      publish: 'Income',
      format: money,
    }),
    calculated('Ending surplus', output('Surplus+Income*(1-TaxRate)', 'Ending surplus', 'lower'), {
      publish: 'Ending',
      format: money,
      look: 'key',
    }),
    calculated('Fall in surplus', 'MAX(0,Surplus-Ending)', { publish: 'Fall', format: money }),
    calculated('Deficit below the floor', 'MAX(0,SurplusFloor*Surplus-Ending)', { publish: 'Deficit', format: money }),
  ]);
  sheet.note(
    'The paper’s economic, reserve and tax models are not published, so these simple accounts stand in for them. Assets are at market, yields shift in parallel, and losses, reserves and markets are independent. Figures that follow from the ending surplus are not expected to match the paper’s.',
  );
}

export function adequacy(sheet: SheetBuilder): void {
  sheet.section('Is the capital adequate?');
  sheet.list([
    input('Floor, as a share of the opening surplus', 0.9, {
      publish: 'SurplusFloor',
      format: share,
      note: 'The paper’s is 0, which is ruin. These accounts do not reach that in millions of trials.',
    }),
  ]);
  comparison(sheet, PAPER, [
    {
      label: 'Mean ending surplus',
      name: 'MeanSurplus',
      formula: 'DFA.MEAN(Ending)',
      format: money,
      published: 1_786_000,
    },
    { label: 'Standard deviation', name: 'SurplusSd', formula: 'DFA.STDEV(Ending)', format: money, published: 336_000 },
    {
      label: 'Probability of ending below the floor',
      name: 'Ruin',
      formula: 'DFA.PROB(Ending,SurplusFloor*Surplus)',
      format: probability,
      published: 0.0001,
      note: 'The printed figure is for a floor of 0.',
    },
    {
      label: 'Expected deficit ratio',
      name: 'DeficitRatio',
      formula: 'DFA.MEAN(Deficit)/DFA.MEAN(TotalLoss)',
      format: probability,
      published: 0.005,
      note: 'Over next year’s mean loss. The printed figure is for a floor of 0.',
    },
    {
      label: 'Expected default loss rate',
      name: 'DefaultRate',
      formula: 'DFA.MEAN(Fall)/Surplus',
      format: share,
      published: 0.0266,
      note: 'The mean fall, over the opening surplus.',
    },
  ]);
  sheet.note(
    'These rest on simple accounts, set out below, in place of the paper’s unpublished ones, and on the smaller of two catastrophe models. They show much less risk than the paper does. It prints both ratios with a minimum, whose sign cannot give its figures. They are read as expected shortfalls.',
  );
}
