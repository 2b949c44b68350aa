import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, data } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Frame, INDEX, LAST_AGE, LONGEST_TERM, PERCENT, RATE, sequence } from '../frame';

const ownOr = (name: string, year: number, simulated: string): string =>
  `IF(ISNUMBER([${name}:${year}]),[${name}:${year}],${simulated})`;
const drawnOr = (drawn: string, mean: string | number): string => `IF([Random]=1,${drawn},${mean})`;

const termsTo = (last: number): string[] => sequence(1, last).map((term) => `Year ${term}`);

export function marketsSheet(frame: Frame): SheetBuilder {
  const { opening } = frame;
  const sheet = frame.sheet(
    'Markets',
    'The economy of this trial',
    'Draws, your own paths and the scenario meet here.',
  );
  const reverted = (rate: string): string => `[${rate}-1]+[RateSpeed]*([LongRunRate]-[${rate}-1])`;
  const effect = (name: string) => (year: number) =>
    `IF(ISNUMBER([OwnPhase:${year}]),INDEX([${name}:all],1,[OwnPhase:${year}]),${drawnOr(`INDEX([${name}:all],1,[Draws!phase:${year}])`, 0)})`;
  frame.table(sheet, 'Interest and credit', [
    frame.balance('Short rate expected at the opening', 'meanRate', '[OpeningRate]', reverted('meanRate'), RATE),
    frame.balance(
      'Short rate, before the scenario',
      'ratePath',
      '[OpeningRate]',
      (year) => ownOr('OwnRate', year, drawnOr(`[Draws!rate:${year}]`, reverted('ratePath'))),
      RATE,
    ),
    frame.balance('The scenario’s shift in rates', 'rateShift', '0', '[ChosenRateShock]', RATE),
    frame.balance('Short rate at the year’s end', { publish: 'ShortRate' }, true, '[ratePath]+[rateShift]', RATE),
    frame.flow('Earned on cash during the year', { publish: 'CashRate' }, '([ShortRate-1]+[ShortRate])/2', RATE),
    frame.balance(
      'Credit spreads, as a multiple of the opening ones',
      'credit',
      '1',
      (year) => ownOr('OwnCredit', year, drawnOr(`EXP([Draws!credit:${year}])`, 1)),
      INDEX,
    ),
    frame.flow(
      'Defaults, as a multiple of the usual',
      'defaults',
      (year) => `[credit]*${drawnOr(`[Draws!defaults:${year}]`, 1)}`,
      INDEX,
    ),
  ]);
  frame.table(sheet, 'Inflation', [
    frame.balance(
      'Inflation, before the scenario',
      'inflationPath',
      '[ExpectedInflation]',
      (year) =>
        ownOr(
          'OwnInflation',
          year,
          `[ExpectedInflation]+[InflationSlope]*([ratePath]-[meanRate])+${drawnOr(`[Draws!inflation:${year}]`, 0)}`,
        ),
      RATE,
    ),
    frame.balance('The scenario’s shift in inflation', 'inflationShift', '0', '[ChosenInflationShock]', RATE),
    frame.balance('Inflation', { publish: 'Inflation' }, true, '[inflationPath]+[inflationShift]', RATE),
    frame.balance('Prices', { publish: 'Prices' }, '1', '[Prices-1]*(1+[Inflation])', INDEX),
    frame.balance(
      'Prices, as a multiple of those expected',
      { publish: 'Unexpected' },
      '1',
      '[Unexpected-1]*(1+[Inflation])/(1+[ExpectedInflation])',
      INDEX,
    ),
  ]);
  frame.table(sheet, 'The stock market', [
    frame.flow(
      'Linear model',
      'linear',
      (year) =>
        `[ratePath]+[EquityPremium]+[RateSensitivity]*([ratePath]-[ratePath-1])+${drawnOr(`[EquityVolatility]*[Draws!market:${year}]`, 0)}`,
      PERCENT,
    ),
    frame.flow(
      'Return, before the scenario',
      'marketPath',
      (year) =>
        ownOr(
          'OwnReturn',
          year,
          `IF(AND([Random]=1,[EquityModel]="regime switching"),[Draws!regime:${year}],[linear])`,
        ),
      PERCENT,
    ),
    frame.flow(
      'Return',
      { publish: 'MarketReturn' },
      (year) => `MAX(-1,[marketPath]+${year === opening + 1 ? '[ChosenStockShock]' : '[rateShift]'})`,
      PERCENT,
    ),
  ]);
  frame.table(sheet, 'The underwriting cycle', [
    frame.flow('Added to rate changes', 'cyclePrice', effect('PhasePrice'), PERCENT),
    frame.flow('Added to growth', 'cycleGrowth', effect('PhaseGrowth'), PERCENT),
  ]);
  return sheet;
}

export function curvesSheet(frame: Frame): SheetBuilder {
  const terms = termsTo(LONGEST_TERM);
  const ages = termsTo(LAST_AGE);
  const sheet = frame.sheet(
    'Curves',
    'Yield curves',
    'Government curves at each year’s end, by the formula of Cox, Ingersoll and Ross.',
  );
  sheet.section('Par yields');
  frame.block(
    sheet,
    'Bond repaid at the end of',
    { publish: 'ParYield', parts: terms, ...RATE },
    (_, i) => `(1-[ZeroPrice])/SUM([ZeroPrice:Year 1 to ${terms[i]}])`,
  );
  sheet.section('Present values');
  frame.block(
    sheet,
    '1 paid at the end of',
    { publish: 'ZeroPrice', parts: terms, ...INDEX },
    () => 'EXP([logA:part]-[slope:part]*[Markets!ratePath]-[term:part]*[Markets!rateShift])',
  );
  frame.block(sheet, '1 paid in the middle of', { name: 'midYear', parts: ages, ...INDEX }, (_, i) =>
    i === 0 ? 'SQRT([ZeroPrice])' : `SQRT([ZeroPrice:${terms[i - 1]}]*[ZeroPrice])`,
  );
  frame.block(
    sheet,
    'The same, with the unexpected inflation now foreseen',
    { name: 'indexed', parts: ages, ...INDEX },
    () =>
      '[midYear]*EXP(([Markets!inflationPath]-[ExpectedInflation])*[lasting:part])*(1+[Markets!inflationShift]/(1+[ExpectedInflation]))^[term:part]',
  );
  sheet.section('Constants of the curve');
  sheet.list([calculated('Gamma', 'SQRT([RateSpeed]^2+2*[RateVolatility]^2)', { name: 'gamma', ...INDEX })]);
  sheet.columns([
    data('Paid at the end of', terms),
    data('Term', sequence(1, LONGEST_TERM), { name: 'term', format: FORMATS.count }),
    calculated('Divisor', '([RateSpeed]+[gamma])*(1-EXP(-[gamma]*[term]))+2*[gamma]*EXP(-[gamma]*[term])', {
      name: 'divisor',
      ...INDEX,
    }),
    calculated('B', '2*(1-EXP(-[gamma]*[term]))/[divisor]', { name: 'slope', ...INDEX }),
    calculated(
      'Logarithm of A',
      '2*[RateSpeed]*([LongRunRate]+[TermPremium])/[RateVolatility]^2*(LN(2*[gamma]/[divisor])+([RateSpeed]-[gamma])*[term]/2)',
      { name: 'logA', ...INDEX },
    ),
    calculated(
      'Inflation to come from a surprise of 1',
      terms.map((_, i) => `[InflationPersistence]${i === 0 ? '' : '*(1+[lasting-1])'}`),
      { name: 'lasting', ...INDEX },
    ),
  ]);
  return sheet;
}
