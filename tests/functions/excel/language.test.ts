import fc from 'fast-check';
import { compile } from '../../../src/engine/model';
import { DEFAULT_SETTINGS } from '../../../src/engine/run/options';
import { Run } from '../../../src/engine/run/run';
import { catalogue, isSimulationFunction } from '../../../src/functions/catalogue';
import { wildcardMatcher } from '../../../src/functions/excel/language/wildcards';
import { ancestorsOf } from '../../../src/ir/column';
import { book, run } from '../../support/books';
import { calculate, expectPathsAgree } from '../../support/formulas';

const column = (...values) => values.map((value) => [value]);

const cells = {
  A1: column(23, '23', 'Apple', null, { formula: '""', value: '' }, true, { error: '#N/A' }, -1),
  D1: [
    [0, 'a', 10],
    [2, 'b', 20],
    [5, 'c', 30],
  ],
  H1: [
    ['Line', 'Loss'],
    ['Motor', 5],
    ['Marine', 7],
    ['Motor fleet', 11],
  ],
  K1: [
    ['line', 'Loss'],
    ['Motor', '>5'],
    ['=Marine', null],
  ].map((row) => row.map((value) => value && { value })),
  'Other sheet!A1': { formula: '_xlfn.XOR(1,"_xlfn.")', value: true },
};

test('the catalogue has at least 250 of the functions of Excel', () => {
  expect(
    catalogue.filter(({ name }) => /^[A-Z]/.test(name) && !isSimulationFunction(name)).length,
  ).toBeGreaterThanOrEqual(250);
});

