import type { DefinedName, TableDefinition } from '../../workbook/snapshot';
import { isDraft } from './draftSheets';
import { HostError } from './hostError';
import { boxOf, EXTENT } from './ranges';
import { ask, type Question, runInExcel } from './runInExcel';
import type { Locale } from './workbookHost';

export interface SheetEntry {
  /** It outlasts a renaming. */
  readonly id: string;
  readonly name: string;
  readonly hidden: boolean;
}

/** All of a workbook but its cells. Reading it is not flagged as a write. */
export interface Outline {
  readonly sheets: readonly (SheetEntry & { readonly isProtected: boolean })[];
  /** As Excel gives them, which may be in the user's language. */
  readonly names: readonly DefinedName[];
  readonly tables: readonly TableDefinition[];
  readonly roundsAsDisplayed: boolean;
  readonly isManual: boolean;
  readonly locale: Locale;
}

/** What has to be known before the rest of an outline can be asked for. */
interface Skeleton {
  readonly sheets: readonly { readonly id: string }[];
  readonly tables: readonly { readonly name: string }[];
}

const NAME_PROPERTIES = 'items/name,items/formula,items/visible';
const SHEET_PROPERTIES = 'items/id,items/name,items/visibility';
const MOST_ATTEMPTS = 8;

const withoutDrafts = ({ items }: Excel.WorksheetCollection): Excel.Worksheet[] =>
  items.filter((sheet) => !isDraft(sheet.name));

export async function loadSheets(context: Excel.RequestContext): Promise<Excel.Worksheet[]> {
  const worksheets = context.workbook.worksheets.load(SHEET_PROPERTIES);
  await context.sync();
  return withoutDrafts(worksheets);
}

const entryOf = ({ id, name, visibility }: Excel.Worksheet): SheetEntry => ({
  id,
  name,
  hidden: visibility !== 'Visible',
});

export const listSheets = (): Promise<SheetEntry[]> =>
  runInExcel(async (context) => (await loadSheets(context)).map(entryOf));

function definedNames({ items }: Excel.NamedItemCollection, sheet?: string): DefinedName[] {
  return items
    .filter(({ name }) => !/^_xl(fn|pm|eta)\./i.test(name))
    .map(({ name, formula, visible }) => ({
      name,
      formula: String(formula).replace(/^=/, ''),
      ...(sheet !== undefined && { sheet }),
      ...(!visible && { hidden: true }),
    }));
}

export const localeQuestion: Question<Locale> = ({ application }) => {
  application.load('decimalSeparator,thousandsSeparator,cultureInfo/name');
  return () => {
    const { cultureInfo, decimalSeparator, thousandsSeparator } = application;
    return { name: cultureInfo.name, decimalSeparator, groupSeparator: thousandsSeparator };
  };
};

/** One sync gives the outline if the sheets and tables are those expected, and otherwise what to expect next time. */
export const outlineQuestion =
  (expected: Skeleton): Question<Outline | Skeleton> =>
  (context) => {
    const workbook = context.workbook.load('usePrecisionAsDisplayed');
    const application = context.application.load('calculationMode');
    const locale = localeQuestion(context);
    const worksheets = workbook.worksheets.load(SHEET_PROPERTIES);
    const global = workbook.names.load(NAME_PROPERTIES);
    const ofSheets = expected.sheets.map(({ id }) => {
      const { names, tables, protection } = workbook.worksheets.getItem(id);
      names.load(NAME_PROPERTIES);
      tables.load('items/name,items/showHeaders,items/showTotals');
      return { names, tables, protection: protection.load('protected') };
    });
    const ofTables = expected.tables.map(({ name }) => {
      const table = workbook.tables.getItem(name);
      return { range: table.getRange().load(EXTENT), columns: table.columns.load('items/name') };
    });
    return () => {
      const sheets = withoutDrafts(worksheets).map(entryOf);
      if (sheets.map(({ id }) => id).join() !== expected.sheets.map(({ id }) => id).join())
        return { sheets, tables: [] };
      const found = ofSheets.flatMap(({ tables }, i) =>
        tables.items.map((table) => ({ table, sheet: sheets[i].name })),
      );
      const tables = found.map(({ table: { name } }) => ({ name }));
      if (tables.map(({ name }) => name).join() !== expected.tables.map(({ name }) => name).join())
        return { sheets, tables };
      return {
        sheets: sheets.map((sheet, i) => ({ ...sheet, isProtected: ofSheets[i].protection.protected })),
        names: [...definedNames(global), ...ofSheets.flatMap(({ names }, i) => definedNames(names, sheets[i].name))],
        tables: found.map(({ table, sheet }, i) => ({
          name: table.name,
          sheet,
          box: boxOf(ofTables[i].range),
          columns: ofTables[i].columns.items.map(({ name }) => name),
          hasHeaders: table.showHeaders,
          hasTotals: table.showTotals,
        })),
        roundsAsDisplayed: workbook.usePrecisionAsDisplayed,
        isManual: application.calculationMode === 'Manual',
        locale: locale(),
      };
    };
  };

export async function readOutline(last?: Skeleton): Promise<Outline> {
  const nothing: Skeleton = { sheets: [], tables: [] };
  for (let [attempt, expected] = [0, last ?? nothing]; attempt < MOST_ATTEMPTS; attempt++) {
    expected = await ask(outlineQuestion(expected)).catch((error) =>
      error instanceof HostError && error.kind === 'missingSheet' ? nothing : Promise.reject(error),
    );
    if ('names' in expected) return expected as Outline;
  }
  throw new HostError('missingSheet', 'Sheets keep being added or deleted. Try again when that is over.');
}
