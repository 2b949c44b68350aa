import { withScratchSheet } from './draftSheets';
import { HostError } from './hostError';
import { localeQuestion } from './readOutline';
import { recalculate } from './recalculate';
import { requireFunctions } from './requireFunctions';
import { ask, runInExcel, withDeadline } from './runInExcel';
import { getSelection, goTo } from './selection';
import { setCells } from './setCells';
import type { WorkbookHost } from './workbookHost';
import type { WorkbookReader } from './workbookReader';
import { WorkbookWatcher } from './workbookWatcher';

const peek: WorkbookHost['peek'] = (addresses) =>
  ask(({ application, workbook }) => {
    application.load('calculationState');
    const cells = addresses.map(({ sheet, row, column }) =>
      workbook.worksheets.getItem(sheet).getCell(row, column).load('values,valueTypes'),
    );
    return () => ({
      // The Mac has been seen to say Pending for ever, so that does not count.
      isCalculating: application.calculationState === 'Calculating',
      showsNothing: cells.map(({ values, valueTypes }) => valueTypes[0][0] === 'Error' || values[0][0] === ''),
    });
  });

const setManual = (isManual: boolean): Promise<void> =>
  runInExcel(({ application }) => void (application.calculationMode = isManual ? 'Manual' : 'Automatic'));

function getTheme(): 'light' | 'dark' {
  const background = Office.context.officeTheme?.bodyBackgroundColor;
  if (!background) return matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const green = parseInt(background.slice(3, 5), 16);
  return green < 128 ? 'dark' : 'light';
}

async function waitForOffice(): Promise<void> {
  const { host } = await withDeadline(Office.onReady());
  if (host !== Office.HostType.Excel || !Office.context.requirements.isSetSupported('ExcelApi', '1.12')) {
    throw new HostError('unsupported', 'This add-in runs in Excel 2021 or later, Microsoft 365, or Excel on the web.');
  }
}

/** Call it once, and share the host. It does not wait for Office: each request does. */
export function connectToExcel(): WorkbookHost {
  const watcher = new WorkbookWatcher();
  let reader: WorkbookReader | undefined;
  let lastTurn: Promise<unknown> = Promise.resolve();
  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = lastTurn.then(waitForOffice).then(work);
    lastTurn = turn.catch(() => undefined);
    return turn;
  }
  // Reading and writing need the formula parser, which start-up can do without.
  const loadReader = async (): Promise<WorkbookReader> =>
    (reader ??= new (await import('./workbookReader')).WorkbookReader((sheets) => watcher.noteSheets(sheets)));
  return {
    readSnapshot: (options) => inTurn(async () => (await loadReader()).readSnapshot(options)),
    readChanges: (known, changes) => inTurn(async () => (await loadReader()).readChanges(known, changes)),
    get isManual() {
      return reader?.isManual ?? false;
    },
    writeSheets: (plans) =>
      inTurn(async () => {
        const { writeSheets } = await import('./writeSheets');
        return watcher.whileWriting(
          () => writeSheets(plans),
          (written) => written,
        );
      }),
    requireFunctions: (plans) => inTurn(() => watcher.whileWriting(() => requireFunctions(plans))),
    withScratchSheet: (work) =>
      inTurn(() =>
        watcher.whileWriting(() =>
          withScratchSheet((id, name) => work({ id, name, wasEdited: () => watcher.editedDrafts.has(id) })),
        ),
      ),
    setCells: (edits) => inTurn(() => setCells(edits)),
    goTo: (address) => inTurn(() => goTo(address)),
    recalculate: (sheets) => inTurn(() => recalculate(sheets)),
    newDraw: () => inTurn(() => runInExcel((context) => context.application.calculate('Recalculate'))),
    setManual: (isManual) => inTurn(() => setManual(isManual)),
    subscribe: (listener) => waitForOffice().then(() => watcher.subscribe(listener)),
    showPane: () => withDeadline(Office.addin.showAsTaskpane()),
    getLocale: () => waitForOffice().then(() => ask(localeQuestion)),
    getSelection,
    peek,
    getTheme,
    get canDownload() {
      return Office.context.platform !== Office.PlatformType.Mac;
    },
  };
}
