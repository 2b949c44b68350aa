import type { Expression } from '../../../formula/expression';
import { xlRiskSheet } from '../../../workbook/riskSettings';
import { below, call, equals, given, minus, over, type Piece, plus, requiring, times, valueOf } from './expressions';
import type { Translation, Translator } from './riskCall';
import { DRAW_PROPERTIES, drawOf, type Variable } from './variables';

type Meaning = (args: Expression[], translator: Translator) => Variable;

export const LISTS = ['values', 'weights', 'xs', 'ps', 'heights'];

/** `meaning` is the family that takes the same arguments, or says how to get one. `assumed` is what is unconfirmed. */
export function distribution(
  name: string,
  signature: string,
  meaning: string | Meaning,
  assumed?: string,
): Translation {
  const parameters = signature.split(', ');
  return {
    name,
    parameters,
    honours: DRAW_PROPERTIES,
    translate(riskCall, translator) {
      if (assumed && !translator.isXlRisk) translator.assume(`${name}(${signature}) ${assumed}`);
      const args = riskCall.args.map((arg, i) =>
        given(arg) ? translator.argument(arg, LISTS.includes(parameters[i])) : arg,
      );
      return drawOf(
        typeof meaning === 'string' ? { family: meaning, args } : meaning(args, translator),
        riskCall,
        translator,
      );
    },
  };
}

const of = (family: string, ...args: Piece[]): Variable => ({ family, args });

const whole = (x: Expression, what: string): Expression =>
  Number.isInteger(valueOf(x)) ? x : requiring(equals(x, call('INT', x)), x, `${what} must be a whole number.`);

const lognormal: Meaning = (args, translator) => {
  if (translator.isXlRisk && !xlRiskSheet(translator.snapshot)) {
    translator.assume(
      "RiskLogNorm, being a link to an add-in file, is XLRisk's, and takes the mean and sd of the logarithm",
    );
  }
  return { family: translator.isXlRisk ? 'lognormalfromlogs' : 'lognormal', args };
};

const beta: Meaning = ([a, b, min, max], translator) => {
  if (!min) return of('beta', a, b);
  if (!translator.isXlRisk) translator.refuse("@RISK's RiskBeta takes two arguments. For bounds, use RiskBetaGeneral.");
  return of('scaledbeta', a, b, given(min) ?? 0, given(max) ?? 1);
};

const threePoints =
  (family: string): Meaning =>
  ([min, mode, max], { isXlRisk }) => {
    const isInside = call('AND', below(min, mode), below(mode, max));
    return of(
      family,
      min,
      isXlRisk ? requiring(isInside, mode, 'In XLRisk the mode must lie strictly between the min and the max.') : mode,
      max,
    );
  };

const discrete: Meaning = ([values, weights], { isXlRisk }) => {
  if (!isXlRisk) return of('discrete', values, weights);
  const listed = call('TOCOL', values, 1);
  const isValid = call(
    'AND',
    equals(call('ROUND', call('SUM', weights), 10), 1),
    equals(call('SUMPRODUCT', times(1, below(call('SORT', listed), listed))), 0),
  );
  return {
    ...of('discrete', values, weights),
    offset: requiring(isValid, 0, 'In XLRisk the values must ascend, and the probabilities add up to 1.'),
  };
};

const subjectiveBeta: Meaning = ([min, mode, mean, max]) => {
  const [rise, lean] = [minus(mean, min), minus(mean, mode)];
  const sum = over(minus(plus(min, max), times(2, mode)), lean);
  const checked = requiring(
    lean,
    sum,
    'A mean equal to the mode does not fix a beta distribution. Use RiskPert or RiskBetaGeneral.',
  );
  const alpha = times(checked, over(rise, minus(max, min)));
  return of('scaledbeta', alpha, minus(checked, alpha), min, max);
};

const LINES = 'joins its points with straight lines';

