import type { Setting } from '../../engine/changes';
import { locateCells } from '../../engine/locateCells';
import { ABANDON, Outcome, problemsBehind } from '../../engine/lower/outcome';
import { DecisionTable, whyNoInput } from '../../engine/run/decisionTable';
import {
  figureAt,
  figureOfFormula,
  figuresIn,
  isRandomAt,
  referenceTo,
  type StudyFigure,
  type Subject,
  subjectAt,
} from '../../engine/study/figures';
import type { Study } from '../../engine/study/study';
import { boxAt, type CellAddress, formatCell } from '../../workbook/address';
import { TABLE_NAMES, type TableTool } from '../../workbook/decisionTables';
import { formatCount, LIMITS } from '../../workbook/limits';
import { UsageError, WorkbookError } from '../../workbook/problem';
import { isError, type Value } from '../../workbook/value';

const MOST_OUTPUTS_BY_DEFAULT = 8;
const USUAL_STATISTICS = {
  mean: (x: string) => `DFA.MEAN(${x})`,
  sd: (x: string) => `DFA.STDEV(${x})`,
  '1st percentile': (x: string) => `DFA.VAR(${x},0.01)`,
  '99th percentile': (x: string) => `DFA.VAR(${x},0.99)`,
};

export interface InputSubject extends Subject {
  readonly today: Value;
}

export interface StudyInput {
  readonly address: CellAddress;
  readonly subject: InputSubject;
}

export function requireAtMost(count: number, most: number, what: string): void {
  if (count > most)
    throw new UsageError(`That is ${formatCount(count)} ${what}, and the limit is ${formatCount(most)}. Give fewer.`);
}

export function inputAt({ model: { book } }: Study, address: CellAddress, label?: string): StudyInput {
  const today = book.contentOf(address)?.value ?? null;
  return { address, subject: { ...subjectAt(book, address, label), today } };
}

export function oneCell(study: Study, text: string): CellAddress {
  const cells = locateCells(study.model.book.snapshot, text);
  if (cells.length > 1) throw new UsageError(`${text} is several cells. Give one.`);
  return cells[0];
}

export function inputIn(study: Study, text: string): StudyInput {
  const address = oneCell(study, text);
  const fault = whyNoInput(study.model.book, address);
  if (fault) throw new UsageError(fault);
  return inputAt(study, address);
}

export const settingsOf = (inputs: readonly StudyInput[], values: readonly Value[]): Setting[] =>
  inputs.map(({ address }, i) => ({ address, value: values[i] }));

export function warnOfIdleInputs(study: Study, inputs: readonly StudyInput[], figures: readonly StudyFigure[]): void {
  const idle = inputs.filter(({ address }) => !figures.some((figure) => study.mayMove(address, figure)));
  study.warn(idle.map(({ subject }) => `${subject.source}: None of the figures depends on it. Check the address.`));
}

function figuresOfOutputs(study: Study): StudyFigure[] {
  const { book } = study.model;
  const outputs = study.outputs.filter(({ address }) => isRandomAt(study.model, address));
  if (outputs.length > MOST_OUTPUTS_BY_DEFAULT)
    study.warn([`Only the first ${MOST_OUTPUTS_BY_DEFAULT} outputs are shown. Name the figures to see others.`]);
  return outputs.slice(0, MOST_OUTPUTS_BY_DEFAULT).flatMap(({ address, name }) =>
    Object.entries(USUAL_STATISTICS).map(([statistic, of]) => {
      const formula = of(referenceTo(address));
      const subject = { ...subjectAt(book, address), name: `${name}, ${statistic}`, source: `=${formula}` };
      return figureOfFormula(book, address.sheet, formula, subject);
    }),
  );
}

/** Those asked for; or else those that a table lists; or else the usual statistics of the outputs. */
export function figuresFor(study: Study, asked: readonly string[] = [], table?: DecisionTable): StudyFigure[] {
  const { model } = study;
  const listed = table?.rows.filter(({ target }) => whyNoInput(model.book, target)) ?? [];
  const chosen =
    asked.length > 0
      ? asked.flatMap((text) => figuresIn(model, text))
      : listed.map(({ target, label }) => figureAt(model, target, label));
  const figures = chosen.length > 0 ? chosen : figuresOfOutputs(study);
  if (figures.length === 0) throw new UsageError('The workbook marks no output. Name the figures to compare.');
  requireAtMost(figures.length, LIMITS.decisionFigures, 'figures');
  return figures;
}

export function oneFigure(study: Study, text: string): StudyFigure {
  const figures = figuresIn(study.model, text);
  if (figures.length > 1) throw new UsageError(`${text} is several figures. Give one.`);
  return figures[0];
}

function tableCells(study: Study, text: string | undefined, usualName: string): CellAddress[] {
  const { snapshot } = study.model.book;
  const named = snapshot.names.filter(({ name }) => name.toUpperCase() === usualName.toUpperCase());
  if (text !== undefined || named.length === 1) return locateCells(snapshot, text ?? usualName);
  throw new UsageError(
    named.length === 0
      ? `Give the range of the table, with its headings, or name that range ${usualName}.`
      : `Several tables are named ${usualName}. Say which, as ${named[0].sheet ?? 'Sheet'}!${usualName}.`,
  );
}

/**
 * What `read` finds in the table at `text`, or else in the one with the usual name. A value that follows from a
 * statistic is simulated first. A fault in the table is a `WorkbookError`.
 */
export async function readTable<T>(
  study: Study,
  text: string | undefined,
  tool: TableTool,
  read: (table: DecisionTable) => T,
): Promise<T> {
  const cells = tableCells(study, text, TABLE_NAMES[tool]);
  const [first, last] = [cells[0], cells.at(-1)!];
  const sheet = study.model.book.sheetIndex(first.sheet)!;
  const area = { ...boxAt(first, last.row - first.row + 1, last.column - first.column + 1), sheet };
  for (;;) {
    const outcome = new Outcome();
    try {
      return read(new DecisionTable(study.calculator, area, outcome));
    } catch (thrown) {
      if (isError(thrown)) {
        const message = thrown.message ?? `It gives ${thrown.error}. Mend it.`;
        throw new WorkbookError([{ kind: 'input', cell: thrown.cell ?? formatCell(first), message }]);
      }
      if (thrown !== ABANDON) throw thrown;
      if (outcome.isBlocked) throw new WorkbookError(problemsBehind([outcome]));
      await study.runPass(() => ({ stage: 'Reading the table' }));
    }
  }
}

/** The rows of a table of strategies that are inputs, and each strategy's settings. */
export function strategiesIn(
  study: Study,
  table: DecisionTable,
): { inputs: StudyInput[]; strategies: { name: string; settings: Setting[] }[] } {
  if (table.headings.size === 0) table.refuse(0, 0, 'The table has no column after Today. Add one, with a name.');
  const rows = table.rows.filter(({ target }) => !whyNoInput(study.model.book, target));
  return {
    inputs: rows.map(({ target, label }) => inputAt(study, target, label)),
    strategies: [...table.headings.values()].map((name) => ({ name, settings: table.settingsOf(name) })),
  };
}
