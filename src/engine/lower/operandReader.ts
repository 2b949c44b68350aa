import type { CallExpression } from '../../formula/expression';
import { caughtError } from '../../functions/callPlain';
import type { Fold } from '../../functions/context';
import {
  type Area,
  areaOn,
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
import { boxAt, type CellAddress, formatCell, heightOf, widthOf } from '../../workbook/address';
import { formatCount, LIMITS } from '../../workbook/limits';
import { Matrix } from '../../workbook/matrix';
import type { Problem } from '../../workbook/problem';
import type { DefinedName, Snapshot } from '../../workbook/snapshot';
import { type CellError, cellError } from '../../workbook/value';
import type { FormulaCell } from '../survey/book';
import { inLineWith } from '../survey/resolveReference';
import { Cases, type Decisions } from './cases';
import type { CellSource } from './cellSource';
import { ABANDON, type Outcome } from './outcome';
import { type Counts, NO_USES } from './uses';

/** What holds while one expression, and all inside it, is evaluated. */
interface Frame {
  readonly scope: Scope;
  readonly isArray: boolean;
  /** The defined name whose formula this is. */
  readonly name?: DefinedName;
  /** The cell against which unqualified and relative references are resolved. */
  readonly home: FormulaCell;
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
  /** The innermost call, which keys any draw that it makes, and the defined name in whose formula that stands. */
  protected site?: CallExpression;
  protected siteName?: DefinedName;
  protected frame: Frame;
  private knownCases?: Cases;
  private readings?: Map<Choice, Reading>;

  constructor(
    protected readonly source: CellSource,
    readonly cell: FormulaCell,
    protected readonly outcome: Outcome,
    readonly counts: Counts = { uses: NO_USES },
    /** The reader whose place in the formula this one takes over, in another calculator. */
    parent?: OperandReader,
  ) {
    this.knownCases = parent && new Cases(this, parent.cases.decisions);
    this.site = parent?.site;
    this.siteName = parent?.siteName;
    this.frame = parent?.frame ?? {
      scope: NO_NAMES,
      isArray: cell.array !== undefined,
      name: undefined,
      home: cell,
      claimOf: undefined,
      recursion: 0,
    };
  }

  protected get cases(): Cases {
    return (this.knownCases ??= new Cases(this));
  }
  get snapshot(): Snapshot {
    return this.source.book.outline;
  }
  get date1904(): boolean {
    return this.snapshot.date1904 ?? false;
  }
  get columns(): Columns {
    return this.source.columns;
  }
  get simulation(): number {
    return this.source.simulation;
  }
  get readsAhead(): boolean {
    return this.source.readsAhead;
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
      home.array?.dynamic === false ? this.source.book.areaOf(home) : areaOn(home.sheetIndex, boxAt(home)),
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
      const area = operand.areas[0];
      this.outcome.areasRead?.push(area);
      return this.source.read(area.sheet, area.top, area.left, this.outcome);
    }
    if (operand.areas.length > 1) return cellError('#VALUE!');
    return this.frame.isArray ? this.matrix(operand) : this.values(this.intersect(operand));
  }

  matrix(operand: Operand): Matrix<Term> {
    if (operand instanceof Matrix) return operand;
    if (operand instanceof Choice) return this.readChoice(operand, 'matrix') as Matrix<Term>;
    if (!(operand instanceof Reference)) return new Matrix(1, 1, [this.values(operand) as Term], 'scalar');
    if (operand.areas.length === 1) return this.readArea(operand.areas[0]);
    const values = operand.areas.flatMap((area) => this.readArea(area).values);
    return new Matrix(values.length, 1, values, 'reference');
  }

  isRunning(area: Area): boolean {
    return this.source.ranges.isRunning(area);
  }

  fold<State>(area: Area, fold: Fold<State>): State {
    this.admit(area);
    return this.source.ranges.fold(area, fold, this.outcome);
  }

  private readArea(area: Area): Matrix<Term> {
    const { source, outcome } = this;
    const { sheet, top: row, left: column } = area;
    this.admit(area);
    if (area.bottom > row || area.right > column) return source.ranges.matrix(area, outcome);
    const term = source.ranges.read(sheet, row, column, outcome);
    return new Matrix(1, 1, [term], 'reference', 0, { sheet: this.snapshot.sheets[sheet].name, row, column });
  }

  private admit(area: Area): void {
    this.outcome.areasRead?.push(area);
    if (heightOf(area) * widthOf(area) <= LIMITS.arrayElements) return;
    const { rows, columns } = this.extentOf(area);
    if (rows * columns > LIMITS.arrayElements)
      this.refuse(
        `It reads a range of more than ${formatCount(LIMITS.arrayElements)} cells. Use a smaller one.`,
        'limit',
      );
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
    return this.source.inCase(this.cell, this.outcome, work);
  }

  extentOf(area: Area): { rows: number; columns: number } {
    return this.source.book.extentOf(area);
  }

  intersect(operand: Operand): Operand {
    if (operand instanceof Choice) return firstOf(this.within({ isArray: false }, () => this.values(operand)));
    return operand instanceof Reference ? inLineWith(operand, this.frame.home) : firstOf(operand);
  }

  spillOf(reference: Reference): Operand {
    const [{ sheet, top, left }] = reference.areas;
    const anchor = this.source.book.ownerAt(sheet, top, left);
    if (!anchor || anchor.row !== top || anchor.column !== left) return cellError('#REF!');
    this.outcome.areasRead?.push(reference.areas[0]);
    const outcome = this.source.calculated(anchor);
    if (!outcome) return new Reference([this.source.book.areaOf(anchor)]);
    this.outcome.restOn(outcome);
    const { value, size } = outcome.result;
    if (!(value instanceof Matrix)) return reference;
    const [rows, columns] = size ? [this.decide(size.rows), this.decide(size.columns)] : [value.rows, value.columns];
    if (outcome.hasGrown) return Matrix.build(rows, columns, (row, column) => value.at(row, column));
    return new Reference([areaOn(sheet, boxAt(anchor, rows, columns))]);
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
