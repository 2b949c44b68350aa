import type { Exemplar } from '../../exemplars';
import type { CellEdit } from '../../hosts/excel/workbookHost';
import { statusCell } from '../../sheets/reportStatus';
import { boxAt, type CellAddress, formatCell } from '../../workbook/address';
import type { Input } from '../../workbook/inputs';
import { UsageError } from '../../workbook/problem';
import { type Cell, cellAt } from '../../workbook/snapshot';
import type { Value } from '../../workbook/value';
import type { Session } from './session';

const contentOf = (cell: Cell | undefined): string =>
  JSON.stringify(cell?.formula === undefined ? [cell?.value ?? null] : cell.formula);

/** Writes a cell only if it still holds what the pane showed, so that nothing unseen is overwritten. */
async function replaceCell({ host, reader }: Session, expected: Cell | undefined, edit: CellEdit): Promise<void> {
  const { address } = edit;
  const edits = [{ ...boxAt(address), sheet: address.sheet }];
  const { snapshot } = await reader.read({ edits });
  if (contentOf(cellAt(snapshot, address)) !== contentOf(expected)) {
    throw new UsageError(`${formatCell(address)} has changed meanwhile, so it was left alone.`);
  }
  await host.setCells([edit]);
  await reader.read({ edits });
}

export function setInput(session: Session, { address, value: before }: Input, value: Value): Promise<void> {
  return session.reader.whileEditing(replaceCell(session, { value: before }, { address, value }));
}

/** The message offers to put back what was there. */
export async function insertFormula(
  session: Session,
  address: CellAddress,
  before: Cell | undefined,
  formula: string,
): Promise<void> {
  await session.reader.whileEditing(replaceCell(session, before, { address, formula }));
  const after = cellAt(session.reader.snapshot!, address);
  const edit =
    before?.formula === undefined ? { address, value: before?.value ?? null } : { address, formula: before.formula };
  const action = { label: 'Undo', run: () => replaceCell(session, after, edit) };
  session.store.set({ message: { intent: 'success', text: `${formatCell(address)} now holds =${formula}.`, action } });
}

/** Gives the reports of earlier versions, whose status line is a text, the formula that says when they are out of date. */
export async function enlivenReports({ host, store }: Session): Promise<void> {
  const edits = store.state.model!.reports.flatMap(({ sheet, stamp, saysSo }) => {
    const { row, column, formula } = statusCell(stamp);
    return saysSo ? [] : { address: { sheet, row, column }, formula };
  });
  await host.setCells(edits);
}

export function insertExemplar(
  { host, reader, settings, store }: Session,
  exemplar: Pick<Exemplar, 'title' | 'trials' | 'build'>,
): Promise<void> {
  return store.during(`Inserting ${exemplar.title}…`, async () => {
    const plans = exemplar.build();
    await host.requireFunctions(plans);
    // A workbook that has a model of its own keeps its settings, and so its figures.
    if (exemplar.trials && !store.state.model?.isRandom)
      await settings.update(({ trials = exemplar.trials }) => ({ trials }));
    const [sheet] = await reader.write(plans);
    await host.goTo({ sheet, row: 0, column: 0 });
  });
}
