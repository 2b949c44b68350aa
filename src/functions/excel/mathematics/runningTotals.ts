import type { Columns } from '../../../ir/columns';
import type { Numeric } from '../../../ir/graph';
import { isNumeric, numberTerm, numericOf } from '../../../ir/varying';
import { ELEMENTWISE } from '../../../numerics/kernels/elementwise';
import { isError } from '../../../workbook/value';
import type { Fold, FormulaContext } from '../../context';
import type { PlainFunction } from '../../define';
import { doubtAbout } from '../../numbersAsText';
import { Reference } from '../../operand';
import { countedOf, valueOr } from './numbersIn';

/** A figure that can be carried on from one cell of a range to the next. */
export interface Running {
  readonly operation: 'add' | 'multiply' | 'min' | 'max';
  /** What a cell that is no number counts as. */
  readonly neutral: number;
  finish(c: Columns, tally: Tally): Numeric;
}

/** Of the numbers so far: how many, the last, and the total with it and without. */
interface Tally {
  readonly count: Numeric;
  readonly last: Numeric;
  readonly total: Numeric;
  readonly before: Numeric;
}

/** Fixed numbers stay plain, so that a long list of them makes no columns. */
function combine(c: Columns, operation: Running['operation'], a: Numeric, b: Numeric): Numeric {
  const plain = typeof a === 'number' && typeof b === 'number' ? ELEMENTWISE[operation](a, b) : NaN;
  return Number.isFinite(plain) ? plain : c.apply(operation, a, b);
}

/** The state is `undefined` once it has met an error, or a text that calls for a warning. */
function foldOf({ columns: c, snapshot }: FormulaContext, { operation, neutral }: Running): Fold<Tally | undefined> {
  const add = ({ count, total }: Tally, last: Numeric, counts: Numeric): Tally => ({
    count: combine(c, 'add', count, counts),
    last,
    total: count === 0 ? last : combine(c, operation, total, last),
    before: total,
  });
  return {
    name: operation,
    start: { count: 0, last: 0, total: 0, before: 0 },
    step(tally, term, address) {
      if (!tally || isError(term) || doubtAbout(snapshot, term, address)) return undefined;
      if (isNumeric(term)) return add(tally, numericOf(term), 1);
      const item = countedOf(c, term);
      return item ? add(tally, valueOr(c, item, neutral), item.counts) : tally;
    },
  };
}

/** A function of one range, carried on from an earlier call whose range started alike. The order of its steps stays. */
export function carriedOn(running: Running): NonNullable<PlainFunction['lazily']> {
  return (context, operands) => {
    const only = operands[0];
    if (operands.length > 1 || !(only instanceof Reference) || only.areas.length > 1) return undefined;
    if (!context.isRunning(only.areas[0])) return undefined;
    const tally = context.fold(only.areas[0], foldOf(context, running));
    return tally && tally.count !== 0 ? numberTerm(context.columns, running.finish(context.columns, tally)) : undefined;
  };
}
