import { findFunction } from '../../src/functions/catalogue';
import { decide } from '../../src/analysis/decisions/decide';
import { Opcode } from '../../src/numerics/kernels/instructions';
import { book, problemsOf, run } from '../support/books';
import { expectPathsAgree } from '../support/formulas';
import { generatedModel } from '../support/generatedModels';

const MODEL = { A1: '=RAND()*4', A2: '=EXP(A1)', A3: '=ABS(A2-9)', A4: '=DFA.OUTPUT(A3+A1)', B1: '=DFA.MEAN(A4)' };

afterEach(() => jest.restoreAllMocks());

/** From now on, programs run another kernel where they mean this one. */
const plantInKernel = (meant, other) => jest.replaceProperty(Opcode, meant, Opcode[other]);

function plantInColumnForm(name, spoil) {
  const definition: any = findFunction(name);
  const { columns: sound } = definition;
  jest.spyOn(definition, 'columns').mockImplementation(function (c: any, ...args) {
    return spoil(c, sound.call(this, c, ...args));
  });
}

test('a run says which trials it checked, and its highest and lowest are among them', async () => {
  const simulation = await run(MODEL);
  const values = [...simulation.valuesOf('A4')];
  const extremes = [Math.max, Math.min].map((extreme) => values.indexOf(extreme(...values)) + 1);
  expect(simulation.checked).toEqual({ trials: expect.arrayContaining(extremes), formulas: 4, of: 4 });
  expect(simulation.checked.trials).toHaveLength(3);
});

test.each([
  ['exp', 'sqrt', 'Sheet1!A2'],
  ['abs', 'floor', 'Sheet1!A3'],
  ['uniform', 'latin', 'Sheet1!A1'],
])('a fault in the kernel %s stops the run at the first cell that it spoils', async (meant, other, cell) => {
  plantInKernel(meant, other);
  expect(await problemsOf(MODEL)).toMatchObject([
    { kind: 'mismatch', cell, message: expect.stringMatching(/In trial \d+/) },
  ]);
});

test('a fault in a fused kernel is found', async () => {
  plantInKernel('clamp', 'max');
  const problems = await problemsOf({ A1: '=RAND()*10', A2: '=MAX(A1,2)', A3: '=DFA.OUTPUT(MIN(A2,5))' });
  expect(problems).toMatchObject([{ kind: 'mismatch', cell: 'Sheet1!A3' }]);
});

test.each([
  ['a compound sum', 'DFA.COMPOUND(3,EXP(RAND()))'],
  ['a copula', 'INDEX(DFA.COPULA(2,"clayton",2),1)'],
])('%s, which is written only on columns, is checked against the plain kernels', async (_, formula) => {
  plantInKernel('exp', 'abs');
  expect(await problemsOf({ A1: `=DFA.OUTPUT(${formula})` })).toMatchObject([{ kind: 'mismatch', cell: 'Sheet1!A1' }]);
});

test('a column form that is off by a millionth stops the run, and a study too', async () => {
  plantInColumnForm('EXP', (c, result) => c.multiply(result, 1.000001));
  expect(await problemsOf(MODEL)).toMatchObject([{ kind: 'mismatch', cell: 'Sheet1!A2' }]);
  const study = decide(
    book({ ...MODEL, C1: 4, A1: '=RAND()*C1' }),
    { tool: 'tornado', figure: 'B1', inputs: ['C1'] },
    { trials: 500 },
  );
  await expect(study).rejects.toMatchObject({ problems: [{ kind: 'mismatch', cell: 'Sheet1!A2' }] });
});

test('a column form that is wrong only far out in the tail is found in the extreme trial', async () => {
  plantInColumnForm('EXP', (c, result) => c.select(c.below(53, result), c.multiply(result, 2), result));
  expect(await problemsOf(MODEL)).toMatchObject([{ kind: 'mismatch', cell: 'Sheet1!A2' }]);
});

test('a wrong bound, which folds a branch away, is found', async () => {
  plantInColumnForm('EXP', (_, result) => Object.assign(result, { high: 10 }));
  const problems = await problemsOf({ A1: '=RAND()*4', A2: '=EXP(A1)', A3: '=DFA.OUTPUT(IF(A2>20,0,A2))' });
  expect(problems).toMatchObject([{ kind: 'mismatch', cell: 'Sheet1!A3' }]);
});

