import { insertExemplar } from '../../src/addin/session/editWorkbook';
import { currentRunOf } from '../../src/addin/session/store';
import { simulate } from '../../src/engine/run/simulate';
import { exemplars } from '../../src/exemplars';
import { createXlsx } from '../../src/hosts/xlsx/createXlsx';
import { readXlsx } from '../../src/hosts/xlsx/readXlsx';
import { cellKey, formatCell } from '../../src/workbook/address';
import { findInputs } from '../../src/workbook/inputs';
import { isError } from '../../src/workbook/value';
import { PROFILES } from '../../tools/fake-excel/profiles';
import { closeExcel, inExcel } from '../support/inExcel';

const TRIALS = 512;
const NAMES = ['windows', 'mac', 'web'];

afterAll(closeExcel);

/** Each exemplar meets one profile, in turn. `DFA_PROFILES=windows,mac,web` has each meet all of those. */
const cases = exemplars.flatMap((exemplar, i) =>
  (process.env.DFA_PROFILES?.split(',') ?? [NAMES[i % NAMES.length]]).map(
    (profile) => [exemplar.name, profile, exemplar] as const,
  ),
);

const failed = (cells) =>
  cells
    .filter(({ shown }) => [shown].flat(2).some((value) => value === undefined || isError(value)))
    .map(({ address }) => formatCell(address));

const figuresOf = (calls) => calls.map(({ cell, result }) => [cell, result]).sort(([a], [b]) => a.localeCompare(b));

test.each(cases)(
  '%s is inserted, simulated, edited and reopened under %s, with the figures of the file',
  async (_, profile, exemplar) => {
    const plans = exemplar.build();
    for (const { cells } of plans)
      expect(new Set(cells.map(({ row, column }) => cellKey(row, column))).size).toBe(cells.length);
    const file = readXlsx(createXlsx(plans));
    const inFile = await simulate(file, { trials: TRIALS });
    const formulas = inFile.trial(1);
    expect(failed(formulas)).toEqual([]);

    async function expectShown({ excel, rest, state }, expected) {
      await rest();
      expect([state().message, state().notes, excel.unimplemented]).toEqual([undefined, [], []]);
      expect(figuresOf(currentRunOf(state())!.calls)).toEqual(figuresOf(expected.calls));
      const shown = formulas.map(({ address }) => ({ address, shown: excel.cell(formatCell(address)).value }));
      expect(
        failed(shown)
          .slice(0, 5)
          .map((cell) => `${cell} ${JSON.stringify(excel.cell(cell).value)}`),
      ).toEqual([]);
    }

    // A run first checks each formula of the cone against the value that Excel shows, and stops at a difference.
    const app = await inExcel(undefined, PROFILES[profile]);
    const { excel, session } = app;
    await session.settings.update(() => ({ trials: TRIALS, autoRerun: false }));
    await excel.withoutCalculating(() => insertExemplar(session, { ...exemplar, build: () => plans }));
    await app.simulate();
    await expectShown(app, inFile);
    const sizes = excel.calls.flatMap(({ args }) => args.map((arg) => [arg].flat(3).length));
    expect(sizes.filter((size) => size > PROFILES.web.mostArgumentCells)).toEqual([]);

    const reports = app.state().model!.reports.map(({ sheet }) => `${sheet}!A2`);
    const { address, value } = findInputs(file).find((input) => typeof input.value === 'number')!;
    const peeks = jest.spyOn(app.host, 'peek');
    const edit = await app.costOf(() => excel.type(formatCell(address), Number(value) * 1.01 + 0.001));
    expect(edit).toMatchObject({ writes: 0 });
    // A busy machine may have it ask again whether Excel is still calculating.
    expect(edit.syncs - Math.max(0, peeks.mock.calls.length - 1)).toBeLessThanOrEqual(3);
    expect(reports.filter((cell) => !/^OUT OF DATE/.test(excel.value(cell)))).toEqual([]);
    expect(excel.history.length).toBe(1);
    excel.undo();
    await app.rest();

    const reopened = await inExcel(excel.save(), PROFILES[profile]);
    await expectShown(reopened, inFile);
    expect(reports.filter((cell) => !/^Results/.test(reopened.excel.value(cell)))).toEqual([]);
  },
  600_000,
);
