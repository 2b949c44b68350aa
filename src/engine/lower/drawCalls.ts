import type { CallExpression, Expression } from '../../formula/expression';
import { findFunction } from '../../functions/catalogue';
import type { Want } from '../../functions/context';
import { broadcastAt, type Operand, type Scope } from '../../functions/operand';
import { parameterAt, takesOneValue } from '../../functions/parameters';
import { type Column, constantOf } from '../../ir/column';
import type { Term } from '../../ir/varying';
import type { Matrix } from '../../workbook/matrix';
import type { Value } from '../../workbook/value';
import type { FormulaCell } from '../survey/book';
import type { Calculator } from './calculator';
import { FormulaEvaluator } from './formulaEvaluator';
import { ABANDON, Outcome } from './outcome';

/** One call of a `DFA.*` draw as Excel makes it, and what it gave in one trial. */
export interface DrawCall<T = Value> {
  readonly cell: string;
  readonly name: string;
  /** The elements of all its arguments, in order. */
  readonly args: readonly T[];
  readonly result: readonly (readonly T[])[];
}

/** Evaluates a formula on the run's own draws, and notes each call of a draw in it. */
class DrawListener extends FormulaEvaluator {
  readonly calls: DrawCall<Term>[] = [];
  private readonly operands = new Map<Expression, Operand>();
  private current?: Expression;
  private isInClaim = false;

  override evaluate(expression: Expression, want?: Want, scope?: Scope): Operand {
    // The evaluator calls itself again for the same expression when its frame changes.
    const outer = this.current;
    this.current = expression;
    const operand = super.evaluate(expression, want, scope);
    this.current = outer;
    if (outer === expression || this.isInClaim) return operand;
    this.operands.set(expression, operand);
    if (expression.kind === 'call' && expression.name.startsWith('DFA.')) this.listen(expression, operand);
    return operand;
  }

  override decide(column: Column): number {
    return constantOf(column) ?? this.refuse('Its ranges are of random size.');
  }

  override perClaim(expression: Expression): Term {
    this.isInClaim = true;
    const claim = super.perClaim(expression);
    this.isInClaim = false;
    return claim;
  }

  private listen(call: CallExpression, operand: Operand): void {
    const definition = findFunction(call.name);
    if (!definition) return;
    const { name, parameters, spills } = definition;
    if (!(definition.kind === 'form' ? definition.draws : parameters.some(({ kind }) => kind === 'uniform'))) return;
    const args = call.args.map((arg) => this.matrix(this.operands.get(arg) ?? null));
    const result = this.matrix(operand);
    const note = (terms: readonly Term[], rows: Term[][]): unknown =>
      this.calls.push({ cell: this.cell.label, name, args: terms, result: rows });
    if (spills)
      return void note(
        args.flatMap((arg) => arg.values),
        result.toRows(),
      );
    // Excel itself calls a function of single values once for each element of an array.
    result.values.forEach((term, i) => {
      const [row, column] = [Math.floor(i / result.columns), i % result.columns];
      const own = (arg: Matrix<Term>, at: number): readonly Term[] =>
        takesOneValue(parameterAt(parameters, at)!) ? [broadcastAt(arg, row, column) as Term] : arg.values;
      note(args.flatMap(own), [[term]]);
    });
  }
}

/** The draws of some cells, in the order of each formula. A formula whose ranges are of random size is left out. */
export function drawCallsOf(
  calculator: Calculator,
  cells: readonly FormulaCell[],
  valuesOf: (terms: Term[]) => Value[],
): DrawCall[] {
  const calls = cells.flatMap((cell) => {
    const listener = new DrawListener(calculator, cell, new Outcome());
    try {
      listener.evaluateCell();
      return listener.calls;
    } catch (thrown) {
      if (thrown === ABANDON) return [];
      throw thrown;
    }
  });
  const values = valuesOf(calls.flatMap(({ args, result }) => [...args, ...result.flat()]));
  let next = 0;
  const take = (): Value => values[next++];
  return calls.map((call) => ({ ...call, args: call.args.map(take), result: call.result.map((row) => row.map(take)) }));
}
