import { formatCount, LIMITS } from '../workbook/limits';
import { type CellError, cellError } from '../workbook/value';
import { type Bounds, type Column, constantOf, UNBOUNDED } from './column';
import { ColumnGraph, type Numeric, SMALLEST_UNIFORM } from './graph';

/**
 * The arithmetic in which functions write their column forms. Truth is 1 or 0. A failed argument fails the result,
 * and a result that is not finite is `#NUM!` (`#DIV/0!` for a division by zero).
 */
export class Columns extends ColumnGraph {
  private readonly normalsOfUniforms = new Map<Column, Column>();

  add = (a: Numeric, b: Numeric): Column => this.apply('add', a, b);
  subtract = (a: Numeric, b: Numeric): Column => this.apply('subtract', a, b);
  multiply = (a: Numeric, b: Numeric): Column => this.apply('multiply', a, b);
  divide = (a: Numeric, b: Numeric): Column => this.apply('divide', a, b);
  negate = (a: Numeric): Column => this.apply('subtract', 0, a);
  min = (a: Numeric, b: Numeric): Column => this.apply('min', a, b);
  max = (a: Numeric, b: Numeric): Column => this.apply('max', a, b);
  abs = (a: Numeric): Column => this.apply('abs', a);
  sqrt = (a: Numeric): Column => this.apply('sqrt', a);
  exp = (a: Numeric): Column => this.apply('exp', a);
  log = (a: Numeric): Column => this.apply('log', a);
  /** As JavaScript's `**`. */
  power = (a: Numeric, b: Numeric): Column => this.apply('power', a, b);
  normalCdf = (z: Numeric): Column => this.apply('normalCdf', z);
  /** Exactly a < b. */
  below = (a: Numeric, b: Numeric): Column => this.apply('below', a, b);
  /** Exactly a = b. */
  same = (a: Numeric, b: Numeric): Column => this.apply('same', a, b);
  /** The branch not taken may fail without harm. */
  select = (condition: Numeric, a: Numeric, b: Numeric): Column => this.apply('select', condition, a, b);
  failed = (a: Numeric): Column => this.apply('failed', a);
  not = (a: Numeric): Column => this.same(a, 0);
  /** Of two truths. */
  and = (a: Numeric, b: Numeric): Column => this.multiply(a, b);
  or = (a: Numeric, b: Numeric): Column => this.max(a, b);

  /** log(1 + a), accurate for small a (Goldberg, 1991). */
  log1p(a: Numeric): Column {
    const fixed = constantOf(this.of(a));
    if (fixed !== undefined) return this.of(Math.log1p(fixed));
    const rounded = this.add(1, a);
    const kept = this.subtract(rounded, 1);
    return this.select(kept, this.multiply(this.log(rounded), this.divide(a, kept)), a);
  }

  floor(a: Numeric): Column {
    return this.of(a).whole ? this.of(a) : this.apply('floor', a);
  }

  truncate(a: Numeric): Column {
    if (this.of(a).whole) return this.of(a);
    if (this.of(a).low >= 0) return this.floor(a);
    return this.add(this.floor(this.max(a, 0)), this.negate(this.floor(this.max(this.negate(a), 0))));
  }

  sum(terms: readonly Numeric[]): Column {
    let total = this.zero;
    for (let i = 0; i < terms.length; i++) total = this.apply('add', total, terms[i]);
    return total;
  }

  /** As SUM adds: a last addition that all but cancels gives 0. */
  sheetSum(terms: readonly Numeric[]): Column {
    return this.apply('addCancelling', this.sum(terms.slice(0, -1)), terms.at(-1) ?? 0);
  }

  /** `value` where `condition` holds, and `error` elsewhere. */
  require(condition: Numeric, value: Numeric, error: CellError): Column {
    const holds = this.of(condition);
    return constantOf(holds) === 1 ? this.of(value) : this.select(holds, value, this.fault(error));
  }

  /** `value`, except that it fails where `other` does. */
  unlessFailed(other: Numeric, value: Numeric): Column {
    return this.select(other, value, value);
  }

  /** `value`, or `fallback` in the trials where it fails. */
  ifFailed(value: Column, fallback: number): Column {
    const either = this.select(this.failed(value), fallback, value);
    if (!either.mayFail || either === this.unknown) return either;
    return this.share(`ifFailed ${either.id}`, () =>
      this.create(either.recipe, either.args, { ...either, mayFail: false }),
    );
  }

