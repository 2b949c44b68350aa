import { type Archimedean, thetaFromTau } from '../../../actuarial/dependence/archimedean';
import { CORRELATION_KINDS, type CorrelationKind } from '../../../actuarial/dependence/correlationKinds';
import { numberColumn } from '../../../ir/coerceColumns';
import type { Column } from '../../../ir/column';
import { numberTerm, type Term } from '../../../ir/varying';
import { Matrix } from '../../../workbook/matrix';
import { isBlank } from '../../../workbook/numberAt';
import { fail, type Value } from '../../../workbook/value';
import { coerceArgument } from '../../callPlain';
import type { FormulaContext } from '../../context';
import { defineForm } from '../../define';
import { isGiven, matrixOf, termOf } from '../../forms';
import { number, optional, type Parameter, range, word } from '../../parameters';
import { archimedeanUniforms, studentUniforms } from './copulaColumns';
import { awaitsStatistic, correlatedNormal, factorOf, MOST_VARIABLES, readCorrelations } from './correlations';

const NAME = 'DFA.COPULA';
const FAMILIES = [
  'gaussian',
  't',
  'clayton',
  'gumbel',
  'frank',
  'survival clayton',
  'survival gumbel',
  'survival frank',
];

const FAMILY = optional(
  word(
    'family',
    FAMILIES,
    '"gaussian" (the default), "t", "clayton", "gumbel" or "frank", the last three also after "survival".',
  ),
  'gaussian',
);
export const CORRELATION = word(
  'correlation',
  CORRELATION_KINDS,
  'What the matrix holds: "normal" for the correlations of the underlying normals, "rank" for Spearman\'s rho, or "kendall" for Kendall\'s tau.',
);
const KIND = optional(CORRELATION, 'normal');
const SIZE = number('matrix', { min: 1, max: MOST_VARIABLES });
const DEGREES = number('parameter', { min: 1, max: 1e6 });
const THETAS: Record<Archimedean, Parameter> = {
  clayton: number('parameter', { min: 0, max: 100 }),
  gumbel: number('parameter', { min: 1, max: 100 }),
  frank: number('parameter', { min: -100, max: 100 }),
};

interface Request {
  readonly matrix: Matrix<Value>;
  readonly family: string;
  readonly parameter: Value | undefined;
  readonly kind: CorrelationKind;
  /** The next independent uniform. */
  draw(): Column;
}

function elliptical(context: FormulaContext, { matrix, family, parameter, kind, draw }: Request): Column[] {
  const { columns: c } = context;
  const factor = factorOf(matrix, kind, context);
  const uniforms = factor.map(draw);
  const normals = factor.map((weights) => correlatedNormal(c, weights, (j) => uniforms[j]));
  if (family === 'gaussian') {
    if (parameter !== undefined)
      fail(
        '#VALUE!',
        'A Gaussian copula has no parameter. Leave it empty, as in DFA.COPULA(matrix,"gaussian",,"rank").',
      );
    return normals.map((z) => c.uniformOfNormal(z));
  }
  if (parameter === undefined) fail('#VALUE!', 'A t copula needs its degrees of freedom as its parameter.');
  if (kind === 'rank')
    fail('#VALUE!', 'No formula gives a t copula a Spearman\'s rho. Give "kendall" or "normal" correlations.');
  const degrees = coerceArgument(`a t ${NAME}`, DEGREES, parameter, context) as number;
  return studentUniforms(c, normals, degrees, draw());
}

function archimedean(context: FormulaContext, { matrix, family: name, parameter, kind, draw }: Request): Column[] {
  const family = name.replace('survival ', '') as Archimedean;
  const read = (declared: Parameter, value: Value): number =>
    coerceArgument(`a ${family} ${NAME}`, declared, value, context) as number;
  const size = matrix.values.length === 1 ? read(SIZE, matrix.values[0]) : matrix.rows;
  if (!Number.isInteger(size))
    fail('#NUM!', `The number of variables of a ${family} copula must be whole, but is ${size}.`);
  const pairs =
    matrix.values.length === 1 ? [] : readCorrelations(matrix, context).flatMap((row, i) => row.slice(0, i));
  if (parameter === undefined && !(kind === 'kendall' && pairs.length > 0 && pairs.every((tau) => tau === pairs[0]))) {
    fail(
      '#VALUE!',
      `A ${family} copula needs its theta as its parameter, or else a "kendall" matrix with one tau for every pair.`,
    );
  }
  if (parameter !== undefined && pairs.some((correlation) => correlation !== 0)) {
    context.warn(
      `A ${family} copula takes only its size from the matrix: its parameter sets the dependence. Give the number of variables in place of the matrix.`,
    );
  }
  const theta = read(THETAS[family], parameter ?? thetaFromTau(family, pairs[0]));
  if (theta < 0 && size > 2) fail('#NUM!', 'A frank copula can have a negative parameter only for two variables.');
  return archimedeanUniforms(context.columns, { family, theta, size, isSurvival: name !== family }, draw);
}

export const copula = defineForm({
  name: NAME,
  help: 'A row of dependent uniforms, to pass to draws as their u.',
  example: 'DFA.COPULA({1,0.25;0.25,1})',
  parameters: [
    range('matrix', {
      help: 'The correlations, of which one triangle is enough. For Clayton, Gumbel and Frank, the number of variables will do.',
    }),
    FAMILY,
    optional(
      number('parameter', { help: 'The degrees of freedom of a t copula, or the theta of Clayton, Gumbel or Frank.' }),
    ),
    KIND,
    optional(
      range('u', {
        help: 'Independent uniforms to use in place of new draws, so that several copulas can share them: one for each variable, one more for a t copula, and two more for the other families.',
      }),
    ),
  ],
  draws: true,
  spills: true,
  evaluate(context, [entries, ...rest]) {
    const { columns: c } = context;
    const matrix = matrixOf(context, entries);
    const options = Matrix.row([0, 1, 2].map((i) => (isGiven(rest[i]) ? termOf(context, rest[i]) : null)));
    if (awaitsStatistic(context, matrix) || awaitsStatistic(context, options)) return numberTerm(c, c.unknown);
    const [family, parameter, kind] = (options.values as Value[]).map((value) => (isBlank(value) ? undefined : value));
    const given = isGiven(rest[3]) ? matrixOf(context, rest[3]).values : undefined;
    let used = 0;
    const draw = (): Column =>
      given
        ? numberColumn(c, context.call('DFA.UNIFORM', 0, 1, given[used++] ?? 0) as Term, context)
        : context.uniform();
    const request = {
      draw,
      matrix: matrix as Matrix<Value>,
      family: coerceArgument(NAME, FAMILY, family, context) as string,
      parameter,
      kind: coerceArgument(NAME, KIND, kind, context) as CorrelationKind,
    };
    const uniforms = (['gaussian', 't'].includes(request.family) ? elliptical : archimedean)(context, request);
    if (given && given.length !== used)
      fail('#VALUE!', `This copula takes ${used} uniforms as its u, but is given ${given.length}.`);
    return Matrix.row(uniforms.map((u) => numberTerm(c, u)));
  },
});
