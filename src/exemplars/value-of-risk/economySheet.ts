import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, type Series } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { YEARS } from './publishedFigures';
import { rolling } from './rolling';

const { share, factor, fine, year } = FORMATS;
const BOND_TERMS = [1, 5, 10, 20, 30];
const TERMS = Array.from({ length: 31 }, (_, term) => term);
export const ASSETS = ['Cash', 'Stocks', ...BOND_TERMS.map((term) => `${term}-year bonds`)];

function assumptions(sheet: SheetBuilder): void {
  const rate = (label: string, name: string, value: number, format: string = share): Series =>
    input(label, value, { publish: name, format });
  sheet.section('Assumptions, fitted to the means and deviations of the paper’s table 9');
  sheet.list([
    rate('Opening one-year rate, continuous', 'OpeningRate', 0.0497),
    rate('Its long-run level', 'RateLevel', 0.0497),
    rate('Share of a departure that lasts a year', 'Persistence', 0.92),
    rate('Deviation of its yearly move', 'RateVolatility', 0.004),
    rate('Market price of interest risk', 'BondRiskPrice', 0.04, factor),
    rate('Volatility of stocks', 'StockVolatility', 0.13),
    rate('Market price of stock risk', 'StockRiskPrice', 0.23, factor),
    rate('Mean inflation', 'MeanInflation', 0.016),
    rate('Its deviation', 'InflationDeviation', 0.009),
  ]);
}

function repricing(sheet: SheetBuilder): void {
  const price = calculated('Mean over the trials', 'DFA.MEAN([deflated])', {
    publish: 'Price',
    format: fine,
    look: 'key',
  });
  const discount = calculated('Mean deflator', 'DFA.MEAN([Deflator])', {
    publish: 'Discount',
    format: fine,
    look: 'key',
  });
  sheet.section('Do the deflators reprice the model’s own assets?');
  sheet.note('1 invested for the five years must be worth 1 today, and a mean deflator must be the price of a bond.');
  sheet.rows(ASSETS, [
    calculated(
      'Deflated proceeds, in this trial',
      ASSETS.map((_, i) => `INDEX([held:all],${i + 1},${YEARS.length})*[Deflator:${YEARS.at(-1)}]`),
      { name: 'deflated', format: fine },
    ),
    price,
    errorsOf(price),
  ]);
  sheet.rows(
    YEARS,
    [
      calculated(
        'Price today of 1 at the end of the year',
        YEARS.map((_, i) => `EXP(-[intercept:${i + 1}]-[slope:${i + 1}]*OpeningRate)`),
        { publish: 'BondPrice', format: fine },
      ),
      discount,
      errorsOf(discount),
    ],
    'Year',
  );
}

function oneTrial(sheet: SheetBuilder): void {
  const bond = (term: number): string =>
    `EXP([intercept:${term}]+[slope:${term}]*[rate]-[intercept:${term - 1}]-[slope:${term - 1}]*[closingRate])-1`;
  const stock = 'EXP([rate]+StockVolatility*(StockRiskPrice+[stockShock])-StockVolatility^2/2)-1';
  const deflation =
    'EXP(-[rate]-BondRiskPrice*[bondShock]-StockRiskPrice*[stockShock]-SUMSQ(BondRiskPrice,StockRiskPrice)/2)';
  sheet.section('One random economy (F9 draws another)');
  sheet.rows(
    YEARS,
    [
      calculated('Shock to bond prices', 'DFA.NORMAL(0,1)', { name: 'bondShock', format: factor }),
      calculated('Shock to stock prices', 'DFA.NORMAL(0,1)', { name: 'stockShock', format: factor }),
      calculated('Inflation', 'DFA.NORMAL(MeanInflation,InflationDeviation)', { name: 'inflation', format: share }),
      calculated('One-year rate, at the start', rolling('closingRate', 'OpeningRate', String), {
        name: 'rate',
        format: share,
      }),
      calculated('  at the end', 'RateLevel+Persistence*([rate]-RateLevel)-RateVolatility*[bondShock]', {
        name: 'closingRate',
        format: share,
      }),
      calculated(
        'Deflator',
        rolling('Deflator', '1', (before) => `${before}*${deflation}`),
        {
          publish: 'Deflator',
          format: fine,
          look: 'key',
        },
      ),
      calculated(
        'Return',
        YEARS.map(() => ['EXP([rate])-1', stock, ...BOND_TERMS.map(bond)]),
        {
          name: 'return',
          parts: ASSETS,
          format: share,
        },
      ),
      calculated(
        'Growth of 1',
        rolling('held', '1', (before) => `${before}*(1+[return])`),
        {
          name: 'held',
          parts: ASSETS,
          format: factor,
        },
      ),
    ],
    'Year',
  );
}

function bondPrices(sheet: SheetBuilder): void {
  const fromZero = (formula: string): (number | string)[] => TERMS.map((term) => (term === 0 ? 0 : formula));
  sheet.section('Zero-coupon bonds, at a price of exp(−A − B × the one-year rate)');
  sheet.columns([
    data('Term in years', TERMS, { format: year }),
    calculated(
      'A',
      fromZero(
        '[intercept-1]+[slope-1]*((1-Persistence)*RateLevel+RateVolatility*BondRiskPrice)-([slope-1]*RateVolatility)^2/2',
      ),
      { name: 'intercept', format: fine },
    ),
    calculated('B', fromZero('1+Persistence*[slope-1]'), { name: 'slope', format: fine }),
  ]);
}

export function economySheet(): SheetBuilder {
  const sheet = new SheetBuilder('Economy', {
    title: 'Returns and deflators',
    subtitle:
      'The paper’s scenario generator is not published. This stand-in has Vasicek’s (1977) rates in yearly steps and lognormal stocks. The value today of any cash flow is the mean of that flow times the deflator.',
    columns: ASSETS.length,
    labelWidth: 42,
  });
  for (const section of [assumptions, repricing, oneTrial, bondPrices]) section(sheet);
  return sheet;
}
