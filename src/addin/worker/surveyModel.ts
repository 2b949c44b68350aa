import type { CallArgument, StatisticCall } from '../../engine/lower/statisticCall';
import type { Model } from '../../engine/model';
import { Glance } from '../../engine/run/glance';
import { DEFAULT_SETTINGS } from '../../engine/run/options';
import { Run } from '../../engine/run/run';
import { markedCells, readTarget } from '../../engine/run/targets';
import type { FormulaCell } from '../../engine/survey/book';
import { type CellAddress, formatCell, parseRange, positionsIn } from '../../workbook/address';
import { WorkbookError } from '../../workbook/problem';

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
  /** The sheets that hold them. */
  readonly statisticSheets: readonly string[];
  /** The calls that need no trial. */
  readonly calls: readonly StatisticCall[];
}

const NOTHING: ModelSurvey = {
  isRandom: false,
  markedOutputs: [],
  simulations: 1,
  statisticCells: new Map(),
  statisticSheets: [],
  calls: [],
};

function isRandom({ book, dependencies }: Model, arg: CallArgument): boolean {
  if (arg.kind !== 'cells') return arg.kind === 'expression';
  const range = parseRange(arg.address)!;
  const sheet = book.sheetIndex(range.sheet!)!;
  for (const { row, column } of positionsIn(range))
    if (dependencies.random.has(book.ownerAt(sheet, row, column))) return true;
  return false;
}

function survey(model: Model): ModelSurvey {
  const { dependencies } = model;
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
  return {
    isRandom: !dependencies.random.isEmpty,
    markedOutputs,
    simulations: glance.simulations,
    statisticCells: new Map(ours.map((cell) => [formatCell(cell), isPasted(callsOf(cell)) ? 'pasted' : 'simulated'])),
    statisticSheets: [...new Set(ours.map(({ sheet }) => sheet))],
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
