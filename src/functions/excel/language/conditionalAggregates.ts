import { type Bounds, type Column, constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import type { Argument } from '../../../ir/trialByTrial';
import { asVarying, hasTag, isVarying, Tag, type Term } from '../../../ir/varying';
import { sum } from '../../../numerics/vector';
import type { CallEnvironment } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { optional, range, repeatedPairs, value } from '../../parameters';
import { parseCriterion, testOf } from './criterion';
import { columnTestOf } from './criterionColumns';

/** Ranges, each with its criterion. */
type Conditions<T> = readonly (readonly [Matrix<T>, T])[];

function requireRanges(first: Matrix<unknown>, conditions: Conditions<unknown>): void {
  const differs = ([each]: Conditions<unknown>[number]): boolean =>
    each.rows !== first.rows || each.columns !== first.columns;
  for (const { origin, values } of [first, ...conditions.map(([each]) => each)])
    if (origin === 'scalar' && isError(values[0])) fail(values[0]);
  if (conditions.some(differs)) fail('#VALUE!', 'Its ranges differ in size.');
}

const hasValueForRange = (first: Matrix<unknown>, conditions: Conditions<unknown>): boolean =>
  first.origin === 'scalar' || conditions.some(([each]) => each.origin === 'scalar');

/** The places that meet every condition, and whether the blanks cut from whole columns do. */
function placesMeeting(
  conditions: Conditions<Value>,
  environment: CallEnvironment,
): { places: number[]; meetsBlank: boolean } {
  const tests = conditions.map(([cells, criterion]) => ({
    values: cells.values,
    test: testOf(parseCriterion(criterion, environment), environment),
  }));
  const [first, ...others] = tests;
  const places: number[] = [];
  first.values.forEach(
    (each, i) => first.test(each) && others.every(({ values, test }) => test(values[i])) && places.push(i),
  );
  return { places, meetsBlank: tests.every(({ test }) => test(null)) };
}

/** The column form of `placesMeeting`: a truth for each place, and last for a blank. */
function truthsOfPlaces(c: Columns, conditions: Conditions<Term>, environment: CallEnvironment): Column[] | undefined {
  const truths = Array<Column>(conditions[0][0].values.length + 1).fill(c.of(1));
  for (const [{ values }, criterion] of conditions) {
    const test = columnTestOf(c, criterion, environment);
    for (const [i, truth] of truths.entries()) {
      const met = constantOf(truth) === 0 ? truth : test(values[i] ?? null);
      if (!met) return undefined;
      truths[i] = c.and(truth, met);
    }
  }
  return truths;
}

function count(conditions: Conditions<Value>, environment: CallEnvironment): number {
  const [[first]] = conditions;
  requireRanges(first, conditions);
  const { places, meetsBlank } = placesMeeting(conditions, environment);
  return places.length + (meetsBlank ? first.trailingBlanks : 0);
}

function countColumn(c: Columns, conditions: Conditions<Term>, environment: CallEnvironment): Column | undefined {
  const [[first]] = conditions;
  if (hasValueForRange(first, conditions)) return undefined;
  requireRanges(first, conditions);
  const truths = truthsOfPlaces(c, conditions, environment);
  return truths && c.add(c.multiply(truths.pop()!, first.trailingBlanks), c.sum(truths));
}

/** A number, and the trials in which it counts. */
type Item = readonly [counts: Column, number: Column];

interface Aggregate {
  call(numbers: number[]): number;
  columns(c: Columns, items: Item[]): Column;
}

const countOf = (c: Columns, items: Item[]): Column => c.sum(items.map(([counts]) => counts));

const SUM: Aggregate = {
  call: sum,
  columns: (c, items) => c.sum(items.map(([counts, x]) => c.select(counts, x, 0))),
};

const AVERAGE: Aggregate = {
  call: (numbers) =>
    numbers.length === 0 ? fail('#DIV/0!', 'No number meets its criteria.') : sum(numbers) / numbers.length,
  columns: (c, items) => c.divide(SUM.columns(c, items), countOf(c, items)),
};

const extreme = (operation: 'min' | 'max', neutral: number): Aggregate => ({
  call: (numbers) => (numbers.length === 0 ? 0 : numbers.reduce((best, x) => Math[operation](best, x))),
  columns: (c, items) =>
    c.select(
      countOf(c, items),
      items.reduce((best, [counts, x]) => c[operation](best, c.select(counts, x, neutral)), c.of(neutral)),
      0,
    ),
});

function aggregate(
  { call }: Aggregate,
  cells: Matrix<Value>,
  conditions: Conditions<Value>,
  environment: CallEnvironment,
): number {
  requireRanges(cells, conditions);
  const chosen = placesMeeting(conditions, environment).places.map((place) => cells.values[place]);
  const error = chosen.find(isError);
  return error ? fail(error) : call(chosen.filter((each) => typeof each === 'number'));
}

function aggregateColumn(
  { columns }: Aggregate,
  c: Columns,
  cells: Matrix<Term>,
  conditions: Conditions<Term>,
  environment: CallEnvironment,
): Column | undefined {
  if (hasValueForRange(cells, conditions)) return undefined;
  requireRanges(cells, conditions);
  const truths = truthsOfPlaces(c, conditions, environment);
  if (!truths) return undefined;
  const items = cells.values.flatMap((term, i): Item[] => {
    if (constantOf(truths[i]) === 0) return [];
    const varying = asVarying(c, term);
    const isCounted = varying.isAlways(Tag.number) ? 1 : c.or(hasTag(c, term, Tag.number), c.failed(varying.number));
    return [[c.and(truths[i], isCounted), varying.number]];
  });
  return columns(c, items);
}

/** Of ranges and criteria in turn, the ranges that are tested for size. The others hold keys, which may well be text. */
function rangesCompared(args: readonly Argument[]): Argument[] {
  return args.filter((_, i) => {
    const criterion = args[i + 1];
    return (
      i % 2 === 0 &&
      (isVarying(criterion) ? !criterion.texts : typeof criterion === 'string' && /^[<>]=?[^>]/.test(criterion))
    );
  });
}

const CONDITIONS = repeatedPairs(range('criteria_range'), value('criteria'));

function withOneCondition(name: string, kind: Aggregate): PlainFunction {
  return defineFunction({
    name,
    parameters: [range('range'), value('criteria'), optional(range('values', { sizedLike: 0 }))],
    skipsTextIn: ([tested, criterion, cells]) => [cells ?? tested, ...rangesCompared([tested, criterion])],
    call(tested, criterion, cells) {
      return aggregate(kind, cells ?? tested, [[tested, criterion]], this);
    },
    columns(c, tested, criterion, cells) {
      return aggregateColumn(kind, c, cells ?? tested, [[tested, criterion]], this);
    },
  });
}

function withConditions(name: string, kind: Aggregate): PlainFunction {
  return defineFunction({
    name,
    parameters: [range('values'), CONDITIONS],
    skipsTextIn: ([cells, ...conditions]) => [cells, ...rangesCompared(conditions)],
    call(cells, conditions) {
      return aggregate(kind, cells, conditions, this);
    },
    columns(c, cells, conditions) {
      return aggregateColumn(kind, c, cells, conditions, this);
    },
  });
}

const countBounds = ({ values, trailingBlanks }: Matrix<Term>): Bounds => ({
  low: 0,
  high: values.length + trailingBlanks,
  whole: true,
  mayFail: true,
});

export const conditionalAggregates: FunctionDefinition[] = [
  withOneCondition('SUMIF', SUM),
  withOneCondition('AVERAGEIF', AVERAGE),
  withConditions('SUMIFS', SUM),
  withConditions('AVERAGEIFS', AVERAGE),
  withConditions('MINIFS', extreme('min', Number.MAX_VALUE)),
  withConditions('MAXIFS', extreme('max', -Number.MAX_VALUE)),
  defineFunction({
    name: 'COUNTIFS',
    parameters: [CONDITIONS],
    skipsTextIn: rangesCompared,
    call(conditions) {
      return count(conditions, this);
    },
    columns(c, conditions) {
      return countColumn(c, conditions, this);
    },
    bounds: ([[cells]]) => countBounds(cells),
  }),
  defineFunction({
    name: 'COUNTIF',
    parameters: [range('range'), value('criteria')],
    skipsTextIn: rangesCompared,
    call(...condition) {
      return count([condition], this);
    },
    columns(c, ...condition) {
      return countColumn(c, [condition], this);
    },
    bounds: countBounds,
  }),
  defineFunction({
    name: 'COUNTBLANK',
    parameters: [range('range')],
    skipsTextIn: () => [],
    call(cells) {
      return count([[cells, '']], this);
    },
    columns(c, cells) {
      return countColumn(c, [[cells, '']], this);
    },
    bounds: countBounds,
  }),
];
