import { varies } from '../../functions/callOnColumns';
import { caughtError } from '../../functions/callPlain';
import type { Term } from '../../ir/varying';
import { Matrix } from '../../workbook/matrix';
import { cellError, isError, type Value } from '../../workbook/value';
import type { Setting } from '../editSnapshot';
import type { Calculator } from '../lower/calculator';
import { ABANDON, Outcome, problemsBehind } from '../lower/outcome';
import type { StrategyRequest } from '../lower/world';
import type { Model } from '../model';
import { DecisionTable } from './decisionTable';

type Found = Term | Matrix<Term>;

/** Strategies whose figures or inputs ask for other strategies could otherwise go on for ever. */
const DEEPEST = 8;
let depth = 0;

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

interface Where {
  readonly simulation: number;
  /** Whether each statistic is to carry its sampling noise. */
  readonly isNoisy: boolean;
}

function figureOf(model: Model, request: StrategyRequest, { simulation, isNoisy }: Where): Found | undefined {
  const { table, name, outcome } = request;
  const own = new DecisionTable(model.calculator(simulation), table, outcome).settingsOf(name);
  const settings: Setting[] = [...(model.origin.settings ?? []), ...own];
  return model.variants.read(settings, simulation, (variant) => {
    const found = attempt(request, variant.calculator(simulation));
    if (variant.waitsFor(found)) return undefined;
    const [problem] = problemsBehind([found]);
    if (problem) return cellError('#VALUE!', `Under "${name}": ${problem.cell}: ${problem.message}`);
    const { value } = found.result;
    if (varies(value))
      return cellError('#VALUE!', 'The figure is random. Give a statistic of it, such as its DFA.MEAN.');
    for (const warning of found.warnings ?? []) outcome.warn(warning);
    if (isError(value) && value.message) return { ...value, message: `Under "${name}": ${value.message}` };
    return isNoisy ? attempt(request, variant.noisyCalculator(simulation)).result.value : value;
  });
}

/** The answer to a call of `DFA.STRATEGY`, or `undefined` until its samples have been recorded. */
export function underStrategy(model: Model, request: StrategyRequest, where: Where): Found | undefined {
  const { name, today, cell, key, outcome } = request;
  let found: Found | undefined;
  try {
    found =
      ++depth > DEEPEST
        ? cellError('#VALUE!', `Strategies lie more than ${DEEPEST} deep within one another. Use fewer.`)
        : figureOf(model, request, where);
  } catch (thrown) {
    found = thrown === ABANDON ? undefined : caughtError(thrown);
  } finally {
    depth--;
  }
  if (found === undefined || where.isNoisy) return found;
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
