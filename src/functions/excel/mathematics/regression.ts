import { dot } from '../../../numerics/dot';
import { type LeastSquares, leastSquares } from '../../../numerics/leastSquares';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { array, logical, number, optional } from '../../parameters';
import { meanOf } from './aggregates';
import { deviationsOf, quotient } from './moments';
import { onlyNumbers } from './numbersIn';
import { type Pairs, pairsIn } from './pairs';

/** The means of paired numbers, and their sums of squares and products about those. */
type Scatter = Record<'count' | 'meanX' | 'meanY' | 'xx' | 'yy' | 'xy', number>;

function scatterOf([ys, xs]: Pairs): Scatter {
  const [x, y] = [deviationsOf(xs), deviationsOf(ys)];
  return { count: xs.length, meanX: meanOf(xs), meanY: meanOf(ys), xx: dot(x, x), yy: dot(y, y), xy: dot(x, y) };
}

const slope = ({ xy, xx }: Scatter): number => quotient(xy, xx);
const lineAt = (scatter: Scatter, x: number): number => scatter.meanY + slope(scatter) * (x - scatter.meanX);
const correlation = ({ xy, xx, yy }: Scatter): number =>
  Math.max(-1, Math.min(1, quotient(xy, Math.sqrt(xx) * Math.sqrt(yy))));

const knownPairs = [array('known_ys'), array('known_xs')] as const;

const ofScatter = (name: string, figure: (scatter: Scatter) => number, aliases?: string[]): PlainFunction =>
  defineFunction({ name, aliases, parameters: knownPairs, call: (ys, xs) => figure(scatterOf(pairsIn(ys, xs))) });

/** Where each variable lies in an array of x: all of it is one, or each column is, or each row. */
type Layout = 'single' | 'columns' | 'rows';

function layoutOf(y: Matrix<number>, x: Matrix<number>): Layout {
  if (x.rows === y.rows && x.columns === y.columns) return 'single';
  if (y.columns === 1 && x.rows === y.rows) return 'columns';
  if (y.rows === 1 && x.columns === y.columns) return 'rows';
  return fail('#REF!', 'The known x and y differ in size. Give each y a value of every x.');
}

interface Regression extends LeastSquares {
  readonly x: Matrix<number>;
  readonly layout: Layout;
  readonly count: number;
  readonly means: number[];
  readonly intercept: number;
}

/** How y is made linear, and how a result is brought back. */
interface Scale {
  to(y: number): number;
  from(fitted: number): number;
}

const LINEAR: Scale = { to: (y) => y, from: (y) => y };
const EXPONENTIAL: Scale = { to: (y) => (y > 0 ? Math.log(y) : fail('#NUM!')), from: Math.exp };

function regress(scale: Scale, ys: Matrix<Value>, xs: Matrix<Value> | undefined, hasIntercept: boolean): Regression {
  const y = onlyNumbers(ys).map(scale.to);
  const x = xs ? onlyNumbers(xs) : y.map((_, i) => i + 1);
  const layout = layoutOf(y, x);
  const variables = layout === 'single' ? [x.values] : (layout === 'rows' ? x : x.transpose()).toRows();
  const centre = (values: readonly number[]): number =>
    !hasIntercept ? 0 : values.every((value) => value === values[0]) ? values[0] : meanOf(values);
  const [means, meanY] = [variables.map(centre), centre(y.values)];
  const fit = leastSquares(
    variables.map((values, i) => values.map((value) => value - means[i])),
    y.values.map((value) => value - meanY),
  );
  return { ...fit, x, layout, count: y.values.length, means, intercept: meanY - dot(fit.coefficients, means) };
}

const NOT_AVAILABLE = cellError('#N/A');

function statisticsOf(fit: Regression, hasIntercept: boolean): Value[][] {
  const { explained, residual, rank, count, means, varianceOf } = fit;
  const degrees = count - rank - Number(hasIntercept);
  const [unexplained, variance] = degrees > 0 ? [residual, residual / degrees] : [0, 0];
  const errors = means.map((_, i) => Math.sqrt(variance * varianceOf(means.map((_, j) => Number(i === j)))));
  const padding = means.slice(1).map(() => NOT_AVAILABLE);
  return [
    [...errors.reverse(), hasIntercept ? Math.sqrt(variance * (1 / count + varianceOf(means))) : NOT_AVAILABLE],
    [unexplained === 0 ? 1 : explained / (explained + unexplained), Math.sqrt(variance), ...padding],
    [explained / rank / variance, degrees, ...padding],
    [explained, unexplained, ...padding],
  ];
}

const known = [array('known_ys'), optional(array('known_xs'))] as const;
const intercept = optional(logical('const'), true);

function estimate(name: string, scale: Scale): PlainFunction {
  return defineFunction({
    name,
    parameters: [...known, intercept, optional(logical('stats'), false)],
    spills: true,
    call(ys, xs, hasIntercept, wantsStatistics) {
      const fit = regress(scale, ys, xs, hasIntercept);
      const coefficients = [...fit.coefficients.toReversed(), fit.intercept].map(scale.from);
      return Matrix.fromRows([coefficients, ...(wantsStatistics ? statisticsOf(fit, hasIntercept) : [])]);
    },
  });
}

function predict(name: string, scale: Scale): PlainFunction {
  return defineFunction({
    name,
    parameters: [...known, optional(array('new_xs')), intercept],
    spills: true,
    call(ys, xs, newXs, hasIntercept) {
      const fit = regress(scale, ys, xs, hasIntercept);
      const x = newXs ? onlyNumbers(newXs) : fit.x;
      const at = (point: number[]): number =>
        point.length === fit.means.length ? scale.from(fit.intercept + dot(fit.coefficients, point)) : fail('#REF!');
      if (fit.layout === 'single') return x.map((value) => at([value]));
      return fit.layout === 'columns' ? Matrix.column(x.toRows().map(at)) : Matrix.row(x.transpose().toRows().map(at));
    },
  });
}

export const regression: FunctionDefinition[] = [
  ofScatter('COVARIANCE.P', ({ xy, count }) => xy / count, ['COVAR']),
  ofScatter('COVARIANCE.S', ({ xy, count }) => quotient(xy, count - 1)),
  ofScatter('CORREL', correlation, ['PEARSON']),
  ofScatter('RSQ', (scatter) => correlation(scatter) ** 2),
  ofScatter('SLOPE', slope),
  ofScatter('INTERCEPT', (scatter) => lineAt(scatter, 0)),
  defineFunction({
    name: 'STEYX',
    parameters: knownPairs,
    call(knownYs, knownXs) {
      const [ys, xs] = pairsIn(knownYs, knownXs);
      const scatter = scatterOf([ys, xs]);
      const residuals = ys.map((y, i) => y - lineAt(scatter, xs[i]));
      return Math.sqrt(quotient(dot(residuals, residuals), scatter.count - 2));
    },
  }),
  defineFunction({
    name: 'FORECAST.LINEAR',
    aliases: ['FORECAST'],
    parameters: [number('x'), ...knownPairs],
    call: (x, ys, xs) => lineAt(scatterOf(pairsIn(ys, xs)), x),
  }),
  estimate('LINEST', LINEAR),
  estimate('LOGEST', EXPONENTIAL),
  predict('TREND', LINEAR),
  predict('GROWTH', EXPONENTIAL),
];
