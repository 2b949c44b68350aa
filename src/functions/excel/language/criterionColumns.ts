import { type Column, constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { errorKindColumn, errorKindOf } from '../../../ir/faults';
import type { Numeric } from '../../../ir/graph';
import { asVarying, hasTag, isVarying, Tag, type Term, type Varying } from '../../../ir/varying';
import type { CallEnvironment } from '../../../workbook/coercion';
import { isError, type Value } from '../../../workbook/value';
import { type Criterion, numberIn, type Operator, OPERATOR, parseCriterion, testOf } from './criterion';

/** 1 in the trials in which a term meets a criterion, and else 0. It never fails. `undefined` if only the run can tell. */
export type ColumnTest = (term: Term) => Column | undefined;

function compare(c: Columns, operator: Operator, x: Numeric, limit: Numeric): Column {
  if (operator === '=' || operator === '<>') return operator === '=' ? c.same(x, limit) : c.not(c.same(x, limit));
  const strictly = operator === '<' || operator === '>=' ? c.below(x, limit) : c.below(limit, x);
  return operator.length === 1 ? strictly : c.not(strictly);
}

/** Joins what holds for each type of a term. `ofError` is for the trials in which it fails. */
function byType(
  c: Columns,
  term: Varying,
  ofNumber: () => Numeric,
  ofOther: (value: Value) => Numeric,
  ofError: () => Numeric,
): Column | undefined {
  const { number, texts } = term;
  if (!texts) return undefined;
  const ofTag = (tag: Tag): Numeric => {
    if (tag === Tag.number) return ofNumber();
    if (tag === Tag.logical) return c.select(number, ofOther(true), ofOther(false));
    if (tag === Tag.blank) return ofOther(null);
    return texts.reduce((rest, text) => c.select(c.same(number, c.textId(text)), ofOther(text), rest), c.of(0));
  };
  const [first = Tag.number, ...others] = term.tags;
  const met = others.reduce((rest, tag) => c.select(hasTag(c, term, tag), ofTag(tag), rest), c.of(ofTag(first)));
  return c.ifFailed(number.mayFail ? c.select(c.failed(number), ofError(), met) : met, 0);
}

function fixedTest(c: Columns, criterion: Criterion, environment: CallEnvironment): ColumnTest {
  const { operator, operand } = criterion;
  const test = testOf(criterion, environment);
  const meets = (value: Value): number => Number(test(value));
  return (term) => {
    if (!isVarying(term)) return c.of(meets(term));
    const ofNumber = (): Numeric =>
      typeof operand === 'number' ? compare(c, operator, term.number, operand) : meets(0);
    const ofError = (): Numeric =>
      isError(operand) && (operator === '=' || operator === '<>')
        ? compare(c, operator, errorKindColumn(c, term.number), errorKindOf(operand))
        : Number(operator === '<>');
    return byType(c, term, ofNumber, meets, ofError);
  };
}

/** Against a random number. Where that fails, the criterion is its error. */
function randomTest(c: Columns, operator: Operator, limit: Column, environment: CallEnvironment): ColumnTest {
  const otherwise = Number(operator === '<>');
  const ofOther = (value: Value): Numeric => {
    const held = operator === '=' && typeof value === 'string' ? numberIn(value, environment) : undefined;
    return held === undefined ? otherwise : c.same(held, limit);
  };
  return (given) => {
    const term = asVarying(c, given);
    const met = byType(
      c,
      term,
      () => compare(c, operator, term.number, limit),
      ofOther,
      () => otherwise,
    );
    if (!met || !limit.mayFail) return met;
    const isSameError = term.number.mayFail ? c.same(errorKindColumn(c, term.number), errorKindColumn(c, limit)) : 0;
    return c.select(c.failed(limit), isSameError, met);
  };
}

/** The powers of ten that a double holds exactly, from 1e22 down, scale the numbers from 1e-8 to 1e15 to 15 digits. */
const DECADES = Float64Array.from({ length: 24 }, (_, i) => Number(`1e${i - 8}`));
const SCALES = Float64Array.from({ length: 25 }, (_, i) => Number(`1e${Math.max(0, Math.min(22, 23 - i))}`));
const SPLITTER = 2 ** 27 + 1;

/** A number after it has been written as text and read again. The product is exact by Dekker's method (1971). */
function at15Digits(c: Columns, x: Column): Column {
  if (x.whole && Math.max(-x.low, x.high) < 1e15) return x;
  const size = c.min(c.abs(x), 1e15);
  const decade = c.read('rank', size, DECADES);
  const scale = c.read('gather', decade, SCALES);
  const [[a, b], [d, e]] = [size, scale].map((factor) => {
    const spread = c.multiply(factor, SPLITTER);
    const head = c.subtract(spread, c.subtract(spread, factor));
    return [head, c.subtract(factor, head)];
  });
  const product = c.multiply(size, scale);
  const lost = c.sum([c.subtract(c.multiply(a, d), product), c.multiply(a, e), c.multiply(b, d), c.multiply(b, e)]);
  const whole = c.floor(product);
  const excess = c.add(c.subtract(c.subtract(product, whole), 0.5), lost);
  const rounded = c.divide(c.add(whole, c.not(c.below(excess, 0))), scale);
  const isCovered = c.and(c.below(0, decade), c.below(decade, DECADES.length));
  return c.select(isCovered, c.select(c.below(x, 0), c.negate(rounded), rounded), x);
}

/** Sees through `">"&x`, where x is a random number, so that no text need be made in each trial. */
function joinedLimit(c: Columns, { number }: Varying): { operator: Operator; limit: Column } | undefined {
  const call = number.recipe.kind === 'result' ? number.args[0] : undefined;
  if (call?.recipe.kind !== 'call' || call.recipe.plan.name !== '&') return undefined;
  const [prefix] = call.recipe.plan.args[0].values;
  const [x, tag] = call.args;
  if (typeof prefix !== 'string' || OPERATOR.exec(prefix)![0] !== prefix || constantOf(tag) !== Tag.number)
    return undefined;
  return { operator: (prefix || '=') as Operator, limit: at15Digits(c, x) };
}

/** Beyond this many texts that a random criterion can be, it is read in each trial. */
const MOST_CRITERIA = 16;

/** The column form of `testOf`. */
export function columnTestOf(c: Columns, criterion: Term, environment: CallEnvironment): ColumnTest {
  const testFor = (value: Value): ColumnTest => fixedTest(c, parseCriterion(value, environment), environment);
  if (!isVarying(criterion)) return testFor(criterion);
  if (criterion.isAlways(Tag.number, Tag.blank)) return randomTest(c, '=', criterion.number, environment);
  const joined = joinedLimit(c, criterion);
  if (joined) return randomTest(c, joined.operator, joined.limit, environment);
  const { number, texts } = criterion;
  if (!criterion.isAlways(Tag.text) || !texts || texts.length > MOST_CRITERIA) return () => undefined;
  const [tests, ofError] = [texts.map(testFor), randomTest(c, '=', number, environment)];
  return (term) => {
    const met = tests.map((test) => test(term));
    if (met.includes(undefined)) return undefined;
    const chosen = texts.reduce((rest, text, i) => c.select(c.same(number, c.textId(text)), met[i]!, rest), c.of(0));
    return number.mayFail ? c.ifFailed(c.select(c.failed(number), ofError(term)!, chosen), 0) : chosen;
  };
}
