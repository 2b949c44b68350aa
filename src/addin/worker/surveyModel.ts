import type { CallArgument, StatisticCall } from '../../engine/lower/statisticCall';
import type { Model } from '../../engine/model';
import { Glance } from '../../engine/run/glance';
import { DEFAULT_SETTINGS } from '../../engine/run/options';
import { Run } from '../../engine/run/run';
import { markedCells, readTarget } from '../../engine/run/targets';
import type { FormulaCell } from '../../engine/survey/book';
import { areasOf } from '../../engine/survey/surveyFormula';
import { areaOf } from '../../hosts/excel/ranges';
import type { SheetRange } from '../../hosts/excel/workbookHost';
import { type CellAddress, formatCell, parseRange, positionsIn } from '../../workbook/address';
import { WorkbookError } from '../../workbook/problem';
import { isError } from '../../workbook/value';
import { MOST_ARGUMENT_CELLS } from '../sheetRanges';
import { rangesOf } from './rangesOf';

export interface ListedOutput {
  readonly address: CellAddress;
  readonly name: string;
}

/** What a glance at a model shows, without a trial. */
export interface ModelSurvey {
  readonly isRandom: boolean;
  readonly markedOutputs: readonly ListedOutput[];
  readonly simulations: number;
  /** The cells that call a `DFA.*` statistic, as `Sheet!A1`; `pasted` where no draw lies behind its arguments. */
  readonly statisticCells: ReadonlyMap<string, 'pasted' | 'simulated'>;
  /** Those of them that follow from no draw, each with a number that changes when an edit reaches it. */
  readonly steadyStatistics: ReadonlyMap<string, number>;
  /** Around the formulas that a run works out, whose values change at each calculation. */
  readonly liveRanges: readonly SheetRange[];
  /** How many calls of our functions follow from a draw, which Excel makes again after every edit. */
  readonly callsPerEdit: number;
  /** The formulas of ours that read more cells than Excel on the web passes to a function. */
  readonly withLargeRanges: readonly CellAddress[];
  /** The calls that need no trial. */
  readonly calls: readonly StatisticCall[];
}

const NOTHING: ModelSurvey = {
  isRandom: false,
  markedOutputs: [],
  simulations: 1,
  statisticCells: new Map(),
  steadyStatistics: new Map(),
  liveRanges: [],
  callsPerEdit: 0,
  withLargeRanges: [],
  calls: [],
};

const callsIn = ({ content }: FormulaCell): number => content.formula!.match(/DFA[._][A-Z]+\(/gi)?.length ?? 0;

const numbers = new WeakMap<object, number>();

/** Random, so that a worker that starts afresh repeats none. */
const numberOf = (version: object): number => numbers.get(version) ?? numbers.set(version, Math.random()).get(version)!;

function isRandom({ book, dependencies }: Model, arg: CallArgument): boolean {
  if (arg.kind !== 'cells') return arg.kind === 'expression';
  const range = parseRange(arg.address)!;
  const sheet = book.sheetIndex(range.sheet!)!;
  let [hasBlank, hasContent] = [false, false];
  for (const { row, column } of positionsIn(range)) {
    if (dependencies.random.has(book.ownerAt(sheet, row, column))) return true;
    if (book.contentAt(sheet, row, column)?.value === undefined) hasBlank = true;
    else hasContent = true;
  }
  // A random spill that was busy, or small, when it was read may fill those blanks. One draw would pass for their mean.
  const mayFill = (cell: FormulaCell): boolean =>
    cell.sheetIndex === sheet &&
    cell.row <= range.bottom &&
    cell.column <= range.right &&
    dependencies.random.has(cell) &&
    (!hasContent || isError(cell.content.value));
  return hasBlank && dependencies.spillers.some(mayFill);
}

function survey(model: Model): ModelSurvey {
  const { book, dependencies } = model;
  const run = new Run(model, {}, DEFAULT_SETTINGS);
  const glance = new Glance(run);
  for (const cell of dependencies.where(({ holdsFigure }) => holdsFigure)) glance.outcomeOf(cell);
  const callsOf = (cell: FormulaCell): StatisticCall[] => {
    const glanced = glance.outcomeOf(cell);
    // Beside a statistic of pasted numbers, the unknown part may be a random cell or another statistic.
    const { isKnown, calls } = glanced.calls && !glanced.isKnown ? run.calculator.outcomeOf(cell) : glanced;
    return isKnown ? [...(calls?.values() ?? [])] : [];
  };
  // A spill that waits for the run reads as blanks, whose standard error would be 0.
  const isPasted = (calls: StatisticCall[]): boolean =>
    calls.length > 0 &&
    !calls.some(({ name, args }) => name === 'DFA.STDERR' || args.some((arg) => isRandom(model, arg)));
  const ours = dependencies.where(
    ({ summarises }, { content: { formula = '' } }) =>
      summarises && (!/\bRisk[A-Z]\w*\(/i.test(formula) || /DFA[._]/i.test(formula)),
  );
  const markedOutputs = markedCells(model).map((address) => ({ address, name: readTarget(glance, address).name }));
  const drawn = dependencies.links.downstream(dependencies.where(({ draws }) => draws));
  const steady = ours.filter((cell) => !drawn.has(cell) && !/STATUS\(/i.test(cell.content.formula!));
  return {
    isRandom: !dependencies.random.isEmpty,
    markedOutputs,
    simulations: glance.simulations,
    statisticCells: new Map(ours.map((cell) => [formatCell(cell), isPasted(callsOf(cell)) ? 'pasted' : 'simulated'])),
    steadyStatistics: new Map(steady.map((cell) => [formatCell(cell), numberOf(model.versions[cell.id])])),
    liveRanges: rangesOf(book, dependencies.live.list()),
    callsPerEdit: drawn.list().reduce((sum, cell) => sum + callsIn(cell), 0),
    withLargeRanges: dependencies
      .where(
        (each, cell) => callsIn(cell) > 0 && areasOf(each, cell).some((area) => areaOf(area) > MOST_ARGUMENT_CELLS),
      )
      .map(({ sheet, row, column }) => ({ sheet, row, column })),
    calls: ours.flatMap(callsOf),
  };
}

/** A workbook that cannot be compiled at all has nothing to list; a run says why. */
export function surveyModel(compile: () => Model): ModelSurvey {
  try {
    return survey(compile());
  } catch (error) {
    if (error instanceof WorkbookError) return { ...NOTHING, isRandom: true };
    throw error;
  }
}
