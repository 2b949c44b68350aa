import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input, type Name, naming, published, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import {
  addsToOne,
  checked,
  inputCheck,
  inSequence,
  lengthen,
  numbersFrom,
  optional,
  selectedOr,
  withRoom,
} from '../ownData';
import { DECAY, LINK_RATIOS } from './publishedFigures';
import { AUTHORS, tailSheet } from './sheets';

const { factor, fine, money, percent, year } = FORMATS;
const ANCHOR_ROOM = 12;

const figure = (label: string, name: Name, formula: string | readonly string[], format: string = factor): Series =>
  calculated(label, formula, { ...naming(name), format });
const inWindow = (name: string): string => `INDEX(${name},[place]-[reach]):INDEX(${name},[place]+[reach])`;
const atAnchor = (name: string): string => `SUMIF(DecayYear,[LinkYear],${name})`;

const decay = withRoom(50, [
  input('Development year', numbersFrom(30, DECAY.raw.length), { publish: 'DecayYear' }),
  input('Paid, to the year before', DECAY.raw, { publish: 'RawDecay', format: factor }),
  input('Paid in the year before', DECAY.paidBefore, { publish: 'PaidBefore', format: money }),
  optional('Selected ratio', [], { publish: 'SelectedDecay', format: factor }),
  figure('Place', 'place', '[DecayYear]-MIN(DecayYear)+1', year),
  figure('Years either side', 'reach', 'MIN(2,[place]-1,MAX(DecayYear)-[DecayYear])', year),
  figure('Plain average', { publish: 'Centred' }, `AVERAGE(${inWindow('RawDecay')})`),
  figure(
    'Weighted average',
    { publish: 'Weighted' },
    `SUMPRODUCT(${inWindow('RawDecay')},${inWindow('PaidBefore')})/SUM(${inWindow('PaidBefore')})`,
  ),
  figure('Decay ratio', { publish: 'Decay' }, selectedOr('[SelectedDecay]', `GEOMEAN(${inWindow('Weighted')})`)),
  published(AUTHORS, DECAY.smoothed, { format: factor }),
  figure('Level of payments', { publish: 'Level' }, ['[Decay]', '[Level-1]*[Decay]']),
  figure(
    'Extended factor, less 1',
    { publish: 'Extended' },
    [
      'IF([DecayYear]=LastAge,Stabilised,"")',
      'IF([DecayYear]<LastAge,"",IF([DecayYear]=LastAge,Stabilised,[Extended-1]*[Decay]/(1+[Extended-1])))',
    ],
    fine,
  ),
]);

const links = withRoom(ANCHOR_ROOM, [
  input('Development year', numbersFrom(30, LINK_RATIOS.length), { publish: 'LinkYear' }),
  optional('Paid link ratios into that year', LINK_RATIOS, {
    publish: 'Links',
    parts: numbersFrom(1, 10).map(String),
    format: factor,
  }),
  input('Weight', [0.05, 0.05, 0.1, 0.1, 0.15, 0.15, 0.2, 0.2], { publish: 'Weight', format: percent }),
]);

const printed = (label: string, figures: readonly (number | null)[]): Series =>
  published(label, figures, { format: factor, group: AUTHORS });
const EARLY = [null, null, null];

export function muellerTailSheet(): SheetBuilder {
  const sheet = tailSheet('Mueller tail', 'A tail from the payments on accident years older than the triangle.', 11);
  inputCheck(sheet, [
    ...links.faults,
    ...decay.faults,
    inSequence('LinkYear', 'The years of the link ratios'),
    inSequence('DecayYear', 'The years of the decay ratios'),
    addsToOne('Weight', 'The weights'),
    [
      'OR(MIN(DecayYear)>MIN(LinkYear),MAX(DecayYear)<=LastAge)',
      'The decay ratios must start by the first link ratio, and go beyond the last.',
    ],
    ['COUNT(AnchorTail)=0', 'The first anchor must not come after the last link ratio.'],
  ]);
  sheet.section('What is the tail beyond the triangle?');
  exactFigures(sheet, AUTHORS, [
    [
      'From the anchors, less the extremes',
      'SelectedTail',
      checked(
        'IF(COUNT(AnchorTail)<3,AVERAGE(AnchorTail),(SUM(AnchorTail)-MAX(AnchorTail)-MIN(AnchorTail))/(COUNT(AnchorTail)-2))',
      ),
      factor,
      1.581,
    ],
    [
      'From the stabilised factor',
      'StableTail',
      checked('1+LaterPaid/SUMIF(DecayYear,LastAge,Level)*Stabilised/(1+Stabilised)'),
      factor,
      1.647,
    ],
    [
      'Stabilised factor, less 1',
      'Stabilised',
      'ROUND(SUMPRODUCT(Weight,Restated),IF(Decimals="",15,Decimals))',
      fine,
      0.022,
    ],
    ['Last year of the triangle', 'LastAge', 'MAX(LinkYear)', year],
    ['Levels of payments beyond it', 'LaterPaid', 'SUMIF(DecayYear,">"&LastAge,Level)', factor],
  ]);
  sheet.list([
    input('First anchor year', 33, { publish: 'FirstAnchor', format: year }),
    input('Decimals in the stabilised factor', 3, {
      publish: 'Decimals',
      format: year,
      note: 'Empty for no rounding.',
    }),
  ]);
  sheet.section('The tail from each anchor year');
  sheet.columns(
    lengthen(ANCHOR_ROOM, 'LinkYear', [
      calculated('Development year', '[LinkYear]'),
      figure('Average link ratio', { publish: 'MeanLink' }, 'AVERAGE([Links:parts])', fine),
      figure('Later payments, to this year’s', { publish: 'CumulativeDecay' }, `LaterPaid/${atAnchor('Level')}`),
      {
        ...figure('Factor to the last year', { publish: 'ToLast' }, 'PRODUCT(IF(LinkYear>[LinkYear],MeanLink,1))'),
        onArrays: true,
      },
      {
        ...figure(
          'Tail',
          { publish: 'AnchorTail' },
          'IF([LinkYear]<FirstAnchor,"",1+[CumulativeDecay]*(1-1/[MeanLink])/[ToLast])',
        ),
        look: 'key',
      },
      figure(
        'Decay to the last year',
        { publish: 'Adjustment' },
        `SUMIF(DecayYear,LastAge,Level)/${atAnchor('Level')}`,
      ),
      figure('Restated factor, less 1', { publish: 'Restated' }, '([MeanLink]-1)*[Adjustment]', fine),
      printed('Later payments', [...EARLY, 26.961, 28.28, 29.508, 30.115, 30.071]),
      printed('Tail', [...EARLY, 1.369, 1.439, 1.496, 1.808, 1.964]),
      printed('Decay to the last year', [0.734, 0.787, 0.84, 0.897, 0.94, 0.981, 1.001, 1]),
    ]),
  );
  sheet.section('The end of the triangle');
  sheet.columns(links.series);
  sheet.section('How payments decay from year to year');
  sheet.note(
    'Each ratio is smoothed by a weighted average of five years, and then by their geometric mean. The payments behind years 38 and 52 are illegible, and are inferred from the printed averages.',
  );
  sheet.columns(decay.series);
  return withNotes(sheet, [
    'The paper does not say that an earlier anchor’s tail is divided by the link ratios up to the last year, but its Table 2.3 needs that. Its formula for the tail lacks the leading 1.',
    'It offers three tails: 1.581, on which its later tables rest; 1.647, which needs the factor rounded to 0.022; and 1.634, which divides by 1.022 once too often. Its ratio for 58 years and over counts once.',
  ]);
}
