import { varies } from '../../functions/callOnColumns';
import { caughtError } from '../../functions/callPlain';
import type { Term } from '../../ir/varying';
import { Matrix } from '../../workbook/matrix';
import { cellError, isError, type Value } from '../../workbook/value';
import type { Setting } from '../changes';
import type { Calculator } from '../lower/calculator';
import type { StrategyRequest } from '../lower/cellSource';
import { ABANDON, Outcome, problemsBehind } from '../lower/outcome';
import { DecisionTable } from './decisionTable';
import type { RunCalculator, View } from './runCalculator';

type Found = Term | Matrix<Term>;

/** What `read` finds with these inputs changed too. */
export type ReadVariant = <T>(settings: readonly Setting[], read: (variant: RunCalculator) => T) => T;

const rowsOf = (found: Found): Value[][] => (found instanceof Matrix ? found.toRows() : [[found]]) as Value[][];

function attempt({ read }: StrategyRequest, calculator: Calculator): Outcome {
  const outcome = new Outcome();
  try {
    outcome.result = { value: read(calculator, outcome) };
  } catch (thrown) {
    if (thrown !== ABANDON) outcome.result = { value: caughtError(thrown) };
  }
  return outcome;
}

function figureOf(
  calculator: RunCalculator,
  request: StrategyRequest,
  readVariant: ReadVariant,
  view: View | undefined,
): Found | undefined {
  const { table, name, outcome } = request;
  return readVariant(new DecisionTable(calculator, table, outcome).settingsOf(name), (variant) => {
    const found = attempt(request, variant);
    if (variant.waitsFor(found)) return undefined;
    const [problem] = problemsBehind([found]);
    if (problem) return cellError('#VALUE!', `Under "${name}": ${problem.cell}: ${problem.message}`);
    const { value } = found.result;
    if (varies(value))
      return cellError('#VALUE!', 'The figure is random. Give a statistic of it, such as its DFA.MEAN.');
    for (const warning of found.warnings ?? []) outcome.warn(warning);
    if (isError(value) && value.message) return { ...value, message: `Under "${name}": ${value.message}` };
    const seen = view ? attempt(request, view(variant)) : found;
    return seen.isPending ? undefined : seen.result.value;
  });
}

/** The answer to a call of `DFA.STRATEGY`, or `undefined` until its samples have been recorded. */
export function underStrategy(
  calculator: RunCalculator,
  request: StrategyRequest,
  readVariant: ReadVariant,
  view: View | undefined,
): Found | undefined {
  const { name, today, cell, key, outcome } = request;
  let found: Found | undefined;
  try {
    found = figureOf(calculator, request, readVariant, view);
  } catch (thrown) {
    found = thrown === ABANDON ? undefined : caughtError(thrown);
  }
  if (found === undefined || view) return found;
  // In Excel the cell function is given today's figure, and finds its answer by it.
  (outcome.calls ??= new Map()).set(key, {
    cell: cell.label,
    name: 'DFA.STRATEGY',
    args: [
      varies(today) ? { kind: 'expression' } : { kind: 'array', rows: rowsOf(today) },
      { kind: 'expression' },
      { kind: 'value', value: name },
    ],
    result: rowsOf(found),
  });
  return found;
}
