import { Calculator } from '../../engine/lower/calculator';
import { FormulaEvaluator } from '../../engine/lower/formulaEvaluator';
import { ABANDON, Outcome } from '../../engine/lower/outcome';
import { Book } from '../../engine/survey/book';
import { type CallExpression, type Expression, partsOf } from '../../formula/expression';
import { FormulaSyntaxError } from '../../formula/parseFormula';
import { Shapes } from '../../formula/shapes';
import { findFunction } from '../../functions/catalogue';
import type { Want } from '../../functions/context';
import type { Operand, Scope } from '../../functions/operand';
import type { Term } from '../../ir/varying';
import type { FunctionArgument, FunctionCall } from '../../hosts/excel/registerFunctions';
import { type CellAddress, formatCell } from '../../workbook/address';
import type { Matrix } from '../../workbook/matrix';
import type { Snapshot } from '../../workbook/snapshot';
import { cellError, type Value } from '../../workbook/value';
import { takesBlankAsZero } from '../takesBlankAsZero';

export type Call = Pick<FunctionCall, 'name' | 'role' | 'args' | 'caller'>;

/** The arguments of one call in a formula, as the workbook was last read. */
interface Heard {
  readonly name: string;
  readonly args: readonly (Matrix<Term> | undefined)[];
}

const isOurs = (expression: Expression): expression is CallExpression =>
  expression.kind === 'call' && expression.name.startsWith('DFA.');

/** Walks a formula for the arguments of our functions, and calls none of them. */
class ArgumentListener extends FormulaEvaluator {
  readonly heard: Heard[] = [];
  readonly visited = new Set<Expression>();

  override evaluate(expression: Expression, want?: Want, scope?: Scope): Operand {
    if (!isOurs(expression)) return super.evaluate(expression, want, scope);
    this.visited.add(expression);
    const read = (arg: Expression): Matrix<Term> => this.matrix(this.evaluate(arg, 'array', scope));
    const args = expression.args.map((arg) => (arg.kind === 'omitted' ? undefined : read(arg)));
    this.heard.push({ name: expression.name, args });
    return cellError('#N/A');
  }
}

function unlessAbandoned(work: () => unknown): void {
  try {
    work();
  } catch (thrown) {
    if (thrown !== ABANDON) throw thrown;
  }
}

function listenTo(calculator: Calculator, address: CellAddress): Heard[] {
  const { book } = calculator;
  const cell = book.sheetIndex(address.sheet) === undefined ? undefined : book.ownerOf(address);
  const shape = cell && book.shapeOf(cell);
  if (!shape || shape instanceof FormulaSyntaxError) return [];
  const listener = new ArgumentListener(calculator, cell, new Outcome());
  unlessAbandoned(() => listener.evaluateCell());
  // Excel may take a branch that the values last read do not.
  for (const part of partsOf(shape))
    if (isOurs(part) && !listener.visited.has(part)) unlessAbandoned(() => listener.evaluate(part));
  return listener.heard;
}

const rowsOf = (arg: FunctionArgument): Value[][] => (Array.isArray(arg) ? arg : [[arg ?? null]]);

/** Pairs each element that Excel sent with the one that was read. None if the sizes differ. */
function pairsOf(arg: FunctionArgument, read: Matrix<Term> | undefined): [Value, Term][] {
  const rows = rowsOf(arg);
  // A whole column is cut short when it is read.
  const isSameSize = read && read.rows <= rows.length && read.columns === rows[0].length;
  if (!isSameSize || (read.rows < rows.length && read.origin !== 'reference')) return [];
  return rows.flatMap((row, down) =>
    row.map((value, across): [Value, Term] => [value, down < read.rows ? read.at(down, across) : null]),
  );
}

const likeness = (args: Call['args'], heard: Heard): number =>
  args.flatMap((arg, i) => pairsOf(arg, heard.args[i])).filter(([sent, read]) => (sent ?? 0) === (read ?? 0)).length;

function restore({ name, args }: Call, inCell: readonly Heard[]): FunctionArgument[] {
  const candidates = inCell.filter((heard) => heard.name === name);
  const [best] = candidates.length > 1 ? candidates.sort((a, b) => likeness(args, b) - likeness(args, a)) : candidates;
  return Array.from({ length: Math.max(args.length, best?.args.length ?? 0) }, (_, i) => {
    const arg = args[i];
    const pairs = pairsOf(arg, best?.args[i]);
    if (pairs.length === 0) return arg;
    // Other builds send a blank as they do an argument that is left out.
    if (arg === undefined) return pairs[0][1] === null ? null : undefined;
    const values = pairs.map(([sent, read]) => (sent === 0 && read === null ? null : sent));
    if (!Array.isArray(arg)) return values[0];
    return arg.map((row, down) => values.slice(down * row.length, (down + 1) * row.length));
  });
}

/** Where the blanks are that matter. */
const meaningOf = ({ name }: Call, args: Call['args']): string =>
  args
    .flatMap((arg, i) =>
      takesBlankAsZero(name, i) || arg === undefined
        ? []
        : rowsOf(arg)
            .flat()
            .flatMap((value, at) => (value === null ? `${i}:${at}` : [])),
    )
    .join();

/** Desktop Excel sends a blank cell to a custom function as 0. This finds the blanks again, in the workbook as last read. */
export class BlankArguments {
  private readonly shapes = new Shapes();
  private snapshot?: Snapshot;
  private calculator?: Calculator;
  private heard = new Map<string, Heard[]>();
  /** The latest call of each function in each cell, draws aside, and what it was taken to mean. */
  private readonly answered = new Map<string, { call: Call; meaning: string }>();

  get hasWorkbook(): boolean {
    return this.snapshot !== undefined;
  }

  /** Gives the cells whose last call this reading shows to have been misread. */
  follow(snapshot: Snapshot): string[] {
    [this.snapshot, this.calculator, this.heard] = [snapshot, undefined, new Map()];
    return [...this.answered].flatMap(([key, { call, meaning }]) => {
      const isStillThere = this.heardIn(call.caller!).some(({ name }) => name === call.name);
      if (isStillThere && meaningOf(call, this.restored(call)) === meaning) return [];
      this.answered.delete(key);
      return isStillThere ? formatCell(call.caller!) : [];
    });
  }

  of(call: Call): Call['args'] {
    if (!call.caller) return call.args;
    const args = this.restored(call);
    const isDoubtful = args.flat(2).some((value) => !value) || args.length < findFunction(call.name)!.parameters.length;
    const key = `${formatCell(call.caller)} ${call.name}`;
    this.answered.delete(key);
    if (call.role !== 'draw' && isDoubtful) this.answered.set(key, { call, meaning: meaningOf(call, args) });
    return args;
  }

  private restored(call: Call): FunctionArgument[] {
    return restore(call, this.snapshot ? this.heardIn(call.caller!) : []);
  }

  private heardIn(address: CellAddress): Heard[] {
    const cell = formatCell(address);
    this.calculator ??= new Calculator(new Book(this.snapshot!, this.shapes));
    if (!this.heard.has(cell)) this.heard.set(cell, listenTo(this.calculator, address));
    return this.heard.get(cell)!;
  }
}
