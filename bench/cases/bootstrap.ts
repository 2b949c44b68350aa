import { TAYLOR_ASHE } from '../../src/exemplars/reserve-risk/taylorAshe';
import { type Case, sheetOf } from '../case';

export const bootstrap: Case = {
  name: 'bootstrap',
  title: 'Bootstrap: a 10×10 triangle, with process error by calendar year',
  trials: 500_000,
  repeats: 5,
  workbook: () => [sheetOf('Model', [['=DFA.OUTPUT(NPV(0.03,DFA.BOOTSTRAP(A2:J11)))'], ...TAYLOR_ASHE])],
  targets: { numpy: 1 },
};
