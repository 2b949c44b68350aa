import type { Expression } from '../../../formula/expression';
import { atMost, call, equals, minus, raised, times, valueOf } from './expressions';
import type { RiskCall, Translation, Translator } from './riskCall';
import { SampleFigure } from './sampleFigures';
import { boundUnless, TRUNCATIONS, truncationOf } from './variables';

/** The least value with a cumulative probability of p. Only at 0 and 1 is that more than DFA.VAR gives. */
function percentile(x: Expression, p: Expression, written: Expression, translator: Translator): Expression {
  const level = translator.numberIn(written);
  return call(level === 0 || level === 1 ? SampleFigure.percentile : 'DFA.VAR', x, p);
}

/** The source in the trials that a truncation keeps, both bounds included, and text in the others. */
function truncated(
  x: Expression,
  { kind, bounds }: ReturnType<typeof truncationOf>,
  translator: Translator,
): Expression {
  const conditions = bounds.flatMap((bound, open) => {
    if (!bound) return [];
    const limit = kind === 'RiskTruncateP' ? boundUnless(bound, call('DFA.VAR', x, bound), open) : bound;
    if (!limit) return [];
    const holds = (at: Expression): Expression => (open === 0 ? atMost(at, x) : atMost(x, at));
    // A comparison would not read a number that is held as text.
    return [
      typeof valueOf(limit) === 'number' ? holds(limit) : call('IF', equals(limit, ''), 1, holds(times(1, limit))),
    ];
  });
  if (conditions.length === 0) return x;
  translator.assume('A truncated statistic keeps every trial that equals a bound');
  return call('IF', call('AND', ...conditions), x, '');
}

/** The vendor's recipe for TVaR is a mean beyond one percentile. */
function tailMean(
  x: Expression,
  { kind, bounds }: ReturnType<typeof truncationOf>,
  translator: Translator,
): Expression | undefined {
  const [from, to] = bounds.map((bound, open) => (bound && translator.numberIn(bound) !== open ? bound : undefined));
  const p = from ?? to;
  if (kind !== 'RiskTruncateP' || !p || (from && to) || translator.numberIn(p) === undefined) return undefined;
  translator.assume('RiskMean with RiskTruncateP is DFA.TVAR, in which trials tied at the boundary share its weight');
  return call('DFA.TVAR', x, p, from ? undefined : 'lower');
}

type Figure = (x: Expression, argument: Expression, translator: Translator) => Expression;

function statistic(names: string, argument: string | undefined, figure: Figure): Translation {
  const [name, ...aliases] = names.split(' ');
  return {
    name,
    aliases,
    parameters: ['source', ...(argument ? [argument] : []), '[sim]'],
    honours: TRUNCATIONS,
    translate(riskCall: RiskCall, translator) {
      const [x, truncation] = [translator.source(riskCall.args[0]), truncationOf(riskCall, translator)];
      const tail = name === 'RiskMean' ? tailMean(x, truncation, translator) : undefined;
      return (
        tail ??
        figure(truncated(x, truncation, translator), argument ? translator.argument(riskCall.args[1]) : x, translator)
      );
    },
  };
}

/** In each, the last parameter is the simulation, which is for the translator to honour. */
export const statistics: readonly Translation[] = [
  statistic('RiskMean', undefined, (x) => call('DFA.MEAN', x)),
  statistic('RiskStdDev', undefined, (x) => call('DFA.STDEV', x)),
  statistic('RiskVariance', undefined, (x) => raised(call('DFA.STDEV', x), 2)),
  statistic('RiskSkewness', undefined, (x) => call(SampleFigure.skewness, x)),
  statistic('RiskKurtosis', undefined, (x) => call(SampleFigure.kurtosis, x)),
  statistic('RiskMode', undefined, (x) => call(SampleFigure.mode, x)),
  statistic('RiskMin', undefined, (x) => call(SampleFigure.percentile, x, 0)),
  statistic('RiskMax', undefined, (x) => call(SampleFigure.percentile, x, 1)),
  statistic('RiskRange', undefined, (x) =>
    minus(call(SampleFigure.percentile, x, 1), call(SampleFigure.percentile, x, 0)),
  ),
  statistic('RiskPercentile RiskPtoX', 'p', (x, p, translator) => percentile(x, p, p, translator)),
  statistic('RiskPercentileD RiskQtoX', 'q', (x, q, translator) => percentile(x, minus(1, q), q, translator)),
  statistic('RiskTarget RiskXtoP', 'x', (x, limit) => call('DFA.PROB', x, limit)),
  statistic('RiskTargetD RiskXtoQ', 'x', (x, limit) => minus(1, call('DFA.PROB', x, limit))),
];
