import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectToExcel } from '../../src/hosts/excel/connectToExcel';
import { readXlsx } from '../../src/hosts/xlsx/readXlsx';
import { formatCell } from '../../src/workbook/address';
import { asExcelShows } from '../../tools/fake-excel/asExcelShows';
import { FakeExcel } from '../../tools/fake-excel/fakeExcel';
import { loadOffice } from '../../tools/fake-excel/loadOffice';
import { openSnapshot, positionOf } from '../../tools/fake-excel/workbook';

const FOLDER = process.env.EXCEL_SAVED ?? join(__dirname, '../../../shared/excel-saved');

/** Each filled cell, less the spelling of its formula. */
function contentsOf({ sheets }) {
  const contents = new Map();
  for (const { name, cells } of sheets.filter(({ linked }) => !linked)) {
    for (const [key, { value = null, formula, array, fill, format }] of cells) {
      // office.js cannot tell a formula whose result is its own text from that text.
      const isFormula = formula !== undefined && value !== `=${asExcelShows(formula)}`;
      const extent = array && array.rows * array.columns > 1 ? [array.rows, array.columns, array.dynamic] : [];
      if (value !== null || isFormula)
        contents.set(formatCell({ sheet: name, ...positionOf(key) }), [value, isFormula, extent, fill, format]);
    }
  }
  return Object.fromEntries(contents);
}

test('office.js and the file reader find the same cells, arrays and formats in files that Excel saved', async () => {
  const files = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.xlsx'));
  expect(files.length).toBeGreaterThan(100);
  for (const file of files) {
    const saved = readXlsx(readFileSync(join(FOLDER, file)));
    await loadOffice(new FakeExcel({ ...openSnapshot(saved), calculationMode: 'Manual' }));
    expect([file, contentsOf(await connectToExcel().readSnapshot())]).toEqual([file, contentsOf(saved)]);
  }
}, 600_000);
