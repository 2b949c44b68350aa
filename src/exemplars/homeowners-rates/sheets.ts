import { published, type Contents, type Series } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { OWN_DATA } from '../ownData';

export const ROLLINS = 'Rollins';

export const ratingSheet = (name: string, exhibits: string, columns = 11): SheetBuilder =>
  new SheetBuilder(name, {
    title: `Homeowners rates: ${name}`,
    subtitle: `${exhibits} ${OWN_DATA}`,
    columns,
    labelWidth: 36,
    columnWidth: 13,
  });

/** A calculated series, and beside it what the paper prints. */
export const beside = (series: Series, printed: Contents): Series[] => [
  series,
  published(ROLLINS, printed, { format: series.format, parts: series.parts }),
];
