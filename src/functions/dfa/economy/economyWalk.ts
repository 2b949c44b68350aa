import { type GeneratorParameters, NO_FLOOR, type ParameterName } from '../../../actuarial/economy/generatorParameters';
import { inflationYield, realYield, type YieldLine } from '../../../actuarial/economy/yieldCurves';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import type { Numeric } from '../../../ir/graph';
import { fail } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { MONTHS } from './definePath';
import { type Regime, RegimeWalk, revert } from './steps';

/** Yields at the end of a period, for any term. */
export const CURVES = ['expected inflation', 'real rate', 'nominal rate'] as const;
/** What is earned, or what prices rise by, over a period. */
export const RETURNS = ['inflation', 'cash', 'large stocks', 'small stocks', 'property'] as const;
/** Levels at the end of a period. */
export const LEVELS = ['dividend yield', 'unemployment'] as const;

export type Curve = (typeof CURVES)[number];
type Return = (typeof RETURNS)[number];
export type SeriesName = Curve | Return | (typeof LEVELS)[number];
/** The user's figures for one period. A rate is the short one. */
export type OwnFigures = Partial<Record<SeriesName, Column>>;

type Process = 'inflation' | 'real rate' | 'long real rate' | 'dividend yield' | 'property' | 'unemployment';
const MONTHS_IN_QUARTER = 3;

/** The CAS/SOA generator of Ahlgrim, D'Arcy and Gorvett (2005), one month at a time. */
export class EconomyWalk {
  private readonly c: Columns;
  private readonly lines = new Map<number, readonly YieldLine[]>();
  private readonly large: RegimeWalk;
  private readonly small: RegimeWalk;
  private inflation: Numeric;
  private real: Numeric;
  private longReal: Numeric;
  private logDividend: Numeric;
  /** A quarter's return. */
  private property: Numeric;
  private unemployment: Numeric;

  constructor(
    private readonly context: FormulaContext,
    private readonly parameters: GeneratorParameters,
  ) {
    this.c = context.columns;
    this.inflation = parameters['inflation start'];
    this.real = parameters['real rate start'];
    this.longReal = parameters['long real rate start'];
    this.logDividend = Math.log(parameters['dividend yield start']);
    this.property = parameters['property start'];
    this.unemployment = parameters['unemployment start'];
    const regime = (of: `${'large' | 'small'} ${'calm' | 'volatile'}`): Regime => ({
      mean: parameters[`${of} mean`],
      sd: parameters[`${of} sd`],
      leaving: parameters[`${of} leaving`],
    });
    this.large = new RegimeWalk(this.c, regime('large calm'), regime('large volatile'));
    this.small = new RegimeWalk(this.c, regime('small calm'), regime('small volatile'));
  }

  /** Moves on by some months, and gives the returns over them. */
  advance(months: number, own: OwnFigures): Record<Return, Column> {
    const { c } = this;
    const heldInflation = own.inflation && c.multiply(c.log1p(own.inflation), MONTHS / months);
    const hold = (): void => {
      this.inflation = heldInflation ?? this.inflation;
      this.real = own['nominal rate']
        ? c.subtract(own['nominal rate'], this.inflation)
        : (own['real rate'] ?? this.real);
    };
    const steps = Array.from({ length: months }, () => {
      const before = this.inflation;
      hold();
      const month = {
        prices: this.yieldOf('expected inflation', 0),
        cash: this.yieldOf('nominal rate', 0),
        property: c.add(this.property, 1),
        ...this.step(),
      };
      hold();
      const pushed = c.multiply(c.subtract(this.inflation, before), this.parameters['unemployment sensitivity']);
      this.unemployment = c.add(this.unemployment, pushed);
      return month;
    });
    if (own['dividend yield']) this.logDividend = c.log(own['dividend yield']);
    this.unemployment = own.unemployment ?? this.unemployment;
    const product = (of: keyof (typeof steps)[number]): Column => steps.map((step) => step[of]).reduce(c.multiply);
    const accrued = (of: 'prices' | 'cash'): Column => c.exp(c.divide(c.sum(steps.map((step) => step[of])), MONTHS));
    return {
      inflation: c.subtract(accrued('prices'), 1),
      cash: c.subtract(accrued('cash'), 1),
      'large stocks': c.subtract(product('large'), 1),
      'small stocks': c.subtract(product('small'), 1),
      property: c.subtract(c.power(product('property'), 1 / MONTHS_IN_QUARTER), 1),
    };
  }

