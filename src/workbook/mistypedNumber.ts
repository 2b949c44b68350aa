import type { Value } from './value';

/** Whether a text such as `1m` or `-$10k`, put in place of a number, was likely meant as one. SUM would pass over it. */
export const isMistypedNumber = (typed: Value, held: Value | undefined): boolean =>
  typeof typed === 'string' && typeof held === 'number' && /^\s*[-+−(]?\s*\p{Sc}?\s*[-+−]?[.,]?\d/u.test(typed);
