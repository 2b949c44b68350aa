import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input, published, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { checked, inputCheck, lengthen, numbersFrom, optional, selectedOr, withRoom } from '../ownData';
import { OPEN_CLAIMS } from './publishedFigures';
import { AUTHORS, tailSheet, TENTHS } from './sheets';

const { count, factor, percent, year } = FORMATS;
const ROOM = 12;
const AGES = numbersFrom(1, ROOM);
const parts = AGES.map(String);

const origins = withRoom(ROOM, [
  input('Accident year', numbersFrom(1997, OPEN_CLAIMS.paid.length), { publish: 'Origin' }),
  optional('Paid in each development year', OPEN_CLAIMS.paid, { publish: 'Paid', parts, format: TENTHS }),
]);

/** A block with a formula for each development year from the second. */
const block = (
  label: string,
  name: string,
  format: string,
  formula: (age: number) => string,
  first: string | null = null,
): Series =>
  calculated(label, [AGES.map((age) => (age === 1 ? first : formula(age)))], { publish: name, parts, format });

/** How many years after the latest diagonal a cell is paid. */
const yearsAhead = (age: number): string => `([Origin]+${age - 1}-MAX(Origin))`;

function selections(label: string, name: string, source: string, printed: readonly number[]): Series[] {
  const average = (age: number): string =>
    `AVERAGEIFS(INDEX(${source},0,${age}),Origin,">"&(MAX(Origin)-${age - 1}-Latest))`;
  const row = AGES.map((age) =>
    age === 1 ? null : `IF(Ages<${age},"",${selectedOr(`[Selected${name}]`, average(age))})`,
  );
  return [
    calculated(label, row, { publish: name, format: factor, look: 'key' }),
    input(
      'Selected, if not the average',
      AGES.map((age) => (age === 1 ? null : {})),
      { publish: `Selected${name}`, format: factor },
    ),
    published(AUTHORS, [null, ...printed], { format: factor }),
  ];
}

export function openClaimsSheet(): SheetBuilder {
  const sheet = tailSheet(
    'open claims',
    'Table 3.1, in thousands: payments follow the claims that were open a year before.',
    ROOM,
  );
  const table = (series: Series): void =>
    sheet.columns(lengthen(ROOM, 'Origin', [calculated('Accident year', '[Origin]'), series]));
  const isKnown = '(Origin<>"")*(Origin+SEQUENCE(1,COLUMNS(Paid))-1<=MAX(Origin))*(SEQUENCE(1,COLUMNS(Paid))<=Ages)';
  inputCheck(sheet, [
    ...origins.faults,
    [
      `OR(${isKnown}<>1*ISNUMBER(Paid),ISNUMBER(Paid)<>ISNUMBER(OpenCount))`,
      'Both triangles must be filled up to the latest diagonal, and no further.',
    ],
    ['Latest<1', 'Average at least one year.'],
  ]);
  sheet.list([
    input('Yearly rise in costs', 0.09, { publish: 'Trend', format: percent }),
    input('Latest years in each average', 3, { publish: 'Latest', format: year }),
  ]);
  sheet.section('What is unpaid, up to the last age of the triangle?');
  exactFigures(sheet, AUTHORS, [
    ['Unpaid', 'Unpaid', checked('SUM(Future)'), TENTHS],
    ['Last development year', 'Ages', 'COUNT(INDEX(Paid,1,0))', year],
  ]);
  sheet.rows(
    AGES,
    [
      ...selections('Paid per prior open claim', 'Severity', 'PastSeverity', OPEN_CLAIMS.severity),
      ...selections('Open, to the year before', 'StillOpen', 'PastOpen', OPEN_CLAIMS.stillOpen),
    ],
    'Development year',
  );
  sheet.section('Triangles');
  sheet.columns(origins.series);
  table(input('Claims open at the end of each year', OPEN_CLAIMS.open, { publish: 'OpenCount', parts, format: count }));
  sheet.section('Working');
  const past = (age: number, formula: string): string =>
    `IF(OR([Paid]="",[OpenCount:${age - 1}]=0),"",${formula}/[OpenCount:${age - 1}])`;
  table(
    block('Paid per prior open claim, at next year’s costs', 'PastSeverity', factor, (age) =>
      past(age, `[Paid]*(1+Trend)^(1-${yearsAhead(age)})`),
    ),
  );
  table(block('Open, to the year before', 'PastOpen', factor, (age) => past(age, '[OpenCount]')));
  table(
    block(
      'Open claims, projected',
      'Projected',
      TENTHS,
      (age) => `IF(Ages<${age},"",${selectedOr('[OpenCount]', `[Projected:${age - 1}]*[StillOpen:part]`)})`,
      '[OpenCount]',
    ),
  );
  table(
    block(
      'Future payments',
      'Future',
      TENTHS,
      (age) =>
        `IF(OR(Ages<${age},[Paid]<>""),"",[Projected:${age - 1}]*[Severity:part]*(1+Trend)^(${yearsAhead(age)}-1))`,
    ),
  );
  return withNotes(sheet, ['The paper prints the averages, but no projection from them.']);
}
