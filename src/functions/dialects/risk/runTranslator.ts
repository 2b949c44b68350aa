import type { CallExpression, Expression } from '../../../formula/expression';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { isVarying, numberTerm, type Term } from '../../../ir/varying';
import { boxAt, formatCell } from '../../../workbook/address';
import { cellAt, type Snapshot } from '../../../workbook/snapshot';
import { fail, isError } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { correlatedNormal, correlationFactor } from '../../dfa/draws/correlations';
import { matrixOf, termOf, wholeNumber } from '../../forms';
import { firstOf, type Operand, Reference } from '../../operand';
import { isXlRiskCall, type Translator } from './riskCall';
import { cellNamed, isRiskName } from './riskCells';

const claims = new WeakMap<Columns, Map<string, string>>();

/** Translates one call while its formula is compiled. Each argument is evaluated once, and stands as a name. */
export class RunTranslator implements Translator {
  readonly snapshot: Snapshot;
  readonly isXlRisk: boolean;
  private readonly scope: Map<string, Operand | undefined>;

  constructor(
    private readonly context: FormulaContext,
    call: CallExpression,
  ) {
    this.snapshot = context.snapshot;
    this.isXlRisk = isXlRiskCall(
      this.snapshot,
      cellAt(this.snapshot, context.cell)?.formula ?? '',
      call.linked ?? false,
    );
    this.scope = new Map(context.scope);
  }

  evaluate(translation: Expression): Operand {
    return this.context.evaluate(translation, 'value', this.scope);
  }

  private bind(operand: Operand): Expression {
    const name = `argument ${this.scope.size}`;
    this.scope.set(name, operand);
    return { kind: 'name', name };
  }

  argument(expression: Expression, isList = false): Expression {
    if (expression.kind === 'value') return expression;
    const operand = this.context.evaluate(expression, isList ? 'array' : 'value');
    // One cell stays a reference, so that it is blamed if it will not do.
    return this.bind(
      isList || (operand instanceof Reference && operand.isCell) ? operand : this.context.values(operand),
    );
  }

  private termOf(argument: Expression): Term {
    return firstOf(this.context.values(this.evaluate(argument)));
  }

  numberIn(argument: Expression): number | undefined {
    const term = this.termOf(argument);
    return typeof term === 'number' ? term : undefined;
  }

  source(expression: Expression): Expression {
    const source = this.bind(this.context.evaluate(expression, 'array'));
    const [name, ...more] = this.context.matrix(this.evaluate(source)).values;
    if (
      typeof name !== 'string' ||
      more.length > 0 ||
      (expression.kind !== 'value' && !isRiskName(this.snapshot, name))
    )
      return source;
    const cell = cellNamed(this.snapshot, name);
    if (typeof cell === 'string') this.refuse(cell);
    return this.bind(
      new Reference([{ ...boxAt(cell), sheet: this.snapshot.sheets.findIndex((sheet) => sheet.name === cell.sheet) }]),
    );
  }

  /** Part of the key of a shared draw. */
  private fixedText(expression: Expression | undefined, what: string): string {
    const term = expression ? termOf(this.context, expression) : null;
    if (isVarying(term)) this.refuse(`The ${what} must not be random.`);
    return isError(term)
      ? fail(term)
      : String(term ?? '')
          .trim()
          .toUpperCase();
  }

  private bindColumn(column: Column): Expression {
    return this.bind(numberTerm(this.context.columns, column));
  }

  correlated(entries: Expression, position: Expression, instance: Expression | undefined): Expression {
    const { context } = this;
    const { columns: c } = context;
    const matrix = matrixOf(context, entries);
    const factor = correlationFactor(context, matrix, 'rank');
    if (!factor) return this.bindColumn(c.unknown);
    const row = wholeNumber(context, termOf(context, position));
    if (row < 1 || row > factor.length)
      fail('#VALUE!', `The position of RiskCorrmat must be from 1 to ${factor.length}, but is ${row}.`);
    const place = matrix.corner ? `${formatCell(matrix.corner)} ${matrix.rows}` : matrix.values.join();
    const group = `RiskCorrmat|${place}|${this.fixedText(instance, 'instance of RiskCorrmat')}`.toUpperCase();
    const first = this.firstTo(`${group}|${row}`);
    if (first !== formatCell(context.cell)) {
      context.warn(
        `It has the same position in a correlation matrix as ${first}, so the two move as one. Give it another position or instance.`,
      );
    }
    return this.bindColumn(
      c.uniformOfNormal(correlatedNormal(c, factor[row - 1], (j) => context.uniform(`${group}|${j}`))),
    );
  }

  seeded(seed: readonly Expression[]): Expression {
    return this.bindColumn(
      this.context.uniform(`RISKSEED|${seed.map((each) => this.fixedText(each, 'seed of RiskSeed'))}`),
    );
  }

  /** The first cell of the run to have asked for a key. */
  private firstTo(key: string): string {
    const { columns, simulation, cell } = this.context;
    const claimed = claims.get(columns) ?? claims.set(columns, new Map()).get(columns)!;
    if (!claimed.has(`${simulation} ${key}`)) claimed.set(`${simulation} ${key}`, formatCell(cell));
    return claimed.get(`${simulation} ${key}`)!;
  }

  assume(reading: string): void {
    if (this.firstTo(reading) !== formatCell(this.context.cell)) return;
    this.context.warn(
      `${reading}. That is assumed here and wherever else it occurs, and has not been confirmed against @RISK.`,
    );
  }

  refuse(message: string): never {
    return this.context.refuse(message);
  }
}
