import { simulate } from '../../src/engine/run/simulate';
import { cellKey } from '../../src/workbook/address';
import { LIMITS } from '../../src/workbook/limits';
import { book, problemsOf, run } from '../support/books';

const BLUE = '#DDEBF7';
const saved = (formula, value) => ({ formula, value });
const distinct = (values) => [...new Set(values)].sort((a, b) => a - b);
const problem = (cell, message, kind?) => [
  { cell: `Sheet1!${cell}`, message: expect.stringMatching(message), ...(kind && { kind }) },
];

describe('a saved value is not taken for a constant where it rests on a draw', () => {
  const coin = saved('IF(RAND()<0.5,1,2)', 1);
  const table = {
    name: 'T',
    sheet: 'Sheet1',
    box: { top: 0, left: 0, bottom: 2, right: 0 },
    columns: ['x'],
    hasHeaders: true,
    hasTotals: false,
  };

  test.each([
    ['a name', 'coin', { coin: 'Sheet1!$A$3' }],
    ['a relative name', 'left', { left: 'Sheet1!XFC3' }],
    ['a name of the calling sheet', 'here', { here: '!$A$3' }],
    ['a draw in a name', 'toss', { toss: coin.formula }],
    ['a lambda in a name', 'get()', { get: 'LAMBDA(Sheet1!$A$3)' }],
    ['a name that moves', 'SUM(moving)', { moving: 'OFFSET(Sheet1!$A$1,2,0)' }],
    ['INDIRECT', 'INDIRECT("A"&3)', {}],
    ['INDIRECT of a name', 'INDIRECT("coin")', { coin: 'Sheet1!$A$3' }],
    ['OFFSET', 'OFFSET(A1,2,0)', {}],
    ['the range operator', 'SUM(A2:INDEX(A4:A5,1))', {}],
    ['the resized range of SUMIF', 'SUMIF(B2:B3,"",A2)', {}],
    ['a table', 'SUM(T[x])', {}],
    ['a whole row', 'SUM(3:3)', {}],
    ['a 3-D reference', 'SUM(Other:Sheet1!A3)', {}],
    ['a bare function name', '1+(MAP(0,1,DFA.NORMAL)>0)', {}],
    ['a uniform left out of a lambda', '1+(LAMBDA(m,[u],DFA.NORMAL(m,1,u))(0)>0)', {}],
    ['a bound name that hides a function', 'LET(row,LAMBDA(x,x),row(A3))', {}],
  ])('through %s', async (_, formula, names) => {
    const cells = { A1: 'x', A3: coin, 'Other!A1': 0, C1: saved(formula, 1), D1: '=DFA.OUTPUT(C1)' };
    expect(distinct((await run(cells, {}, { names, tables: [table] })).valuesOf('D1'))).toEqual([1, 2]);
  });

  test('through a spill that was shorter when it was saved', async () => {
    const spill = { formula: 'SEQUENCE(A3)', value: 1, array: { rows: 1, columns: 1, dynamic: true } };
    const { valuesOf } = await run({
      A3: coin,
      B1: spill,
      C1: saved('B2*10', 0),
      C2: saved('SUM(B1#)', 1),
      D1: '=DFA.OUTPUT(C1+C2)',
    });
    expect(distinct(valuesOf('D1'))).toEqual([1, 23]);
  });

  test('through a formula that cannot be read', async () => {
    expect(await problemsOf({ A3: coin, C1: saved('A3+*', 1), D1: '=DFA.OUTPUT(C1+A3)' })).toMatchObject(
      problem('C1', /cannot be read/),
    );
  });

  test('a macro behind a constant is named, and one that nothing rests on is not', async () => {
    const { warnings } = await run({
      A1: saved('MyDraw(1)', 4),
      A2: saved('A1*2', 8),
      A3: saved('Unused()', 1),
      B1: '=DFA.OUTPUT(A2*RAND())',
    });
    expect(warnings).toEqual([expect.stringMatching(/^Sheet1!A1: It calls MYDRAW.*If that function is random/)]);
  });
});

