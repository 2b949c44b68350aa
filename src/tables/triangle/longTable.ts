import { type Entry, type Grid, isEmpty } from './grid';
import { checkSize } from './knownAmounts';
import { type Table, TOTAL } from './wideTable';

const AGE_HEADING = /dev|\bage|lag|valuation|calendar/i;
const AMOUNT_HEADING = /amount|value|paid|incurred|loss/i;
const ORIGIN_HEADING = /origin|accident|underwriting|policy|year|^ay$/i;
/** A development from this on is a year or a date of valuation, not an age. */
const FIRST_YEAR = 1900;

const keyOf = ({ number, text }: Entry): number | string | undefined => number ?? text;
const recordsOf = (grid: Grid): Grid => grid.filter(([{ text = '' }]) => !TOTAL.test(text));

/** Three columns, of which two repeat themselves as labels do. */
export function looksLong(grid: Grid): boolean {
  const records = recordsOf(grid);
  if (grid[0].length !== 3 || records.length < 5) return false;
  const repeats = (column: number): boolean =>
    !records.some((record) => isEmpty(record[column])) &&
    new Set(records.map((record) => keyOf(record[column]))).size <= 0.6 * records.length;
  return [0, 1, 2].filter(repeats).length >= 2;
}

/** Where the origin, the age and the amount are: in that order, unless the headings say otherwise. */
function columnsOf(headings: readonly Entry[] = []): number[] {
  const texts = headings.map(({ text = '' }) => text);
  const age = texts.findIndex((text) => AGE_HEADING.test(text) && !AMOUNT_HEADING.test(text));
  if (age < 0) return [0, 1, 2];
  const [first, second] = [0, 1, 2].filter((column) => column !== age);
  const isSwapped = ORIGIN_HEADING.test(texts[second]) && !ORIGIN_HEADING.test(texts[first]);
  return isSwapped ? [second, age, first] : [first, age, second];
}

function developmentOf(entry: Entry): number {
  const digits = /^\D*(\d+)\D*$/.exec(entry.text ?? '')?.[1];
  return entry.number ?? (digits ? Number(digits) : entry.refuse('must hold an age or a date of valuation.'));
}

/** A row for each amount, in any order. */
export function longTable(grid: Grid, headings: readonly Entry[] | undefined): Table {
  if (grid[0].length !== 3)
    grid[0][0].refuse('starts a long table, which needs three columns: origin, age and amount.');
  const byOrigin = new Map<unknown, { label: Entry; amounts: Map<number, Entry> }>();
  const columns = columnsOf(headings);
  for (const record of recordsOf(grid)) {
    const [label, age, amount] = columns.map((column) => record[column]);
    const key = keyOf(label) ?? label.refuse('is blank. Give each amount its origin.');
    if (!byOrigin.has(key)) byOrigin.set(key, { label, amounts: new Map() });
    const { amounts } = byOrigin.get(key)!;
    if (amounts.has(developmentOf(age))) age.refuse('repeats an origin and age. Keep one row for each.');
    amounts.set(developmentOf(age), amount);
  }
  const origins = [...byOrigin.values()];
  const areNumbers = origins.every(({ label }) => label.number !== undefined);
  origins.sort((a, b) => (areNumbers ? a.label.number! - b.label.number! : b.amounts.size - a.amounts.size));
  const developments = [...new Set(origins.flatMap(({ amounts }) => [...amounts.keys()]))].sort((a, b) => a - b);
  checkSize(origins.length, developments.length);
  const areDates = developments[0] >= FIRST_YEAR;
  const starts = origins.map(({ amounts }) => (areDates ? developments.findIndex((each) => amounts.has(each)) : 0));
  const early = starts.findIndex((start, i) => areDates && start <= starts[i - 1]);
  if (early >= 0)
    origins[early].label.refuse(
      'is first valued no later than the origin before. Order the columns: origin, age, amount.',
    );
  const ages = origins.reduce((most, { amounts }) => Math.max(most, amounts.size), areDates ? 0 : developments.length);
  const amounts = origins.map(({ label, amounts: own }, origin) =>
    Array.from({ length: ages }, (_, age): Entry => {
      const development = developments[starts[origin] + age];
      const rest = `is an origin with no row for ${development}. Add one, with 0 if nothing had been paid.`;
      return own.get(development) ?? { place: label.place, refuse: () => label.refuse(rest) };
    }),
  );
  return { amounts, origins: origins.map(({ label }) => label) };
}
