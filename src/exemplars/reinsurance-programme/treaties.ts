import { FORMATS } from '../../sheets/houseStyle';
import { type Content, input } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';

const { money, percent, count, decimal } = FORMATS;

export const RESULTS_SHEET = 'Gross and net';

/** Each heading's group and format. */
const COLUMNS = {
  Name: [],
  Type: [],
  Lines: [],
  Order: ['Cover', count],
  Share: ['Cover', percent],
  Retention: ['Cover', money],
  Limit: ['Cover', money],
  'Annual deductible': ['Cover', money],
  'Annual limit': ['Cover', money],
  Reinstatements: ['Cover', count],
  'Reinstatement rate': ['Cover', percent],
  Pricing: ['Price'],
  Rate: ['Price', percent],
  'Subject premium': ['Price', money],
  Commission: ['Commission', percent],
  Slide: ['Commission', decimal],
  'Slide loss ratio': ['Commission', percent],
  'Minimum commission': ['Commission', percent],
  'Maximum commission': ['Commission', percent],
  'Profit commission': ['Commission', percent],
  'Reinsurer margin': ['Commission', percent],
  Reinsurer: ['Default'],
  'Default probability': ['Default', percent],
  'Recovery on default': ['Default', percent],
} as const satisfies Record<string, readonly string[]>;

type Row = { readonly Name: string } & Partial<Record<keyof typeof COLUMNS, Content>>;

const STRONG = { Reinsurer: 'A', 'Default probability': 0.005, 'Recovery on default': 0.5 };
const WEAKER = { Reinsurer: 'B', 'Default probability': 0.015, 'Recovery on default': 0.4 };
const PER_RISK = { Type: 'per risk', Order: 1, Share: 1, ...STRONG };
const CATASTROPHE = {
  Type: 'per occurrence',
  Lines: 'Home, Motor',
  Order: 2,
  Share: 0.95,
  Reinstatements: 1,
  'Reinstatement rate': 1,
  Pricing: 'rate on line',
  ...WEAKER,
};

export const TREATIES: readonly Row[] = [
  {
    ...PER_RISK,
    Name: 'Home per risk',
    Lines: 'Home',
    Retention: 2500,
    Limit: 7500,
    'Annual deductible': 2500,
    Pricing: 'sd load',
    Rate: 0.15,
  },
  {
    ...PER_RISK,
    Name: 'Liability per risk',
    Lines: 'Liability',
    Retention: 3000,
    Limit: 17_000,
    Reinstatements: 2,
    'Reinstatement rate': '0%; 100%',
    Pricing: 'loss ratio',
    Rate: 0.8,
  },
  { ...CATASTROPHE, Name: 'Catastrophe, first layer', Retention: 10_000, Limit: 20_000, Rate: 0.16 },
  { ...CATASTROPHE, Name: 'Catastrophe, second layer', Retention: 30_000, Limit: 70_000, Rate: 0.04 },
  {
    Name: 'Motor quota share',
    Type: 'quota share',
    Lines: 'Motor',
    Order: 3,
    Share: 0.25,
    Pricing: 'rate on premium',
    Rate: 1,
    'Subject premium': { formula: `'${RESULTS_SHEET}'!MotorPremium`, look: 'plain' },
    Commission: 0.27,
    Slide: 0.5,
    'Slide loss ratio': 0.68,
    'Minimum commission': 0.24,
    'Maximum commission': 0.3,
    'Profit commission': 0.2,
    'Reinsurer margin': 0.05,
    ...STRONG,
  },
  {
    Name: 'Stop loss',
    Type: 'stop loss',
    Order: 4,
    Share: 0.75,
    Retention: 200_000,
    Limit: 50_000,
    Pricing: 'sd load',
    Rate: 0.3,
    ...WEAKER,
  },
];

export function treatySheet(): SheetBuilder {
  const headings = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];
  const sheet = new SheetBuilder('Treaties', {
    title: 'The treaties',
    subtitle:
      'One row is one treaty. Amounts are in thousands, for 100% of the layer. To drop a treaty, set its share to 0.',
    columns: headings.length - 1,
    labelWidth: 26,
    columnWidth: 15,
  });
  sheet.namedColumns(
    'Programme',
    headings.map((heading) => {
      const [group, format]: readonly string[] = COLUMNS[heading];
      const name = heading === 'Name' ? 'TreatyName' : undefined;
      return input(
        heading,
        TREATIES.map((treaty) => treaty[heading] ?? {}),
        { group, format, publish: name },
      );
    }),
  );
  sheet.section('Notes');
  sheet.note(
    'A lower order pays first, and a higher one sees only what is left. Treaties of one order, such as the layers of a tower, see the same losses.',
  );
  sheet.note(
    'A blank limit is unlimited, and so are blank reinstatements. A treaty with no lines covers them all. The treaties of one reinsurer default together.',
  );
  return sheet;
}