  levelOf(name: (typeof LEVELS)[number]): Column {
    return name === 'unemployment' ? this.c.of(this.unemployment) : this.c.exp(this.logDividend);
  }

  /** Floors change what is reported, term by term, and never the state. */
  yieldOf(curve: Curve, term: number): Column {
    const { c, parameters } = this;
    if (!this.lines.has(term)) this.lines.set(term, [inflationYield(parameters, term), realYield(parameters, term)]);
    const [ofPrices, ofReal] = this.lines.get(term)!;
    const floored = (rate: Column, floor: ParameterName): Column =>
      parameters[floor] === NO_FLOOR ? rate : c.max(rate, parameters[floor]);
    const prices = floored(c.add(c.multiply(this.inflation, ofPrices.ofShort), ofPrices.constant), 'inflation floor');
    if (curve === 'expected inflation') return prices;
    const long =
      ofReal.ofLong === 0 ? ofReal.constant : c.add(c.multiply(this.longReal, ofReal.ofLong), ofReal.constant);
    const real = floored(c.add(c.multiply(this.real, ofReal.ofShort), long), 'real rate floor');
    const nominal = floored(c.add(prices, real), 'nominal rate floor');
    return curve === 'nominal rate' ? nominal : c.subtract(nominal, prices);
  }

  /** Every month makes the same draws in the same order, so a series does not depend on which others are asked for. */
  private step(): { large: Column; small: Column } {
    const { c, parameters } = this;
    const [ofInflation, ofLong, ofLarge] = [this.shock(), this.shock(), this.shock()];
    const ofReal = this.shock({ 'real rate with inflation': ofInflation, 'real rate with long real rate': ofLong });
    const ofDividend = this.shock({
      'dividend yield with inflation': ofInflation,
      'dividend yield with large': ofLarge,
    });
    const largeRegime = this.context.uniform();
    const smallRegime = c.normalCdf(this.shock({ 'small regimes with large': c.normalQuantile(largeRegime) }));
    const riskFree = c.divide(c.add(this.inflation, this.real), MONTHS);
    const large = this.large.growth(riskFree, largeRegime, ofLarge);
    const small = this.small.growth(riskFree, smallRegime, this.shock({ 'small returns with large': ofLarge }));
    this.inflation = this.moved('inflation', this.inflation, parameters['inflation mean'], ofInflation);
    this.real = this.moved('real rate', this.real, this.longReal, ofReal);
    this.longReal = this.moved('long real rate', this.longReal, parameters['long real rate mean'], ofLong);
    this.logDividend = this.moved(
      'dividend yield',
      this.logDividend,
      Math.log(parameters['dividend yield mean']),
      ofDividend,
    );
    this.property = this.moved('property', this.property, parameters['property mean'], this.shock());
    this.unemployment = this.moved('unemployment', this.unemployment, parameters['unemployment mean'], this.shock());
    return { large, small };
  }

  private moved(process: Process, level: Numeric, mean: Numeric, z: Column): Column {
    const { c, parameters } = this;
    const shock = c.multiply(z, parameters[`${process} volatility`] / Math.sqrt(MONTHS));
    return revert(c, level, mean, parameters[`${process} speed`] / MONTHS, shock);
  }

  /** A fresh standard normal, correlated by the named parameters with others that are independent of each other. */
  private shock(links: Partial<Record<ParameterName, Column>> = {}): Column {
    const { c, parameters } = this;
    const names = Object.keys(links) as ParameterName[];
    const ownShare = names.reduce((left, name) => left - parameters[name] ** 2, 1);
    if (ownShare < -1e-12)
      fail('#NUM!', `The squares of "${names.join('" and "')}" must add up to 1 at most. Weaken one of them.`);
    const fresh = c.multiply(c.normalQuantile(this.context.uniform()), Math.sqrt(Math.max(0, ownShare)));
    return c.sum([fresh, ...names.map((name) => c.multiply(links[name]!, parameters[name]))]);
  }
}