test.each([
  ['AND(D2:F3,TRUE())&OR(0,"false")&XOR(1,1,1)&NOT(2)', 'TRUEFALSETRUEFALSE'],
  ['AND(E1:E3)', '#VALUE!'],
  ['"0.0560910290682115"+0', 0.0560910290682115],
  ['BINOM.DIST(-2,1/0,0.5,TRUE)', '#DIV/0!'],
  ['N(A1:A3)+N("7")+N(TRUE)', 24],
  ['TYPE(A3)&TYPE({1,2})&TYPE(A7)&TYPE(A4)', '264161'],
  ['VLOOKUP(3,D1:F3,3)', 20],
  ['VLOOKUP(3,D1:F3,3,)', '#N/A'],
  ['VLOOKUP(A4,D1:F3,2)', 'a'],
  ['LOOKUP(2,1/(D1:D3<3),F1:F3)', 20],
  ['MATCH(1E+300,A:A)', 8],
  ['MATCH(3,{9,5,1},-1)', 2],
  ['MATCH(0.1+0.2,{0.3},0)', '#N/A'],
  ['INDEX(F1:F3,MATCH("C",E1:E3,0))', 30],
  ['SUM(INDEX(D1:F3,0,3))', 60],
  ['INDEX((D1:D3,F1:F3),2,1,2)', 20],
  ['INDEX(D1:F3,4,1)', '#REF!'],
  ['INDEX(D1:F1,{1,3})', [[0, 10]]],
  ['SUM(XLOOKUP("a",E1:E3,F1:F3):XLOOKUP("b",E1:E3,F1:F3))', 30],
  ['XLOOKUP(1,D1:D3,E1:F3,,1)', [['b', 20]]],
  ['XLOOKUP(9,D1:D3,F1:F3,"none")', 'none'],
  ['XMATCH("?",E1:E3,2,-1)', 3],
  ['SUM(OFFSET(F3,0,0,-2))', 50],
  ['OFFSET(A1,-1,0)', '#REF!'],
  ['SUM(INDIRECT("F1:F"&2))+INDIRECT("R3C6",FALSE)', 60],
  ['INDIRECT("1+1")', '#REF!'],
  ['SUMPRODUCT((F:F>15)*ROW(F:F))', 5],
  ['SUMPRODUCT(F2:F1048576,D1:D1048575)', 60],
  ['ROWS(A:A)+COLUMNS({1,2})+AREAS((A1,B2))', 1048580],
  ['ADDRESS(2,3)&ADDRESS(2,3,2,FALSE)&ADDRESS(2,3,4,,"a b")', "$C$2R2C[3]'a b'!C2"],
  ["FORMULATEXT('Other sheet'!A1)", '=XOR(1,"_xlfn.")'],
  ['SHEET(\'Other sheet\'!A1)&SHEET("sheet1")&SHEETS()', '212'],
  ['CELL("address",E2:F3)&CELL("type",E2)&CELL("contents",F1)', '$E$2l10'],
  ['HYPERLINK("x",5)', 5],
  [
    'SORT(D1:E3,2,-1)',
    [
      [5, 'c'],
      [2, 'b'],
      [0, 'a'],
    ],
  ],
  ['SORTBY({1,2,3},{2,1,2},1,{1,2,3},-1)', [[2, 3, 1]]],
  ['FILTER(F1:F3,D1:D3>0)', column(20, 30)],
  ['FILTER(F1:F3,D1:D3>9)', '#CALC!'],
  ['UNIQUE({"a","A",1,"1",1},TRUE)', [['a', 1, '1']]],
  ['TAKE(D1:F3,-1,2)', [[5, 'c']]],
  ['SUM(DROP(F:F,1))', 50],
  ['TOROW(A3:A7,3)', [['Apple', '', true]]],
  [
    'HSTACK({1;2},3)',
    [
      [1, 3],
      [2, '#N/A'],
    ],
  ],
  [
    'VSTACK({1,2},3)',
    [
      [1, 2],
      [3, '#N/A'],
    ],
  ],
  ['CHOOSECOLS(D1:F1,-1,{1,2})', [[10, 0, 'a']]],
  ['CHOOSEROWS(D1:F3,1,4)', '#VALUE!'],
  [
    'WRAPCOLS({1,2,3},2,0)',
    [
      [1, 3],
      [2, 0],
    ],
  ],
  ['EXPAND(1,1,2,"-")', [[1, '-']]],
  ['ROWS(TRIMRANGE(F:F))&ROWS(F2:.F9)&COLUMNS(C1.:F1)', '323'],
  ['SCAN(1,F1:F3,LAMBDA(a,b,a+b))', column(11, 31, 61)],
  ['REDUCE(,{1,2},LAMBDA(a,b,HSTACK(a,b*2)))', [[1, 4]]],
  ['BYROW(D1:F2,SUM)', column(10, 22)],
  ['BYCOL(D1:E3,LAMBDA(c,COUNTIF(c,">0")))', [[2, 0]]],
  ['MAP(D1:D2,LAMBDA(c,OFFSET(c,0,2)))', column(10, 20)],
  ['MAP(D1:D2,LAMBDA(c,{1,2}))', '#CALC!'],
  ['MAP(IF({1,1},A4),LAMBDA(x,x+1))', [[1, 1]]],
  ['COUNTIF(#REF!,1)', '#REF!'],
  ['MAKEARRAY(1,2,LAMBDA(r,c,r+c))', [[2, 3]]],
  ['LAMBDA(a,[b],IF(ISOMITTED(b),a,b))(1)', 1],
  ['LAMBDA(a,b,a)(1)', '#VALUE!'],
  ['COUNTIF(A1:A8,{23,"<>23",">0","a*","","=",TRUE,"#N/A","<>"})', [[2, 7, 1, 1, 2, 1, 1, 1, 7]]],
  ['COUNTIF(F:F,"<>20")+COUNTBLANK(A1:A8)', 1048577],
  ['SUMIF(D1:D3,">0",F1)', 50],
  ['SUMIF(D1:D3,">9",A6:A8)&SUMIFS(F1:F3,D1:D3,"<5",E1:E3,"<>a")', '020'],
  ['SUMIF(D1:D3,2,A6:A8)', '#N/A'],
  ['SUMIFS(F1:F3,D1:D2,0)', '#VALUE!'],
  ['MAXIFS(F1:F3,D1:D3,"<5")+MINIFS(F1:F3,D1:D3,9)+AVERAGEIF(F1:F3,">10")', 45],
  ['DSUM(H1:I4,"loss",K1:L3)&DCOUNT(H1:I4,,K1:K2)&DGET(H1:I4,1,K1:L2)', '182Motor fleet'],
  ['DGET(H1:I4,2,K1:K2)', '#NUM!'],
])('=%s', (formula, expected) => expect(calculate(formula, cells)).toEqual(expected));

