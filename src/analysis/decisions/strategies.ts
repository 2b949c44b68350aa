import { isRandomAt, type Subject, subjectAt } from '../../engine/study/figures';
import type { Study } from '../../engine/study/study';
import { formatOfOutput } from '../../sheets/numberFormats';
import { dominanceOrder, type Profile, profileOf } from '../../statistics/dominance';
import type { Tail } from '../../statistics/ranking';
import type { Sample } from '../../statistics/sample';
import { type CellAddress, formatCell } from '../../workbook/address';
import { TODAY } from '../../workbook/decisionTables';
import { LIMITS } from '../../workbook/limits';
import { UsageError } from '../../workbook/problem';
import type { Value } from '../../workbook/value';
import { type CumulativePoint, cumulativePoints } from '../summaries/cumulativePoints';
import { differences, type Measured, measured, requireAll } from './findings';
import {
  figuresFor,
  type InputSubject,
  oneCell,
  readTable,
  requireAtMost,
  strategiesIn,
  warnOfIdleInputs,
} from './subjects';

export interface StrategiesRequest {
  readonly tool: 'strategies';
  /** The range named `Strategies` by default. */
  readonly table?: string;
  /** Cells, ranges, names, or formulas with their `=`. By default those that the table lists, or else the outputs'. */
  readonly figures?: readonly string[];
  /** The random cell whose distributions are compared, or `false` for none. By default the table's first, or the last output. */
  readonly distribution?: string | false;
  /** Its bad side. Without this, dominance is given for both. */
  readonly tail?: Tail;
}

export interface Strategy {
  readonly name: string;
  readonly inputs: readonly Value[];
  readonly figures: readonly Measured[];
  /** Less today's. */
  readonly differences: readonly Measured[];
}

export interface Distributions extends Subject {
  /** One for each strategy; empty where some trial fails. */
  readonly curves: readonly (readonly CumulativePoint[])[];
  /** By bad side: the order at which the strategy of each row dominates that of each column, or 0. */
  readonly dominance: Partial<Record<Tail, readonly (readonly number[])[]>>;
}

export interface StrategiesResult {
  readonly tool: 'strategies';
  readonly inputs: readonly InputSubject[];
  readonly figures: readonly Subject[];
  /** Today's comes first. */
  readonly strategies: readonly Strategy[];
  readonly distribution?: Distributions;
}

interface Kept {
  readonly curve: CumulativePoint[];
  readonly profile: Profile;
  readonly format: string;
}

function distributed(study: Study, asked: string | undefined, listed: readonly CellAddress[]): CellAddress | undefined {
  const isRandom = (address: CellAddress): boolean => isRandomAt(study.model, address);
  if (asked === undefined)
    return listed.find(isRandom) ?? study.outputs.map(({ address }) => address).findLast(isRandom);
  const address = oneCell(study, asked);
  if (!isRandom(address)) throw new UsageError(`${asked} is not random, so it has no distribution. Give an output.`);
  return address;
}

function distributionsOf(subject: Subject, kept: readonly (Kept | undefined)[], tails: Tail[]): Distributions {
  const orders = (tail: Tail): number[][] =>
    kept.map((ours) => kept.map((theirs) => (ours && theirs ? dominanceOrder(ours.profile, theirs.profile, tail) : 0)));
  return {
    ...subject,
    format: kept[0]?.format,
    curves: kept.map((each) => each?.curve ?? []),
    dominance: Object.fromEntries(tails.map((tail) => [tail, orders(tail)])),
  };
}

export async function compareStrategies(study: Study, request: StrategiesRequest): Promise<StrategiesResult> {
  const { inputs, strategies, figures, rows } = await readTable(study, request.table, 'strategies', (table) => ({
    ...strategiesIn(study, table),
    figures: figuresFor(study, request.figures, table),
    rows: table.rows,
  }));
  requireAtMost(strategies.length, LIMITS.strategies, 'strategies');
  warnOfIdleInputs(study, inputs, figures);
  const all = [{ name: TODAY, settings: [] }, ...strategies];
  const targets = rows.map(({ target }) => target);
  const of = request.distribution === false ? undefined : distributed(study, request.distribution, targets);
  const named = (address: CellAddress): boolean => formatCell(address) === formatCell(of!);
  const subject = of && subjectAt(study.model.book, of, study.outputs.find(({ address }) => named(address))?.name);
  const tails: Tail[] = request.tail ? [request.tail] : ['upper', 'lower'];
  const keep = (sample: Sample): Kept => ({
    curve: cumulativePoints(sample),
    profile: profileOf(sample, tails),
    format: formatOfOutput({ format: subject!.format, sample }),
  });
  const found = await study.measure(
    all.map(({ settings }) => settings),
    { figures, trials: of && { of, keep } },
    'Strategies',
  );
  const today = requireAll(found[0]);
  const kept = found.map((each) => each.kept);
  const without = all.filter((_, i) => subject && !kept[i]).map(({ name }) => name);
  if (without.length > 0)
    study.warn([`${subject!.source}: Some trials fail, so it has no distribution under: ${without.join(', ')}.`]);
  return {
    tool: 'strategies',
    inputs: inputs.map((input) => input.subject),
    figures: figures.map((figure) => figure.subject),
    strategies: all.map(({ name, settings }, i) => ({
      name,
      inputs: inputs.map(({ subject: { source, today } }) => {
        const setting = settings.find(({ address }) => formatCell(address) === source);
        return setting ? setting.value : today;
      }),
      figures: found[i].findings.map(measured),
      differences: differences(found[i].findings, today),
    })),
    distribution: subject && distributionsOf(subject, kept, tails),
  };
}
