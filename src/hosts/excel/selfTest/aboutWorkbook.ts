import { check } from '../../../engine/check';
import { canonicalFormula } from '../../../formula/canonicalFormula';
import { parseRange } from '../../../workbook/address';
import type { ChartPlan } from '../../../workbook/sheetPlan';
import { addChart } from '../addChart';
import { newDraftName } from '../draftSheets';
import { EnglishNames } from '../englishNames';
import { readOutline } from '../readOutline';
import { hasNewerFunctions } from '../requireFunctions';
import { isDate1904 } from '../workbookReader';
import { type Assumption, isSame } from './assumption';

const SLOW_SYNC_MILLISECONDS = 1000;
const TIMED_SYNCS = 5;
const CHART_TYPES: readonly ChartPlan['type'][] = ['histogram', 'column', 'stackedColumn', 'bar', 'line', 'points'];

/** What Excel gives back of a workbook, and what it lets us write. */
export const ABOUT_WORKBOOK: readonly Assumption[] = [
  {
    title: 'Reading cells',
    ifTrue: 'Formulas, text, spills and blue inputs are read as they are.',
    ifFalse: 'The add-in may misread a model. Compare its figures with those of the dfa command on the saved file.',
    async test(scratch) {
      await scratch.enter({ A1: "'=1+1", A2: '=DFA.NORMAL(0.5,1)', B1: '=SEQUENCE(2)', A3: 5 });
      await scratch.ask((_, range) => range('A3').setCellProperties([[{ format: { fill: { color: '#DDEBF7' } } }]]));
      const [text, call, spill, input] = await scratch.cells('A1', 'A2', 'B1', 'A3');
      const entered = await scratch.ask((_, range) => {
        const spilled = range('B2').load('formulas');
        return () => spilled.formulas[0][0];
      });
      const holds = isSame(
        [text, canonicalFormula(call.formula ?? ''), spill.array?.rows, input.fill],
        [{ value: '=1+1' }, canonicalFormula('DFA.NORMAL(0.5,1)'), 2, '#DDEBF7'],
      );
      return { holds, detail: entered === '' ? 'a spilled cell has no entry' : 'a spilled cell reads as a constant' };
    },
  },
  {
    title: 'Defined names',
    ifTrue: 'The formulas of names are read correctly, in any language.',
    ifFalse: 'A name that holds a formula or a relative reference may be misread. Put such formulas in cells.',
    async test(scratch) {
      const formulas = { Rate: '=0.05', Total: '=SUM(0.5,{1,2;3,4})', Beside: `='${scratch.name}'!B1` };
      await scratch.ask((sheet) => Object.entries(formulas).forEach(([name, text]) => sheet.names.add(name, text)));
      await scratch.enter({ A1: '=Rate*100', A2: '=Total', A3: '=Beside+1', B3: 7 });
      const snapshot = await scratch.read();
      const given = await scratch.ask((sheet) => {
        const names = sheet.names.load('items/name,items/formula');
        return () => names.items.map(({ name, formula }) => ({ name, formula: String(formula).slice(1) }));
      });
      const { names } = await new EnglishNames().of({ ...(await readOutline()), names: given });
      const isEnglish = given.some(({ formula }) => `=${formula}` === formulas.Total);
      return {
        holds: check({ ...snapshot, names }, { all: true }).matched === 3,
        detail: `given in ${isEnglish ? 'English' : 'the local language'}`,
      };
    },
  },
  {
    title: 'Hidden formulas',
    ifTrue: 'A protected sheet with hidden formulas can be simulated.',
    ifFalse: 'Excel withholds hidden formulas, so the add-in refuses such a sheet until you unprotect it.',
    async test(scratch) {
      await scratch.enter({ A1: '=1+1' });
      await scratch.ask((sheet, range) => {
        range('A1').format.protection.formulaHidden = true;
        sheet.protection.protect();
      });
      const [{ formula }] = await scratch
        .cells('A1')
        .finally(() => scratch.ask((sheet) => sheet.protection.unprotect()));
      return formula === '1+1';
    },
  },
  {
    title: 'The date system',
    ifTrue: 'Dates are counted as in this workbook.',
    ifFalse: 'A model with dates may stop at a mismatch.',
    async test(scratch) {
      await scratch.enter({ A1: '=DATE(1904,1,2)' });
      return isSame(await scratch.shown('A1'), [(await isDate1904()) ? 1 : 1463]);
    },
  },
  {
    title: 'Notice of edits',
    ifTrue: 'The add-in hears of each edit.',
    ifFalse: 'Results may say that they are current after an edit. Choose Simulate before you rely on any.',
    async test(scratch) {
      await scratch.enter({ A1: 1 });
      return scratch.comesTrue(scratch.wasEdited);
    },
  },
  {
    title: 'Undo',
    ifTrue: 'Excel says that undo survives the calculation after a rerun. Simulate clears it all the same.',
    ifFalse: 'The calculation after a rerun may clear undo. Turn off “Rerun a quick model” while you build one.',
    // No request reads the undo history, so this is Excel's own word.
    test: async () => Office.context.requirements.isSetSupported('ExcelApi', '1.20'),
  },
  {
    title: 'Replacing a report',
    ifTrue: 'A report is replaced whole, and kept in a copy if you changed it.',
    ifFalse: 'Simulate may be unable to replace its sheets. Delete them first.',
    async test(scratch) {
      await scratch.enter({ A1: 5, A2: '=A1*2' });
      const inCopy = await scratch.ask((sheet, range) => {
        range('B1:B2').copyFrom(range('A1:A2'), 'All');
        const copy = sheet.copy('End');
        copy.name = newDraftName();
        const cell = copy.getCell(1, 1).load('formulas');
        return () => cell.formulas[0][0];
      });
      return inCopy === '=B1*2';
    },
  },
  {
    title: 'Charts',
    ifTrue: 'Every type of chart can be drawn, even on a hidden sheet.',
    ifFalse: 'Reports may lack charts. They have their figures, and the pane names what is missing.',
    async test(scratch) {
      await scratch.enter({ A1: 1, A2: 2 });
      const [data, box] = [parseRange('A1:A2')!, parseRange('C1:H9')!];
      const series = [{ name: 'Test', x: data, y: data, color: '#112233' }];
      return scratch.ask((sheet) => {
        for (const type of CHART_TYPES) addChart(sheet, { type, title: 'Test', box, series });
        const charts = sheet.charts.load('items/id');
        return () => charts.items.length === CHART_TYPES.length;
      });
    },
  },
  {
    title: 'TAKE, VSTACK and their kind',
    ifTrue: 'Every example can be inserted.',
    ifFalse: 'Some examples need Microsoft 365, Excel 2024 or the web. The pane says so when you choose one.',
    test: (scratch) => hasNewerFunctions(scratch.id),
  },
  {
    title: 'Speed of Excel’s answers',
    ifTrue: 'Reading and writing are quick.',
    ifFalse: 'Each request takes over a second, so writing reports may take minutes. The dfa command is quicker.',
    async test(scratch) {
      const times: number[] = [];
      while (times.length < TIMED_SYNCS) {
        const start = performance.now();
        await scratch.ask((sheet) => void sheet.load('name'));
        times.push(performance.now() - start);
      }
      const median = times.sort((a, b) => a - b)[TIMED_SYNCS >> 1];
      return { holds: median < SLOW_SYNC_MILLISECONDS, detail: `${Math.round(median)} ms a request` };
    },
  },
];

/** Which Excel this is. */
export function describeExcel(): string {
  const { platform, diagnostics, displayLanguage, requirements } = Office.context;
  let minor = 12;
  while (requirements.isSetSupported('ExcelApi', `1.${minor + 1}`) && minor < 99) minor++;
  return `Excel ${diagnostics.version}, ${platform}, ExcelApi 1.${minor}, ${displayLanguage}`;
}
