import fc from 'fast-check';
import { BLANK_SETTINGS, readSettings } from '../../src/persistence/settings';
import { readStoredRun, storedRunOf, storedStatePlan } from '../../src/persistence/storedState';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import { book, run } from '../support/books';

/** Format 1 as it was released. Never change it: workbooks hold it. */
const FORMAT_1 = {
  'DFA settings!A1': 'DFA for Excel keeps its settings and its last results here. Do not edit this sheet.',
  'DFA settings!A2': 1,
  'DFA settings!A3':
    '|{"trials":5000,"seed":7,"sampling":"sobol","until":{"cell":"Sheet1!C1","tolerance":0.005,"maxTri|',
  'DFA settings!A4':
    '|als":1000000},"outputs":["Sheet1!B1"],"parts":["Sheet1!A1:A2"],"inputs":{"include":["Sheet1!D1"],"exclude":[]},"autoRerun":false}|',
  'DFA settings!B3': [['=ROWS(Sheet1!C1)'], ['=ROWS(Sheet1!B1)'], ['=ROWS(Sheet1!A1:A2)'], ['=ROWS(Sheet1!D1)']],
  'DFA settings!C3':
    '|{"fingerprint":"0123-4567-89ab-cdef","trials":5000,"seed":7,"sampling":"sobol","simulation":1,"milliseconds":40,"calls":[{"cell":"Sheet1!C1","name":"DFA.MEAN","args":[{"kind":"cells","address":"Sheet1!B1"}],"result":[[0.5]]}],"warnings":[]}|',
};

test('format 1 reads as it always has', () => {
  expect(readSettings(book(FORMAT_1))).toEqual({
    trials: 5000,
    seed: 7,
    sampling: 'sobol',
    until: { cell: 'Sheet1!C1', tolerance: 0.005, maxTrials: 1_000_000 },
    outputs: ['Sheet1!B1'],
    parts: ['Sheet1!A1:A2'],
    inputs: { include: ['Sheet1!D1'], exclude: [] },
    autoRerun: false,
    warnings: [],
  });
  expect(readStoredRun(book(FORMAT_1))).toMatchObject({ trials: 5000, calls: [{ name: 'DFA.MEAN', result: [[0.5]] }] });
});

test('a saved cell is followed to where Excel has moved it', () => {
  const moved = book({ ...FORMAT_1, "Bob's!A1": 1, 'DFA settings!B4': "=ROWS('Bob''s'!$B$9)" });
  expect(readSettings(moved).outputs).toEqual(["Bob's!B9"]);
});

test.each(['=ROWS(Sheet1!#REF!)', '=ROWS(#REF!B1)', '=ROWS(#REF!)', '=ROWS(Gone!B1)'])(
  '%s is reported as lost',
  (formula) => {
    const { outputs, warnings } = readSettings(book({ ...FORMAT_1, 'DFA settings!B4': formula }));
    expect(outputs).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('Sheet1!B1, saved as an output, has been deleted')]);
  },
);

test.each([
  ['A2', 2, /newer/],
  ['A2', 'one', /damaged/],
  ['A4', '|als"|', /damaged/],
  ['A3', '|{"trials":"many","until":{"maxTri|', /damaged/],
  ['B3', 1, /damaged/],
])('%s holding %s is refused', (cell, value, message) => {
  expect(() => readSettings(book({ ...FORMAT_1, [`DFA settings!${cell}`]: value }))).toThrow(message);
});

test('any run survives the sheet', async () => {
  const stored = storedRunOf(await run({ A1: '=RAND()', B1: '=DFA.MEAN(A1)' }));
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), fc.nat(3000), (text, times) => {
      const saved = { ...stored, warnings: [text.repeat(times)] };
      const snapshot = snapshotOfPlans([storedStatePlan(book({}), BLANK_SETTINGS, saved)]);
      expect(readStoredRun(snapshot)).toEqual(saved);
      expect(readSettings(snapshot)).toEqual({ ...BLANK_SETTINGS, warnings: [] });
    }),
    { numRuns: 20 },
  );
});

test("a user's sheet of the same name is neither read nor replaced", () => {
  const snapshot = book({ 'DFA settings!A1': 'Mine' });
  expect(readSettings(snapshot).outputs).toEqual([]);
  expect(storedStatePlan(snapshot, BLANK_SETTINGS).name).toBe('DFA settings #2');
});

test("@RISK's saved trial count holds until we have settings of our own", () => {
  const names = { RiskNumIterations: '2500' };
  expect(readSettings(book({}, { names })).trials).toBe(2500);
  expect(readSettings(book(FORMAT_1, { names })).trials).toBe(5000);
});
