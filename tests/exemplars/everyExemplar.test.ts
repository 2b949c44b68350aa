import { matchCall } from '../../src/addin/session/matchCall';
import { callFunction } from '../../src/engine/callFunction';
import { simulate } from '../../src/engine/run/simulate';
import { exemplars } from '../../src/exemplars';
import { connectToExcel } from '../../src/hosts/excel/connectToExcel';
import { declaredFunctions } from '../../src/hosts/excel/declaredFunctions';
import { registerFunctions } from '../../src/hosts/excel/registerFunctions';
import { createXlsx } from '../../src/hosts/xlsx/createXlsx';
import { readXlsx } from '../../src/hosts/xlsx/readXlsx';
import { cellKey, formatCell } from '../../src/workbook/address';
import { groupBy } from '../../src/workbook/groupBy';
import { cellAt } from '../../src/workbook/snapshot';
import { cellError, isError } from '../../src/workbook/value';
import { FakeExcel } from '../../tools/fake-excel/fakeExcel';
import { loadOffice } from '../../tools/fake-excel/loadOffice';
import { book } from '../support/books';

const RUN = { trials: 2048 };

/** The workbook as the add-in reads it after inserting these sheets. Its statistics show the figures of `calls`. */
async function insertInExcel(plans, calls) {
  const metadata = { allowErrorForDataTypeAny: true, functions: declaredFunctions };
  const excel = new FakeExcel(book({}), { metadata });
  await loadOffice(excel);
  const host = await connectToExcel();
  const answers = new Map();
  const callsOf = groupBy<any>(calls, ({ cell }) => cell);
  registerFunctions((call) => {
    const { name, role, args, caller } = call;
    if (role === 'statistic') return matchCall(callsOf.get(formatCell(caller!)) ?? [], call) ?? cellError('#N/A');
    if (role === 'draw') return callFunction(name, args);
    const key = JSON.stringify([name, args]);
    return answers.get(key) ?? answers.set(key, callFunction(name, args)).get(key);
  });
  await excel.withoutCalculating(() => host.writeSheets(plans));
  await excel.settle({ quietMs: 20 });
  return host.readSnapshot();
}

const failed = (cells) =>
  cells
    .filter(({ shown }) => [shown].flat(2).some((value) => value === undefined || isError(value)))
    .map(({ address }) => formatCell(address));

test.each(exemplars.map((each) => [each.name, each] as const))(
  '%s runs alike in both hosts, with no error cell',
  async (_, exemplar) => {
    const plans = exemplar.build();
    for (const { cells } of plans)
      expect(new Set(cells.map(({ row, column }) => cellKey(row, column))).size).toBe(cells.length);

    const inFile = await simulate(readXlsx(createXlsx(plans)), RUN);
    const formulas = inFile.trial(1);
    expect(failed(formulas)).toEqual([]);

    const live = await insertInExcel(plans, inFile.calls);
    expect(failed(formulas.map(({ address }) => ({ address, shown: cellAt(live, address)?.value })))).toEqual([]);

    // A run first checks each formula of the cone against the value that Excel shows, and stops at a difference.
    const inExcel = await simulate(live, RUN);
    expect(inExcel.statistics).toEqual(inFile.statistics);
    expect(inExcel.outputs.map(({ sample }) => sample.values)).toEqual(
      inFile.outputs.map(({ sample }) => sample.values),
    );
  },
);
