import type { CallArgument, StatisticCall } from '../../engine/lower/statisticCall';
import { compile, type Model } from '../../engine/model';
import { DEFAULT_SETTINGS } from '../../engine/run/options';
import { Run } from '../../engine/run/run';
import type { FormulaCell } from '../../engine/survey/book';
import { type CellAddress, formatCell, parseRange, positionsIn } from '../../workbook/address';
import { WorkbookError } from '../../workbook/problem';
import type { Snapshot } from '../../workbook/snapshot';

export interface ListedOutput {
  readonly address: CellAddress;
  readonly name: string;
}

/** What compiling a workbook shows, without a trial. */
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

function survey(run: Run): ModelSurvey {
  const { targets } = run.compile();
  const { model, calculator, simulations } = run;
  const { book, dependencies } = model;
  const cells = dependencies.where(({ summarises }) => summarises);
  const callsOf = (cell: FormulaCell): StatisticCall[] => {
    const outcome = calculator.outcomeOf(cell);
    return outcome.isKnown ? [...(outcome.calls?.values() ?? [])] : [];
  };
  // A spill that waits for the run reads as blanks, whose standard error would be 0.
  const isPasted = (calls: StatisticCall[]): boolean =>
    calls.length > 0 &&
    !calls.some(({ name, args }) => name === 'DFA.STDERR' || args.some((arg) => isRandom(model, arg)));
  const ours = cells.filter(
    ({ content }) => !/\bRisk[A-Z]\w*\(/i.test(content.formula!) || /DFA[._]/i.test(content.formula!),
  );
  const isMarked = (address: CellAddress): boolean =>
    dependencies.surveys[book.ownerOf(address)?.id ?? -1]?.marksOutput;
  return {
    isRandom: !dependencies.random.isEmpty,
    markedOutputs: targets.filter(({ address }) => isMarked(address)).map(({ address, name }) => ({ address, name })),
    simulations,
    statisticCells: new Map(ours.map((cell) => [formatCell(cell), isPasted(callsOf(cell)) ? 'pasted' : 'simulated'])),
    statisticSheets: [...new Set(ours.map(({ sheet }) => sheet))],
    calls: ours.flatMap(callsOf),
  };
}

/** A workbook that cannot be compiled at all has nothing to list; a run says why. */
export function surveyModel(snapshot: Snapshot): ModelSurvey {
  try {
    return survey(new Run(compile(snapshot), {}, DEFAULT_SETTINGS));
  } catch (error) {
    if (error instanceof WorkbookError) return { ...NOTHING, isRandom: true };
    throw error;
  }
}
