import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Frame, rise, TOTAL } from '../frame';
import { marginIn } from './statements';

export const sourcesOf = ({ lines, classes }: Frame): string[] => [...lines, ...classes, 'Cash', 'Other income', 'Tax'];

export function sourcesSheet(frame: Frame): SheetBuilder {
  const { lines, bonds, classes, opening } = frame;
  const parts = sourcesOf(frame);
  const sheet = frame.sheet(
    'Sources',
    'Where the change in surplus comes from',
    'Each line’s underwriting gain and each class’s return, before tax. Cash bears the investment expenses.',
  );
  const statutory = [
    ...lines.map((line) => `[${line}!gain]`),
    ...classes.map((name) => `[${name}!result]`),
    '[Investments!interest]-[Investments!expenses]',
    '[All lines!other]',
    '-[TaxCharge]',
  ];
  const beyondStatutory = (part: string): string => {
    if (lines.includes(part)) return `+${marginIn(part)}-${marginIn(part, '-1')}`;
    if (bonds.includes(part)) return `+${rise(`${part}!market`)}-${rise(`${part}!book`)}`;
    return part === 'Tax' ? `-${rise('Economic!deferredTax')}` : '';
  };
  const results = (basis: string, formula: (part: number) => string): void => {
    sheet.section(basis);
    frame.block(
      sheet,
      'Gain',
      { publish: `${basis}Result`, parts },
      (year, part) => (year === opening ? null : formula(part)),
      [
        frame.flow('Total', { publish: `${basis}Gain` }, `SUM([${basis}Result:parts])`, TOTAL),
        frame.flow('Capital called, less dividends declared', `owners${basis}`, '[Statutory!owners]'),
        frame.flow('Change in surplus', `change${basis}`, `[${basis}Gain]+[owners${basis}]`, TOTAL),
      ],
    );
  };
  results('Statutory', (part) => statutory[part]);
  results('Economic', (part) => `[StatutoryResult]${beyondStatutory(parts[part])}`);
  sheet.note(
    'A line’s economic gain is after the interest that its discounted reserves need. The assets get all of the return.',
  );
  sheet.section('Sizes');
  frame.block(sheet, 'Net earned premium', { publish: 'LinePremium', parts: lines }, (year, i) =>
    year === opening ? null : `[${lines[i]}!netEarned]`,
  );
  frame.block(
    sheet,
    'Reserves and unexpired policies, discounted',
    { publish: 'LineFunds', parts: lines },
    (_, i) => `[${lines[i]}!value]+[${lines[i]}!unexpired]`,
  );
  frame.block(
    sheet,
    'Market value held at the start of the year',
    { publish: 'ClassFunds', parts: [...classes, 'Cash'] },
    (year, i) => {
      if (year === opening) return null;
      return i < classes.length ? `[${classes[i]}!target]` : '[Investments!startCash]';
    },
  );
  return sheet;
}
