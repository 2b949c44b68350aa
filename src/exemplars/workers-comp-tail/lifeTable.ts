import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { inputCheck, numbersFrom } from '../ownData';
import { MALE_DEATH_RATES } from './lifeTableFigures';
import { tailSheet, TENTHS } from './sheets';

const { decimal, fine, percent, share } = FORMATS;
const AGES = numbersFrom(16, 99);
const SEXES = ['Men', 'Women'];
const WOMEN_YOUNGER_BY = 4;

/** The most years that anybody in the table can be paid. */
export const YEARS_OF_LIFE = numbersFrom(1, AGES.length);

const maleRate = (index: number): number => MALE_DEATH_RATES[Math.max(0, index)] ?? 1;

/** An illustrative 1,000 claimants, three in four of them men, whose ages at injury peak at 49. */
function census(age: number): number[] {
  const height = Math.max(0, Math.min((age - 19) / 30, (69 - age) / 20));
  return [30, 10].map((peak) => Number((peak * height).toFixed(2)));
}

/** The force of mortality, added up to the start of each age. A certain death has a very large one. */
const hazard = (label: string, name: string, scale: string): Series =>
  calculated(
    label,
    AGES.map((_, i) => (i === 0 ? '0' : `[${name}-1]-LN(MAX(1-[DeathRate-1],1E-100))${scale}`)),
    { publish: name, parts: SEXES, format: fine },
  );

function group(basis: string, exponent: string): Series[] {
  const lives = `${basis}Lives`;
  const last = YEARS_OF_LIFE.length;
  return [
    calculated(
      'Alive at the end',
      YEARS_OF_LIFE.map((n) => (n === last ? '0' : `SUMPRODUCT(DROP(Census,-[year]),EXP(${exponent}))`)),
      { publish: lives, format: TENTHS, onArrays: true },
    ),
    calculated(
      'Survival',
      YEARS_OF_LIFE.map((n) => (n === 1 ? `[${lives}]/SUM(Census)` : `IF([${lives}-1]=0,0,[${lives}]/[${lives}-1])`)),
      { publish: `${basis}Group`, format: fine },
    ),
  ].map((series) => ({ ...series, group: `${basis} mortality` }));
}

export function lifeTableSheet(): SheetBuilder {
  const sheet = tailSheet(
    'life table',
    'Men’s death rates from age 36 follow the paper’s Table 8.1, with its gaps interpolated. All else here is illustrative: put in your own.',
    8,
  );
  const fall = (name: string): string => `(DROP(${name},-[year])-DROP(${name},[year]))`;
  inputCheck(sheet, [
    [
      'OR(COUNT(DeathRate)<2*ROWS(DeathRate),MIN(DeathRate)<0,MAX(DeathRate)>1,MIN(TAKE(DeathRate,-1))<1)',
      'Each age needs death rates from 0 to 100%. Fill the end of the table with 100%.',
    ],
    ['OR(COUNT(Census)<COUNTA(Census),MIN(Census)<0,SUM(Census)=0)', 'The census needs numbers of claimants.'],
  ]);
  sheet.list([
    input('Yearly fall in mortality', 0.005, {
      publish: 'Improvement',
      format: percent,
      note: 'Illustrative. It stands in for the paper’s projected tables.',
    }),
  ]);
  sheet.section('By age');
  sheet.columns([
    data('Age', AGES, { publish: 'Age' }),
    input(
      'Death rate',
      AGES.map((_, i) => [maleRate(i), maleRate(i - WOMEN_YOUNGER_BY)]),
      { publish: 'DeathRate', parts: SEXES, format: share },
    ),
    input('Claimants injured', AGES.map(census), { publish: 'Census', parts: SEXES, format: decimal }),
    hazard('Cumulative hazard', 'Hazard', ''),
    hazard('The same, trended', 'TrendedHazard', '*(1-Improvement)^[Age-1]'),
  ]);
  sheet.section('The census, by year since injury');
  sheet.columns([
    data('Year', YEARS_OF_LIFE, { name: 'year' }),
    ...group('Static', fall('Hazard')),
    ...group('Trended', `${fall('TrendedHazard')}/(1-Improvement)^DROP(Age,-[year])`),
  ]);
  return withNotes(sheet, [
    `Women have the rates of men ${WOMEN_YOUNGER_BY} years younger. The paper used the Social Security Administration’s tables for 2000, and its projections to 2080.`,
    'The chance of living from one age to another is the exponential of minus the hazard between them.',
  ]);
}
