import { DomainError } from '../../statistics/domainError';
import { Estimate } from '../../statistics/estimate';
import { BAND_WIDTH, type CoMeasure } from '../../statistics/tailMeasures';
import { tailWarning, thinTailWarning } from '../../statistics/tailWarning';
import { calibrate, distortedMean, DISTORTIONS } from './distortion';
import { exceeding, leverage, marginAt, stepLeverage } from './leverage';
import type { Measure, Measured, MeasureParameter } from './measure';
import { outcomesOf } from './outcomes';
import type { Risk } from './risk';
import {
  assetsForDeficit,
  baseOfRatio,
  covariances,
  deficits,
  downsideDeviation,
  downsideLeverage,
  excessBeyond,
  managementSurplus,
  regulatorSurplus,
  rootOf,
  semicovariances,
} from './surplus';
import { bandMean, lossAtRisk, tailMean } from './tails';

export const MOST_DOWNSIDE_POWER = 20;
/** With fewer simulated trials than this on it, the largest loss is an accident of the run. */
const FEWEST_AT_THE_TOP = 10;

const P = { name: 'p', above: 0, below: 1 };
const BETA = { name: 'beta', above: 0, optional: true };
const MULTIPLE = { name: 'multiple', min: 0, optional: true };
const ASSETS = { name: 'assets', min: 0 };
const BASE = { name: 'mean loss', above: 0, optional: true };
const POWER = { name: 'power', min: 0, max: MOST_DOWNSIDE_POWER };

const times =
  (measure: CoMeasure, factor: number): CoMeasure =>
  (part) =>
    measure(part).times(factor);

const withMean =
  (risk: Risk, measure: CoMeasure, factor: number): CoMeasure =>
  (part) =>
    Estimate.sum([measure(part), risk.mean(part).times(factor)]);

export const rowsOfTable = (flat: readonly number[]): number[][] =>
  flat.flatMap((x, i) => (i % 2 ? [] : [[x, flat[i + 1]]]));

/** The warning for a figure that rests on the simulated trials beyond a loss. */
function fewBeyond(risk: Risk, loss: number): string | undefined {
  if (!risk.isSimulated) return undefined;
  const { total, tail } = risk;
  const limit = loss + marginAt(risk, loss);
  const trials = total.values.reduce((count, x) => count + +(risk.sign * x > limit), 0);
  if (trials === 0)
    return 'No trial reaches this far into the tail, so the figure and its error are 0. Run more trials.';
  const share = trials / total.count;
  return thinTailWarning(total, Number((tail === 'upper' ? 1 - share : share).toPrecision(6)), share);
}

function tailWarningOf(risk: Risk, p: number): string | undefined {
  return risk.weights ? fewBeyond(risk, lossAtRisk(risk, p).value) : tailWarning(risk.total, p, risk.tail);
}

const bandWarning = (risk: Risk, p: number, width = BAND_WIDTH): string | undefined =>
  risk.weights ? tailWarningOf(risk, p) : thinTailWarning(risk.total, p, width * Math.min(p, 1 - p));

const atRisk = (risk: Risk, p: number): Required<Measured> => ({
  weigh: () => bandMean(risk, p),
  size: () => lossAtRisk(risk, p),
  warning: () => bandWarning(risk, p),
});

/** The share of the outcomes whose mean sets the assets: those beyond `p`, or else the worst alone. */
export function worstShare(risk: Risk, family: DistortionName, p?: number): number {
  if (p !== undefined) return risk.beyond(p);
  if (family === 'ccoc' && risk.isSimulated && outcomesOf(risk).trialsAtLeast.at(-2)! < FEWEST_AT_THE_TOP) {
    throw new DomainError(
      'The constant cost of capital rests on the largest loss, which a simulation does not settle. Add a level p as a second parameter, to hold assets of TVAR.',
    );
  }
  return 0;
}

export type DistortionName = keyof typeof DISTORTIONS;