describe('ranges chosen at random', () => {
  const cells = {
    A1: [
      [1, 10],
      [2, 20],
      [4, 40],
    ],
    C1: '=1+INT(RAND()*3)',
  };
  const outcomes = async (content, more = {}) =>
    distinct((await run({ ...cells, ...more, E2: content }, { outputs: ['E2'] })).valuesOf('E2'));

  test.each([
    ['IF(C1=1,A1:A3,B1:B3)', [2, 20]],
    ['INDEX(A1:B3,0,MIN(C1,2))*2', [4, 40]],
  ])('the old-style formula =%s takes the cell in its own row', async (formula, expected) =>
    expect(await outcomes({ formula })).toEqual(expected),
  );

  test.each([
    ['SUM(OFFSET(A1,0,0,C1))', [1, 3, 7]],
    ['LET(c,INDEX(A1:A3,C1),OFFSET(c,0,1))', [10, 20, 40]],
    ['IFERROR(SUM(A1:INDEX(A1:A3,C1+1)),-1)', [-1, 3, 7]],
    ['SUM(INDEX(A1:A3,C1-1))', [1, 2, 7]],
    ['SUM(TAKE(SEQUENCE(C1*3),1+INT(RAND()*9)))', [1, 3, 6, 10, 15, 21, 28, 36, 45]],
    ['SUM(DROP(SEQUENCE(C1+5,1,0,0),RAND()*9-4))', [0]],
    ['SUM(FILTER(B1:B3,A1:A3>C1))', [40, 60]],
    ['IF(C1>1,OFFSET(E2,0,(1-C1)*2),0)', [0, 2]],
  ])('=%s', async (formula, expected) => expect(await outcomes(`=${formula}`)).toEqual(expected));

  test('many in one formula do not multiply the cases', async () => {
    const sums = await outcomes(`=${Array(20).fill('SUM(OFFSET(A1,0,0,1+INT(RAND()*3)))').join('+')}`);
    expect([sums[0] >= 20, sums.at(-1) <= 140, sums.length > 30]).toEqual([true, true, true]);
  });

  test('OFFSET can pick a row of a long table', async () => {
    const years = { G1: Array.from({ length: 5000 }, (_, i) => [i]), C2: '=INT(RAND()*5000)' };
    expect(await outcomes('=OFFSET(G1,C2,0)-C2', years)).toEqual([0]);
  });

  test('a statistic is of all the trials, not of each case', async () => {
    const { figure } = await run({
      ...cells,
      E1: '=SUM(OFFSET(A1,0,0,C1))',
      E2: '=DFA.MEAN(E1)',
      E3: '=DFA.MEAN(SUM(OFFSET(A1,0,0,C1)))',
    });
    expect(figure('E3')).toBe(figure('E2'));
    expect(await problemsOf({ ...cells, E1: '=DFA.MEAN(OFFSET(A1,0,0,C1))' })).toMatchObject(
      problem('E1', /size is random/),
    );
  });

  test('a random target of INDIRECT is refused', async () => {
    expect(await problemsOf({ ...cells, E1: '=DFA.OUTPUT(INDIRECT("A"&C1))' })).toMatchObject(
      problem('E1', /INDIRECT differs/),
    );
  });
});

test('each application of a lambda draws afresh', async () => {
  const { figure, errorOf } = await run(
    { A1: '=SUM(MAP({1,2,3,4,5},LAMBDA(a,a*DFA.NORMAL(5,1))))', B1: '=DFA.MEAN(A1)', B2: '=DFA.STDEV(A1)' },
    { trials: 20_000 },
  );
  expect(Math.abs(figure('B1') - 75)).toBeLessThan(4 * errorOf('B1'));
  expect(Math.abs(figure('B2') - Math.sqrt(55))).toBeLessThan(4 * errorOf('B2'));
});

test('RAND entered over a block draws for each cell', async () => {
  const { valuesOf } = await run({
    A1: { formula: 'RAND()', array: { rows: 2, columns: 1, dynamic: false } },
    B1: '=DFA.OUTPUT(A1-A2)',
  });
  expect(valuesOf('B1')).not.toContain(0);
});