test('an accepted difference is the first warning', async () => {
  plantInKernel('exp', 'sqrt');
  const { warnings, checked } = await run(MODEL, { acceptMismatches: true });
  expect(checked.difference).toMatchObject({ cell: 'Sheet1!A2', formula: 'EXP(A1)' });
  expect(warnings[0]).toMatch(/^Sheet1!A2: An accepted mismatch/);
});

test.each([
  'IF(T.INV.2T(A1,1)>0,1,2)',
  'XLOOKUP(T.INV.2T(A1,1),{0;1},{5;6},7)',
  'ROUND(GAMMA.INV(GAMMA.DIST(2.5,3,1,TRUE)*A1,3,1),0)',
  'INT(EXP(LN(3*A1)))',
])('%s lies on a step, where the two ways may part, and stops nothing', async (formula) => {
  const cells = { A1: '=IF(RAND()<0.9,1,0.5)', A2: `=DFA.OUTPUT(${formula})` };
  expect((await run(cells, { checkedTrials: 50 })).checked.trials).toHaveLength(50);
});

test('a large model checks a sample of its formulas, which the seed alone chooses', async () => {
  const cells = {
    A1: Array.from({ length: 3000 }, (_, row) => [row ? `=A${row}+RAND()` : '=RAND()']),
    B1: '=DFA.MEAN(A3000)',
  };
  const [first, again, full] = [await run(cells), await run(cells), await run(cells, { checkedTrials: 2 })];
  expect(first.checked.formulas).toBeLessThan(1000);
  expect(again.checked).toEqual(first.checked);
  expect(full.checked).toMatchObject({ formulas: 3000, of: 3000 });
});

test('generated models of lookups, errors, text, blanks and ties are the same on both paths', async () => {
  let numbers = 0;
  for (let seed = 101; seed <= 140; seed++) {
    const simulation = await run(generatedModel(seed), { trials: 100, checkedTrials: 12, seed });
    expect(simulation.checked).toEqual({
      trials: expect.any(Array),
      formulas: simulation.checked.of,
      of: expect.any(Number),
    });
    numbers += ['J1', 'J2', 'J3', 'J4'].filter((cell) => typeof simulation.shown(cell) === 'number').length;
  }
  expect(numbers).toBeGreaterThan(60);
});

test('a limit on each claim that is blank in some trials is no limit in those', async () => {
  const simulation = await run({ A1: 5, B1: '=DFA.OUTPUT(DFA.COMPOUND(2,10,,INDEX(A1:A2,1+(RAND()<0.5))))' });
  expect(new Set(simulation.valuesOf('B1'))).toEqual(new Set([10, 20]));
});

test('precision as displayed is warned of', async () => {
  const { warnings } = await run({ A1: '=DFA.OUTPUT(RAND()*0.4)' }, {}, { roundsAsDisplayed: true });
  expect(warnings).toEqual([expect.stringContaining('Set precision as displayed')]);
});

test.each([
  'SUMIF(CHOOSE(C1,A1:A3,B1:B3),">1")',
  'COUNTA(CHOOSE(C1,A1:A3,B1:B3))',
  'SUM(IFERROR(INDEX(A1:B3,0,C1),5))',
  'SUM(IFERROR(CHOOSE(C1,A1:A3,B1:B3),5))',
  'SUM(IFNA(INDEX(A1:B3,0,MATCH(C1,{1,2},0)),5))',
])('a choice among ranges that fails is one error in %s', (formula) =>
  expectPathsAgree(
    formula,
    { C1: [1, 2, 3] },
    {
      cells: {
        A1: [
          [1, 10],
          [2, 20],
          [4, 40],
        ],
      },
    },
  ),
);

test('a failed array that IFERROR makes 0 stops nothing', async () => {
  const cells = {
    A1: [
      ['=RAND()-0.2', 1],
      ['=RAND()', 2],
      ['=RAND()', 4],
    ],
    C1: '=IFERROR(LINEST(LN(A1:A3),B1:B3),0)',
    F1: '=DFA.MEAN(C1)',
  };
  expect((await run(cells, { checkedTrials: 50 })).warnings).toEqual([]);
});
