import { alternatives } from './alternatives';
import { distributions } from './distributions';
import { call, given, plus } from './expressions';
import type { Translation } from './riskCall';
import { lockedValue, shiftOf } from './variables';

const compound: Translation = {
  name: 'RiskCompound',
  parameters: ['frequency', 'severity', '[deductible]', '[limit]'],
  honours: ['RiskShift', 'RiskLock'],
  translate(riskCall, translator) {
    const locked = lockedValue(riskCall, translator);
    if (locked) return locked;
    if (given(riskCall.args[2]))
      translator.assume('RiskCompound pays nothing, rather than a negative amount, on a claim below the deductible');
    if (riskCall.args[1].kind === 'chain')
      translator.assume('RiskCompound works out a formula written in place of its severity afresh for each claim');
    // The arguments go on as they are written, since the severity is evaluated for each claim.
    const [sum, shift] = [call('DFA.COMPOUND', ...riskCall.args), shiftOf(riskCall, translator)];
    return shift ? plus(sum, shift) : sum;
  },
};

const madeInput: Translation = {
  name: 'RiskMakeInput',
  parameters: ['formula'],
  honours: ['RiskLock'],
  translate(riskCall, translator) {
    translator.assume('RiskMakeInput gives the value of its formula');
    return lockedValue(riskCall, translator) ?? riskCall.args[0];
  },
};

/** Every `Risk*` function that makes, or stands for, a draw. */
export const inputs: readonly Translation[] = [...distributions, ...alternatives, compound, madeInput];