  /** The choice at a whole `index` counted from 0. The index must lie among the choices, or fail. */
  pick(index: Numeric, choices: readonly Numeric[]): Column {
    const at = this.of(index);
    const columns = choices.map((choice) => this.of(choice));
    const first = Math.min(Math.max(0, at.low), columns.length - 1);
    const last = Math.max(first, Math.min(columns.length - 1, at.high));
    if (columns.every((column) => column === columns[0])) return this.unlessFailed(at, columns[0]);
    const constants = columns.map(constantOf);
    if (constants.every((value) => value !== undefined)) return this.read('gather', at, this.table(constants));
    let result = first === last ? this.unlessFailed(at, columns[last]) : columns[last];
    for (let i = last - 1; i >= first; i--) result = this.select(this.same(at, i), columns[i], result);
    return result;
  }

  /** One array for each list of numbers, so that a model holds it once. */
  table(values: readonly number[]): Float64Array {
    return this.firstEqual(Float64Array.from(values));
  }

  normalQuantile(p: Numeric): Column {
    return this.normalsOfUniforms.get(this.of(p)) ?? this.apply('normalQuantile', p);
  }

  /** The uniform of a standard normal, strictly inside (0, 1). Its normal quantile is `z` again, at no cost. */
  uniformOfNormal(z: Column): Column {
    const uniform = this.min(this.max(this.normalCdf(z), SMALLEST_UNIFORM), 1 - SMALLEST_UNIFORM);
    if (uniform.recipe.kind === 'elementwise') this.normalsOfUniforms.set(uniform, z);
    return uniform;
  }

  /** The trial's number, from 1. */
  trial(): Column {
    const bounds = { low: 1, high: LIMITS.trials, whole: true, mayFail: false };
    return this.share('trial', () => this.create({ kind: 'trial' }, [], bounds));
  }

  /** A count of claims with its fraction cut, which fails outside the stated limit. */
  claimCount(count: Numeric): Column {
    const whole = this.truncate(count);
    const message = `The claim count must lie between 0 and ${formatCount(LIMITS.claims)}.`;
    const isValid = this.and(this.below(-1, whole), this.below(whole, LIMITS.claims + 1));
    return this.require(isValid, whole, cellError('#NUM!', message));
  }

  /** The sum of `amount` over `count` claims, its per-claim draws made afresh for each. */
  compound(count: Numeric, amount: Numeric): Column {
    return this.compounds(count, [amount], []).sums[0];
  }

  /** Several sums, and several maxima that start from 0, over the same claims in one loop. */
  compounds(
    count: Numeric,
    summed: readonly Numeric[],
    compared: readonly Numeric[],
  ): { sums: Column[]; maxima: Column[] } {
    const claims = this.claimCount(count);
    const [terms, rivals] = [summed, compared].map((amounts) => amounts.map((amount) => this.of(amount)));
    const loop = this.idOf(`claims ${claims.id} ${terms.map(({ id }) => id)} ${rivals.map(({ id }) => id)}`);
    const over = (combine: 'sum' | 'largest', each: Column): Column => {
      if (!each.perClaim)
        return this.select(claims, combine === 'sum' ? this.multiply(claims, each) : this.max(each, 0), 0);
      const bounds = boundsOfSum(each, combine === 'sum' ? claims.high : 1);
      return this.share(`${combine} ${loop} ${each.id}`, () =>
        this.create({ kind: 'compound', loop, combine }, [claims, each], {
          ...bounds,
          mayFail: bounds.mayFail || claims.mayFail,
        }),
      );
    };
    return { sums: terms.map((each) => over('sum', each)), maxima: rivals.map((each) => over('largest', each)) };
  }

  /** Inside a compound sum: the total of `amount` over the claims before this one. */
  earlier(amount: Numeric): Column {
    const each = this.of(amount);
    return this.share(`earlier ${each.id}`, () =>
      this.create({ kind: 'earlier' }, [each], boundsOfSum(each, Infinity)),
    );
  }
}

function boundsOfSum(each: Bounds, mostClaims: number): Bounds {
  const most = Math.min(mostClaims, LIMITS.claims) * (1 + 1e-9);
  const [low, high] = [Math.min(0, most * each.low), Math.max(0, most * each.high)];
  const mayFail = each.mayFail || !Number.isFinite(high - low);
  return Number.isNaN(high - low) ? UNBOUNDED : { low, high, whole: each.whole, mayFail };
}
