import { AmountError, cumulate, linksOf, type Triangle } from '../../actuarial/reserves/triangle';
import { sum } from '../../numerics/vector';
import type { CallEnvironment } from '../../workbook/coercion';
import type { Matrix } from '../../workbook/matrix';
import { fail, type Value } from '../../workbook/value';
import { type Grid, gridOf, hasNumber, trimmed } from './grid';
import { knownAmounts } from './knownAmounts';
import { parseLayout } from './layout';
import { longTable, looksLong } from './longTable';
import { wideTable } from './wideTable';

export interface PastedTriangle extends Triangle {
  /** As labelled, or else from 1. */
  readonly origins: readonly (number | string)[];
  readonly cells: Grid;
}

const ASK = 'Give the layout, "cumulative" or "incremental".';

/** Incurred amounts may drift down. Increments fall steeply, and often. */
function checkCumulative(triangle: PastedTriangle, titles: Grid): void {
  const { cells } = triangle;
  const title = titles.flat().find(({ text = '' }) => /increment/i.test(text));
  title?.refuse(`speaks of increments. ${ASK}`);
  const links = linksOf(triangle);
  const falls = links.flatMap((each, age) =>
    each.filter(({ from, to }) => from > 0 && to < 0.9 * from).map(({ origin }) => cells[origin][age + 1]),
  );
  let share = 1;
  const halves = links.some((each) => {
    const [from, to] = [sum(each.map((link) => link.from)), sum(each.map((link) => link.to))];
    share = from > 0 ? Math.min(1, (share * to) / from) : share;
    return share < 0.5;
  });
  if (halves || falls.length > links.flat().length / 4)
    falls[0]?.refuse(`is well below the amount before it, so these may be increments. ${ASK}`);
  const emptied = falls.find(({ number }) => number === 0);
  emptied?.refuse(
    'is 0 after an amount, so it may stand for a blank. Enter its amount, or give the layout "cumulative".',
  );
}

/** A factor of 0 or less wipes out, or turns over, the ultimate of every younger origin. The warning names the likeliest cell. */
export function warnOfFactors(
  environment: CallEnvironment,
  triangle: PastedTriangle,
  factors: readonly number[],
): void {
  const age = factors.findIndex((factor) => factor <= 0);
  if (age < 0) return;
  const { origin, to } = linksOf(triangle)[age].reduce((a, b) => (b.to - b.from < a.to - a.from ? b : a));
  environment.warn?.(
    `${triangle.cells[origin][age + 1].place()} takes its origin to ${to}, so the factor from age ${age + 1} is not above 0, and nor are the ultimates that use it. Check that amount, or leave its origin out.`,
  );
}

/** Reads a triangle as it was pasted. Where two readings fit, it names a cell and asks for the layout. */
export function readTriangle(
  matrix: Matrix<Value>,
  words: string | undefined,
  environment: CallEnvironment,
): PastedTriangle {
  const layout = parseLayout(words);
  const whole = gridOf(matrix, environment);
  // A title may hold a year or a date beside its words. A long table's row may hold one number beside two labels.
  const isTitle = (row: Grid[number]): boolean =>
    row.filter(hasNumber).length <= Number(row.some(({ text = '' }) => /^\D{4,}$/.test(text)));
  const top = whole.findIndex((row) => !isTitle(row));
  if (top < 0) fail('#VALUE!', 'The range holds no triangle. Select its amounts, with a row for each origin.');
  const titles = whole.slice(0, top);
  const body = whole.slice(top, whole.findLastIndex((row) => row.some(hasNumber)) + 1);
  const grid = trimmed(body);
  const left = body[0].indexOf(grid[0][0]);
  const headings = titles.at(-1)?.slice(left, left + grid[0].length);
  const { amounts, origins } =
    (layout.isLong ?? looksLong(grid)) ? longTable(grid, headings) : wideTable(grid, headings, layout);
  const { known: cells, step } = knownAmounts(amounts);
  const numbers = cells.map((row) => row.map(({ number }) => number!));
  const triangle = {
    rows: layout.isIncremental ? numbers.map(cumulate) : numbers,
    step,
    origins: cells.map((_, i) => origins?.[i].number ?? origins?.[i].text ?? i + 1),
    cells,
  };
  if (layout.isIncremental === undefined) checkCumulative(triangle, titles);
  const byVolume = linksOf(triangle).map(
    (links) => sum(links.map(({ to }) => to)) / sum(links.map(({ from }) => from)),
  );
  warnOfFactors(environment, triangle, byVolume);
  return triangle;
}

/** Does some work on amounts, and turns the fault of one into an error that names its cell. */
export function namingCells<T>({ cells }: { readonly cells: Grid }, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof AmountError) cells[thrown.origin][thrown.age].refuse(thrown.message);
    throw thrown;
  }
}
