import { type Contents, published, type Series } from '../sheets/series';

/** A calculated series, and next to it what its paper prints. */
export const withPrinted = (series: Series, figures: Contents, total?: number): Series[] => [
  series,
  published('  as printed', figures, { format: series.format, group: series.group, total }),
];
