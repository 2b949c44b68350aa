import { PROFILES } from '../../tools/fake-excel/profiles';
import { closeExcel, inExcel } from '../support/inExcel';
import { book, run } from '../support/books';
import { saved } from '../support/models';

afterAll(closeExcel);

const CELLS = {
  A1: [[4], [null], [0], [8]],
  B1: [[100, 150, 160], [110, 170], [120]],
  F1: 1,
  H1: [
    ['=DFA.EMPIRICAL(A1:A4,0.4)'],
    ['=DFA.EMPIRICAL(Losses,0.4)+DFA.EMPIRICAL(A2:A4,0.6)'],
    ['=LET(x,INDEX(A1:B4,0,F1),DFA.EMPIRICAL(x,0.4))'],
    ['=DFA.EMPIRICAL(A:A,0.4)'],
    ['=SUM(DFA.CHAINLADDER(B1:E4,G1))'],
    ['=DFA.RORAC(10,100,G1)'],
    ['=DFA.TAILFACTOR({1.5,1.2,1.1,1.04},,G1)'],
    ['=DFA.MEAN(A1:A4)'],
    ['=IF(RAND()<2,DFA.EMPIRICAL(A1:A2,0.1))'],
  ],
};
const EXTRAS = { names: { Losses: 'Sheet1!$A$1:$A$4' } };

async function expected(cells) {
  const { shown } = await run(cells, { outputs: ['Sheet1!H9'] }, EXTRAS);
  return CELLS.H1.map((_, i) => shown(`H${i + 1}`));
}

test.each([true, false])('a cell shows what a run calculates, with blanks as zero: %s', async (blanksAsZero) => {
  const { excel, rest } = await inExcel(book(CELLS, EXTRAS), { blanksAsZero });
  await rest();
  expect(excel.value('H1:H9').flat()).toEqual(await expected(CELLS));
});

test.each([0, 400])('a zero typed over a blank counts, and stops when deleted: news after %d ms', async (late) => {
  const cells = { A1: CELLS.A1, C1: '=DFA.MEAN(A1:A4)', C2: '=DFA.EMPIRICAL(A1:A4,0.4)' };
  const { excel, rest } = await inExcel(book(cells), { blanksAsZero: true, eventMilliseconds: late });
  await rest();
  const shown: unknown[] = [];
  for (const entry of [0, '']) {
    excel.type('A2', entry);
    await rest();
    shown.push(excel.value('C1:C2').flat());
  }
  expect(shown).toEqual([
    [3, 0],
    [4, 4],
  ]);
});

test('a draw never takes 0 from a blank', async () => {
  const { excel, rest } = await inExcel(
    book({ A1: 7, B1: Array(50).fill(['=DFA.EMPIRICAL($A$1:$A$9)']) }),
    PROFILES.mac,
  );
  await rest();
  expect(new Set(excel.value('B1:B50').flat())).toEqual(new Set([7]));
});

test('on the web, a range too large to pass still simulates, and is named', async () => {
  const cells = {
    'Claims!A1': Array.from({ length: 10_001 }, (_, i) => [i]),
    A1: [['=DFA.EMPIRICAL(Claims!A1:A10001,0.5)'], ['=DFA.EMPIRICAL(Claims!A1:A10001)'], ['=DFA.OUTPUT(A2-A1,"Net")']],
  };
  const { excel, simulate, state } = await inExcel(saved(cells), PROFILES.web);
  await simulate();
  expect(excel.value('Sheet1!A1')).toBe('#CALC!');
  expect(state().model!.tooLarge).toEqual(['Sheet1!A1', 'Sheet1!A2']);
  const [, mean] = excel.value('Sim Sheet1!A1:B40').find(([label]) => label === 'Net');
  expect(mean).toBe((await run(cells, { trials: 4000 })).outputs[0].sample.summary.mean);
});
