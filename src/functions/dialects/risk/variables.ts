import type { Expression } from '../../../formula/expression';
import { call, equals, given, literal, minus, type Piece, plus, valueOf } from './expressions';
import type { Property, RiskCall, Translator } from './riskCall';

/** A member of one of our families, moved by `offset` where @RISK's own parameters include a location. */
export interface Variable {
  readonly family: string;
  readonly args: readonly Piece[];
  readonly offset?: Expression;
}

export const TRUNCATIONS = ['RiskTruncate', 'RiskTruncate2', 'RiskTruncateP'] as const;
export const DRAW_PROPERTIES: readonly Property[] = [
  ...TRUNCATIONS,
  'RiskShift',
  'RiskCorrmat',
  'RiskLock',
  'RiskSeed',
];

const COUNTS = ['poisson', 'binomial', 'bernoulli', 'negativebinomial', 'geometric', 'hypergeometric', 'wholeuniform'];

const sumOf = (a: Expression | undefined, b: Expression | undefined): Expression | undefined =>
  a && b ? plus(a, b) : (a ?? b);

/** `bound`, unless what it is made from is blank or is `open`, which both mean no bound. */
export function boundUnless(from: Expression, bound: Expression, open?: number): Expression | undefined {
  const fixed = valueOf(from);
  if (typeof fixed === 'number') return fixed === open ? undefined : bound;
  const isBlank = equals(from, '');
  return call('IF', open === undefined ? isBlank : call('OR', isBlank, equals(from, open)), '', bound);
}

/** The one truncation of a call, if it has any, with its two bounds. */
export function truncationOf(
  { name, properties }: RiskCall,
  translator: Translator,
): { kind?: (typeof TRUNCATIONS)[number]; bounds: (Expression | undefined)[] } {
  const [kind, another] = TRUNCATIONS.filter((each) => properties.has(each));
  if (another) translator.refuse(`${name} has both ${kind} and ${another}. Keep one.`);
  const bounds = [0, 1].map((i) => given(properties.get(kind)?.[i]));
  return { kind, bounds: bounds.map((bound) => bound && translator.argument(bound)) };
}

export function shiftOf({ properties }: RiskCall, translator: Translator): Expression | undefined {
  const shift = given(properties.get('RiskShift')?.[0]);
  return shift && valueOf(shift) !== 0 ? translator.argument(shift) : undefined;
}

/** What a locked input stays at, if it is locked. `otherwise` is its value where it has no RiskStatic. */
export function lockedValue(
  { name, properties }: RiskCall,
  translator: Translator,
  otherwise?: Expression,
): Expression | undefined {
  if (!properties.has('RiskLock')) return undefined;
  translator.assume('RiskLock holds an input at its RiskStatic value, or else at its mean, rounded for a count');
  const fixed = given(properties.get('RiskStatic')?.[0]);
  if (fixed) return translator.argument(fixed);
  return otherwise ?? translator.refuse(`${name} is locked, but has no value to stay at. Give it a RiskStatic.`);
}

function probabilityOf({ properties }: RiskCall, translator: Translator): Expression | undefined {
  const [correlation, seed] = [properties.get('RiskCorrmat'), properties.get('RiskSeed')];
  if (seed)
    translator.assume(
      'RiskSeed gives the same random numbers to the inputs that have the same seed, unless they are correlated',
    );
  if (correlation) return translator.correlated(correlation[0], correlation[1], given(correlation[2]));
  return seed && translator.seeded(seed);
}

/** The draw of a variable under a call's properties. */
export function drawOf({ family, args, offset }: Variable, riskCall: RiskCall, translator: Translator): Expression {
  const shift = sumOf(offset, shiftOf(riskCall, translator));
  const { kind, bounds } = truncationOf(riskCall, translator);
  // Our bounds apply before any shift.
  const moved = kind === 'RiskTruncate2' ? shift : offset;
  const [min, max] = bounds.map((bound, open) => {
    if (bound && kind === 'RiskTruncateP')
      return boundUnless(bound, call('DFA.QUANTILE', bound, family, ...args), open);
    return bound && moved ? boundUnless(bound, minus(bound, moved)) : bound;
  });
  const options = (named: Record<string, Expression | undefined>): Expression[] =>
    Object.entries(named).flatMap(([word, value]) => (value ? [literal(word), value] : []));

  const mean = call('DFA.MOMENT', 'mean', family, ...args, ...options({ min, max }));
  const centre = COUNTS.includes(family) ? call('ROUND', mean, 0) : mean;
  const locked = lockedValue(
    riskCall,
    translator,
    ['discrete', 'empirical'].includes(family) ? undefined : sumOf(centre, shift),
  );
  if (locked) return locked;

  const u = probabilityOf(riskCall, translator);
  if (!min && !max) return sumOf(call(`DFA.${family.toUpperCase()}`, ...args, u), shift)!;
  const variable = [family, ...args, ...options({ min, max, shift })];
  return u ? call('DFA.QUANTILE', u, ...variable) : call('DFA.DRAW', ...variable);
}
