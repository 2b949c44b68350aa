import { fourier } from '../../numerics/fourier';
import { leastWhole } from '../../numerics/leastWhole';
import { DomainError } from '../../statistics/domainError';
import { chanceAbove, meanAbove, type Severity, survivalBySteps, unitOf } from './severity';

/** A count whose variance is mean + contagion × mean²: Poisson at 0, negative binomial above, binomial below. */
export interface Frequency {
  readonly mean: number;
  readonly contagion: number;
}

interface Grid {
  readonly step: number;
  /** P(total ≤ i × step), over the lower half of the grid, where undoing the tilt has cost few digits. */
  readonly cumulative: Float64Array;
  /** The mean of a claim on the grid, limited to `span`. */
  readonly limitedClaim: number;
  readonly span: number;
}

/** Whatever wraps round the grid is damped by e^−20 (Grübel and Hermesmeier, 1999). */
const TILT = 20;
const LARGEST_SIZE = 2 ** 20;
/** The share that the grid may add to the variance: the aim, and the most. */
const [BLUR_WANTED, BLUR_ALLOWED] = [2e-4, 5e-3];
const OUT_OF_REACH = 1e-7;
const GRIDS_KEPT = 4;

/** The count's generating function at each point, in place. */
function generate({ mean, contagion }: Frequency, real: Float64Array, imaginary: Float64Array): void {
  const { atan2, cos, exp, log1p, sin } = Math;
  for (let i = 0; i < real.length; i++) {
    let size = mean * (real[i] - 1);
    let angle = mean * imaginary[i];
    if (contagion !== 0) {
      const [x, y] = [-contagion * size, -contagion * angle];
      size = log1p(Math.max(-1, x * (2 + x) + y * y)) / (-2 * contagion);
      angle = atan2(y, 1 + x) / -contagion;
    }
    real[i] = exp(size) * cos(angle);
    imaginary[i] = exp(size) * sin(angle);
  }
}

function cumulativeOf(frequency: Frequency, survival: Float64Array): Float64Array {
  const { exp } = Math;
  const size = survival.length;
  const real = survival.map((above, i) => ((i === 0 ? 1 : survival[i - 1]) - above) * exp((-TILT * i) / size));
  const imaginary = new Float64Array(size);
  fourier(real, imaginary);
  generate(frequency, real, imaginary);
  // With its parts exchanged, the transform is its own inverse.
  fourier(imaginary, real);
  let sum = 0;
  return real.subarray(0, size / 2 + 1).map((mass, i) => (sum += (mass * exp((TILT * i) / size)) / size));
}

/**
 * The distribution of a sum of claims, by the fast Fourier transform. Each figure is read from a grid that reaches
 * just past it, since larger claims can only put the total beyond it; so a heavy tail costs no accuracy.
 */
export class AggregateLoss {
  private readonly grids = new Map<number, Grid>();

  constructor(
    private readonly frequency: Frequency,
    private readonly severity: Severity,
    private readonly leastSize = 2 ** 16,
  ) {
    const trials = -1 / frequency.contagion;
    if (
      frequency.contagion < 0 &&
      !(Math.abs(trials - Math.round(trials)) < 1e-9 * trials && frequency.mean <= trials * (1 + 1e-12))
    ) {
      throw new DomainError(
        'A negative contagion means a binomial count, so it must be −1/n for a whole n of at least the mean.',
      );
    }
  }

  mean(): number {
    return this.frequency.mean * meanAbove(this.severity, 0);
  }

  cdf(x: number): number {
    if (x <= 0) return x < 0 ? 0 : this.chanceOfNothing();
    const { step, cumulative } = this.gridTo(x);
    return Math.min(1, Math.max(0, cumulative[Math.floor(x / step + 1e-7)]));
  }

