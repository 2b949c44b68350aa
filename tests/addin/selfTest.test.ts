import { runSelfTest, selfTestText } from '../../src/addin/session/selfTest';
import { PROFILES } from '../../tools/fake-excel/profiles';
import { closeExcel, inExcel } from '../support/inExcel';
import { book } from '../support/books';

afterAll(closeExcel);
afterEach(() => jest.restoreAllMocks());

/** These tests run the engine in their own thread. The browser's show that it passes in a worker. */
const ALWAYS = ['Workers'];
const KIND = { api: '1.20' };

async function failures(options, misbehave = (_): unknown => 0) {
  const source = book({ 'Secret plan!A1': 123456, B1: '=Hush' }, { names: { Hush: '987654' } });
  const { excel, session, state, rest } = await inExcel(source, options);
  await rest(100);
  const before = excel.save();
  misbehave(excel);
  await runSelfTest(session);
  const { findings } = state();
  expect([excel.save(), excel.unimplemented]).toEqual([before, []]);
  expect(selfTestText(findings!)).not.toMatch(/Secret|Hush|123456|987654/);
  return findings!.flatMap(({ title, holds }) => (holds || ALWAYS.includes(title) ? [] : title));
}

test.each([
  ['kind', []],
  ['windows', ['Hidden formulas']],
  ['web', ['Large ranges', 'Hidden formulas']],
  ['windows2021', ['Hidden formulas', 'Undo', 'TAKE, VSTACK and their kind']],
])('under %s it finds just the faults of that profile, and leaves the workbook as it was', async (profile, wanted) => {
  expect(await failures(PROFILES[profile] ?? KIND)).toEqual(wanted);
});

const onCalls = (change) => (excel) => (excel.tamper.call = change);
const onAnswers = (pattern, text) => (excel) => (excel.tamper.response = (json) => json.replace(pattern, text));
const ignoring = (name) => (excel) => (excel.tamper.request = (json) => json.replace(name, '"Name":"_KeepReference"'));

/** Those that do not disturb each other share a run. */
test.each<[string[], ((excel) => unknown)[]]>([
  [
    ['Blank cells', 'Omitted arguments', 'The date system', 'Notice of edits', 'Charts'],
    [
      onCalls(
        (call) =>
          (call.args = JSON.parse(
            JSON.stringify(call.args).replace(/\[null\]|2,null,5/, (found) => found.replace('null', '""')),
          )),
      ),
      onAnswers('"Value":1463', '"Value":1'),
      (excel) => excel.wantedEvents.clear(),
      (excel) => excel.failAt('setXAxisValues', { times: Infinity }),
    ],
  ],
  [
    ['Errors', 'Addresses of arguments', 'Defined names', 'Replacing a report'],
    [
      onAnswers(/"#N\/A"|"=0.05"/g, (found) => (found === '"#N/A"' ? '"#NV"' : '"=5"')),
      onCalls((call) => /A1$/.test(call.address) && (call.parameterAddresses &&= [''])),
      ignoring('"Name":"CopyFrom"'),
    ],
  ],
  [
    ['Cell functions', 'Two draws in a formula', 'Reading cells'],
    [
      (excel) => (excel.options.mergesCalls = true),
      onCalls((call) => call.args[0] === 2 && (call.args[0] = 1)),
      onAnswers('#DDEBF7', '#FFFFFF'),
    ],
  ],
  [['Refresh after a run', 'A model with a known answer'], [ignoring('"Name":"Calculate"')]],
  [
    ['Speed of Excel’s answers'],
    [
      (excel) => {
        const now = performance.now.bind(performance);
        excel.options.syncMilliseconds = 1500;
        jest.spyOn(performance, 'now').mockImplementation(() => now() + excel.cost.milliseconds);
      },
    ],
  ],
])('it finds %j', async (wanted, faults) => {
  expect(await failures({ ...KIND }, (excel) => faults.forEach((fault) => fault(excel)))).toEqual(wanted);
});

test('where no sheet can be added, it says so once', async () => {
  const { session, state } = await inExcel(undefined, {}, (excel) => (excel.workbook.isProtected = true));
  await expect(runSelfTest(session)).rejects.toThrow('protected');
  expect(state().findings).toBeUndefined();
});