describe('a data table', () => {
  const cells = {
    A1: saved('RAND()', 0.5),
    D1: saved('A1*2', 1),
    C2: [
      [1, { formula: 'TABLE(,Z1)', value: 0.3, array: { rows: 2, columns: 1, dynamic: false } }],
      [2, 0.9],
    ],
    F1: saved('AVERAGE(D2:D3)', 0.6),
  };

  test('outside the cone is no obstacle, and the cell that it samples is the output', async () => {
    const { outputs } = await run(cells);
    expect(outputs.map(({ cell }) => cell)).toEqual(['Sheet1!D1']);
  });

  test('inside the cone is named', async () => {
    expect(await problemsOf(cells, { outputs: ['F1'] })).toMatchObject(problem('D2', /data table/));
  });

  test('of fixed cells is a constant', async () => {
    expect((await run({ ...cells, A1: 0.5, G1: '=DFA.MEAN(F1+D3+0*RAND())' })).figure('G1')).toBeCloseTo(1.5, 12);
  });
});

describe('a link to another workbook', () => {
  const warning = expect.stringMatching(/^Sheet1!A1: It links to another workbook/);

  test.each(['[1]Rates!B2', "'C:\\Models\\[Rates.xlsx]2024'!B2", '[1]!rate', 'Rates.xlsx!rate'])(
    '=%s is a constant, with a warning',
    async (formula) => {
      const { figure, warnings } = await run({ A1: saved(formula, 3), A2: '=DFA.MEAN(A1+0*RAND())' });
      expect([figure('A2'), warnings]).toEqual([3, [warning]]);
    },
  );

  test('in a random formula takes the values saved with it, or else is named', async () => {
    const cells = { A1: '=DFA.OUTPUT([1]Rates!B2+(RAND()>0.5))' };
    const snapshot = book(cells);
    snapshot.sheets.push({ name: '[1]Rates', linked: true, cells: new Map([[cellKey(1, 1), { value: 3 }]]) });
    const { outputs, warnings } = await simulate(snapshot, { trials: 10 });
    expect([distinct(outputs[0].sample.values), warnings]).toEqual([[3, 4], [warning]]);
    expect(await problemsOf(cells)).toMatchObject(problem('A1', /another workbook/));
    expect(await problemsOf({ A1: '=DFA.OUTPUT(Rates.xlsx!rate*RAND())' }, {}, { names: { rate: '1' } })).toMatchObject(
      problem('A1', /another workbook/),
    );
  });
});

