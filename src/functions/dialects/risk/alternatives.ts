import { type MatchedFamily, matchedParameters } from '../../../actuarial/distributions/matchQuantiles';
import type { Expression } from '../../../formula/expression';
import { distribution } from './distributions';
import { call, minus, over, type Piece, valueOf } from './expressions';
import type { Translation, Translator } from './riskCall';
import type { Variable } from './variables';

/** The distributions that are given by their percentiles. */

function matched(family: MatchedFamily, conditions: readonly Piece[]): Variable {
  const names = matchedParameters(family);
  const row = call('DFA.MATCHQUANTILES', family, ...conditions);
  const args = names.map((_, i) => call('INDEX', row, 1, i + 1));
  return names.includes('shift') ? { family, args: args.slice(0, -1), offset: args.at(-1) } : { family, args };
}

/** `names` are @RISK's for the parameters, in the order of ours. */
function alternative(stem: string, family: MatchedFamily, names: readonly string[]): Translation[] {
  const signature = names.map((_, i) => `kind${i + 1}, value${i + 1}`).join(', ');
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
  function kindOf(kind: Expression, isDescending: boolean, translator: Translator): Piece {
    const word = valueOf(kind);
    if (typeof word !== 'string' || /\d/.test(word)) return isDescending ? minus(1, kind) : kind;
    const ours = matchedParameters(family)[names.map(letters).indexOf(letters(word))];
    return (
      ours ??
      translator.refuse(`${stem} has no parameter "${word}". Give a probability, or one of ${names.join(', ')}.`)
    );
  }
  const assumed = names.includes('loc')
    ? `fixes ${names.join(', ')}, and RiskTruncate bounds the variable with its loc`
    : undefined;
  return [false, true].map((isDescending) =>
    distribution(
      `${stem}${isDescending ? 'AltD' : 'Alt'}`,
      signature,
      (args, translator) =>
        matched(
          family,
          args.map((arg, i) => (i % 2 === 0 ? kindOf(arg, isDescending, translator) : arg)),
        ),
      assumed,
    ),
  );
}

const THREE_POINTS = ['min', 'm. likely', 'max'];
const SHAPED = ['alpha', 'beta', 'loc'];

export const alternatives: readonly Translation[] = [
  distribution('RiskTrigen', 'low, mode, high, lowPercent, highPercent', ([low, mode, high, from, to]) =>
    matched('triangular', [over(from, 100), low, 'mode', mode, over(to, 100), high]),
  ),
  ...alternative('RiskNormal', 'normal', ['mu', 'sigma']),
  ...alternative('RiskLogistic', 'logistic', ['alpha', 'beta']),
  ...alternative('RiskExtValue', 'gumbel', ['alpha', 'beta']),
  ...alternative('RiskUniform', 'uniform', ['min', 'max']),
  ...alternative('RiskTriang', 'triangular', THREE_POINTS),
  ...alternative('RiskPert', 'pert', THREE_POINTS),
  ...alternative('RiskExpon', 'exponential', ['beta', 'loc']),
  ...alternative('RiskLognorm', 'lognormal', ['mu', 'sigma', 'loc']),
  ...alternative('RiskGamma', 'gamma', SHAPED),
  ...alternative('RiskWeibull', 'weibull', SHAPED),
  ...alternative('RiskPearson5', 'inversegamma', SHAPED),
  ...alternative('RiskLoglogistic', 'loglogistic', ['alpha', 'beta', 'gamma']),
];
