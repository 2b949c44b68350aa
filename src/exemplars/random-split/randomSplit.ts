import { type ComparedFigure, comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, errorsOf, input, published, type Series } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { checked, inputCheck, lengthen, numbersFrom, optional, OWN_DATA, withRoom } from '../ownData';
import { factorsSheet } from './factorsSheet';
import { RAMSAY } from './split';
import { tablesSheet } from './tablesSheet';

const { decimal, fine, money, percent, year } = FORMATS;
const ROOM = 12;
const AGES = numbersFrom(0, ROOM);

const isTyped = (list: string): boolean => list.startsWith('Typed');

/** Typed factors may be cleared, and then what follows from them is empty. */
const ifTyped = (list: string, formula: string): string =>
  isTyped(list) ? `IF(COUNT(factors!${list})=0,"",${formula})` : formula;

/** The factor at an origin's age, from a list that starts at year 0 and ends in 1. */
const factorOf = (list: string): string =>
  `IF([Age]<${isTyped(list) ? `COUNT(factors!${list})` : 'factors!LastYear'},INDEX(factors!${list},[Age]+1),1)`;

const BASES = [
  { label: 'LDF1, simulated', name: 'First', list: 'FirstFactor', printed: 10_627.18 },
  { label: 'LDF2, simulated', name: 'Second', list: 'SecondFactor', printed: 11_275 },
  { label: 'LDF1, typed', name: 'TypedFirst', list: 'TypedFirst', printed: 10_627.18 },
  { label: 'LDF2, typed', name: 'TypedSecond', list: 'TypedSecond', printed: 11_275 },
];

function reservesSheet(): SheetBuilder {
  const sheet = new SheetBuilder('reserves', {
    title: 'Random split: reserves',
    subtitle: `Example 1, in thousands, on the factors of the sheet “factors”. ${OWN_DATA}`,
    columns: ROOM + 1,
    labelWidth: 26,
    columnWidth: 11,
  });
  const losses = withRoom(ROOM, [
    input('Accident year', [2000, 2001, 2002], { publish: 'Origin' }),
    optional('Cumulative incurred, by development year', [[1447, 1976, 2454], [3578, 3911], [4754]], {
      publish: 'Incurred',
      parts: AGES.map(String),
      format: money,
    }),
    input('Paid to date', [1761, 2573, 1719], { publish: 'Paid', format: money }),
  ]);
  inputCheck(sheet, [
    ['factors!Inputs<>"OK"', 'See the check on the sheet of factors.'],
    ...losses.faults,
    ['COUNT(Latest)<COUNTA(Origin)', 'Each accident year needs incurred losses from year 0, with no gap.'],
  ]);
  sheet.section('What reserve is indicated?');
  comparison(
    sheet,
    RAMSAY,
    BASES.map(({ label, name, list, printed }) => ({
      label,
      name: `${name}Reserve`,
      formula: checked(ifTyped(list, `SUM(${name}Ultimate)-SUM(Paid)`)),
      format: decimal,
      isExact: isTyped(list),
      published: printed,
    })),
  );
  const origins = (series: readonly Series[]): void =>
    sheet.columns(lengthen(ROOM, 'Origin', [calculated('Accident year', '[Origin]'), ...series]));
  origins([
    calculated('Age', 'COUNT([Incurred:parts])-1', { publish: 'Age', format: year }),
    calculated(
      'Incurred',
      'IF([Age]<0,"",IF(COUNT(TAKE([Incurred:parts],1,[Age]+1))>[Age],INDEX([Incurred:parts],[Age]+1),""))',
      { publish: 'Latest', format: money },
    ),
    ...BASES.flatMap(({ label, name, list }) => {
      const ultimate = calculated(label, ifTyped(list, `[Latest]*${factorOf(list)}`), {
        publish: `${name}Ultimate`,
        format: money,
        group: 'Ultimate',
      });
      return isTyped(list) ? [ultimate] : [ultimate, errorsOf(ultimate, { group: 'Ultimate' })];
    }),
  ]);
  sheet.section('Losses');
  sheet.columns(losses.series);
  sheet.section('Link ratios, to choose N and λ by');
  const links = AGES.slice(1).map((age) => `${age - 1} to ${age}`);
  const modelled = (label: string, list: string): Series =>
    calculated(
      label,
      links.map((_, age) => `IF(factors!LastYear>${age},INDEX(factors!${list},${age + 1}),1)`),
      { format: fine },
    );
  sheet.rows(links, [modelled('LDF1, simulated', 'FirstLink'), modelled('LDF2, simulated', 'SecondLink')]);
  origins([
    calculated(
      'Observed',
      [links.map((_, age) => `IF(AND([Age]>${age},[Incurred:${age}]<>0),[Incurred:${age + 1}]/[Incurred:${age}],"")`)],
      { publish: 'Link', parts: links, format: fine },
    ),
  ]);
  return withNotes(sheet, [
    'A reserve is the ultimate incurred loss less what is paid. The paper’s figures come from its printed factors, so they match the typed ones to the last digit. With N = 5 it finds 14,691.39 and 15,660.57.',
    'Negative increments lie outside the model. A standard error here is the noise of the simulation, not the uncertainty of the reserve.',
  ]);
}

function bornhuetterFergusonSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Bornhuetter-Ferguson', {
    title: 'Random split: Bornhuetter–Ferguson',
    subtitle: `Example 2, in thousands: IBNR from traditional factors, and from LDF1 of the sheet “factors”. ${OWN_DATA}`,
    columns: 9,
    labelWidth: 26,
  });
  const ibnr = (label: string, name: string, formula: string): Series =>
    calculated(label, formula, { publish: name, format: money, group: 'IBNR' });
  const unreported = (factor: string): string => `[Premium]*LossRatio*(1-1/${factor})`;
  const simulated = ibnr('Simulated', 'SimulatedIbnr', unreported(factorOf('FirstFactor')));
  const years = withRoom(ROOM, [
    input('Accident year', [1999, 2000, 2001, 2002], { publish: 'Origin' }),
    input('Age in years', [3, 2, 1, 0], { publish: 'Age', format: year }),
    input('Earned premium', [6000, 7000, 7500, 8000], { publish: 'Premium', format: money }),
    input('Traditional factor', [1, 1.032, 1.166, 1.65], { publish: 'Traditional', format: fine }),
    ibnr('Traditional', 'TraditionalIbnr', unreported('[Traditional]')),
    simulated,
    errorsOf(simulated, { group: 'IBNR' }),
    ibnr('Typed', 'TypedIbnr', ifTyped('TypedFirst', unreported(factorOf('TypedFirst')))),
    published('Traditional', [0, 206, 1012, 2994], { format: money, group: RAMSAY }),
    published('Modified', [0, 413, 1482, 3640], { format: money, group: RAMSAY }),
  ]);
  inputCheck(sheet, [
    ['factors!Inputs<>"OK"', 'See the check on the sheet of factors.'],
    ...years.faults,
    ['OR(Age<0,Age<>INT(Age))', 'Ages are whole years, and start at 0.'],
  ]);
  sheet.list([input('Expected loss ratio', 0.95, { publish: 'LossRatio', format: percent })]);
  const total = (label: string, name: string, printed: number): ComparedFigure => ({
    label,
    name: `${name}Total`,
    formula: checked(ifTyped(`${name}First`, `SUM(${name}Ibnr)`)),
    format: money,
    isExact: name !== 'Simulated',
    published: printed,
  });
  sheet.section('What IBNR is indicated?');
  comparison(sheet, RAMSAY, [
    total('Traditional factors', 'Traditional', 4212),
    total('LDF1, simulated', 'Simulated', 5535),
    total('LDF1, typed', 'Typed', 5535),
  ]);
  sheet.columns(years.series);
  return withNotes(sheet, [
    'The paper rounds the traditional shares unreported to three places before it multiplies. They are not rounded here.',
  ]);
}

export const randomSplit: Exemplar = {
  name: 'random-split',
  group: 'reserves',
  title: 'Reserves from a random split',
  paper: 'Ramsay (2005), A New Method of Estimating Loss Reserves',
  question: 'What development pattern, and what reserve, for a new line with little or no history?',
  build: () => plansOf([reservesSheet(), factorsSheet(), bornhuetterFergusonSheet(), tablesSheet()]),
};