describe('inputs as people type them', () => {
  const withInput = (value, formula, more = {}) => ({
    A1: 'Limit',
    B1: { value, fill: BLUE },
    C1: '=RAND()',
    D1: `=DFA.OUTPUT(${formula})`,
    ...more,
  });

  test.each([
    ['5%', 0.05],
    ['1,000,000', 1e6],
    ['(250)', -250],
    ['$1,200.50', 1200.5],
    ['  42 ', 42],
  ])('"%s" is %d in arithmetic', async (text, number) => {
    const { valuesOf, warnings } = await run(withInput(text, 'B1+(C1>0.5)'));
    expect([distinct(valuesOf('D1')), warnings]).toEqual([[number, number + 1], []]);
  });

  test.each(['42\u00a0', '1\u00a0000', '1.000,50', ' ', 'ten'])('"%s" stops the run at its cell', async (text) => {
    expect(await problemsOf(withInput(text, 'B1*C1'))).toMatchObject(problem('B1', /is not a number/));
  });

  describe.each(['1,000\u00a0', 'ten'])('"%s" is named', (text) => {
    test.each([
      ['where MIN skips it', 'MIN(B1,C1)', {}],
      ['where SUMPRODUCT skips it', 'C1+SUMPRODUCT(B1:B2,B1:B2)', {}],
      ['where SUMIF skips it', 'C1+SUMIF(A1,"Limit",B1)', {}],
      ['where it is compared with a number', 'IF(C1>B1,0,C1)', {}],
      ['where its error is trapped', 'C1+IFERROR(B1*2,0)', {}],
      ['behind a saved constant', 'C1+E2', { E1: saved('SUM(B1:B2)', 0), E2: saved('E1*2', 0) }],
      ['behind a cell that repeats it', 'MAX(C1,E1)', { E1: saved('B1', text) }],
    ])('%s', async (_, formula, more) => {
      expect((await run(withInput(text, formula, more))).warnings).toEqual([
        expect.stringContaining(`"${text}" of the input Sheet1!B1`),
      ]);
    });
  });

  test('a header and blank rows in a range are passed over, and a number held as text is named', async () => {
    const data = (last) => ({
      A1: [['Loss'], [1], [null], [3], [last]],
      C1: '=DFA.OUTPUT(AVERAGE(A1:A5)+(RAND()>0.5))',
    });
    const clean = await run(data(5));
    expect([distinct(clean.valuesOf('C1')), clean.warnings]).toEqual([[3, 4], []]);
    expect((await run(data('5'))).warnings).toEqual([expect.stringContaining('skips the text "5" in Sheet1!A5')]);
  });

  test('COUNTA skips no text, so it warns of none', async () => {
    expect((await run({ A1: [['5', 6]], A2: '=DFA.OUTPUT(COUNTA(A1:B1)+RAND())' })).warnings).toEqual([]);
  });

  test.each(['VLOOKUP(C1,A1:B3,2)', 'LOOKUP(C1,A1:B3)', 'MATCH(C1,A1:A3)', 'XLOOKUP(C1,A1:A3,B1:B3,,-1)'])(
    '=%s names a band held as text',
    async (formula) => {
      const { warnings } = await run({
        A1: [
          [0, 1],
          ['0.5', 2],
          [0.9, 3],
        ],
        C1: '=RAND()',
        D1: `=DFA.OUTPUT(${formula})`,
      });
      expect(warnings).toEqual([expect.stringContaining('skips the text "0.5" in Sheet1!A2')]);
    },
  );

  test('keys held as text raise no warning', async () => {
    const keys = {
      A1: [
        ['2023', 1],
        ['2024', 2],
      ],
      C1: saved('MATCH("2024",A1:A2,0)', 2),
    };
    const { warnings } = await run({
      ...keys,
      D1: '=DFA.OUTPUT(RAND()+C1+VLOOKUP("2023",A1:B2,2,0)+SUMIF(A1:A2,"2024",B1:B2)+(A1="2023"))',
    });
    expect(warnings).toEqual([]);
  });
});

describe('input past a limit is refused', () => {
  const nested = (depth) => `${'('.repeat(depth)}1${')'.repeat(depth)}`;

  test.each([
    ['a long formula', `1${'+1'.repeat(LIMITS.formulaLength / 2)}`, /longer than 16,384/],
    ['deep brackets', nested(LIMITS.nesting), /more than 128 deep/],
    ['endless recursion', 'LET(f,LAMBDA(g,g(g)),f(f))', /more than 200 deep/],
    ['a large range', 'SUM(B1:Z500000)', /more than 10,000,000 cells/],
    ['a large product of arrays', 'SUM(SEQUENCE(4000)*SEQUENCE(1,4000))', /more than 10,000,000 elements/],
    ['a large choice of arrays', 'SUM(IF(SEQUENCE(4000),SEQUENCE(1,4000)))', /more than 10,000,000 elements/],
    ['a large made array', 'SUM(MAKEARRAY(1E6,1E3,LAMBDA(r,c,1)))', /more than 10,000,000 elements/],
    ['many sizes', `SUM(OFFSET(B1,0,0,1+INT(RAND()*${LIMITS.cases + 1})))`, /more than 2,000 values/],
  ])('%s', async (_, formula, message) => {
    expect(await problemsOf({ A1: `=DFA.OUTPUT(RAND()+${formula})` })).toMatchObject(problem('A1', message));
  });

  test('a large array formula', async () => {
    const array = { rows: 1_000_000, columns: 11, dynamic: false };
    expect(await problemsOf({ A1: { formula: 'RAND()', array } })).toMatchObject(
      problem('A1', /10,000,000 cells/, 'limit'),
    );
  });

  test.each([
    ['formulas', /more than 20 formulas/],
    ['operations', /more than 20 operations/],
  ])('too many %s', async (limit, message) => {
    const lowered = jest.replaceProperty(LIMITS, limit, 20);
    const problems = await problemsOf({ A1: '=RAND()', A2: Array.from({ length: 30 }, (_, i) => [`=A${i + 1}*2`]) });
    lowered.restore();
    expect(problems).toMatchObject([{ kind: 'limit', message: expect.stringMatching(message) }]);
  });

  test('but input at the limits runs', async () => {
    const names = { down: 'LAMBDA(n,IF(n=0,RAND(),1+down(n-1)))' };
    const calls = `${'ABS('.repeat(LIMITS.nesting)}A1${')'.repeat(LIMITS.nesting)}`;
    const { figure } = await run(
      { A1: `=down(${LIMITS.recursion - 2})`, B1: '=DFA.MEAN(A1)', C1: `=${calls}`, D1: '=DFA.PROB(C1,199)' },
      {},
      { names },
    );
    expect(figure('D1')).toBe(1);
  });
});

