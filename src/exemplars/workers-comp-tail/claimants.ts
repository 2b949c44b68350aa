import { type ComparedFigure, comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, output, published, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { checked, inputCheck, lengthen, numbersFrom, optional, override, selectedOr, withRoom } from '../ownData';
import { YEARS_OF_LIFE } from './lifeTable';
import { AUTHORS, tailSheet, TENTHS } from './sheets';

const { decimal, fine, money, percent, year } = FORMATS;
const ROOM = 30;

/** Tables 8.1 and 8.2: sex, age, life expectancy, and the reserves of the second and third methods. */
const CLAIMANTS = [
  ['M', 36, 40, 1689, 2879],
  ['M', 40, 36.24, 1321, 2042.3],
  ['M', 50, 27.46, 590, 864],
  ['M', 60, 19.34, 265.3, 362.9],
  ['M', 70, 12.58, 123.5, 153.2],
  ['M', 80, 7.2, 57.1, 63.4],
  ['F', 40, 40.94, 2005.7, 2983.6],
  ['F', 50, 31.68, 873.8, 1254.5],
  ['F', 60, 23.02, 384.3, 524],
  ['F', 70, 15.4, 165, 217.3],
] as const;

const AGE = "'life table'!Age";
const medical = (years: string, first = '[Medical]'): string => `FV(Escalation,${years},-${first})`;
const cost = (years: string): string => `${medical(years)}+[Indemnity]*${years}`;

/** With `years` of payments if death comes at each age, and the `chance` of that. */
const overLifetimes = (formula: string): string =>
  `LET(years,${AGE}-[Age]+1,chance,IF(years>0,EXP([hazard]-INDEX('life table'!Hazard,0,[sex]))*INDEX('life table'!DeathRate,0,[sex]),0),${formula})`;
const expected = (amount: string): string => overLifetimes(`SUM(chance*(${amount}))`);

const claims = withRoom(ROOM, [
  input('Claim', numbersFrom(1, CLAIMANTS.length), { publish: 'Claim' }),
  input(
    'Sex (M or F)',
    CLAIMANTS.map(([sex]) => sex),
    { publish: 'Sex' },
  ),
  input(
    'Age next year',
    CLAIMANTS.map(([, age]) => age),
    { publish: 'Age', format: year },
  ),
  input(
    'Medical next year',
    CLAIMANTS.map(() => 5),
    { publish: 'Medical', format: TENTHS },
  ),
  optional('Indemnity each year', [25], { publish: 'Indemnity', format: TENTHS }),
  optional(
    'Life expectancy, if not the table’s',
    CLAIMANTS.map(([, , years]) => years),
    { publish: 'GivenExpectancy', format: decimal },
  ),
  optional('Paid to date', [], { publish: 'PaidToDate', format: money }),
  calculated('Retention left', 'MAX(0,Kept-[PaidToDate])', { name: 'left', format: money }),
  calculated('Column of the table', 'MATCH([Sex],{"M","F"},0)', { name: 'sex', format: year }),
  calculated('Hazard so far', `INDEX('life table'!Hazard,MATCH([Age],${AGE},0),[sex])`, {
    name: 'hazard',
    format: fine,
  }),
  ...[
    calculated('Years paid', `LOOKUP([hazard]+DFA.EXPONENTIAL(1),INDEX('life table'!Hazard,0,[sex]),${AGE})-[Age]+1`, {
      publish: 'YearsPaid',
      format: year,
    }),
    calculated('Medical', medical('[YearsPaid]'), { publish: 'MedicalCost', format: money }),
    calculated('Retained', 'MIN([MedicalCost]+[Indemnity]*[YearsPaid],[left])', {
      publish: 'RetainedCost',
      format: money,
    }),
  ].map((series) => ({ ...series, group: 'One trial (F9 draws another)' })),
]);

function reservesByClaim(sheet: SheetBuilder): void {
  const reserve = (label: string, name: string, formula: string, group: string): Series =>
    calculated(label, formula, { publish: name, format: TENTHS, group, onArrays: true });
  const [MEDICAL, RETAINED] = ['Medical reserve', 'Medical and indemnity'];
  sheet.section('The reserve of each claim');
  sheet.columns(
    lengthen(ROOM, 'Claim', [
      calculated('Claim', '[Claim]'),
      calculated('Life expectancy', selectedOr('[GivenExpectancy]', `${expected('years')}-0.5`), {
        publish: 'Expectancy',
        format: decimal,
        onArrays: true,
      }),
      reserve('1: today’s costs', 'FirstMethod', '[Medical]*[Expectancy]', MEDICAL),
      reserve('2: rising costs', 'SecondMethod', medical('[Expectancy]'), MEDICAL),
      reserve('2, with a year more', 'SecondLonger', medical('[Expectancy]+1'), MEDICAL),
      { ...reserve('3: over all lifetimes', 'ThirdMethod', expected(medical('years')), MEDICAL), look: 'key' },
      published(
        'Method 2',
        CLAIMANTS.map((each) => each[3]),
        { format: TENTHS, group: AUTHORS },
      ),
      published(
        'Method 3',
        CLAIMANTS.map((each) => each[4]),
        { format: TENTHS, group: AUTHORS },
      ),
      reserve(
        'Expected retained',
        'MeanRetained',
        overLifetimes(`LET(total,${cost('years')},SUM(chance*IF(total>[left],[left],total)))`),
        RETAINED,
      ),
      {
        ...reserve(
          'Years to the retention',
          'YearsToRetention',
          `IFNA(LET(years,SEQUENCE(ROWS(${AGE})),MATCH(TRUE,${cost('years')}>=[left],0)),"never")`,
          RETAINED,
        ),
        format: year,
      },
      reserve(
        'Paid by then',
        'PaidByThen',
        `IF([YearsToRetention]="never","",${cost('[YearsToRetention]')})`,
        RETAINED,
      ),
    ]),
  );
}

/** A Poisson count of claims, split by lifetime, is a Poisson count for each lifetime. */
function unreported(sheet: SheetBuilder): void {
  const lives = (years: string): string => `INDEX('life table'!StaticLives,${years})`;
  const census = "SUM('life table'!Census)";
  sheet.section('Unreported claims, by how long they are paid');
  sheet.columns([
    data('Years paid', YEARS_OF_LIFE, { name: 'years' }),
    calculated(
      'Expected claims',
      YEARS_OF_LIFE.map(
        (n) => `LateCount*MAX(0,${n === 1 ? census : lives('[years]-1')}-${lives('[years]')})/${census}`,
      ),
      { publish: 'LateMean', format: fine },
    ),
    calculated('Medical, each', medical('[years]', 'LateMedical'), { publish: 'LateCost', format: money }),
    calculated('Retained, each', 'MIN([LateCost]+LateIndemnity*[years],Kept)', {
      publish: 'LateRetained',
      format: money,
    }),
    calculated('Claims in one trial', 'DFA.POISSON([LateMean])', { publish: 'LateClaims', format: year }),
  ]);
}

function statisticsOf(label: string, total: string, exact: string): ComparedFigure[] {
  const row = (what: string, name: string, formula: string, isExact = false): ComparedFigure => ({
    label: `${label}: ${what}`,
    name: total + name,
    formula,
    format: money,
    isExact,
  });
  return [
    row('expected', 'Exact', checked(exact), true),
    row('simulated mean', 'Mean', `DFA.MEAN(${total})`),
    row('standard deviation', 'Sd', `DFA.STDEV(${total})`),
    ...[75, 95, 99].map((level) => row(`${level}th percentile`, `At${level}th`, `DFA.VAR(${total},${level}%)`)),
  ];
}

export function claimantsSheet(): SheetBuilder {
  const sheet = tailSheet(
    'claimants',
    'Each claimant is paid for life, and lifetimes are simulated from the sheet “life table”. Amounts are in thousands.',
    12,
  );
  inputCheck(sheet, [
    ...claims.faults,
    ['N(Kept)<=0', 'The retention must be above 0. For none, type a very large one.'],
    ['COUNT([hazard:all])<COUNTA(Claim)', 'Each sex must be M or F, and each age a whole number in the life table.'],
    [`'life table'!Inputs<>"OK"`, 'See the check on the life table.'],
  ]);
  sheet.list([
    input('Yearly rise in medical costs', 0.09, { publish: 'Escalation', format: percent }),
    input('Retention on each claim', 1000, {
      publish: 'Kept',
      format: money,
      note: 'It caps medical and indemnity together. For none, type a very large one.',
    }),
    input('Expected unreported claims', 1, {
      publish: 'LateCount',
      format: decimal,
      note: 'Illustrative. Their ages are those of the census.',
    }),
    input('Their medical next year', 5, { publish: 'LateMedical', format: TENTHS }),
    override('Their indemnity each year', { publish: 'LateIndemnity', format: TENTHS }),
  ]);
  sheet.section('How large is the reserve, and how uncertain?');
  comparison(sheet, AUTHORS, [
    ...statisticsOf('Medical', 'Gross', 'SUM(ThirdMethod)+SUMPRODUCT(LateMean,LateCost)'),
    ...statisticsOf('Retained', 'Net', 'SUM(MeanRetained)+SUMPRODUCT(LateMean,LateRetained)'),
  ]);
  sheet.list([
    calculated(
      'Medical, in one trial',
      output(checked('SUM(MedicalCost)+SUMPRODUCT(LateClaims,LateCost)'), 'Medical payments', 'upper'),
      { publish: 'Gross', format: money },
    ),
    calculated(
      'Retained, in one trial',
      output(checked('SUM(RetainedCost)+SUMPRODUCT(LateClaims,LateRetained)'), 'Retained payments', 'upper'),
      { publish: 'Net', format: money },
    ),
  ]);
  reservesByClaim(sheet);
  sheet.section('Open claims');
  sheet.columns(claims.series);
  unreported(sheet);
  return withNotes(sheet, [
    'The year of death is paid in full. One draw of a lifetime stands for the paper’s draw in each year, and has the same distribution. The claims are those of its Tables 8.1 and 8.2, since its own ten are illegible. Women’s figures rest on an illustrative table.',
    'Table 8.2 makes one payment more than the life expectancy, and Table 8.1 does not, so both are shown; its woman of 70 follows neither. The paper counts the year of injury as development year 1, so it reaches a retention one year later than the years of payment here.',
    'The paper suggests loading the static model for this effect. That would count it twice: expected survivors times their costs is already the third method.',
  ]);
}
