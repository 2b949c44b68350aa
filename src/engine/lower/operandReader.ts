import { caughtError } from '../../functions/callPlain';
import {
  type Area,
  Choice,
  firstOf,
  Lambda,
  type Operand,
  type Reader,
  Reference,
  type Scope,
} from '../../functions/operand';
import type { Column } from '../../ir/column';
import type { Columns } from '../../ir/columns';
import { numberTerm, type Term } from '../../ir/varying';
import { boxAt, type CellAddress, formatCell } from '../../workbook/address';
import { Matrix } from '../../workbook/matrix';
import type { Problem } from '../../workbook/problem';
import type { DefinedName, Snapshot } from '../../workbook/snapshot';
import { type CellError, cellError } from '../../workbook/value';
import type { FormulaCell } from '../survey/book';
import { inLineWith } from '../survey/resolveReference';
import type { Calculator } from './calculator';
import { Cases, type Decisions } from './cases';
import { ABANDON, type Outcome } from './outcome';
import type { World } from './world';

/** What holds while one expression, and all inside it, is evaluated. */
interface Frame {
  readonly scope: Scope;
  readonly isArray: boolean;
  /** The defined name whose formula this is. */
  readonly name?: DefinedName;
  /** The cell against which unqualified and relative references are resolved. */
  readonly home: FormulaCell;
  /** The innermost call, which keys any draw that it makes. */
  readonly site: string;
  /** The compound sum, if any, for each claim of which this is evaluated. */
  readonly claimOf?: string;
  readonly recursion: number;
}

/** How a choice was last read. A LET may read one many times, and choices nest. */
interface Reading {
  readonly how: string;
  readonly decisions: Decisions;
  readonly content: Term | Matrix<Term>;
}

export const NO_NAMES: Scope = new Map();

/** The workbook as one cell's formula sees it: where the formula stands, and what its operands hold. */
export class OperandReader implements Reader {
  protected readonly world: World;
  protected readonly cases: Cases;
  protected frame: Frame;
  private readings?: Map<Choice, Reading>;

  constructor(
    private readonly calculator: Calculator,
    readonly cell: FormulaCell,
    protected readonly outcome: Outcome,
    /** How many draws or statistics each call site has made. */
    readonly uses = new Map<string, number>(),
    /** The reader whose place in the formula this one takes over, in another calculator. */
    parent?: OperandReader,
  ) {
    this.world = calculator.world;
    this.cases = new Cases(this, parent?.cases.decisions);
    this.frame = parent?.frame ?? {
      scope: NO_NAMES,
      isArray: cell.array !== undefined,
      home: cell,
      site: '',
      recursion: 0,
    };
  }

  get snapshot(): Snapshot {
    return this.world.book.snapshot;
  }
  get date1904(): boolean {
    return this.snapshot.date1904 ?? false;
  }
  get columns(): Columns {
    return this.world.columns;
  }
  get simulation(): number {
    return this.world.simulation;
  }
  get scope(): Scope {
    return this.frame.scope;
  }
  get isArray(): boolean {
    return this.frame.isArray;
  }
  get caller(): Reference {
    const { home } = this.frame;
    return new Reference([
      home.array?.dynamic === false ? this.world.book.areaOf(home) : { ...boxAt(home), sheet: home.sheetIndex },
    ]);
  }

  protected within<T>(changes: Partial<Frame>, work: () => T): T {
    const outer = this.frame;
    this.frame = { ...outer, ...changes };
    try {
      return work();
    } finally {
      this.frame = outer;
    }
  }

  values(operand: Operand): Term | Matrix<Term> {
    if (operand instanceof Choice) return this.readChoice(operand, 'values');
    if (operand instanceof Lambda) return cellError('#VALUE!');
    if (!(operand instanceof Reference)) return operand;
    if (operand.isCell) {
      const [area] = operand.areas;
      this.outcome.areasRead?.push(area);
      return this.calculator.read(area.sheet, area.top, area.left, this.outcome);
    }
    if (operand.areas.length > 1) return cellError('#VALUE!');
    return this.frame.isArray ? this.matrix(operand) : this.values(this.intersect(operand));
  }

