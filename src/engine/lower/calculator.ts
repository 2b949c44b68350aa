import type { Area } from '../../functions/operand';
import { numberTerm, type Term } from '../../ir/varying';
import { formatCell, heightOf, widthOf } from '../../workbook/address';
import { formatCount, LIMITS } from '../../workbook/limits';
import { Matrix } from '../../workbook/matrix';
import { type CellError, cellError, isError } from '../../workbook/value';
import type { FormulaCell } from '../survey/book';
import { outgrows } from './cellResult';
import { FormulaEvaluator } from './formulaEvaluator';
import { ABANDON, Outcome } from './outcome';
import type { World } from './world';

/** How many elements of ranges are kept for formulas that read the same range again. */
const CACHED_ELEMENTS = 8_000_000;
/** Reading a cell takes about as much stack as this many nested expressions. */
const DEPTH_OF_A_CELL = 3;
const CELLS_NAMED_IN_A_CYCLE = 6;

/** A cycle that only one case of a random range runs into. It is an error in those trials, which may never occur. */
class CycleInCase {
  constructor(readonly cell: FormulaCell) {}
}

interface ReadRange {
  readonly matrix: Matrix<Term>;
  readonly largest: number;
}

/** Evaluates cells on demand and remembers them. A value that depends on a draw comes out as columns. */
export class Calculator {
  readonly outcomes = new Map<FormulaCell, Outcome>();
  private readonly active = new Set<FormulaCell>();
  private readonly cellsInCase = new Set<FormulaCell>();
  private readonly ranges = new Map<string, ReadRange>();
  private cachedElements = 0;

  constructor(readonly world: World) {}

  outcomeOf(cell: FormulaCell): Outcome {
    const known = this.outcomes.get(cell);
    if (known) return known;
    if (this.active.has(cell)) return this.cycleThrough(cell);
    this.world.stack.run({
      run: () => this.outcomes.set(cell, this.evaluate(cell)),
      setWaiting: (isWaiting) => (isWaiting ? this.active.add(cell) : this.active.delete(cell)),
    });
    return this.outcomes.get(cell)!;
  }

  /** After a pass of trials, what waited for its statistics can be evaluated again. */
  forgetPending(): void {
    for (const [cell, outcome] of this.outcomes) if (outcome.isPending) this.outcomes.delete(cell);
  }

  /** Evaluates one formula without remembering it. */
  evaluate(cell: FormulaCell, outcome = new Outcome()): Outcome {
    const { columns, stack } = this.world;
    const [caller, depth] = [columns.cell, stack.depth];
    this.active.add(cell);
    columns.cell = cell.label;
    stack.depth += DEPTH_OF_A_CELL;
    try {
      outcome.result = new FormulaEvaluator(this, cell, outcome).evaluateCell();
    } catch (thrown) {
      if (thrown instanceof RangeError && thrown.message.includes('call stack')) {
        outcome.problem ??= {
          kind: 'limit',
          cell: cell.label,
          message: 'It recurses too deeply. Spread the steps over cells.',
        };
      } else if (thrown !== ABANDON) throw thrown;
      outcome.isAbandoned = true;
    } finally {
      this.active.delete(cell);
      columns.cell = caller;
      stack.depth = depth;
    }
    if (!outcome.isKnown) outcome.result = { value: numberTerm(columns, columns.unknown) };
    outcome.hasGrown = outgrows(outcome.result.value, cell);
    return outcome;
  }

  /** Works on one case of a cell's random range. A cycle that only this case runs into is an error of this case. */
  inCase<T>(cell: FormulaCell, work: () => T): T | CellError {
    const { stack } = this.world;
    const [{ depth }, wasInCase] = [stack, this.cellsInCase.has(cell)];
    this.cellsInCase.add(cell);
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof CycleInCase) || thrown.cell !== cell) throw thrown;
      return { ...cellError('#REF!', 'Its random range reaches a cell that depends on it.'), cell: cell.label };
    } finally {
      if (!wasInCase) this.cellsInCase.delete(cell);
      stack.depth = depth;
    }
  }

  private cycleThrough(cell: FormulaCell): Outcome {
    const path = [...this.active];
    const cells = path.slice(path.indexOf(cell));
    const breaker = cells.findLast((each) => this.cellsInCase.has(each));
    if (breaker) throw new CycleInCase(breaker);
    const loop = cells.map((each) => each.label);
    const shown =
      loop.length > CELLS_NAMED_IN_A_CYCLE ? [...loop.slice(0, CELLS_NAMED_IN_A_CYCLE - 1), '…', loop.at(-1)] : loop;
    const outcome = new Outcome();
    const message = `A circular reference: ${[...shown, cell.label].join(' → ')}. Break the cycle.`;
    outcome.problem = { kind: 'cycle', cell: cell.label, formula: cell.content.formula, message };
    return outcome;
  }

  /** One cell's value, as the formula behind `reader` sees it. */
  read(sheet: number, row: number, column: number, reader: Outcome): Term {
    const { book, columns } = this.world;
    const owner = book.ownerAt(sheet, row, column);
    const calculator = owner && this.world.calculatorOf(owner);
    if (!owner || !calculator) {
      const value = book.contentAt(sheet, row, column)?.value ?? null;
      if (typeof value === 'number') reader.largestRead = Math.max(reader.largestRead, Math.abs(value));
      if (!isError(value)) return value;
      return { ...value, cell: formatCell({ sheet: book.snapshot.sheets[sheet].name, row, column }) };
    }
    const outcome = calculator.outcomeOf(owner);
    reader.restOn(outcome);
    if (!outcome.isKnown) return numberTerm(columns, columns.unknown);
    const { value } = outcome.result;
    const [down, across] = [row - owner.row, column - owner.column];
    // Excel leaves the rest of a failed spill blank, which a model would read as zeros.
    if (!(value instanceof Matrix)) return (down === 0 && across === 0) || isError(value) ? value : null;
    return down < value.rows && across < value.columns ? value.at(down, across) : null;
  }

  readArea(area: Area, reader: Outcome, refuse: (message: string) => never): Matrix<Term> {
    const key = `${area.sheet} ${area.top} ${area.left} ${area.bottom} ${area.right}`;
    const range = this.ranges.get(key) ?? this.readAfresh(area, reader, refuse);
    const { length } = range.matrix.values;
    if (reader.isKnown && length > 1 && !this.ranges.has(key)) {
      this.cachedElements += length;
      if (this.cachedElements > CACHED_ELEMENTS) {
        this.ranges.clear();
        this.cachedElements = length;
      }
      this.ranges.set(key, range);
    }
    reader.largestRead = Math.max(reader.largestRead, range.largest);
    return range.matrix;
  }

  private readAfresh(area: Area, reader: Outcome, refuse: (message: string) => never): ReadRange {
    const { book } = this.world;
    const { rows, columns } = book.extentOf(area);
    if (rows * columns > LIMITS.arrayElements)
      refuse(`It reads a range of more than ${formatCount(LIMITS.arrayElements)} cells. Use a smaller one.`);
    const sheet = book.snapshot.sheets[area.sheet].name;
    let largest = 0;
    const { values } = Matrix.build(rows, columns, (down, across) => {
      const [row, column] = [area.top + down, area.left + across];
      const term = this.read(area.sheet, row, column, reader);
      if (typeof term === 'number') largest = Math.max(largest, Math.abs(term));
      return term;
    });
    const corner = { sheet, row: area.top, column: area.left };
    return {
      matrix: new Matrix(rows, columns, values, 'reference', heightOf(area) * widthOf(area) - rows * columns, corner),
      largest,
    };
  }
}
