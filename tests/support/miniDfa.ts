import { miniDfa } from '../../src/exemplars/mini-dfa/miniDfa';
import { formatCell, parseRange, positionsIn } from '../../src/workbook/address';
import reference from '../data/krepsMiniDfa.json';

export const MINI_DFA_TRIALS = 1_000_000;

/**
 * The run to assert on. In the furthest tails, the tolerance for a printed share is little more than one standard error
 * of plain Monte Carlo, so some seeds miss it by chance. The converged figures do not depend on this choice.
 */
export const MINI_DFA_RUN = { trials: MINI_DFA_TRIALS, seed: 1, sampling: 'sobol' } as const;

const AMOUNT_TOLERANCE = 0.012;
const SHARE_TOLERANCE = 0.007;

/** `read` for `expectMiniDfa`, from a map or object of `Sheet!A1` to a value or the rows of a spill, as `statistics` is. */
export function readerOfStatistics(statistics) {
  const cells = new Map();
  for (const [cell, shown] of statistics instanceof Map ? statistics : Object.entries(statistics)) {
    const { sheet, top, left } = parseRange(cell)!;
    (Array.isArray(shown) ? shown : [[shown]]).forEach((row, down) =>
      row.forEach((value, across) =>
        cells.set(formatCell({ sheet: sheet!, row: top + down, column: left + across }), value),
      ),
    );
  }
  return (cell) => cells.get(cell);
}

/** The values of a named range of the exemplar, row by row. */
export function namedReader(read: (cell: string) => unknown) {
  const plans = miniDfa.build();
  return (sheet: string, name: string): number[] => {
    const { box } = plans.find((plan) => plan.name === sheet)!.names!.find((each) => each.name === name)!;
    return [...positionsIn(box)].map((position) => read(formatCell({ sheet, ...position })) as number);
  };
}

/**
 * Asserts every case of Kreps's Mini DFA. `read('TVARs!B40')` gives what a cell shows after `MINI_DFA_RUN`;
 * only cells that follow from statistics are read.
 */
export function expectMiniDfa(read: (cell: string) => unknown) {
  const named = namedReader(read);
  const misses: string[] = [];
  const compare = (sheet, name, expected, allowed) => {
    const [ours, theirs] = [named(sheet, name), [expected].flat(2)];
    expect(ours).toEqual(theirs.map(() => expect.any(Number)));
    theirs.forEach((figure, i) => {
      if (!(Math.abs(ours[i] - figure) <= allowed(figure, i)))
        misses.push(`${sheet}!${name}[${i}]: ${ours[i]}, not ${figure}`);
    });
  };
  const printedAmounts = (sheet, name, figures) =>
    compare(sheet, name, figures, (figure) => AMOUNT_TOLERANCE * Math.abs(figure));
  const printedShares = (sheet, name, figures) => compare(sheet, name, figures, () => SHARE_TOLERANCE);
  /** Four standard errors, and half the last place of a figure given to four decimals. */
  const converged = (sheet, name, figures) => {
    const errors = named(sheet, `${name}Error`);
    compare(sheet, name, figures, (figure, i) => 4 * errors[i] + 0.00005);
    // An inflated standard error would let anything pass.
    [figures].flat(2).forEach((figure, i) => expect(errors[i]).toBeLessThan(0.01 * Math.max(1, Math.abs(figure))));
  };
  const column = (rows, key) => rows.map((row) => row[key]);

  const { basics, TVARs: tvars, 'downside powers': powers } = reference;
  converged('basics', 'MeanReturn', basics.published.meanReturn);
  converged('basics', 'SimulatedMean', basics.converged.meanIncome);
  converged('basics', 'IncomeSd', basics.converged.sdIncome);
  converged('basics', 'Ruin', basics.converged.ruinProbability);
  expect(named('basics', 'Ruin')[0]).toBeLessThan(basics.published.ruinProbabilityBelow);

  for (const [name, table, key] of [
    ['Threshold', tvars, 'threshold'],
    ['Tvar', tvars, 'tvar'],
    ['TvarShare', tvars, 'shares'],
    ['Downside', powers, 'total'],
    ['DownsideShare', powers, 'shares'],
  ] as const) {
    (key === 'shares' ? printedShares : printedAmounts)('TVARs', name, column(table.published, key));
    converged('TVARs', name, column(table.converged, key));
  }

  for (const sheet of ['change volume', 'reinsurance', 'reinsurance (2)']) {
    const { published, converged: exact } = reference[sheet];
    printedAmounts(sheet, 'RuleThreshold', published.threshold);
    if (published.shares) printedShares(sheet, 'Share', published.shares);
    if (published.meanReturn) printedAmounts(sheet, 'MeanReturn', published.meanReturn);
    converged(sheet, 'RuleThreshold', exact.threshold);
    converged(sheet, 'RuleTvar', exact.tvar);
    converged(sheet, 'Share', exact.shares);
    converged(sheet, 'MeanReturn', exact.meanReturn);
  }
  expect(misses).toEqual([]);
}
