import { problemsOf, run } from '../support/books';
import { calculate } from '../support/formulas';

const cells = {
  A1: [
    [1, 10],
    [2, 20],
    [4, 40],
  ],
  A12: 7,
  A100: 9,
  AB1: 8,
  D1: { formula: 'SEQUENCE(2,2)', array: { rows: 2, columns: 2, dynamic: true } },
  G1: '=5',
  'Other!A1': 100,
};
const extras = {
  names: [
    { name: 'rate', formula: 'Sheet1!$A$2' },
    { name: 'rate', formula: 'Other!$A$1', sheet: 'Other' },
    { name: 'doubled', formula: 'Sheet1!$A$1:$A$3*2' },
    { name: 'five', formula: '5' },
    { name: 'broken', formula: '1+*' },
  ],
  tables: [
    {
      name: 'T',
      sheet: 'Sheet1',
      box: { top: 0, left: 0, bottom: 2, right: 1 },
      columns: ['x', 'y'],
      hasHeaders: false,
      hasTotals: false,
    },
  ],
};

test.each([
  ['SUM(INDIRECT("A1:rate"))', 3],
  ['SUM(INDIRECT("D1#"))', 10],
  ['SUM(INDIRECT("T[y]"))', 70],
  ['INDIRECT("A01")', 1],
  ['INDIRECT("$A$002")', 2],
  ['INDIRECT("A012")', 7],
  ['INDIRECT("AB01")', 8],
  ['INDIRECT("A100")', 9],
  ['INDIRECT("Other!A01")', 100],
  ['SUM(INDIRECT("A01:B02"))', 33],
  ['INDIRECT("R2C2",FALSE)', 20],
  ['INDIRECT("rate",FALSE)', 2],
  ['INDIRECT("B2",FALSE)', '#REF!'],
  ['INDIRECT("five")', '#REF!'],
  ['INDIRECT("1+*")', '#REF!'],
  ['INDIRECT("INDEX(A1:A3,2)")', '#REF!'],
  ['INDIRECT("A1:INDEX(A1:A3,2)")', '#REF!'],
  ['INDIRECT("IF(A1,A2,A3)")', '#REF!'],
  ['Nowhere!A1', '#REF!'],
  ['CHOOSE(1,,5)+1', 1],
  ['SUM(D1#)', 10],
  ['G1#', 5],
  ['SUM(D2#)', '#REF!'],
  ['SUM(E1#)', '#REF!'],
  ['SUM(H9#)', '#REF!'],
  ['ROW(INDEX(D1#,2,1))+COLUMN(INDEX(D1#,1,2))', 7],
  ['(A1,A3)+1', '#VALUE!'],
  ['LARGE((A1:A2,B2:B3),2)', 20],
  ['SUM(A1:INDEX(A1:A3,9))', '#REF!'],
  ['SUM(A1:five)', '#VALUE!'],
  ['LET(rate,3,Other!rate+rate)', 103],
  ['LAMBDA(x,x)', '#CALC!'],
  ['LAMBDA(x,x)+1', '#VALUE!'],
  ['LAMBDA(x,x)(1,2)', '#VALUE!'],
  ['LET(f,3,f(1))', '#VALUE!'],
  ['LET(f,1/0,f(1))', '#DIV/0!'],
  ['MAP(1,2,ABS)', '#VALUE!'],
])('=%s', (formula, expected) => expect(calculate(formula, cells, extras)).toEqual(expected));

test.each([
  ['ABS(A1:A3)', 2],
  ['SUMPRODUCT(A1:A3*B1:B3)', 210],
  ['SUM(A1:A3*B1:B3)', 40],
  ['SUM(doubled)', 14],
  ['SUM(MMULT(A1:B1*2,A1:A2))', 42],
  ['LAMBDA(x,SUM(x*2))(A1:A3)', 14],
  ['LAMBDA(x,SUM(x))(A1:A3*2)', 14],
  ['ROW()', 2],
])('in row 2, the older formula =%s is %d', (formula, expected) =>
  expect(calculate('J2', { ...cells, J2: { formula } }, extras)).toBe(expected),
);

test('ROW() gives each row of a block entered with Ctrl+Shift+Enter, but only the first of a spill', () => {
  const sumOf = (dynamic) =>
    calculate('SUM(J2:J4)', { J2: { formula: 'ROW()', array: { rows: 3, columns: 1, dynamic } } });
  expect([sumOf(false), sumOf(true)]).toEqual([9, 2]);
});

describe('a formula that cannot be compiled', () => {
  const problemsIn = (formula, more = {}) =>
    problemsOf({ ...more, Z1: `=DFA.OUTPUT(RAND()+${formula})` }, {}, { names: { broken: '1+*' } });

  test.each([
    ['ABS(1,2)', /wrong number of arguments for ABS/],
    ['broken', /The name broken is at fault/],
    ['[1]!rate', /another workbook/],
    ['MyMacro(1)', /MYMACRO is not supported\. Rewrite/],
    ['RiskMadeUp(1)', /it may be random/],
  ])('%s', async (formula, message) =>
    expect(await problemsIn(formula)).toMatchObject([
      { kind: 'unsupported', cell: 'Sheet1!Z1', message: expect.stringMatching(message) },
    ]),
  );

  test.each([
    ['calls itself without end', 'LET(f,LAMBDA(g,g(g)),f(f))'],
    [
      'recurses through deep brackets',
      `LET(f,LAMBDA(g,n,IF(n=0,0,${'ABS('.repeat(100)}g(g,n-1)${')'.repeat(100)})),f(f,190))`,
    ],
    ['reads too many cells', 'SUM(B2:Z500000)'],
  ])('is past a limit if it %s', async (_, formula) =>
    expect(await problemsIn(formula, { Z500000: 1 })).toMatchObject([{ kind: 'limit', cell: 'Sheet1!Z1' }]),
  );

  test('is listed with the precedents that cannot be either', async () => {
    const problems = await problemsIn('MyMacro(A1:A2)', { A2: '=OtherMacro(RAND())' });
    expect(problems.map(({ cell }) => cell).sort()).toEqual(['Sheet1!A2', 'Sheet1!Z1']);
  });

  test.each([
    [2, 'A1 → A2 → A1'],
    [6, 'A1 → A2 → A3 → A4 → A5 → A6 → A1'],
    [2000, 'A1 → A2 → A3 → A4 → A5 → … → A2000 → A1'],
    [9, 'A1 → A2 → A3 → A4 → A5 → … → A9 → A1'],
  ])('a cycle of %i cells is shown without the cells that lead to it', (length, path) => {
    const A1 = Array.from({ length }, (_, i) => [`=A${((i + 1) % length) + 1}`]);
    expect(() => calculate('A1', { A1 })).toThrow(`reference: ${path.replaceAll('A', 'Sheet1!A')}.`);
  });
});

test('an error that was typed in is traced to its cell', async () =>
  expect(
    (await run({ 'Other!B3': { error: '#N/A' }, A1: '=DFA.OUTPUT(IF(RAND()<0.5,Other!B3,1))' })).outputs[0].fault,
  ).toMatchObject({ error: '#N/A', cell: 'Other!B3' }));

test('a reference to a whole sheet reads only the part in use', () =>
  expect(calculate('SUM(Other!A:XFD)', cells)).toBe(100));