  matrix(operand: Operand): Matrix<Term> {
    if (operand instanceof Matrix) return operand;
    if (operand instanceof Choice) return this.readChoice(operand, 'matrix') as Matrix<Term>;
    if (!(operand instanceof Reference)) return new Matrix(1, 1, [this.values(operand) as Term], 'scalar');
    this.outcome.areasRead?.push(...operand.areas);
    const parts = operand.areas.map((area) =>
      this.calculator.readArea(area, this.outcome, (message) => this.refuse(message, 'limit')),
    );
    if (parts.length === 1) return parts[0];
    const values = parts.flatMap((part) => part.values);
    return new Matrix(values.length, 1, values, 'reference');
  }

  private readChoice(choice: Choice, as: 'values' | 'matrix'): Term | Matrix<Term> {
    const [how, { decisions }] = [`${as} ${this.isArray}`, this.cases];
    const last = (this.readings ??= new Map<Choice, Reading>()).get(choice);
    if (last?.how === how && last.decisions === decisions) return last.content;
    let content = choice.read(this, as);
    if (content === undefined) content = this[as](this.alternativeOf(choice));
    else if (as === 'matrix' && (content as Matrix<Term>).values.length > 1) {
      // To COUNTIF and its kind, an error in place of a range is not a range of errors.
      const { columns } = this;
      const failed = choice.selectors.find((selector) => !selector.perClaim && this.decide(columns.failed(selector)));
      if (failed) content = this.matrix(numberTerm(columns, failed));
    }
    this.readings.set(choice, { how, decisions, content });
    return content;
  }

  private alternativeOf(choice: Choice): Operand {
    try {
      return choice.fix(this);
    } catch (thrown) {
      return caughtError(thrown);
    }
  }

  fixed(operand: Operand): Exclude<Operand, Choice> {
    return operand instanceof Choice ? this.fixed(this.alternativeOf(operand)) : operand;
  }

  decide(column: Column): number {
    return this.cases.decide(column);
  }

  inCase<T>(work: () => T): T | CellError {
    return this.calculator.inCase(this.cell, work);
  }

  extentOf(area: Area): { rows: number; columns: number } {
    return this.world.book.extentOf(area);
  }

  intersect(operand: Operand): Operand {
    if (operand instanceof Choice) return firstOf(this.within({ isArray: false }, () => this.values(operand)));
    return operand instanceof Reference ? inLineWith(operand, this.frame.home) : firstOf(operand);
  }

  spillOf(reference: Reference): Operand {
    const [{ sheet, top, left }] = reference.areas;
    const anchor = this.world.book.ownerAt(sheet, top, left);
    if (!anchor || anchor.row !== top || anchor.column !== left) return cellError('#REF!');
    this.outcome.areasRead?.push(reference.areas[0]);
    const calculator = this.world.calculatorOf(anchor);
    if (!calculator) return new Reference([this.world.book.areaOf(anchor)]);
    const outcome = calculator.outcomeOf(anchor);
    this.outcome.restOn(outcome);
    const { value, size } = outcome.result;
    if (!(value instanceof Matrix)) return reference;
    const [rows, columns] = size ? [this.decide(size.rows), this.decide(size.columns)] : [value.rows, value.columns];
    if (outcome.hasGrown) return Matrix.build(rows, columns, (row, column) => value.at(row, column));
    return new Reference([{ ...boxAt(anchor, rows, columns), sheet }]);
  }

  warn(message: string, cell: CellAddress = this.cell): void {
    this.outcome.warn(`${formatCell(cell)}: ${message}`);
  }

  refuse(message: string, kind?: Problem['kind']): never {
    this.note(message, kind);
    throw ABANDON;
  }

  protected note(message: string, kind: Problem['kind'] = 'unsupported'): void {
    this.outcome.problem ??= { kind, cell: this.cell.label, formula: this.cell.content.formula, message };
  }
}
