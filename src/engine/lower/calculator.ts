import type { Column } from '../../ir/column';
import { Columns } from '../../ir/columns';
import { numberTerm, type Term } from '../../ir/varying';
import { formatCell } from '../../workbook/address';
import { Matrix } from '../../workbook/matrix';
import { type CellError, cellError, isError } from '../../workbook/value';
import type { Book, FormulaCell } from '../survey/book';
import type { CellSet } from '../survey/cellSet';
import { CallStack } from './callStack';
import { outgrows } from './cellResult';
import type { CellSource, ResampleRequest, StatisticRequest, StrategyRequest } from './cellSource';
import { FormulaEvaluator } from './formulaEvaluator';
import type { Lowering } from './lowering';
import { ABANDON, Outcome } from './outcome';
import { Ranges } from './ranges';

/** Reading a cell takes about as much stack as this many nested expressions. */
const DEPTH_OF_A_CELL = 3;
const CELLS_NAMED_IN_A_CYCLE = 6;

/** A cycle that only one case of a random range runs into. It is an error in those trials, which may never occur. */
class CycleInCase {
  constructor(readonly cell: FormulaCell) {}
}

/**
 * Evaluates cells on demand and remembers them. A value that depends on a draw comes out as columns. By itself it takes
 * each precedent at its saved value, if it has one that is not `stale`, and draws and statistics have no value.
 */
export class Calculator implements CellSource {
  /** In the order in which they were worked out. */
  readonly outcomes = new Map<FormulaCell, Outcome>();
  readonly ranges: Ranges;
  readonly columns: Columns;
  readonly simulation: number;
  readonly readsAhead: boolean;
  private readonly active = new Set<FormulaCell>();
  private readonly cellsInCase = new Set<FormulaCell>();

  constructor(
    readonly book: Book,
    private readonly stale?: CellSet,
    lowering: Lowering = { columns: new Columns(), simulation: 1, readsAhead: true },
    readonly stack = new CallStack(),
  ) {
    ({ columns: this.columns, simulation: this.simulation, readsAhead: this.readsAhead } = lowering);
    this.ranges = new Ranges(book, (sheet, row, column, reader) => this.read(sheet, row, column, reader));
  }

  calculated(cell: FormulaCell): Outcome | undefined {
    return cell.content.value === undefined || this.stale?.has(cell) ? this.outcomeOf(cell) : undefined;
  }

  uniform(_source: string, _perClaim: boolean): Column | undefined {
    return undefined;
  }

  statistic(_request: StatisticRequest): Term | Matrix<Term> | undefined {
    return undefined;
  }

  ranked(_request: ResampleRequest): Float64Array[] | undefined {
    return undefined;
  }

  standardError(_evaluate: (noisy: CellSource) => Term | Matrix<Term>): Term | Matrix<Term> | undefined {
    return undefined;
  }

  strategy(_request: StrategyRequest): Term | Matrix<Term> | undefined {
    return undefined;
  }

  inSimulation(_simulation: number): CellSource {
    return this;
  }

  outcomeOf(cell: FormulaCell): Outcome {
    return this.outcomes.get(cell) ?? this.workOut(cell);
  }

  protected workOut(cell: FormulaCell): Outcome {
    if (this.active.has(cell)) return this.cycleThrough(cell);
    if (this.stack.hasRoom) return this.remember(cell, this.evaluate(cell));
    this.stack.putOff({
      run: () => this.remember(cell, this.evaluate(cell)),
      setWaiting: (isWaiting) => (isWaiting ? this.active.add(cell) : this.active.delete(cell)),
    });
    return this.outcomes.get(cell)!;
  }

  protected remember(cell: FormulaCell, outcome: Outcome): Outcome {
    this.outcomes.set(cell, outcome);
    return outcome;
  }

  /** What was waiting, as for a pass of trials, can then be evaluated again. */
  forget(isOutOfDate: (outcome: Outcome) => boolean): void {
    this.outcomes.forEach((outcome, cell) => isOutOfDate(outcome) && this.outcomes.delete(cell));
    this.ranges.forget(isOutOfDate);
  }

  /** Evaluates one formula without remembering it. */
  evaluate(cell: FormulaCell, outcome = new Outcome(cell)): Outcome {
    const { columns, stack } = this;
    const { cell: caller } = columns;
    const { depth } = stack;
    this.active.add(cell);
    columns.cell = cell.label;
    stack.depth += DEPTH_OF_A_CELL;
    try {
      const evaluator = new FormulaEvaluator(this, cell, outcome);
      outcome.result = evaluator.evaluateCell();
      outcome.uses = evaluator.counts.uses;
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

  inCase<T>(cell: FormulaCell, outcome: Outcome, work: () => T): T | CellError {
    const { stack } = this;
    const [{ depth }, wasInCase] = [stack, this.cellsInCase.has(cell)];
    this.cellsInCase.add(cell);
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof CycleInCase) || thrown.cell !== cell) throw thrown;
      outcome.isFleeting = true;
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

  read(sheet: number, row: number, column: number, reader: Outcome): Term {
    const { book, columns } = this;
    const owner = book.ownerAt(sheet, row, column);
    const outcome = owner && this.calculated(owner);
    if (!owner || !outcome) {
      const value = book.contentAt(sheet, row, column)?.value ?? null;
      if (typeof value === 'number') reader.largestRead = Math.max(reader.largestRead, Math.abs(value));
      if (!isError(value)) return value;
      return { ...value, cell: formatCell({ sheet: book.outline.sheets[sheet].name, row, column }) };
    }
    reader.restOn(outcome);
    if (!outcome.isKnown) return numberTerm(columns, columns.unknown);
    const { value } = outcome.result;
    const down = row - owner.row;
    const across = column - owner.column;
    // Excel leaves the rest of a failed spill blank, which a model would read as zeros.
    if (!(value instanceof Matrix)) return (down === 0 && across === 0) || isError(value) ? value : null;
    return down < value.rows && across < value.columns ? value.at(down, across) : null;
  }
}
