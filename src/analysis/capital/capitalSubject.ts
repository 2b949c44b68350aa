import { type Group, groupsOf } from '../../actuarial/capital/groups';
import { type Portfolio, portfolioOf } from '../../actuarial/capital/portfolio';
import { describeFailures } from '../../engine/run/failedTrials';
import type { SimulateOptions } from '../../engine/run/options';
import { type Output, Simulation } from '../../engine/run/simulation';
import { readGroups, REMAINDER } from '../../functions/dfa/measures/readGroups';
import { formatOfOutput } from '../../sheets/numberFormats';
import { Estimate } from '../../statistics/estimate';
import { totalAmongParts } from '../../statistics/findSums';
import type { Tail } from '../../statistics/ranking';
import type { Sample } from '../../statistics/sample';
import { formatCell } from '../../workbook/address';
import { formatCount } from '../../workbook/limits';
import { UsageError, WorkbookError } from '../../workbook/problem';
import { cellAt, type Snapshot } from '../../workbook/snapshot';
import { inferRisks } from '../summaries/inferRisks';
import type { CapitalRequest } from './capitalRequest';
import { cellsOf, constantsOf, isPasted, pastedColumns, requireNumber } from './pastedTrials';

const MOST_PARTS = 200;

/** The samples and labels that a request points at. */
export interface CapitalSubject {
  readonly portfolio: Portfolio;
  readonly sheet: string;
  /** One for each of the portfolio's parts. */
  readonly names: readonly string[];
  readonly groups: readonly Group[];
  /** Each part's expected profit, where it is known. */
  readonly profits?: readonly Estimate[];
  readonly format: string;
  /** Neither the request nor the workbook says which tail is bad. */
  readonly isTailAssumed: boolean;
  readonly warnings: readonly string[];
}

interface Source {
  readonly parts: readonly { readonly name: string; readonly sample: Sample }[];
  readonly total?: Sample;
  readonly probabilities?: Sample;
  readonly premiums?: readonly (Sample | number)[];
  /** The one that the workbook's formulas take. */
  readonly tail?: Tail;
}

function only<T>(found: readonly T[] | undefined, what: string): T | undefined {
  if (found && found.length !== 1) throw new UsageError(`Give ${what} as one cell, or one column of pasted trials.`);
  return found?.[0];
}

function pastedSource(snapshot: Snapshot, request: CapitalRequest): Source {
  const columnOf = (reference: string | undefined, what: string): Sample | undefined =>
    reference === undefined ? undefined : only(pastedColumns(snapshot, reference), what)!.sample;
  const premiums = request.premiums === undefined ? undefined : cellsOf(snapshot, request.premiums);
  return {
    parts: pastedColumns(snapshot, request.parts).map(({ heading, sample }, i) => ({
      name: heading ?? `Part ${i + 1}`,
      sample,
    })),
    total: columnOf(request.total, 'the total'),
    probabilities: columnOf(request.probabilities, 'the probabilities'),
    premiums: premiums && constantsOf(snapshot, premiums).values.map((x, i) => requireNumber(x, premiums.values[i])),
  };
}

async function simulatedSource(run: Simulation, request: CapitalRequest, controls: SimulateOptions): Promise<Source> {
  const record = async (reference: string | undefined): Promise<Output[] | undefined> => {
    if (reference === undefined) return undefined;
    const { values } = cellsOf(run.snapshot, reference);
    if (values.length > MOST_PARTS)
      throw new UsageError(`${reference} has more than ${MOST_PARTS} cells. Give a smaller range.`);
    const outputs = await run.record(values, controls);
    for (const { cell, sample, fault } of outputs) {
      if (fault) throw new WorkbookError([{ kind: 'input', message: describeFailures(cell, sample, fault) }]);
      if (sample.summary.count === 0) throw new UsageError(`${cell} is not a number in any trial. Leave it out.`);
    }
    return outputs;
  };
  const parts = (await record(request.parts))!;
  const total = only(await record(request.total), 'the total');
  const marked = run.outputs.find(({ cell }) => cell === parts[0].cell);
  const stated = marked && inferRisks(run, marked.address.sheet).badTailsOf(marked).tails;
  return {
    parts,
    total: total?.sample,
    probabilities: only(await record(request.probabilities), 'the probabilities')?.sample,
    premiums: (await record(request.premiums))?.map(({ sample }) => sample),
    tail: total?.tail ?? (stated?.length === 1 ? stated[0] : parts[0].tail),
  };
}

function profitsOf({ risk, parts }: Portfolio, { premiums, parts: given }: Source): Estimate[] | undefined {
  if (risk.tail === 'lower') {
    if (premiums) throw new UsageError('Incomes already count their premiums. Give premiums only with losses.');
    return parts.map((part) => risk.mean(part).times(-1));
  }
  if (premiums && premiums.length !== given.length)
    throw new UsageError(`Give a premium for each of the ${given.length} parts.`);
  return (
    premiums &&
    parts.map((part, i) => {
      const premium = premiums[i] ?? 0;
      if (typeof premium === 'number') return new Estimate(premium).minus(risk.mean(part));
      if (!premium.isComplete) throw new UsageError(`The premium of ${given[i].name} is not a number in every trial.`);
      return risk.mean(premium).minus(risk.mean(part));
    })
  );
}

/** Any cell that the run did not record is recorded now, on the same draws. Pasted trials need only a snapshot. */
export async function capitalSubject(
  from: Simulation | Snapshot,
  request: CapitalRequest,
  controls: SimulateOptions,
): Promise<CapitalSubject> {
  const snapshot = from instanceof Simulation ? from.snapshot : from;
  const cells = cellsOf(snapshot, request.parts);
  let source: Source;
  if (isPasted(cells)) source = pastedSource(snapshot, request);
  else if (from instanceof Simulation) source = await simulatedSource(from, request, controls);
  else throw new UsageError('One row or column of parts means simulated cells, which need a run.');
  const { length } = source.parts;
  if (length < 2 || length > MOST_PARTS)
    throw new UsageError(`Give from 2 to ${MOST_PARTS} parts, without their total.`);

  const tail = request.tail ?? source.tail ?? 'upper';
  const whole = portfolioOf(
    source.parts.map(({ sample }) => sample),
    tail,
    source,
  );
  const portfolio = whole.warning ? whole : { ...whole, parts: whole.parts.slice(0, length) };
  const remainder = whole.warning ? [REMAINDER] : [];
  const labels = request.groups === undefined ? undefined : cellsOf(snapshot, request.groups);
  const shape = isPasted(cells) ? { rows: 1, columns: length } : cells;
  const paths =
    labels &&
    readGroups(
      labels.map((cell) => cellAt(snapshot, cell)?.value ?? null),
      shape,
    );
  const { total } = portfolio.risk;
  const leftOut = total.values.length - total.count;
  return {
    portfolio,
    sheet: cells.values[0].sheet,
    names: [...source.parts.map(({ name }) => name), ...remainder],
    groups: paths ? groupsOf(paths) : [],
    profits: profitsOf(portfolio, source),
    format: formatOfOutput({ format: cellAt(snapshot, cells.values.at(-1)!)?.format, sample: total }),
    isTailAssumed: !request.tail && !source.tail,
    warnings: [
      totalAmongParts(source.parts),
      whole.warning,
      source.tail &&
        source.tail !== tail &&
        `The workbook's own statistics take the ${source.tail} tail of ${formatCell(cells.values[0])}.`,
      leftOut > 0 &&
        `${formatCount(leftOut)} trials are left out, as a part is not a number in them or their probability is 0.`,
    ].filter((warning) => typeof warning === 'string'),
  };
}
