import { FORMATS } from '../../sheets/houseStyle';
import { input } from '../../sheets/series';

export const RAMSAY = 'Ramsay';

/** A cut of the unit stick: uniform, or exponential and truncated at 1. */
export const CUT = 'LET(u,DFA.UNIFORM(0,1),IF(Lambda=0,u,-LN(1-u*(1-EXP(-Lambda)))/Lambda))';

export const LAMBDA = input('Rate of the cuts, λ', 0, {
  publish: 'Lambda',
  format: FORMATS.decimal,
  note: '0 cuts uniformly. The paper also tries 1, 5 and 10, which settle sooner.',
});
