import { betaShapes, type CatastropheEvent, lossOfEvent, totalRate } from '../../../actuarial/catastrophe/eventTable';
import { numberColumn } from '../../../ir/coerceColumns';
import type { Numeric } from '../../../ir/graph';
import { numberTerm, type Term } from '../../../ir/varying';
import { LIMITS } from '../../../workbook/limits';
import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, type Value } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { readVariable, type Resolved, resolveVariable } from '../draws/readVariable';
import {
  type Cell,
  fixedNumberIn,
  isBlankCell,
  NOT_NEGATIVE,
  numberIn,
  onlyCell,
  type Range,
  refuseBlank,
  refuseCell,
  requireOf,
  rowsOf,
} from './cells';
import { folded, folding, guarded } from './folding';
import { readEventTable } from './readEventTable';

/** A year's claims or events. */
export interface Occurrences {
  readonly count: Numeric;
  /** Set where they are written out, so that each is reached by a plain index. */
  readonly isListed?: boolean;
  /** One occurrence's loss to each line. Its index counts from 0, and each call of `uniform` is a new draw. */
  lossesAt(index: Numeric, uniform: () => Numeric): Numeric[];
}

export interface Request {
  readonly context: FormulaContext;
  readonly lines: number;
  readonly args: readonly Range[];
  /** The cell after an option's word, if it is not blank. */
  option(word: string): Cell | undefined;
  /** This source's draw for the year. */
  readonly u: Numeric;
}

function called(context: FormulaContext, name: string, ...args: (Term | Range)[]): Numeric {
  const result = context.call(name, ...args) as Term;
  return isError(result) ? fail(result) : folded(numberColumn(context.columns, result, context));
}

const drawn = (context: FormulaContext, name: string, ...args: Numeric[]): Numeric =>
  called(context, name, ...args.map((arg) => numberTerm(context.columns, arg)));

/** A count, a family and its parameters. */
export function fromFamily({ context, args: [counted, named, ...parameters] }: Request): Occurrences {
  const { columns: c } = context;
  const countCell = onlyCell(counted, 'count');
  const count = numberIn(context, countCell, { min: 0, max: LIMITS.claims }) ?? refuseBlank(countCell);
  const [family] = onlyCell(named, 'family').range.values;
  const quantileAt = (u: Numeric): Numeric => called(context, 'DFA.QUANTILE', numberTerm(c, u), family, ...parameters);
  let resolved: Resolved | undefined;
  return {
    count: guarded(c, count, [quantileAt(0.5)]),
    lossesAt(_, uniform) {
      const u = uniform();
      if (typeof u !== 'number') return [quantileAt(u)];
      resolved ??= resolveVariable(readVariable(family, parameters as Matrix<Value>[]), context);
      return [resolved.distribution.quantile(u) + resolved.shift];
    },
  };
}

/** A row for each occurrence, and a column for each line. */
export function fromList({ context, lines, args: [losses] }: Request, height?: number): Occurrences {
  const rows = rowsOf(losses, 'loss', lines, height).map((row) => row.map((cell) => numberIn(context, cell) ?? 0));
  return { count: rows.length, isListed: true, lossesAt: (index) => rows[index as number] };
}

/** An uncertain event's loss over its mean, for whole columns of events. */
function uncertainty(
  context: FormulaContext,
  events: readonly CatastropheEvent[],
  index: Numeric,
  u: Numeric,
): Numeric {
  const a = folding(context.columns);
  const each = (of: (event: CatastropheEvent) => number): Numeric =>
    a.read('gather', index, Float64Array.from(events, of));
  const isBeta = ({ sd, exposure }: CatastropheEvent): boolean => sd > 0 && exposure !== undefined;
  const cv = each((event) => (event.sd > 0 && !isBeta(event) ? event.sd / event.mean : 0));
  const lognormal = drawn(context, 'DFA.LOGNORMAL', 1, cv, u);
  if (!events.some(isBeta)) return lognormal;
  const shapes = [0, 1].map((i) => each((event) => (isBeta(event) ? betaShapes(event)[i] : 1)));
  const top = each((event) => (isBeta(event) ? event.exposure! / event.mean : 0));
  return a.select(top, a.multiply(top, drawn(context, 'DFA.BETA', ...shapes, u)), lognormal);
}

/** Rates, mean losses by line, and perhaps sds and exposures. One draw of an event's size serves all its lines. */
export function fromEventTable({ context, lines, args, option, u }: Request): Occurrences {
  const a = folding(context.columns);
  const events = readEventTable(context, lines, args);
  if (events.length === 0) return { count: 0, isListed: true, lossesAt: () => [] };
  const [total, multiplier] = [totalRate(events), option('frequency')];
  let reached = 0;
  const steps = Float64Array.from(events.slice(0, -1), ({ rate }) => (reached += rate) / total);
  const means = events[0].byLine.map((_, line) => Float64Array.from(events, ({ byLine }) => byLine[line]));
  const isCertain = events.every(({ sd }) => sd === 0);
  const sizeOf = (index: Numeric, level: Numeric): Numeric => {
    if (typeof index !== 'number' || typeof level !== 'number') return uncertainty(context, events, index, level);
    return events[index].sd > 0 ? lossOfEvent(events[index]).quantile(level) / events[index].mean : 1;
  };
  return {
    count: drawn(
      context,
      'DFA.POISSON',
      a.multiply(total, multiplier ? numberIn(context, multiplier, NOT_NEGATIVE)! : 1),
      u,
    ),
    lossesAt(_, uniform) {
      const level = uniform();
      const index = steps.length === 0 ? 0 : a.read('rank', level, steps);
      const size = isCertain ? 1 : sizeOf(index, uniform());
      return means.map((table) => a.multiply(a.read('gather', index, table), size));
    },
  };
}

/** The number of years, each event's year, and its losses by line. A year that has no row has no loss. */
export function fromYearTable({ context, lines, args: [length, numbers, losses], option, u }: Request): Occurrences {
  const { columns: c } = context;
  const a = folding(c);
  const whole = (cell: Cell, max: number): number => {
    const x = fixedNumberIn(context, cell, { min: 1, max }) ?? refuseBlank(cell);
    return Number.isInteger(x) ? x : refuseCell(cell, `must be whole, but is ${x}.`);
  };
  const years = whole(onlyCell(length, 'number of years'), LIMITS.arrayElements);
  const yearCells = rowsOf(numbers, 'year', 1).flat();
  const events = rowsOf(losses, 'loss', lines, yearCells.length)
    .flatMap((cells, i) =>
      [yearCells[i], ...cells].every(isBlankCell)
        ? []
        : {
            year: whole(yearCells[i], years),
            byLine: cells.map((cell) => fixedNumberIn(context, cell, NOT_NEGATIVE) ?? 0),
          },
    )
    .sort((first, second) => first.year - second.year);
  if (events.length === 0) return { count: 0, isListed: true, lossesAt: () => [] };
  const chosen = option('year');
  let year = a.min(a.add(folded(c.floor(a.multiply(u, years))), 1), years);
  if (chosen) {
    year = numberIn(context, chosen, { min: 1, max: years })!;
    year = requireOf(context, chosen, c.same(c.floor(year), year), year, 'must be whole.');
  }
  const sorted = Float64Array.from(events, (event) => event.year);
  const [first, end] = [a.subtract(year, 1), year].map((last) => a.read('rank', last, sorted));
  const tables = events[0].byLine.map((_, line) => Float64Array.from(events, ({ byLine }) => byLine[line]));
  return {
    count: a.subtract(end, first),
    lossesAt: (index) => tables.map((table) => a.read('gather', a.add(first, index), table)),
  };
}
