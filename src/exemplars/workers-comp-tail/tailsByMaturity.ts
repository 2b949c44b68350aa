import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input, published, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { checked, inputCheck, inSequence, numbersFrom, withRoom } from '../ownData';
import { PAID_FACTORS } from './publishedFigures';
import { AUTHORS, tailSheet, TENTHS } from './sheets';

const { factor, percent, year } = FORMATS;

const history = withRoom(60, [
  input('Development year', numbersFrom(2, PAID_FACTORS.length), { publish: 'FactorYear' }),
  input('Paid factor into that year', PAID_FACTORS, { publish: 'PaidFactor', format: factor }),
]);

function compared(
  group: string,
  name: string,
  formula: string,
  printed: readonly number[],
  format: string = factor,
): Series[] {
  return [
    calculated('This model', checked(formula), { publish: name, format, group, look: 'key', onArrays: true }),
    published('Paper', printed, { format, group }),
  ];
}

const modelled = (name: string): string => `INDEX(mortality!${name},[Maturity])`;

const maturities = withRoom(6, [
  input('Maturity', [10, 15, 25, 35], { publish: 'Maturity' }),
  input('Tail of other losses', [1.263, 1.234, 1.129, 1.052], { publish: 'OtherTail', format: factor }),
  ...compared(
    'Medical tail',
    'MedicalTail',
    "PRODUCT(IF(FactorYear>[Maturity],PaidFactor,1))*'Mueller tail'!SelectedTail",
    [2.469, 2.328, 2.054, 1.68],
  ),
  ...compared(
    'Tail of all losses',
    'CombinedTail',
    '1/(MedicalShare/[MedicalTail]+(1-MedicalShare)/[OtherTail])',
    [1.671, 1.613, 1.457, 1.294],
  ),
  ...compared(
    'Medical reserve',
    'MedicalReserve',
    'Ultimate*MedicalShare*(1-1/[MedicalTail])',
    [29.8, 28.5, 25.7, 20.2],
    TENTHS,
  ),
  ...compared(
    'Other reserve',
    'OtherReserve',
    'Ultimate*(1-MedicalShare)*(1-1/[OtherTail])',
    [10.4, 9.5, 5.7, 2.5],
    TENTHS,
  ),
  ...compared('Static mortality', 'StaticTail', modelled('StaticTail'), [2.684, 2.469, 2.019, 1.594]),
  ...compared('Trended mortality', 'TrendedTail', modelled('TrendedTail'), [3.025, 2.783, 2.271, 1.776]),
]);

const fitted = (curve: string): string =>
  checked(
    `DFA.TAILFACTOR(VSTACK(SEQUENCE(MIN(FactorYear)-1,1,1,0),TAKE(PaidFactor,FitTo-MIN(FactorYear)+1)),"${curve}",MAX(FactorYear)-FitTo,FitFrom)`,
  );

export function tailsByMaturitySheet(): SheetBuilder {
  const sheet = tailSheet(
    'tails',
    'Medical payments on permanent disability, of the Oregon state fund. While costs rise faster than claimants die, a fitted curve falls far short.',
    13,
  );
  inputCheck(sheet, [
    ...history.faults,
    ...maturities.faults,
    inSequence('FactorYear', 'The development years'),
    ["MAX(FactorYear)<>'Mueller tail'!LastAge", 'The factors must end where the Mueller tail begins.'],
    [
      'OR(MIN(FactorYear)<2,MIN(Maturity)<MIN(FactorYear)-1,MAX(Maturity)>MAX(FactorYear))',
      'The factors start at year 2 or later, and must span each maturity.',
    ],
    [
      'OR(FitFrom<MIN(FactorYear),FitTo<=FitFrom,FitTo>MAX(FactorYear))',
      'The curve must be fitted to two or more of the factors.',
    ],
  ]);
  sheet.section('How much is still to be paid, by each method?');
  sheet.columns(maturities.series);
  sheet.list([
    input('Medical share of the ultimate', 0.5, { publish: 'MedicalShare', format: percent }),
    input('Ultimate of all losses', 100, { publish: 'Ultimate', format: TENTHS }),
  ]);
  sheet.section('A fitted curve, against what was paid');
  sheet.list([
    input('Fit from year', 10, { publish: 'FitFrom', format: year }),
    input('Fit to year', 15, {
      publish: 'FitTo',
      format: year,
      note: 'The factors below run from here to the last year of the history.',
    }),
  ]);
  exactFigures(sheet, AUTHORS, [
    ['Exponential decay', 'ExponentialTail', fitted('exponential'), factor, 1.13],
    ['Inverse power', 'PowerTail', fitted('inverse power'), factor],
    ['As paid', 'PaidTail', checked('PRODUCT(IF(FactorYear>FitTo,PaidFactor,1))'), factor],
  ]);
  sheet.section('History');
  sheet.columns(history.series);
  return withNotes(sheet, [
    'The paper’s linear and inverse power tails cannot be matched: it gives neither the fit nor the horizon.',
  ]);
}
