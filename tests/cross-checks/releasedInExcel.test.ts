import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { currentRunOf } from '../../src/addin/session/store';
import { readXlsx } from '../../src/hosts/xlsx/readXlsx';
import { PROFILES } from '../../tools/fake-excel/profiles';
import { closeExcel, inExcel } from '../support/inExcel';

const FOLDER = process.env.RELEASED ?? join(__dirname, '../../../shared/released');

afterAll(closeExcel);

test.each(readdirSync(FOLDER))(
  'Mini DFA of release %s opens current in the add-in, and keeps a note',
  async (release) => {
    const file = readXlsx(readFileSync(join(FOLDER, release, 'mini-dfa.xlsx')));
    const { excel, rest, state, simulate } = await inExcel(file, PROFILES.windows);
    await rest();
    expect(currentRunOf(state())).toBe(state().model!.storedRun);
    expect(state().model!.storedRun).toBeDefined();
    excel.type('Sim basics!E5', 'Ask Ann');
    await simulate();
    await rest();
    expect([excel.value('Kept Sim basics!E5'), excel.value('Sim basics!A2')]).toEqual([
      'Ask Ann',
      expect.stringMatching(/^Results/),
    ]);
  },
);
