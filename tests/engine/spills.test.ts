import { problemsOf, run } from '../support/books';
import { calculate } from '../support/formulas';

const spill = (formula, rows, columns) => ({ formula, array: { rows, columns, dynamic: true } });
const block = (formula, rows, columns) => ({ formula, array: { rows, columns, dynamic: false } });
const distinct = (values) => [...new Set(values)].sort((a, b) => a - b);

test.each([
  ['one value', spill('7', 3, 3), '7,-,-,-,-,-,-,-,-'],
  ['a smaller array', spill('{1,2;3,4}', 3, 3), '1,2,-,3,4,-,-,-,-'],
])('a spill that shrinks to %s leaves the rest blank', (_, A1, expected) =>
  expect(calculate('TEXTJOIN(",",FALSE,IF(ISBLANK(A1:C3),"-",A1:C3))', { A1 })).toBe(expected),
);

test('a spill that fails is an error in all the cells that it had', () =>
  expect(calculate('B2', { A1: spill('1/0', 2, 2) })).toBe('#DIV/0!'));

test.each([
  ['7', [7, 7, 7, 7, 7, 7]],
  ['{1,2}', [1, 2, '#N/A', 1, 2, '#N/A']],
  ['SEQUENCE(3,4)', [1, 2, 3, 5, 6, 7]],
])('a block entered with Ctrl+Shift+Enter keeps its size for %s', (formula, expected) =>
  expect(calculate('A1:C2', { A1: block(formula, 2, 3) }).flat()).toEqual(expected),
);

test.each([
  ['reaches the last row', { A1048575: '={1;2}' }, 'A1048575', 1],
  ['passes the last row', { A1048575: '={1;2;3}' }, 'A1048575', '#SPILL!'],
  ['reaches the last column', { XFC1: '={1,2}' }, 'XFC1', 1],
  ['passes the last column', { XFC1: '={1,2,3}' }, 'XFC1', '#SPILL!'],
  ['meets a number', { A1: '={1,2}', B1: 0 }, 'A1', '#SPILL!'],
  ['meets a formula', { A1: '={1,2}', B1: '=5' }, 'A1', '#SPILL!'],
  ['is a whole column', { C2: '=A:A', A1: 1 }, 'C2', '#SPILL!'],
])('a spill that %s', (_, cells, anchor, expected) => expect(calculate(anchor, cells)).toBe(expected));

test('A1# is all of a spill that has grown, and of one that is taken as saved', () => {
  expect(calculate('SUM(A1#)', { A1: spill('SEQUENCE(3,2)', 1, 1) })).toBe(21);
  expect(calculate('SUM(A1#)', { A1: { ...spill('MyMacro()', 2, 1), value: 3 }, A2: 4 })).toBe(7);
});

describe('a spill of random size', () => {
  const outcomes = async (B1, formula) =>
    distinct((await run({ A1: '=RANDBETWEEN(0,3)', B1, H9: `=DFA.OUTPUT(${formula})` })).valuesOf('H9'));

  test.each([
    ['=SEQUENCE(A1+1)', 'ROWS(B1#)-A1', [1]],
    ['=SEQUENCE(1,A1+1)', 'COLUMNS(B1#)-A1', [1]],
    ['=SEQUENCE(A1+1)', 'COUNTA(B1:B9)-A1', [1]],
    ['=SEQUENCE(A1)', 'IFERROR(SUM(B1#),-1)', [-1, 1, 3, 6]],
  ])('%s has that size in each trial: %s', async (B1, formula, expected) =>
    expect(await outcomes(B1, formula)).toEqual(expected),
  );
});

test('a formula that picks a blank at random shows 0', async () => {
  const { valuesOf } = await run({
    A1: 'a',
    B1: '=IF(RAND()<0.5,A1,A2)',
    C1: '=DFA.OUTPUT(ISNUMBER(B1)+2*ISTEXT(B1))',
  });
  expect(distinct(valuesOf('C1'))).toEqual([1, 2]);
});

describe('draws entered over a block with Ctrl+Shift+Enter', () => {
  const runBlock = async (formula, rows, columns) => {
    const { shown, warnings } = await run({ A1: block(formula, rows, columns), E1: '=DFA.OUTPUT(SUM(A1:B2))' });
    const isWarned = warnings.some((warning) => /One RAND\(\) serves all/.test(warning));
    return { different: new Set([shown('A1')].flat(2)).size, isWarned };
  };

  test.each([
    ['RAND()', 2, 2, { different: 4, isWarned: false }],
    ['RAND()+0*DFA.NORMAL(0,1)', 2, 2, { different: 4, isWarned: false }],
    ['RAND()*{1,1}', 2, 2, { different: 1, isWarned: true }],
    ['RAND()*{1,1}', 1, 1, { different: 1, isWarned: false }],
    ['RANDARRAY(2,2)', 2, 2, { different: 4, isWarned: false }],
  ])('=%s in %i by %i', async (formula, rows, columns, expected) =>
    expect(await runBlock(formula, rows, columns)).toEqual(expected),
  );

  test('the first cell keeps the draw that it has alone', async () => {
    const [alone, first] = await Promise.all(
      ['=RAND()', block('RAND()', 2, 2)].map((A1) => run({ A1, E1: '=DFA.OUTPUT(A1)' }, { trials: 5 })),
    );
    expect(first.valuesOf('E1')).toEqual(alone.valuesOf('E1'));
  });
});

test('a cell that is only typed in has no spill', async () =>
  expect(await problemsOf({ A1: 1, B1: '=DFA.OUTPUT(RAND()+SUM(A1#))' })).toMatchObject([
    { message: expect.stringContaining('#REF!') },
  ]));