  /** The mean of the lesser of the total and a limit. */
  limitedMean(limit: number): number {
    if (limit <= 0) return limit;
    if (this.cdf(limit) < 1 - OUT_OF_REACH) return limitedOn(this.gridTo(limit), limit);
    // So long a grid would add up its rounding, and only a single claim can still matter to the limit.
    const limited = this.severity.map((part) => ({ ...part, limit: Math.min(part.limit, limit) }));
    return this.frequency.mean * meanAbove(limited, 0);
  }

  quantile(p: number): number {
    return this.locate(p)?.x ?? 0;
  }

  tvar(p: number): number {
    const found = this.locate(p);
    if (!found) return this.mean() / (1 - p);
    const { x, grid } = found;
    // The grid's own mean, so that its small errors cancel in the difference.
    const mean = this.frequency.mean * (grid.limitedClaim + meanAbove(this.severity, grid.span));
    return x + Math.max(0, mean - limitedOn(grid, x)) / (1 - p);
  }

  private chanceOfNothing(): number {
    const real = Float64Array.of(1 - chanceAbove(this.severity, 0));
    generate(this.frequency, real, new Float64Array(1));
    return real[0];
  }

  /** Doubles or halves the grid until the quantile lies well inside it. Gives nothing if the quantile is 0. */
  private locate(p: number): { x: number; grid: Grid } | undefined {
    if (p <= this.chanceOfNothing()) return undefined;
    const { mean } = this.frequency;
    const rare = Math.min((1 - p) / mean, chanceAbove(this.severity, 0) / 2);
    const claim = 2 ** leastWhole((power) => chanceAbove(this.severity, 2 ** power) <= rare, -200, 900, 0);
    const usual = (claim / 256) * survivalBySteps(this.severity, claim / 256, 256).reduce((sum, each) => sum + each);
    for (let reach = claim + mean * usual, tries = 0; tries < 100; tries++) {
      const grid = this.gridTo(reach);
      const index = grid.cumulative.findIndex((below) => below >= p - 1e-11);
      if (index >= grid.cumulative.length / 8) return { x: index * grid.step, grid };
      reach = index < 0 ? 2 * reach : (index + 1) * grid.step;
    }
    throw new DomainError('The quantile is too far out for the grid. Ask for a probability further from 0 and 1.');
  }

  private gridTo(x: number): Grid {
    const unit = unitOf(this.severity, (4 * x) / this.leastSize);
    const span = unit * 2 ** Math.ceil(Math.log2((2 * x) / unit));
    if (!this.grids.has(span)) this.grids.set(span, this.build(span));
    if (this.grids.size > GRIDS_KEPT) this.grids.delete(this.grids.keys().next().value!);
    return this.grids.get(span)!;
  }

  private build(span: number, size = this.leastSize): Grid {
    const step = span / size;
    const survival = survivalBySteps(this.severity, step, size);
    const limitedClaim = step * survival.reduce((sum, above) => sum + above);
    const meanSquare = step * step * survival.reduce((sum, above, i) => sum + (2 * i + 1) * above, 0);
    // Blur matters less to an amount that lies far from the mean.
    const { mean } = this.frequency;
    const distance = Math.max(0, span / 4 - mean * limitedClaim, mean * limitedClaim - span / 2) / 5;
    const blur = (mean * step * step * survival[0]) / 6 / (mean * meanSquare + distance * distance);
    if (blur > BLUR_WANTED && size < LARGEST_SIZE) return this.build(span, 4 * size);
    if (blur > BLUR_ALLOWED) {
      throw new DomainError('There are too many claims for the grid to tell their sizes apart. Simulate them instead.');
    }
    return { step, span, limitedClaim, cumulative: cumulativeOf(this.frequency, survival) };
  }
}

function limitedOn({ step, cumulative }: Grid, limit: number): number {
  const steps = Math.floor(limit / step);
  const below = cumulative.subarray(0, steps).reduce((sum, each) => sum + (1 - each), 0);
  return step * below + (limit - steps * step) * (1 - cumulative[steps]);
}
