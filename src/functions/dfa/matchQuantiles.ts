import {
  type Condition,
  MATCHED_FAMILIES,
  matchedParameters,
  matchQuantiles,
} from '../../actuarial/distributions/matchQuantiles';
import { type CallEnvironment, type Comparable, parseNumberText } from '../../workbook/coercion';
import { Matrix } from '../../workbook/matrix';
import { fail } from '../../workbook/value';
import { caughtError } from '../callPlain';
import { defineFunction } from '../define';
import { number, repeatedPairs, scalar, word } from '../parameters';

function readKind(given: Comparable, names: readonly string[], environment: CallEnvironment): Condition[0] {
  const kind = typeof given === 'string' ? (parseNumberText(given, environment) ?? given.trim().toLowerCase()) : given;
  if (typeof kind === 'number' ? kind >= 0 && kind <= 1 : typeof kind === 'string' && names.includes(kind))
    return kind as Condition[0];
  return fail(
    '#VALUE!',
    `Each kind must be a probability from 0 to 1 or one of ${names.join(', ')}, but one is "${given ?? ''}".`,
  );
}

export const quantileMatch = defineFunction({
  name: 'DFA.MATCHQUANTILES',
  help: 'A row of the parameters that give a named family some quantiles. A family that starts at zero has a shift last.',
  example: 'DFA.MATCHQUANTILES("triangular",0.1,20,"mode",50,0.9,100)',
  parameters: [
    word('family', MATCHED_FAMILIES, `One of ${MATCHED_FAMILIES.join(', ')}.`),
    repeatedPairs(
      scalar('kind', { help: 'A cumulative probability, the name of a parameter, or "shift".' }),
      number('value', { help: 'The quantile at that probability, or the value of that parameter.' }),
    ),
  ],
  spills: true,
  call(family, pairs) {
    const names = matchedParameters(family);
    try {
      if (pairs.length !== names.length)
        fail('#VALUE!', `"${family}" takes ${names.length} pairs, to fix ${names.join(', ')}.`);
      return Matrix.row(
        matchQuantiles(
          family,
          pairs.map(([kind, value]) => [readKind(kind, names, this), value]),
        ),
      );
    } catch (thrown) {
      // The row keeps its size, so that a trial without a match is an error in each of its cells.
      return Matrix.row(names.map(() => caughtError(thrown)));
    }
  },
});
