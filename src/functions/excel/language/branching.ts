import type { Expression } from '../../../formula/expression';
import { numberColumn, truthColumn } from '../../../ir/coerceColumns';
import { type Column, constantOf } from '../../../ir/column';
import { errorKindColumn, errorKindOf } from '../../../ir/faults';
import { asVarying, isVarying, logicalTerm, pickTerm, selectTerm, type Term } from '../../../ir/varying';
import { Matrix } from '../../../workbook/matrix';
import { cellError, isError } from '../../../workbook/value';
import { chooseAmong } from '../../chooseAmong';
import type { FormulaContext } from '../../context';
import { defineForm, type FormFunction, type FunctionDefinition } from '../../define';
import { elementwise, valuesOf } from '../../forms';
import { Choice, type Operand, unwrap } from '../../operand';
import { logical, number, optional, repeated, repeatedPairs, value } from '../../parameters';

type Branch = () => Operand;

const NO_BRANCH = cellError('#VALUE!', 'The index of CHOOSE lies outside its list of values.');

/** How a selector chooses among branches. */
interface Selection {
  /** The index of the branch, from 0. */
  index(selector: Term): Column;
  merge(index: Column, branches: Term[]): Term;
  /** The index, failing where it picks no branch. */
  checked?(index: Column, count: number): Column;
}

/** A fixed selector evaluates one branch only; a random one compiles them all. */
function choose(
  context: FormulaContext,
  selector: Term | Matrix<Term>,
  branches: Branch[],
  selection: Selection,
): Operand {
  if (selector instanceof Matrix) {
    const sources = branches.map((branch) => unwrap(context.values(branch())));
    return elementwise(context, [selector, ...sources], (each, ...terms) =>
      selection.merge(selection.index(each), terms),
    );
  }
  const index = selection.index(selector);
  if (index.recipe.kind === 'fault') return index.recipe.error;
  const fixed = constantOf(index);
  if (fixed !== undefined) return branches[fixed] ? branches[fixed]() : NO_BRANCH;
  const options = branches.map((branch) => branch());
  return chooseAmong(options, {
    selectors: [selection.checked?.(index, options.length) ?? index],
    merge: (terms) => selection.merge(index, terms),
    take(reader) {
      const { columns } = reader;
      const at = reader.decide(columns.min(columns.max(index, -1), options.length));
      return at in options ? options[at] : NO_BRANCH;
    },
  });
}

/** A branch that is empty gives 0, and one that is absent FALSE. */
function branchAt(context: FormulaContext, expression: Expression | undefined): Operand {
  return !expression ? false : expression.kind === 'omitted' ? 0 : context.evaluate(expression);
}

function branchOf(context: FormulaContext, expression: Expression | undefined): Branch {
  return () => branchAt(context, expression);
}

export function branchOn(
  context: FormulaContext,
  condition: Term | Matrix<Term>,
  then: Branch,
  otherwise: Branch,
): Operand {
  const { columns } = context;
  return choose(context, condition, [otherwise, then], {
    index: (selector) => truthColumn(columns, selector),
    merge: (truth, [ifFalse, ifTrue]) => selectTerm(columns, truth, ifTrue, ifFalse),
  });
}

/** Takes the branch of the first of `pairs` whose test holds. */
function firstThatHolds(
  context: FormulaContext,
  pairs: readonly Expression[],
  test: (expression: Expression) => Term | Matrix<Term>,
): Operand {
  if (pairs.length === 0) return cellError('#N/A');
  if (pairs.length === 1) return branchOf(context, pairs[0])();
  return branchOn(context, test(pairs[0]), branchOf(context, pairs[1]), () =>
    firstThatHolds(context, pairs.slice(2), test),
  );
}

function trap(name: string, catches: (context: FormulaContext, column: Column) => Column): FormFunction {
  return defineForm({
    name,
    parameters: [value('value'), value('value_if_error')],
    evaluate(context, [attempt, alternative]) {
      const { columns } = context;
      const tried = context.evaluate(attempt);
      const values = unwrap(context.values(tried));
      // Where the choice of an array fails there is one error to catch, not one for each cell.
      const result = tried instanceof Choice && values instanceof Matrix ? unwrap(context.matrix(tried)) : values;
      const isCaught = (term: Term): Column =>
        isVarying(term) || isError(term) ? catches(context, asVarying(columns, term).number) : columns.of(0);
      const fallback = (): Term | Matrix<Term> => valuesOf(context, alternative);
      if (!(result instanceof Matrix))
        return branchOn(context, logicalTerm(columns, isCaught(result)), fallback, () => result);
      return elementwise(context, [result, fallback()], (term, other) =>
        selectTerm(columns, isCaught(term), other, term),
      );
    },
  });
}

export const branching: FunctionDefinition[] = [
  defineForm({
    name: 'IF',
    parameters: [logical('logical_test'), value('value_if_true'), optional(value('value_if_false'))],
    evaluate(context, args) {
      const condition = valuesOf(context, args[0]);
      if (typeof condition === 'boolean') return branchAt(context, args[condition ? 1 : 2]);
      return branchOn(context, condition, branchOf(context, args[1]), branchOf(context, args[2]));
    },
  }),
  defineForm({
    name: 'IFS',
    parameters: [repeatedPairs(logical('logical_test'), value('value_if_true'))],
    evaluate: (context, args) => firstThatHolds(context, args, (test) => valuesOf(context, test)),
  }),
  defineForm({
    name: 'SWITCH',
    parameters: [value('expression'), value('value'), repeated(value('result'))],
    evaluate(context, [expression, ...cases]) {
      const subject = valuesOf(context, expression);
      return firstThatHolds(context, cases, (each) =>
        context.values(context.call('=', subject, context.evaluate(each))),
      );
    },
  }),
  defineForm({
    name: 'CHOOSE',
    parameters: [number('index_num'), repeated(value('value'))],
    evaluate(context, [index, ...options]) {
      const { columns } = context;
      return choose(
        context,
        valuesOf(context, index),
        options.map((option) => branchOf(context, option)),
        {
          index: (selector) => columns.subtract(columns.floor(numberColumn(columns, selector, context)), 1),
          merge: (at, terms) => pickTerm(columns, at, terms, NO_BRANCH),
          checked: (at, count) =>
            columns.require(columns.and(columns.below(-1, at), columns.below(at, count)), at, NO_BRANCH),
        },
      );
    },
  }),
  trap('IFERROR', ({ columns }, column) => columns.failed(column)),
  trap('IFNA', ({ columns }, column) => columns.same(errorKindColumn(columns, column), errorKindOf(cellError('#N/A')))),
];
