import { miniDfaBasics } from '../../src/exemplars/mini-dfa/miniDfa';
import { formatCell } from '../../src/workbook/address';
import { type Case, lognormalOf, NORMAL } from '../case';

export const miniDfa: Case = {
  name: 'miniDfa',
  title: 'Mini DFA',
  trials: 1_000_000,
  repeats: 30,
  workbook: () => [miniDfaBasics()],
  plainFormulas: () => [
    ['=SUM(A3:C3)'],
    [`=${NORMAL}`, `=0.25*A2+${Math.sqrt(1 - 0.25 ** 2)}*${NORMAL}`],
    [
      `=10500000-${lognormalOf(1e7, 1e6, 'A2')}`,
      `=8400000-${lognormalOf(8e6, 2e6, 'B2')}`,
      `=9000000*(${lognormalOf(1.04, 0.1, NORMAL)}-1)`,
    ],
  ],
  targets: { numpy: 2, engines: 500 },
};

export const miniDfaTables: Case = {
  name: 'miniDfaTables',
  title: 'Mini DFA with the TVAR table',
  trials: 1_000_000,
  repeats: 30,
  workbook: () => [miniDfaBasics({ withTvars: true })],
  // The fifth of the table's seven levels is 2%.
  figure: ([{ name, cells }]) =>
    formatCell({ sheet: name, ...cells.filter(({ formula }) => formula?.startsWith('DFA.TVAR('))[4] }),
  targets: { threads: 2, numpy: 2 },
};
