import { reserveRiskSheets } from '../../models/reserves/reserveRiskSheets';
import type { Exemplar } from '../exemplar';
import { TAYLOR_ASHE } from './taylorAshe';

const MACK = 'Mack (1993)';
const ENGLAND = 'England (2002), from 1,000 trials';

export const reserveRisk: Exemplar = {
  name: 'reserve-risk',
  group: 'reserves',
  title: 'Reserve risk',
  paper: 'Mack (1993) and England and Verrall (1999), on the triangle of Taylor and Ashe (1983)',
  question: 'How far could the claims of a paid triangle run past its reserve, in the next year and in all?',
  build: () =>
    reserveRiskSheets({
      rows: [['Origin', ...TAYLOR_ASHE.map((_, age) => age + 1)], ...TAYLOR_ASHE.map((row, i) => [i + 1, ...row])],
      printed: {
        Reserve: [18_680_856, MACK],
        MackDeviation: [2_447_095, MACK],
        PoissonDeviation: [2_945_661, 'England and Verrall’s model, fitted by iteration in the R package ChainLadder'],
        Mean: [18_688_000, ENGLAND],
        Deviation: [2_956_000, ENGLAND],
        Percentile75th: [20_640_000, ENGLAND],
        Percentile95th: [23_827_000, ENGLAND],
        Percentile99th: [25_967_000, ENGLAND],
      },
    }),
};