test.each([
  ['SUM(SUBTOTAL(9,OFFSET(F1,{0;1},0)))', /array of references/],
  ['CELL("width",A1)', /cannot be worked out/],
  ['DSUM(H1:I4,2,E1:E2)', /under no field's name/],
])('=%s is refused', (formula, message) => expect(() => calculate(formula, cells)).toThrow(message));

test('wildcards match as the equivalent regular expression does', () => {
  const textOf = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
  fc.assert(
    fc.property(textOf('aB*?'), textOf('Ab'), (pattern, text) => {
      const expression = new RegExp(`^${pattern.replaceAll('*', '.*').replaceAll('?', '.')}$`, 'i');
      return wildcardMatcher(pattern)(text) === expression.test(text);
    }),
    { numRuns: 1000 },
  );
});

describe('on columns', () => {
  const unsorted = { P1: column(4, 1, 7, 'x', 3, 3, null, 9, 2), Q1: column(1, 2, 3, 4, 5, 6, 7, 8, 9) };

  test.each(['VLOOKUP(B1,P1:Q9,2)', 'MATCH(B1,P1:P9,-1)', 'XLOOKUP(B1,P1:P9,Q1:Q9,"none",1,-2)'])(
    '=%s follows the plain search through an unsorted table',
    (formula) => expectPathsAgree(formula, { B1: [0, 1, 2, 2.5, 3, 4, 8, 9, 10, 'X'] }, { cells: unsorted }),
  );

  test('a criterion joined from a random number is rounded to 15 digits, as its text is', async () => {
    const { valuesOf } = await run({
      A1: '=DFA.OUTPUT((RAND()-0.5)*10^(RAND()*20-6))',
      A2: '=DFA.OUTPUT(COUNTIF(A1,">"&A1)-COUNTIF(A1,"<"&A1))',
    });
    expect([...valuesOf('A2')]).toEqual([...valuesOf('A1')].map((x) => Math.sign(x - Number(x.toPrecision(15))) + 0));
  });

  /** The kinds of operation that a formula adds to its random cells. */
  function operationsOf(formula) {
    const random = {
      B1: '=RAND()*9',
      B2: '=1+INT(RAND()*3)',
      B3: '=IF(RAND()<0.5,"a","c")',
      C1: column('=RAND()', '=RAND()', '=RAND()'),
    };
    const model = compile(book({ ...cells, ...random, Z1: `=${formula}` }));
    const { value } = new Run(model, {}, DEFAULT_SETTINGS).calculator.outcomeOf(model.book.ownerAt(0, 0, 25)).result;
    return ancestorsOf([value.number])
      .filter(({ cell, recipe }) => cell === 'Sheet1!Z1' && recipe.kind !== 'constant' && recipe.kind !== 'fault')
      .map(({ recipe }) => recipe.operation ?? recipe.kind);
  }

  test.each([
    'VLOOKUP(B1,D1:F3,3)',
    'LOOKUP(B1,D1:D3,F1:F3)',
    'INDEX(F1:F3,MATCH(B1,D1:D3))',
    'XLOOKUP(B1,D1:D3,F1:F3,,-1)',
  ])('=%s is two operations', (formula) => expect(operationsOf(formula)).toEqual(['rank', 'gather']));

  test.each([
    'AND(B1>1,NOT(ISERROR(1/C1)),OR(C1:C3))',
    'INDEX(C1:C3,B2)+INDEX(D1:F3,B2,B2)',
    'VLOOKUP(B3,E1:F3,2,FALSE)+VLOOKUP(2,C1:D3,2)+XLOOKUP("b",E1:E3,C1:C3)',
    'MATCH(TRUE,C1:C3>0.5,0)+MATCH(MAX(C1:C3),C1:C3,0)',
    'SUMIF(C1:C3,">0.5")+COUNTIF(C1:C3,">"&B1)+SUMIFS(C1:C3,E1:E3,B3)',
    'SUM(OFFSET(C1,0,0,B2))+SUM(C1:INDEX(C1:C3,B2))',
    'SUM(SCAN(0,C1:C3,LAMBDA(a,b,MAX(a,b))),TAKE(C1:C3,B2))',
  ])('=%s calls nothing trial by trial', (formula) => expect(operationsOf(formula)).not.toContain('call'));
});
