import { carryingFeeds, type Measure, sizeOf, type Standard, warningOf } from '../../actuarial/capital/measure';
import { MEASURE_NAMES, MEASURES } from '../../actuarial/capital/measures';
import type { SimulateOptions } from '../../engine/run/options';
import type { Simulation } from '../../engine/run/simulation';
import { readStandard } from '../../functions/dfa/measures/readStandard';
import { DomainError } from '../../statistics/domainError';
import type { Tail } from '../../statistics/ranking';
import { tailShare } from '../../statistics/tailMeasures';
import { Matrix } from '../../workbook/matrix';
import { UsageError } from '../../workbook/problem';
import type { Snapshot } from '../../workbook/snapshot';
import { isError, type Value } from '../../workbook/value';
import type { Figure } from '../summaries/figure';
import { allocationTables } from './allocationTables';
import { type CapitalRequest, DEFAULT_CAPITAL } from './capitalRequest';
import { type CapitalSubject, capitalSubject } from './capitalSubject';
import type { CapitalTable } from './capitalTable';
import { loadDensity } from './loadDensity';
import { describeStandard, requiredCapital } from './requiredCapital';

/** The measures that are amounts of money, and so can be a capital standard. */
const CAPITAL_MEASURES = MEASURE_NAMES.filter((name) => (MEASURES[name] as Measure).from);

export interface CapitalFigures {
  readonly subject: CapitalSubject;
  /** The standard and the tail, in words. */
  readonly basis: string;
  readonly capital: Figure;
  readonly tables: Readonly<ReturnType<typeof allocationTables>> & {
    readonly required: CapitalTable;
    readonly density: ReturnType<typeof loadDensity>;
  };
}

const ASSUMED = ' Nothing in the workbook says so: the upper tail was taken. For incomes, choose the lower.';

const defaultLevel = (tail: Tail): number => tailShare(DEFAULT_CAPITAL.tailSize, tail);

function standardOf(
  { measure: name = DEFAULT_CAPITAL.measure, parameters = [] }: CapitalRequest,
  tail: Tail,
): Standard {
  if (!CAPITAL_MEASURES.includes(name))
    throw new UsageError(`The measure must be one of: ${CAPITAL_MEASURES.join(', ')}.`);
  const measure: Measure = MEASURES[name];
  const given = parameters.length === 0 && measure.parameters[0]?.name === 'p' ? [defaultLevel(tail)] : parameters;
  const columns = measure.isTable && given.length % 2 === 0 ? 2 : 1;
  return readStandard(name, new Matrix<Value>(given.length / columns, columns, given));
}

function figuresOf(subject: CapitalSubject, request: CapitalRequest): CapitalFigures {
  const { multiple = DEFAULT_CAPITAL.multiple, costOfCapital = DEFAULT_CAPITAL.costOfCapital } = request;
  if (!(multiple > 0 && multiple < Infinity)) throw new UsageError('The multiple must be above 0.');
  if (!(costOfCapital >= 0 && costOfCapital <= 1)) throw new UsageError('The cost of capital must lie from 0 to 100%.');
  const { portfolio, format } = subject;
  const { risk } = portfolio;
  if (risk.total.summary.min === risk.total.summary.max)
    throw new UsageError('The total of the parts is the same in every trial, so it needs no capital.');
  const standard = carryingFeeds(standardOf(request, risk.tail));
  const p = standard.measure.parameters[0]?.name === 'p' ? standard.parameters[0] : defaultLevel(risk.tail);
  const side = risk.tail === 'upper' ? 'losses, so the high tail is bad' : 'incomes, so the low tail is bad';
  if (risk.beyond(p) > 0.5)
    throw new UsageError(
      `The parts are ${side}, but p is ${p}. It is a cumulative probability, such as ${defaultLevel(risk.tail)}.`,
    );
  return {
    subject,
    basis: `Capital is ${multiple === 1 ? '' : `${multiple} × `}${describeStandard(standard)}. The parts are ${side}.${subject.isTailAssumed ? ASSUMED : ''}`,
    capital: { estimate: sizeOf(standard, risk).times(multiple), warning: warningOf(standard, risk) },
    tables: {
      required: requiredCapital(risk, p, costOfCapital, format),
      ...allocationTables(subject, { standard, multiple, costOfCapital }),
      density: loadDensity(risk, standard, p, format),
    },
  };
}

/** All the figures of a capital report. Throws a `UsageError` that says why if the request has no answer. */
export async function capitalFigures(
  from: Simulation | Snapshot,
  request: CapitalRequest,
  controls: SimulateOptions = {},
): Promise<CapitalFigures> {
  try {
    return figuresOf(await capitalSubject(from, request, controls), request);
  } catch (error) {
    if (error instanceof DomainError) throw new UsageError(error.message);
    const thrown = error as Value;
    throw isError(thrown) ? new UsageError(thrown.message ?? `A cell holds ${thrown.error}.`) : error;
  }
}
