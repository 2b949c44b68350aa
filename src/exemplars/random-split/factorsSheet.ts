import { FORMATS } from '../../sheets/houseStyle';
import { calculated, errorsOf, input, output, published, type Series } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { checked, inputCheck, lengthen, numbersFrom, OWN_DATA, selectedOr } from '../ownData';
import { FACTORS } from './publishedFigures';
import { CUT, LAMBDA, RAMSAY } from './split';

const { fine, percent, year } = FORMATS;
const LAST_YEAR = 19;
const ROOM = LAST_YEAR + 1;
const [PRINTED_FIRST, PRINTED_SECOND] = [FACTORS[0].first[2], FACTORS[0].second[2]];

const years = numbersFrom(0, ROOM).map((each) => `IF(LastYear>=${each},${each},"")`);

function factors(sheet: SheetBuilder): void {
  const first = calculated('Factor', checked('1/DFA.MEAN([Emerged])'), {
    publish: 'FirstFactor',
    format: fine,
    look: 'key',
  });
  const second = calculated(
    'Factor',
    [checked('IF([rank]=1,NA(),DFA.MEAN([Inverse]))'), checked('DFA.MEAN([Inverse])')],
    { publish: 'SecondFactor', format: fine, look: 'key' },
  );
  const toNext = (which: string): Series[] => {
    const formula = `IF([year]=LastYear,1,[${which}Factor]/INDEX(${which}Factor,[year]+2))`;
    const link = calculated('To next year', formula, { publish: `${which}Link`, format: fine });
    return [link, errorsOf(link)];
  };
  sheet.section('Factors to ultimate');
  sheet.columns([
    calculated('Development year', years, { name: 'year' }),
    ...lengthen(ROOM, 'year', [
      ...[
        first,
        errorsOf(first),
        calculated('Exact, if λ is 0', ['1/[meanPiece]', '1/(1/[ExactFactor-1]+[meanPiece])'], {
          publish: 'ExactFactor',
          format: fine,
        }),
        ...toNext('First'),
        published(`${RAMSAY}, N = 3`, PRINTED_FIRST, { format: fine }),
      ].map((series) => ({ ...series, group: 'LDF1: 1 over the mean share emerged' })),
      ...[
        second,
        errorsOf(second),
        ...toNext('Second'),
        published(`${RAMSAY}, N = 3`, PRINTED_SECOND, { format: fine }),
      ].map((series) => ({ ...series, group: 'LDF2: the mean of 1 over the share' })),
    ]),
  ]);
}

function oneSplit(sheet: SheetBuilder): void {
  sheet.section('One random split (F9 draws another)');
  sheet.note(
    'The largest piece emerges first, unless you rank the years yourself, from 1 for the smallest piece. Typed factors serve the other sheets beside the simulated ones: they are the paper’s for N = 3.',
  );
  sheet.columns([
    calculated('Development year', years),
    ...lengthen(ROOM, 'year', [
      input('Your rank', [], { publish: 'Order', format: year }),
      input('Typed LDF1', PRINTED_FIRST, { publish: 'TypedFirst', format: fine }),
      input('Typed LDF2', PRINTED_SECOND, { publish: 'TypedSecond', format: fine }),
      calculated('Rank', selectedOr('[Order]', 'LastYear+1-[year]'), { name: 'rank', format: year }),
      calculated('Cut', `IF([year]=LastYear,1,${CUT})`, { publish: 'Cut', format: percent }),
      calculated('Piece', ['MIN(Cut)', 'SMALL(Cut,[year]+1)-SMALL(Cut,[year])'], { publish: 'Piece', format: percent }),
      calculated(
        'Share emerged',
        [
          output('SMALL(Piece,[rank])', 'Share in the first year', 'lower'),
          'IF([year]=LastYear,1,[Emerged-1]+SMALL(Piece,[rank]))',
        ],
        {
          publish: 'Emerged',
          format: percent,
        },
      ),
      calculated('1 over it', '1/[Emerged]', { publish: 'Inverse', format: fine }),
      calculated('Mean piece, if λ is 0', 'SUM(1/SEQUENCE([rank],1,LastYear+1,-1))/(LastYear+1)', {
        name: 'meanPiece',
        format: percent,
        onArrays: true,
      }),
    ]),
  ]);
}

export function factorsSheet(): SheetBuilder {
  const sheet = new SheetBuilder('factors', {
    title: 'Random split: development factors',
    subtitle: `The ultimate loss is a stick broken at random, and one piece emerges each year. The factors rest on no loss data. ${OWN_DATA}`,
    columns: 11,
    labelWidth: 26,
  });
  const endsInOne = (name: string): string => `IF(COUNTA(${name})=0,FALSE,INDEX(${name},COUNTA(${name}))<>1)`;
  inputCheck(sheet, [
    [
      `OR(LastYear<1,LastYear>${LAST_YEAR},LastYear<>INT(LastYear))`,
      `N must be a whole number from 1 to ${LAST_YEAR}.`,
    ],
    ['OR(COUNTIF([rank:all],SEQUENCE(LastYear+1))<>1)', 'The ranks must be 1 to N + 1, each once.'],
    [`OR(${endsInOne('TypedFirst')},${endsInOne('TypedSecond')})`, 'Typed factors must start at year 0, and end in 1.'],
  ]);
  sheet.list([
    input('Last development year, N', 3, { publish: 'LastYear', format: year, note: 'There are N + 1 pieces.' }),
    LAMBDA,
  ]);
  factors(sheet);
  oneSplit(sheet);
  return withNotes(sheet, [
    'The paper chooses N and λ by eye, and N matters greatly. Its printed factors are themselves simulated, and are up to 0.4% off the exact ones, which it does not give.',
    'If the smallest piece comes first, LDF2 of year 0 is infinite, and shows as #N/A. If the second smallest does, or the two smallest fill the first two years, it has no variance, and its standard error cannot be trusted.',
  ]);
}