export const distributions: readonly Translation[] = [
  distribution('RiskNormal', 'mean, sd', 'normal'),
  distribution('RiskLognorm', 'mean, sd', lognormal),
  distribution('RiskLognorm2', 'mu, sigma', 'lognormalfromlogs'),
  distribution('RiskUniform', 'min, max', 'uniform'),
  distribution('RiskTriang', 'min, mode, max', threePoints('triangular')),
  distribution('RiskPert', 'min, mode, max', threePoints('pert')),
  distribution('RiskBeta', 'alpha1, alpha2, [min], [max]', beta),
  distribution('RiskBetaGeneral', 'alpha1, alpha2, min, max', 'scaledbeta'),
  distribution('RiskBetaSubj', 'min, mode, mean, max', subjectiveBeta),
  distribution('RiskGamma', 'alpha, beta', 'gamma'),
  distribution('RiskErlang', 'm, beta', ([m, scale]) => of('gamma', whole(m, 'The m of RiskErlang'), scale)),
  distribution('RiskExpon', 'beta', 'exponential', 'has the mean beta'),
  distribution('RiskWeibull', 'alpha, beta', 'weibull'),
  distribution('RiskExtValue', 'a, b', 'gumbel'),
  distribution('RiskLogistic', 'alpha, beta', 'logistic', 'has the location alpha and the scale beta'),
  distribution('RiskStudent', 'v', ([degrees]) => of('student', degrees, 0, 1), 'has v degrees of freedom'),
  distribution('RiskChisq', 'v', 'chisquare'),
  distribution('RiskPareto', 'theta, a', 'singlepareto', 'has the shape theta and the minimum a'),
  distribution('RiskPareto2', 'b, q', ([scale, shape]) => of('pareto', shape, scale), 'has F(x) = 1 − (b / (x + b))^q'),
  distribution('RiskPearson5', 'alpha, beta', 'inversegamma', 'is an inverse gamma of shape alpha and scale beta'),
  distribution(
    'RiskPearson6',
    'alpha1, alpha2, beta',
    ([tau, alpha, scale]) => of('transformedbeta', alpha, 1, tau, scale),
    'is beta times the odds of a RiskBeta(alpha1, alpha2)',
  ),
  distribution(
    'RiskLoglogistic',
    'gamma, beta, alpha',
    ([offset, scale, shape]) => ({ ...of('loglogistic', shape, scale), offset }),
    'has the location gamma, the scale beta and the shape alpha',
  ),
  distribution('RiskInvgauss', 'mu, lambda', 'inversegaussian', 'has the mean mu and the shape lambda'),
  distribution('RiskPoisson', 'lambda', 'poisson'),
  distribution('RiskBinomial', 'n, p', 'binomial'),
  distribution('RiskBernoulli', 'p', 'bernoulli', 'is 1 with the probability p, and 0 otherwise'),
  distribution('RiskNegbin', 's, p', ([s, p]) => of('negativebinomial', whole(s, 'The s of RiskNegbin'), p)),
  distribution('RiskGeomet', 'p', 'geometric', 'counts failures from 0, p being the chance of success'),
  distribution(
    'RiskHypergeo',
    'n, D, M',
    'hypergeometric',
    'counts the successes in n draws from M items, D of them successes',
  ),
  distribution('RiskIntUniform', 'min, max', 'wholeuniform', 'includes both ends'),
  distribution('RiskDuniform', 'values', 'empirical'),
  distribution('RiskDiscrete', 'values, weights', discrete),
  distribution('RiskCumul', 'min, max, xs, ps', 'piecewisecdf', LINES),
  distribution(
    'RiskCumulD',
    'min, max, xs, ps',
    ([min, max, xs, ps]) => of('piecewisecdf', min, max, xs, call('IF', equals(ps, ''), '', minus(1, ps))),
    LINES,
  ),
  distribution('RiskGeneral', 'min, max, xs, heights', 'piecewisedensity'),
  distribution('RiskHistogrm', 'min, max, weights', 'binned'),
];
