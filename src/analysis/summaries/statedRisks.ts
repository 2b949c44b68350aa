import type { CallArgument, StatisticCall } from '../../engine/lower/statisticCall';
import type { Output, Simulation } from '../../engine/run/simulation';
import type { Tail } from '../../statistics/ranking';
import { formatCell, heightOf, parseRange, positionsIn, widthOf } from '../../workbook/address';
import { cellAt } from '../../workbook/snapshot';

/** What a formula of the workbook says about some outputs. */
export interface StatedRisk {
  /** The formula's cell, or other words that can follow "as in". */
  readonly source: string;
  /** One output, or the parts of a total. */
  readonly outputs: readonly Output[];
  readonly tail?: Tail;
}

/** Which argument of a statistic is its subject, and which its tail. */
const ARGUMENTS: Readonly<Record<string, readonly [subject: number, tail: number]>> = {
  'DFA.TVAR': [0, 2],
  'DFA.XTVAR': [0, 2],
  'DFA.DOWNSIDE': [0, 2],
  'DFA.COTVAR': [1, 3],
  'DFA.ALLOCATE': [0, 3],
  'DFA.CONTRIBUTIONS': [0, 3],
  'DFA.RISKMEASURE': [0, 3],
};
const OF_PARTS = ['DFA.ALLOCATE', 'DFA.CONTRIBUTIONS'];
/** These give the same shares under either tail, so a call that leaves the tail out says nothing of it. */
const MEASURES_WITHOUT_A_TAIL = ['var', 'varband', 'mean', 'variance', 'sd', 'varianceload'];

/** The tails and the parts that the workbook's own statistics name, after the ranges marked as parts. */
export function statedRisks(
  { calls, outputs, snapshot, statistics }: Simulation,
  markedParts: readonly string[],
): StatedRisk[] {
  const byCell = new Map(outputs.map((output) => [output.cell, output]));
  const wordOf = (argument?: CallArgument): string | undefined => {
    if (!argument || argument.kind === 'omitted') return '';
    if (argument.kind === 'value')
      return String(argument.value ?? '')
        .trim()
        .toLowerCase();
    if (argument.kind !== 'cells') return undefined;
    const { sheet, top, left } = parseRange(argument.address)!;
    const value =
      statistics.get(argument.address) ?? cellAt(snapshot, { sheet: sheet!, row: top, column: left })?.value;
    return typeof value === 'string' ? value.trim().toLowerCase() : undefined;
  };
  const outputsIn = (address: string): Output[] | undefined => {
    const range = parseRange(address);
    if (!range || heightOf(range) * widthOf(range) > outputs.length) return undefined;
    const found = [...positionsIn(range)].map((position) =>
      byCell.get(formatCell({ ...position, sheet: range.sheet! })),
    );
    return found.every((output) => output !== undefined) ? found : undefined;
  };
  const tailOf = ({ name, args }: StatisticCall): Tail | undefined => {
    const word = wordOf(args[ARGUMENTS[name][1]]);
    if (word === '' && MEASURES_WITHOUT_A_TAIL.includes(wordOf(args[1]) ?? '')) return undefined;
    return word === 'lower' ? word : word === 'upper' || word === '' ? 'upper' : undefined;
  };
  const marked = markedParts.flatMap((range) => {
    const parts = outputsIn(range);
    return parts && parts.length > 1 ? [{ source: 'the task pane', outputs: parts }] : [];
  });
  const called = calls.flatMap((call) => {
    const subject = call.name in ARGUMENTS ? call.args[ARGUMENTS[call.name][0]] : undefined;
    const subjects = subject?.kind === 'cells' ? outputsIn(subject.address) : undefined;
    if (!subjects || (subjects.length > 1 && !OF_PARTS.includes(call.name))) return [];
    return [{ source: call.cell, outputs: subjects, tail: tailOf(call) }];
  });
  return [...marked, ...called];
}