describe('what would mislead in silence', () => {
  const warningsOf = async (cells, options = {}, extras = {}) => (await run(cells, options, extras)).warnings;
  const claims = { A1: '=DFA.EXPONENTIAL(10)', A2: '=A1', A3: '=DFA.EXPONENTIAL(20)' };

  test.each([
    ['A2', true],
    ['MIN(A1,50)', true],
    ['IF(RAND()<0.5,A1,A3)', true],
    ['A1', false],
    ['A3*DFA.EXPONENTIAL(1)', false],
    ['IF(RAND()<0.5,A1,DFA.EXPONENTIAL(1))', false],
    ['DFA.LOGNORMAL(A1,5)', false],
    ['5', false],
  ])('claims of %s share one draw: %s', async (severity, isShared) =>
    expect(await warningsOf({ ...claims, B1: `=DFA.OUTPUT(DFA.COMPOUND(DFA.POISSON(3),${severity}))` })).toEqual(
      isShared ? [expect.stringMatching(/^Sheet1!B1: .*once a trial/)] : [],
    ),
  );

  test.each(['A1:A2,5', '2,A1:A2', '2,5,{1,2}', '2,5,0,{1,2}'])('DFA.COMPOUND(%s) is refused', async (args) =>
    expect(await problemsOf({ ...claims, B1: `=DFA.OUTPUT(DFA.COMPOUND(${args}))` })).toMatchObject(
      problem('B1', /must be one value/),
    ),
  );

  test('a blank limit on each claim is no limit', async () =>
    expect((await run({ A1: '=DFA.OUTPUT(DFA.COMPOUND(3,100,B1,B2))' })).shown('A1')).toBe(300));

  test.each([
    'DFA.NORMAL(B1,1)',
    '_xll.RiskNormal(B1,1)',
    '_xll.RiskNormal(B1,1,_xll.RiskTruncate(0,))',
    'DFA.PROB(RAND(),B1)',
  ])('a blank in %s', async (formula) =>
    expect(await warningsOf({ A1: `=${formula}`, A2: '=DFA.OUTPUT(A1+RAND())' })).toContainEqual(
      expect.stringMatching(/^Sheet1!B1: It is blank, and is read as 0/),
    ),
  );

  test.each([
    ['IFERROR(DFA.MEAN(A2),0)', /Sheet1!A2 is an error in \d+ of 1,000 trials/],
    ['DFA.MEAN(A4)', /Sheet1!A4 is not a number in any trial.*IF\(condition,1,0\)/],
    ['DFA.MEAN(A9)', /Sheet1!A9 is blank/],
    ['DFA.COTVAR(A3,A1,0.5)', /Sheet1!A3 is not a number in \d+ of 1,000 trials/],
    ['DFA.ALLOCATE(C1:C2,"variance")', /Sheet1!C2 is not a number in \d+ of 1,000 trials/],
    ['DFA.COTVAR(A1,A3,0.5)', /Sheet1!A3 is not a number in \d+ of 1,000 trials/],
  ])('trials left out of %s', async (formula, warning) => {
    const cells = { A1: [['=RAND()'], ['=1/(A1>0.1)'], ['=IF(A1>0.3,A1,"")'], ['=A1>0.5']], C1: [['=A1'], ['=A3']] };
    expect(await warningsOf({ ...cells, E1: `=${formula}` })).toEqual([expect.stringMatching(warning)]);
  });

  test.each(['DFA.OUTPUT(B1)', 'DFA.MEAN(B1)'])('a number held as text in some trials of %s', async (formula) =>
    expect(
      await warningsOf({ A1: [[1], [2], ['250']], B1: '=INDEX(A1:A3,RANDBETWEEN(1,3))', C1: `=${formula}` }),
    ).toEqual([expect.stringMatching(/can be the text "250", and such trials are left out/)]),
  );

  test('an output whose formula cannot be read', async () =>
    expect(await problemsOf({ A1: '=DFA.OUTPUT(RAND())', A2: '=DFA.OUTPUT(1+*A1)' })).toMatchObject([
      { cell: 'Sheet1!A2' },
    ]));

  test('an input that is set, but that nothing rests on', async () =>
    expect(await warningsOf({ A1: 1, A2: 2, B1: '=DFA.OUTPUT(A1*RAND())' }, { set: { A1: 3, A2: 4, A3: 5 } })).toEqual([
      expect.stringMatching(/^Sheet1!A2, Sheet1!A3: It was set, but/),
    ]));

  test('an input that is set can point INDIRECT at a statistic', async () => {
    const cells = { A1: 1, A2: saved('A1+1', 2), A3: saved('INDIRECT("B"&A2)*2', 10), B2: 5, B3: '=DFA.MEAN(RAND())' };
    const { figure, errorOf } = await run(cells, { set: { A1: 2 } });
    expect([figure('A3'), errorOf('A3')]).toEqual([2 * figure('B3'), expect.closeTo(2 * errorOf('B3'), 12)]);
  });

  test.each([
    ['showed #NAME?', saved('_xlfn.LET(_xlpm.x,3,_xlpm.x)', { error: '#NAME?' })],
    ['hid it with IFERROR', saved('IFERROR(_xlfn.xlookup(1,{1},{3}),0)', 0)],
  ])('a program that lacked a function %s', async (_, A1) =>
    expect((await run({ A1, A2: saved('IFERROR(A1*2,0)', 0), A3: '=DFA.OUTPUT(A2)' })).shown('A3')).toBe(6),
  );

  test('a value left over from before its precedent showed #NAME? is no mismatch', async () =>
    expect(
      await problemsOf({
        A1: saved('dfa.normal(0,1)', { error: '#NAME?' }),
        A2: saved('A1*2', 1),
        A3: '=DFA.MEAN(A2)',
      }),
    ).toEqual([]));

  test('a constant that a manual calculation left out of date', async () => {
    const cells = { A1: 7, A2: saved('A1*2', 10), A3: saved('A1*3', 15), B1: '=DFA.OUTPUT(A2*RAND())' };
    expect(await warningsOf(cells, {}, { mayBeOutOfDate: true })).toEqual([
      expect.stringMatching(/^Sheet1!A2: .*shows 10, but we calculate 14\. Recalculate/),
    ]);
  });

  test("@RISK's settings that are not followed", async () => {
    const names = { RiskSamplingType: '3', RiskUseDifferentSeedForEachSim: 'TRUE' };
    const cells = { A1: '=_xll.RiskOutput()+_xll.RiskNormal(_xll.RiskSimtable({1,2}),1)' };
    expect(await warningsOf(cells, {}, { names })).toEqual(
      [/sampling type/, /different seed/].map((each) => expect.stringMatching(each)),
    );
    expect(await warningsOf({ A1: '=DFA.OUTPUT(RAND())' }, { sampling: 'latin' }, { names })).toEqual([]);
  });
});

test.each([
  'MATCH(RAND(),{0,0.5,0.75})',
  'LOOKUP(RAND(),{0,0.5,0.75},{3,1,2})',
  'INDEX({3,1,2},RANDBETWEEN(1,3))',
  'DFA.DISCRETE({3,1,2},{1,1,2})',
  'DFA.EMPIRICAL({3,1,2})',
])('a range sized by a table within its own formula: %s', async (size) => {
  const { valuesOf } = await run({ A1: [[1], [2], [3]], B1: `=DFA.OUTPUT(SUM(OFFSET(A1,0,0,${size})))` });
  expect(distinct(valuesOf('B1'))).toEqual([1, 3, 6]);
});
