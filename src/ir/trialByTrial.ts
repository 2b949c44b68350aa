import { Matrix } from '../workbook/matrix';
import type { Value } from '../workbook/value';
import { type ArgumentPlan, type Bounds, type Column, UNBOUNDED } from './column';
import type { Columns } from './columns';
import { errorKindColumn, resultOf } from './faults';
import { asVarying, isVarying, Tag, type Term, unionOf, Varying } from './varying';

/** What a function gives: one type, any type (`value`), or an element of one of its arguments. */
export type ResultType = 'number' | 'logical' | 'text' | 'value' | 'element';

/** An argument before coercion; `undefined` where it was left out. */
export type Argument<T = Term> = T | Matrix<T> | undefined;

/** The columns that hold one term in a call: its number, its tag and its error kind. */
export const COLUMNS_PER_TERM = 3;

export interface TrialByTrialCall {
  readonly name: string;
  readonly args: readonly Argument[];
  readonly returns: ResultType;
  readonly rows?: number;
  readonly columns?: number;
  readonly bounds?: Bounds;
}

export const elementsOf = <T>(arg: Argument<T>): readonly (T | undefined)[] =>
  arg instanceof Matrix ? arg.values : [arg];

const matrixPlans = new WeakMap<Matrix<Term>, ArgumentPlan>();
const planIds = new WeakMap<ArgumentPlan, number>();

function planId(columns: Columns, plan: ArgumentPlan): number {
  if (!planIds.has(plan)) planIds.set(plan, columns.idOf(JSON.stringify([plan, plan.values[0] === undefined])));
  return planIds.get(plan)!;
}

function planArgument(arg: Argument): ArgumentPlan {
  if (arg instanceof Matrix && matrixPlans.has(arg)) return matrixPlans.get(arg)!;
  const terms = elementsOf(arg);
  const varying = terms.flatMap((term, index) => (isVarying(term) ? [index] : []));
  const values = varying.length === 0 ? (terms as Value[]) : terms.map((term) => (isVarying(term) ? null : term));
  if (!(arg instanceof Matrix)) return { values, varying };
  const { rows, columns, origin, trailingBlanks } = arg;
  matrixPlans.set(arg, { shape: { rows, columns, origin, trailingBlanks }, values, varying });
  return matrixPlans.get(arg)!;
}

function possibleResults(columns: Columns, { args, returns }: TrialByTrialCall): Pick<Varying, 'tags' | 'texts'> {
  if (returns === 'value') return { tags: Object.values(Tag), texts: undefined };
  if (returns !== 'element') return { tags: [Tag[returns]], texts: returns === 'text' ? undefined : [] };
  return unionOf(args.flatMap(elementsOf).map((term) => asVarying(columns, term ?? null)));
}

const wholeUpTo = (high: number): Bounds => ({ low: 0, high, whole: true, mayFail: false });

/** Runs a function's plain form in each trial. `rows` and `columns` are 0 in a trial whose whole result is an error. */
export function callTrialByTrial(
  columns: Columns,
  call: TrialByTrialCall,
): { result: Matrix<Term>; rows: Column; columns: Column } {
  const inputs = call.args
    .flatMap(elementsOf)
    .filter(isVarying)
    .flatMap((term) => [term.number, term.tag, errorKindColumn(columns, term.number)]);
  const plan = { name: call.name, args: call.args.map(planArgument), rows: call.rows ?? 1, columns: call.columns ?? 1 };
  // Shared, because a formula that is compiled case by case must meet the same call in each case.
  const key = `call ${call.name} ${plan.args.map((arg) => planId(columns, arg)).join()} ${inputs.map((input) => input.id).join()}`;
  const node = columns.share(key, () => columns.create({ kind: 'call', plan }, inputs, UNBOUNDED));
  const { tags, texts } = possibleResults(columns, call);
  const bounds = call.bounds ?? (call.returns === 'logical' ? { ...wholeUpTo(1), mayFail: true } : UNBOUNDED);
  const result = Matrix.build<Term>(plan.rows, plan.columns, (row, column) => {
    const first = (row * plan.columns + column) * COLUMNS_PER_TERM;
    const tag = tags.length === 1 ? columns.of(tags[0]) : resultOf(columns, node, first + 1, wholeUpTo(Tag.blank));
    return new Varying(resultOf(columns, node, first, bounds), tag, tags, texts);
  });
  const end = plan.rows * plan.columns * COLUMNS_PER_TERM;
  return {
    result,
    rows: resultOf(columns, node, end, wholeUpTo(plan.rows)),
    columns: resultOf(columns, node, end + 1, wholeUpTo(plan.columns)),
  };
}
