import type { Term } from '../../ir/varying';
import type { Tail } from '../../statistics/ranking';
import { type CellAddress, formatCell, positionsIn } from '../../workbook/address';
import { labelOf } from '../../workbook/labels';
import { UsageError } from '../../workbook/problem';
import { xlRiskOutputs } from '../../workbook/riskSettings';
import { locateCells } from '../locateCells';
import type { Calculator } from '../lower/calculator';
import { Outcome } from '../lower/outcome';
import type { Model } from '../model';
import type { FormulaCell } from '../survey/book';
import type { SimulateOptions } from './options';

/** A cell to be recorded. */
export interface Target {
  readonly address: CellAddress;
  readonly name: string;
  readonly tail?: Tail;
  readonly term: Term;
  /** What reading it rested on. */
  readonly outcome: Outcome;
}

const MOST_GUESSED_OUTPUTS = 20;

export function readTarget(calculator: Calculator, address: CellAddress): Target {
  const { book } = calculator;
  const sheet = book.sheetIndex(address.sheet)!;
  const outcome = new Outcome();
  const term = calculator.read(sheet, address.row, address.column, outcome);
  const owner = book.ownerAt(sheet, address.row, address.column);
  const { outputName, outputTail: tail } = (owner && calculator.calculated(owner)) ?? {};
  const marked = outputName ?? '';
  const cell = formatCell(address);
  const isSpill = (owner?.array?.rows ?? 1) * (owner?.array?.columns ?? 1) > 1;
  const place =
    owner && isSpill ? ` ${(address.row - owner.row) * owner.array!.columns + address.column - owner.column + 1}` : '';
  const isNamed = (typeof marked === 'string' && marked.trim() !== '') || typeof marked === 'number';
  const name = isNamed
    ? `${marked}${place}`
    : (xlRiskOutputs(book.outline).outputs.get(cell)?.name ??
      book.names.ofCell(cell)?.replace(/^.*!/, '') ??
      labelOf(book.outline.sheets[sheet], address) ??
      cell);
  return { address, name, tail, term, outcome };
}

const cellsOf = ({ book }: Model, cells: readonly FormulaCell[]): CellAddress[] =>
  cells.flatMap((cell) => [...positionsIn(book.areaOf(cell))].map((position) => ({ sheet: cell.sheet, ...position })));

/** Those of the formulas that call `DFA.OUTPUT` or its like. */
export const markedCells = (model: Model): CellAddress[] =>
  cellsOf(
    model,
    model.dependencies.where((survey) => survey.marksOutput),
  );

/**
 * The marked cells and those asked for. Failing those, the random cells of the selection; and if there is no statistic
 * to work out either, the random cells that no formula reads.
 */
export function outputAddresses(
  model: Model,
  options: SimulateOptions,
  warn: (message: string) => void,
): CellAddress[] {
  const { book, dependencies } = model;
  const locate = (texts: readonly string[] = []): CellAddress[] =>
    texts.flatMap((text) => locateCells(book.outline, text));
  const asked = (options.outputs ?? []).flatMap((text) => {
    const filled = locate([text]).filter(
      (address) => book.ownerOf(address) || typeof book.contentOf(address)?.value === 'number',
    );
    if (filled.length === 0)
      throw new UsageError(`${text} holds no formula or number, so there is nothing to record there.`);
    return filled;
  });
  const listed = xlRiskOutputs(book.outline);
  for (const warning of listed.warnings) warn(warning);
  let addresses = [...asked, ...markedCells(model), ...[...listed.outputs.values()].map(({ address }) => address)];
  if (addresses.length === 0)
    addresses = locate(options.selection).filter((address) => dependencies.live.has(book.ownerOf(address)));
  if (addresses.length === 0 && !dependencies.surveys.some((survey) => survey.summarises)) {
    const ends = cellsOf(
      model,
      dependencies.where((_, cell) => dependencies.random.has(cell) && !dependencies.links.isRead(cell)),
    );
    addresses = ends.slice(-MOST_GUESSED_OUTPUTS);
    const which = ends.length > addresses.length ? `the last ${addresses.length} of the ${ends.length}` : 'the';
    if (ends.length > 0)
      warn(`No cell is marked with DFA.OUTPUT, so ${which} random cells that nothing else reads were recorded.`);
  }
  return [...new Map(addresses.map((address) => [formatCell(address), address])).values()];
}
