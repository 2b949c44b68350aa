import { sum } from '../../numerics/vector';
import { DomainError } from '../../statistics/domainError';
import { linkFactors, toUltimate } from './factors';
import { AmountError, increments, linksOf, type Rows, type Triangle } from './triangle';
import { chainLadder, completeSquare, developmentLeft, errorsByOrigin } from './ultimates';

/** The over-dispersed Poisson model, whose fit is the chain ladder's (Renshaw and Verrall, 1998). */
export interface OverdispersedFit {
  readonly factors: readonly number[];
  /** The expected increment of each known cell. */
  readonly fitted: Rows;
  /** Pearson's, unscaled. A cell that is fitted as 0 has none. */
  readonly residuals: Rows<number | undefined>;
  /** An increment's variance over the size of its mean. */
  readonly scale: number;
}

/** An increment below this share of its origin's largest amount is rounding. */
const ROUNDING = 1e-12;

export function fitOverdispersed(triangle: Triangle): OverdispersedFit {
  const { rows } = triangle;
  const factors = linkFactors(triangle);
  const emptied = factors.indexOf(0);
  if (emptied >= 0) throw new AmountError(0, emptied + 1, 'and the rest of its age add up to 0. Leave that age out.');
  const noise = rows.map((row) => ROUNDING * Math.max(...row.map(Math.abs)));
  const fitted = rows.map((row, origin) =>
    increments(toUltimate(factors.slice(0, row.length - 1)).map((left) => row.at(-1)! / left)).map((mean) =>
      Math.abs(mean) > noise[origin] ? mean : 0,
    ),
  );
  const residuals = rows.map((row, origin) =>
    increments(row).map((actual, age) => {
      const mean = fitted[origin][age];
      if (mean !== 0) return (actual - mean) / Math.sqrt(Math.abs(mean));
      if (Math.abs(actual) <= noise[origin]) return undefined;
      const message =
        'moves, but its origin or age nets to 0, so it has no residual. Net the offsetting amounts, or use DFA.MACK.';
      throw new AmountError(origin, age, message);
    }),
  );
  const informative = residuals.flat().filter((residual) => residual !== undefined);
  const origins = fitted.filter((row) => row.some(Boolean)).length;
  const ages = fitted[0].filter((_, age) => fitted.some((row) => row[age])).length;
  const freedom = informative.length - (origins + ages - 1);
  if (freedom < 1)
    throw new DomainError('The triangle has too few amounts to measure their scatter. Give more origins.');
  return { factors, fitted, residuals, scale: sum(informative.map((residual) => residual ** 2)) / freedom };
}

/** Process and estimation error together (England and Verrall, 1999), the latter by the delta method. */
export function overdispersedErrors(triangle: Triangle): number[] {
  const { rows } = triangle;
  const { factors, fitted, scale } = fitOverdispersed(triangle);
  const left = developmentLeft(triangle, factors);
  const ultimates = chainLadder(triangle, left);
  const starts = linksOf(triangle).map((links) => sum(links.map(({ from }) => from)));
  const futures = completeSquare(triangle, factors).map((row, origin) =>
    sum(increments(row).slice(rows[origin].length).map(Math.abs)),
  );
  return errorsByOrigin(triangle, (counts) => {
    // How the reserve moves with the denominator of each factor, negated.
    const slopes = starts.map(
      (start, age) => sum(ultimates.filter((_, origin) => counts(origin) && rows[origin].length <= age + 1)) / start,
    );
    let variance = sum(futures.filter((_, origin) => counts(origin)));
    fitted.forEach((row, origin) => {
      let slope = counts(origin) ? left[origin] - 1 : 0;
      for (let age = row.length - 1; age >= 0; age--) {
        if (age < row.length - 1) slope -= slopes[age];
        if (age > 0) slope += slopes[age - 1] / factors[age - 1];
        variance += slope ** 2 * Math.abs(row[age]);
      }
    });
    return scale * variance;
  });
}

/** The first age whose factor divides by a sum within three standard deviations of 0, if any. */
export function unstableAge({ factors, fitted, scale }: OverdispersedFit): number | undefined {
  return [...factors.keys()].find((age) => {
    const cells = fitted.flatMap((row) => (row.length > age + 1 ? row.slice(0, age + 1) : []));
    return sum(cells) ** 2 < 9 * scale * sum(cells.map(Math.abs));
  });
}
