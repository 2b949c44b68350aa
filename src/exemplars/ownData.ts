import { type Content, data, entryOf, input, isList, type Series, type SeriesOptions } from '../sheets/series';
import type { SheetBuilder } from '../sheets/sheetBuilder';

/** A condition under which the inputs cannot be used, and what to tell the user. */
export type Fault = readonly [condition: string, cure: string];

/** A table with spare items for a user's own data, and the ways in which it can be filled in wrongly. */
export interface RoomyTable {
  readonly series: readonly Series[];
  readonly faults: readonly Fault[];
}

type Item = Content | readonly Content[];
type RoomySeries = Series & { readonly isOptional?: boolean };

export const OWN_DATA =
  'Type your own data over the blue cells, and clear those left over. Cream cells are the paper’s figures, which hold for the original inputs.';

const BLANK = {};

/** Blue cells that may stay empty, such as a selection that overrides an indicated figure. */
export const optional = (label: string, contents: readonly Item[], options: SeriesOptions): RoomySeries => ({
  ...input(label, contents, options),
  isOptional: true,
});

/** One blue cell that is empty at first. */
export const override = (label: string, options: SeriesOptions): Series => input(label, BLANK, options);

/** A selection if there is one, or else the indicated figure. */
export const selectedOr = (selected: string, indicated: string): string =>
  `IF(${selected}="",${indicated},${selected})`;

/** A result that is an error while the inputs are at fault. Unlike NA(), VALUE makes a run quote the cure. */
export const checked = (formula: string): string => `IF(Inputs="OK",${formula},VALUE(Inputs))`;

/** The cell `Inputs`: "OK", or the cure for the first fault. */
export function inputCheck(sheet: SheetBuilder, faults: readonly Fault[]): void {
  const tests = faults.map(([condition, cure]) => `${condition},"${cure}"`).join(',');
  const verdict = { formula: `IFS(${tests},TRUE,"OK")`, onArrays: true };
  sheet.list([data('Check of the inputs', verdict, { publish: 'Inputs', look: 'key', align: 'left' })]);
}

/**
 * Lengthens series to `room` items. Inputs gain empty blue cells. Formulas repeat their last, and show nothing where the
 * series named `key` is empty.
 */
export function lengthen(room: number, key: string, series: readonly Series[]): Series[] {
  const guard = (content: Content): Content => {
    const { formula, ...entry } = entryOf(content);
    return formula === undefined ? content : { ...entry, formula: `IF([${key}]="","",${formula})` };
  };
  return series.map((each) => {
    if (each.look === 'published') return each;
    const { parts } = each;
    const given = isList(each.contents) ? each.contents : [each.contents];
    const contents = Array.from({ length: room }, (_, i): Item => {
      const item = given[i] ?? null;
      if (each.look === 'input') return parts?.map((_, j) => (isList(item) ? item[j] : null) ?? BLANK) ?? item ?? BLANK;
      const formulas = i < given.length ? item : given[given.length - 1];
      return isList(formulas) ? formulas.map(guard) : guard(formulas);
    });
    return { ...each, contents };
  });
}

function faultsOf({ label, publish: name, contents, isOptional }: RoomySeries, key: Series): Fault[] {
  const holdsText = isList(contents) && contents.some((each) => typeof each === 'string');
  const [used, filled] = [`(${key.publish}<>"")`, `(${name}<>"")`];
  const valid = holdsText ? filled : `ISNUMBER(${name})`;
  const [wrong, needed] = isOptional
    ? [`${filled}*1<>${valid}*${used}`, 'a number or nothing']
    : [`${used}<>${valid}`, holdsText ? 'an entry' : 'a number'];
  return [
    [`OR(${wrong})`, `${label} needs ${needed} for each ${key.label.toLowerCase()}, and nothing beyond the last.`],
  ];
}

/** Items that must run 1 apart, such as ages. */
export const inSequence = (name: string, label: string): Fault => [
  `OR((${name}<>"")*(${name}<>MIN(${name})+ROW(${name})-MIN(ROW(${name}))))`,
  `${label} must rise by 1 from each row to the next.`,
];

/** Shares that must add up to 1. */
export const addsToOne = (name: string, label: string): Fault => [
  `ABS(SUM(${name})-1)>0.000001`,
  `${label} must add up to 100%.`,
];

/** `count` whole numbers from `first` on. */
export const numbersFrom = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => first + i);

/** As `lengthen`, for a table whose first series is a named input that lists its items. */
export function withRoom(room: number, series: readonly RoomySeries[]): RoomyTable {
  const [key, ...rest] = series;
  const { publish: name, label } = key;
  return {
    series: lengthen(room, name!, series),
    faults: [
      [`COUNTA(${name})=0`, `Enter at least one ${label.toLowerCase()}.`],
      [`COUNTBLANK(INDEX(${name},1):INDEX(${name},MAX(1,COUNTA(${name}))))>0`, `Leave no gap in ${label}.`],
      ...rest.filter(({ look }) => look === 'input').flatMap((each) => faultsOf(each, key)),
    ],
  };
}
