import { FORMATS } from '../../sheets/houseStyle';
import {
  calculated,
  data,
  errorsOf,
  type Name,
  nameOf,
  naming,
  published,
  type Series,
  type SeriesOptions,
} from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { numbersFrom } from '../ownData';
import { FACTORS } from './publishedFigures';
import { CUT, LAMBDA, RAMSAY } from './split';

const { fine } = FORMATS;
const SIZES = numbersFrom(1, 9);
const YEARS = numbersFrom(0, 10).map((year) => `Year ${year}`);

/** A row for each N, with a formula for each year before the last, or up to it if `extra` is 1. */
const grid = (label: string, name: Name, formula: (year: number, size: number) => string, extra = 0): Series =>
  calculated(
    label,
    SIZES.map((size) => numbersFrom(0, size + extra).map((year) => formula(year, size))),
    { ...naming(name), parts: YEARS, format: fine },
  );

export function tablesSheet(): SheetBuilder {
  const sheet = new SheetBuilder('tables', {
    title: 'Random split: the paper’s tables',
    subtitle:
      'Factors by development year for N from 1 to 9, with the largest piece first. From year N on they are 1. Cream cells are the paper’s; gaps in them are illegible.',
    columns: YEARS.length,
    labelWidth: 22,
    columnWidth: 10,
  });
  const table = (series: Series): void => sheet.columns([data('N', SIZES), series]);
  const errorsIn = (series: Series): Series => ({
    ...errorsOf(series),
    contents: grid('', '', () => `DFA.STDERR([${nameOf(series)}])`).contents,
  });
  sheet.list([LAMBDA]);
  for (const factors of [
    grid('LDF1', { publish: 'FirstFactor' }, () => '1/DFA.MEAN([emerged])'),
    grid('LDF2', { publish: 'SecondFactor' }, () => 'DFA.MEAN(1/[emerged])'),
  ]) {
    sheet.section(`${factors.label}, simulated`);
    table(factors);
    table(errorsIn(factors));
  }
  for (const { rate, first, second } of FACTORS) {
    const options: SeriesOptions = { parts: YEARS, format: fine };
    sheet.section(`${RAMSAY}, λ = ${rate}`);
    table(published('LDF1', first, options));
    table(published('LDF2', second, options));
  }
  sheet.section('One random split for each N (F9 draws another)');
  sheet.rows(SIZES, [calculated('Cut', CUT, { publish: 'Cut', format: fine })]);
  const sorted = (size: number, rank: number): string => `SMALL([Cut:1]:[Cut:${size}],${rank})`;
  const piece = (year: number, size: number): string =>
    (year === size ? '1' : sorted(size, year + 1)) + (year === 0 ? '' : `-${sorted(size, year)}`);
  table(grid('Pieces', 'piece', piece, 1));
  table(
    grid(
      'Share emerged',
      'emerged',
      (year) => `${year === 0 ? '' : `[emerged:${YEARS[year - 1]}]+`}LARGE([piece:parts],${year + 1})`,
    ),
  );
  return sheet;
}
