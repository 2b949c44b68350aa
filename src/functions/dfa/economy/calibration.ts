import { fitRegimes } from '../../../actuarial/economy/fitRegimes';
import { fitReversion } from '../../../actuarial/economy/fitReversion';
import { type CallEnvironment, parseNumberText } from '../../../workbook/coercion';
import { formatCount, LIMITS } from '../../../workbook/limits';
import { Matrix } from '../../../workbook/matrix';
import { failAt, isBlank, numberAt, placeOf } from '../../../workbook/numberAt';
import { fail, type Value } from '../../../workbook/value';
import { defineFunction } from '../../define';
import { array, number, optional, word } from '../../parameters';
import { checkList } from '../reserves/arguments';

/** The numbers of a history, and the place of the first. A heading and blank ends are passed over; a gap is not. */
function readHistory(
  environment: CallEnvironment,
  list: Matrix<Value>,
  what: string,
): { first: number; values: number[] } {
  checkList(list, what);
  const top = list.values.findIndex((value) => !isBlank(value));
  const heading = list.values[top];
  const first = typeof heading === 'string' && parseNumberText(heading, environment) === undefined ? top + 1 : top;
  const count = top < 0 ? 0 : list.values.findLastIndex((value) => !isBlank(value)) + 1 - first;
  if (count > LIMITS.history)
    fail('#NUM!', `The ${what} may have ${formatCount(LIMITS.history)} observations at most. Use fewer.`);
  const values = Array.from(
    { length: count },
    (_, i) =>
      numberAt(list, first + i, `The ${what}`, environment) ??
      failAt(
        list,
        first + i,
        '#VALUE!',
        `The ${what} must have no gap, but ${placeOf(list, first + i)} is blank. Fill it in.`,
      ),
  );
  return { first, values };
}

export const calibrationFunctions = [
  defineFunction({
    name: 'DFA.FITREVERSION',
    help: 'Fits a mean-reverting series to its history by regression. The rows are mean, speed, volatility and, with a driver, sensitivity; the columns are the estimate and its standard error.',
    example: 'DFA.FITREVERSION({0.01,0.025,0.03,0.045,0.035,0.04,0.03,0.02,0.03})',
    parameters: [
      array('history', { help: 'A row or column of evenly spaced levels, oldest first.' }),
      optional(number('steps', { above: 0, help: 'Observations in a year, such as 12; 1 by default.' }), 1),
      optional(
        word('model', ['constant', 'cir'], '"constant" (the default) for DFA.MEANREVERTING, or "cir" for DFA.CIR.'),
        'constant',
      ),
      optional(
        array('driver', {
          help: "A series of the same dates whose change moves this one, as inflation's moves unemployment.",
        }),
      ),
    ],
    spills: true,
    call(levels, steps, model, other) {
      const history = readHistory(this, levels, 'history');
      const driver = other && readHistory(this, other, 'driver');
      if (driver && (driver.first !== history.first || driver.values.length !== history.values.length))
        fail('#VALUE!', 'The driver must have a number beside each of the history, and no others.');
      const { mean, speed, volatility, sensitivity } = fitReversion(history.values, {
        steps,
        isSquareRoot: model === 'cir',
        driver: driver?.values,
      });
      return Matrix.fromRows(
        [mean, speed, volatility, ...(sensitivity ? [sensitivity] : [])].map(({ value, error }) => [value, error]),
      );
    },
  }),
  defineFunction({
    name: 'DFA.FITREGIMES',
    help: 'Fits a calm and a volatile regime to monthly returns by maximum likelihood, as the table that DFA.REGIMEEQUITY takes.',
    example: 'DFA.FITREGIMES(0.01+SIN(SEQUENCE(120)^2)*IF(MOD(SEQUENCE(120),40)<10,0.15,0.04))',
    parameters: [
      array('returns', { help: 'A row or column of monthly returns, oldest first.' }),
      optional(
        word(
          'show',
          ['regimes', 'errors', 'likelihood', 'next'],
          '"regimes" (the default); their standard "errors"; the log-"likelihood", beside that of one normal; or the chance that the "next" month is volatile.',
        ),
        'regimes',
      ),
    ],
    // The search magnifies a difference in the last digit of the returns, as another program may calculate them.
    agreement: 1e-6,
    spills: true,
    call(returns, show) {
      const { first, values } = readHistory(this, returns, 'returns');
      const ruinous = values.findIndex((value) => value < -1);
      if (ruinous >= 0)
        failAt(
          returns,
          first + ruinous,
          '#NUM!',
          `A return cannot be below -100%, but ${placeOf(returns, first + ruinous)} is. Give 5% as 0.05.`,
        );
      const { regimes, logLikelihood, normalLogLikelihood, next } = fitRegimes(values);
      if (show === 'next') return next;
      if (show === 'likelihood') return Matrix.row([logLikelihood, normalLogLikelihood]);
      const table = regimes.map(({ mean, sd, leaving }) =>
        [mean, sd, leaving].map(({ value, error }) => (show === 'errors' ? error : value)),
      );
      return Matrix.fromRows(table).transpose();
    },
  }),
];