/** A distortion at a given parameter, and the same calibrated to a price. */
function distortion<Name extends DistortionName>(
  name: Name,
  title: string,
  parameter: MeasureParameter,
): Record<Name | `${Name}price`, Measure> {
  const family = DISTORTIONS[name];
  const level = name === 'ccoc' ? [{ ...P, optional: true }] : [];
  const given: Measure = {
    title,
    parameters: [parameter, ...level],
    from: 'zero',
    of: (risk, value, p?: number) => ({
      weigh: () => distortedMean(risk, family.of(value, worstShare(risk, name, p))),
    }),
  };
  const calibrated: Measure = {
    title: `${title}, at a price`,
    parameters: [{ name: 'price' }, ...level],
    from: 'zero',
    of: (risk, price, p?: number) => ({
      weigh: () => calibrate(risk, family, price, worstShare(risk, name, p)).prices,
    }),
  };
  return { [name]: given, [`${name}price`]: calibrated } as Record<Name | `${Name}price`, Measure>;
}

/** Every risk measure. docs/capital.md gives the formulas. */
export const MEASURES = {
  tvar: {
    title: 'TVAR',
    parameters: [P],
    from: 'zero',
    of: (risk, p) => ({ weigh: () => tailMean(risk, p), warning: () => tailWarningOf(risk, p) }),
  },
  xtvar: {
    title: 'XTVAR',
    parameters: [P],
    from: 'mean',
    of: (risk, p) => ({ weigh: () => withMean(risk, tailMean(risk, p), -1), warning: () => tailWarningOf(risk, p) }),
  },
  var: { title: 'VAR', parameters: [P], from: 'zero', of: atRisk },
  xvar: {
    title: 'VAR less the mean',
    parameters: [P],
    from: 'mean',
    of: (risk, p) => ({
      ...atRisk(risk, p),
      weigh: () => withMean(risk, bandMean(risk, p), -1),
      size: () => lossAtRisk(risk, p).minus(risk.mean()),
    }),
  },
  varband: {
    title: 'VAR band',
    parameters: [P, { name: 'width', min: 0.001, max: 1, optional: true }],
    from: 'zero',
    of: (risk, p, width) => ({ weigh: () => bandMean(risk, p, width), warning: () => bandWarning(risk, p, width) }),
  },
  varconditions: {
    title: 'VAR conditions',
    parameters: [P, { name: 'share of capital', above: 0, max: 1 }],
    isTable: true,
    from: 'zero',
    of(risk, ...table) {
      const needs = rowsOfTable(table).map(([p, share]) => ({ p, capital: lossAtRisk(risk, p).times(1 / share) }));
      const binding = needs.reduce((most, each) => (each.capital.value > most.capital.value ? each : most));
      return { ...atRisk(risk, binding.p), size: () => binding.capital };
    },
  },
  mean: {
    title: 'Mean loss',
    restsOn: 'mean',
    parameters: [],
    from: 'zero',
    of: (risk) => ({ weigh: () => (part) => risk.mean(part) }),
  },
  variance: {
    title: 'Variance',
    restsOn: 'spread',
    parameters: [],
    of: (risk) => ({ weigh: () => covariances(risk) }),
  },
  semivariance: {
    title: 'Semivariance',
    restsOn: 'bad spread',
    parameters: [],
    of: (risk) => ({ weigh: () => semicovariances(risk) }),
  },
  sd: {
    title: 'Standard deviations',
    restsOn: 'spread',
    parameters: [MULTIPLE],
    from: 'mean',
    of: (risk, multiple = 1) => ({ weigh: () => rootOf(risk, covariances(risk), multiple) }),
  },
  meansd: {
    title: 'Mean plus standard deviations',
    restsOn: 'spread',
    parameters: [MULTIPLE],
    from: 'zero',
    of: (risk, multiple = 1) => ({ weigh: () => withMean(risk, rootOf(risk, covariances(risk), multiple), 1) }),
  },
  varianceload: {
    title: 'Variance leverage',
    restsOn: 'spread',
    parameters: [BETA],
    from: 'mean',
    of: (risk, beta = 1) => ({ weigh: () => rootOf(risk, covariances(risk), Math.sqrt(beta)) }),
  },
  semivarianceload: {
    title: 'Semivariance leverage',
    restsOn: 'bad spread',
    parameters: [BETA],
    from: 'mean',
    of: (risk, beta = 1) => ({ weigh: () => rootOf(risk, semicovariances(risk), Math.sqrt(beta)) }),
  },
  meandownside: {
    title: 'Mean downside deviation',
    parameters: [BETA],
    from: 'mean',
    of: (risk, beta = 1) => ({ weigh: () => times(excessBeyond(risk), beta) }),
  },
  downside: {
    title: 'Downside power',
    restsOn: 'bad spread',
    parameters: [POWER],
    from: 'mean',
    of: (risk, power) => ({
      weigh: () => downsideLeverage(risk, power).load,
      size: () => downsideDeviation(risk, power),
    }),
  },
  excess: {
    title: 'Proportional excess',
    parameters: [
      { name: 'delta', above: 0 },
      { name: 'h', above: 0 },
      { ...POWER, optional: true },
    ],
    from: 'mean',
    of: (risk, delta, h, power = 0) => ({
      weigh: () => leverage(risk, (excess) => (excess > delta ? h * excess ** (power - 1) : 0)).load,
      warning: () => fewBeyond(risk, risk.mean().value + delta),
    }),
  },
  management: {
    title: 'Management’s leverage',
    restsOn: 'bad spread',
    parameters: [{ name: 'alpha', min: 0 }, BETA],
    from: 'mean',
    of: (risk, alpha, beta = 1) => ({ weigh: () => managementSurplus(risk, alpha, beta) }),
  },
  regulator: {
    title: 'Regulator’s leverage',
    parameters: [{ name: 'alpha', above: 0, max: 1 }],
    from: 'mean',
    of(risk, alpha) {
      const surplus = regulatorSurplus(risk, alpha);
      return { weigh: () => surplus, warning: () => fewBeyond(risk, alpha * surplus(risk.total).value) };
    },
  },
  steps: {
    title: 'Leverage in steps',
    parameters: [{ name: 'total' }, { name: 'leverage' }],
    isTable: true,
    from: 'mean',
    of(risk, ...table) {
      const steps = rowsOfTable(table);
      if (new Set(steps.map(([total]) => total)).size < steps.length)
        throw new DomainError('Two steps start at the same total. Keep one.');
      return {
        weigh: () => stepLeverage(risk, steps).load,
        warning: () => fewBeyond(risk, Math.min(...steps.map(([total]) => risk.sign * total))),
      };
    },
  },
  ruin: {
    title: 'Probability of ruin',
    parameters: [ASSETS],
    of(risk, assets) {
      const ruined = exceeding(risk, new Estimate(assets));
      return { weigh: () => ruined.weighted, size: ruined.mean, warning: () => fewBeyond(risk, assets) };
    },
  },
  deficit: {
    title: 'Expected policyholder deficit',
    parameters: [ASSETS],
    of: (risk, assets) => ({ weigh: () => deficits(risk, assets), warning: () => fewBeyond(risk, assets) }),
  },
  deficitratio: {
    title: 'Deficit ratio',
    parameters: [ASSETS, BASE],
    of(risk, assets, given?: number) {
      const [base, deficit] = [baseOfRatio(risk, given), deficits(risk, assets)];
      return { weigh: () => (part) => deficit(part).over(base), warning: () => fewBeyond(risk, assets) };
    },
  },
  deficitcapital: {
    title: 'Capital for a deficit ratio',
    parameters: [{ name: 'ratio', above: 0, below: 1 }, BASE],
    from: 'mean',
    of(risk, ratio, given?: number) {
      const assets = assetsForDeficit(risk, baseOfRatio(risk, given).times(ratio));
      return {
        weigh: () => exceeding(risk, assets).load,
        size: () => assets.minus(risk.mean()),
        warning: () => fewBeyond(risk, assets.value),
      };
    },
  },
  ...distortion('wang', 'Wang transform', { name: 'lambda', min: 0 }),
  ...distortion('hazard', 'Proportional hazard', { name: 'power', above: 0, max: 1 }),
  ...distortion('dual', 'Dual power', { name: 'power', min: 1 }),
  ...distortion('ccoc', 'Constant cost of capital', { name: 'rate', min: 0 }),
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];
