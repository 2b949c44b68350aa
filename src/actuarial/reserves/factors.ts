import { leastSquares } from '../../numerics/leastSquares';
import { sum } from '../../numerics/vector';
import { DomainError } from '../../statistics/domainError';
import { AmountError, type Link, linksOf, ratioOf, type Triangle } from './triangle';

const mean = (values: readonly number[]): number => sum(values) / values.length;
const ratios = (links: readonly Link[], age: number): number[] => links.map((link) => ratioOf(link, age));

function weighted(links: readonly Link[], age: number, weight: (link: Link) => number): number {
  const start = sum(links.map((link) => weight(link) * link.from));
  if (start !== 0) return sum(links.map((link) => weight(link) * link.to)) / start;
  const message =
    'and the other amounts that develop from its age add up to 0, so that age has no factor. Leave the empty origin or age out, or select a factor.';
  throw new AmountError(links[0].origin, age, message);
}

const AVERAGE = {
  volume: (links, age) => weighted(links, age, () => 1),
  simple: (links, age) => mean(ratios(links, age)),
  regression: (links, age) => weighted(links, age, ({ from }) => from),
  geometric(links, age) {
    const odd = links.find((link) => ratioOf(link, age) <= 0);
    if (odd) throw new AmountError(odd.origin, age, 'has a link ratio of 0 or less. Exclude it, or average otherwise.');
    return Math.exp(mean(ratios(links, age).map(Math.log)));
  },
  medial(links, age) {
    const sorted = ratios(links, age).sort((a, b) => a - b);
    return mean(sorted.length > 2 ? sorted.slice(1, -1) : sorted);
  },
} satisfies Record<string, (links: readonly Link[], age: number) => number>;

export type Average = keyof typeof AVERAGE;
export const AVERAGES = Object.keys(AVERAGE) as Average[];

export interface FactorChoices {
  /** By volume, unless this is set. */
  readonly average?: Average;
  /** How many of the latest diagonals count; all by default. */
  readonly latest?: number;
  isExcluded?(origin: number, age: number): boolean;
  /** Each replaces the average at its age. */
  readonly selected?: readonly (number | undefined)[];
}

/** The factor from each age to the next. */
export function linkFactors(triangle: Triangle, choices: FactorChoices = {}): number[] {
  const { average = 'volume', latest = Infinity, isExcluded, selected } = choices;
  return linksOf(triangle).map((known, age) => {
    if (selected?.[age] !== undefined) return selected[age];
    const links = known.slice(-latest).filter(({ origin }) => !isExcluded?.(origin, age));
    if (links.length > 0) return AVERAGE[average](links, age);
    throw new AmountError(known.at(-1)!.origin, age, 'is excluded, which leaves its age no link. Select a factor.');
  });
}

/** The factor from each age to ultimate. */
export function toUltimate(factors: readonly number[], tail = 1): number[] {
  return factors.reduceRight((later, factor) => [factor * later[0], ...later], [tail]);
}

/** The value at `x` of the least-squares line through some points. */
export function fitLine(xs: readonly number[], ys: readonly number[]): (x: number) => number {
  const [level, slope] = leastSquares([xs.map(() => 1), xs], ys).coefficients;
  return (x) => level + slope * x;
}

/** What ln(factor − 1) is linear in, for ages counted from 1. The inverse power curve is Sherman's (1984). */
export const TAIL_CURVES = { exponential: (age: number) => age, 'inverse power': Math.log };
export type TailCurve = keyof typeof TAIL_CURVES;

/** A factor that rounds to 1.000 counts as 1 if it is also this far below the others' curve: its log would swamp the fit. */
const AS_GOOD_AS_ONE = { excess: 0.0005, shareOfCurve: 1 / 30 };

export interface FittedTail {
  readonly factor: number;
  /** With more ages the product grows without end. */
  readonly diverges: boolean;
  /** The age of the least factor in the fit. */
  readonly leastAge: number;
}

/** The product of `periods` more factors, on a curve fitted to those above 1 from the age `first` on. */
export function tailFactor(factors: readonly number[], curve: TailCurve, periods: number, first: number): FittedTail {
  const scale = TAIL_CURVES[curve];
  const excessAt = (age: number): number => factors[age - 1] - 1;
  const fitTo = (ages: readonly number[]): ((x: number) => number) =>
    fitLine(ages.map(scale), ages.map(excessAt).map(Math.log));
  const aboveOne = factors.map((_, i) => i + 1).filter((age) => age >= first && excessAt(age) > 0);
  if (aboveOne.length < 2)
    throw new DomainError('A tail is fitted to two or more factors above 1. Select one instead.');
  const clear = aboveOne.filter((age) => excessAt(age) >= AS_GOOD_AS_ONE.excess);
  const ofClear = clear.length > 1 ? fitTo(clear) : () => -Infinity;
  const fitted = aboveOne.filter(
    (age) => clear.includes(age) || excessAt(age) >= AS_GOOD_AS_ONE.shareOfCurve * Math.exp(ofClear(scale(age))),
  );
  const line = fitTo(fitted);
  const slope = line(1) - line(0);
  if (slope >= 0) throw new DomainError('The factors do not fall with age, so no tail fits. Select one instead.');
  let factor = 1;
  for (let age = factors.length + 1; age <= factors.length + periods; age++) factor *= 1 + Math.exp(line(scale(age)));
  return {
    factor,
    diverges: curve === 'inverse power' && slope >= -1,
    leastAge: fitted.reduce((a, b) => (excessAt(b) < excessAt(a) ? b : a)),
  };
}

/** A tail swings on one factor if its excess over 1 is this many times as large without it. */
const SWING = 4;

/** The tail without its least factor, if that is much larger. */
export function tailWithoutLeast(...[factors, ...rest]: Parameters<typeof tailFactor>): number | undefined {
  const { factor, leastAge } = tailFactor(factors, ...rest);
  try {
    const without = tailFactor(factors.with(leastAge - 1, 1), ...rest).factor;
    return without - 1 > SWING * (factor - 1) && without - factor > 2 * AS_GOOD_AS_ONE.excess ? without : undefined;
  } catch (thrown) {
    if (thrown instanceof DomainError) return undefined;
    throw thrown;
  }
}

/** The mean and the n − 1 sd of ln(link − 1) at each age. An age with one link takes the sd of the age before. */
export function linkLognormals(linksByAge: readonly (readonly Link[])[]): { mu: number[]; sigma: number[] } {
  const [mu, sigma]: number[][] = [[], []];
  linksByAge.forEach((links, age) => {
    const flat = links.find((link) => ratioOf(link, age) <= 1);
    if (flat) {
      const message = 'has a link of 1 or less, so ln(link − 1) does not exist. Leave it out, or give the parameters.';
      throw new AmountError(flat.origin, age, message);
    }
    if (links.length < (age === 0 ? 2 : 1)) throw new DomainError(`Age ${age + 1} has too few links to fit.`);
    const logs = ratios(links, age).map((ratio) => Math.log(ratio - 1));
    mu.push(mean(logs));
    const squares = sum(logs.map((log) => (log - mu[age]) ** 2));
    sigma.push(logs.length > 1 ? Math.sqrt(squares / (logs.length - 1)) : sigma[age - 1]);
  });
  return { mu, sigma };
}
