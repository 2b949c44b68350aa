import { callFunction } from '../../src/engine/callFunction';
import { LIMITS } from '../../src/workbook/limits';
import { run } from '../support/books';
import { calculate } from '../support/formulas';

const warningsOf = async (cells, options = {}) => (await run(cells, options)).warnings;
const saying = (pattern) => [expect.stringMatching(pattern)];

describe('trials that are left out', () => {
  test.each(['IF(RAND()<0.3,DFA.LOGNORMAL(100,5))', 'IFERROR(DFA.LOGNORMAL(100,5)/(RAND()<0.3),"")'])(
    'of %s are counted, for a statistic and for an output alike',
    async (formula) => {
      const simulation = await run({ A1: `=DFA.OUTPUT(${formula})`, B1: '=DFA.MEAN(A1)', B2: '=DFA.VAR(A1,0.5)' });
      const count = simulation.valuesOf('A1').filter(Number.isFinite).length;
      expect(simulation.warnings).toEqual(
        saying(`^Sheet1!A1 is not a number in ${1000 - count} of 1,000 trials.* other ${count}.*IF\\(test,loss,0\\)`),
      );
      expect([...simulation.counts()]).toEqual(['B1', 'B2'].map((cell) => [`Sheet1!${cell}`, count]));
    },
  );

  test('are warned of in an expression', async () =>
    expect(await warningsOf({ B1: '=DFA.MEAN(IF(RAND()<0.3,RAND()))' })).toEqual(
      saying(/^Sheet1!B1: The sample is not a number in/),
    ));

  test('are not warned of where the formula says that they are meant', async () => {
    const cells = {
      A1: '=RAND()',
      B1: '=RiskMean(A1,RiskTruncate(0.5,1))',
      B2: '=DFA.RISKMEASURE(A1,"mean",,,1*(A1>0.5))',
    };
    expect((await warningsOf(cells)).join()).not.toContain('left out');
  });
});

test.each([
  'INDEX(C1:C2,1+(RAND()<0.5))',
  'IF(RAND()<0.5,C1,C2)',
  'VLOOKUP(1+(RAND()<0.5),B1:C2,2)',
  'OFFSET(C1,1*(RAND()<0.5),0)',
])('a blank that %s chooses is 0, as it is by way of a cell', async (formula) => {
  const { figure, errorOf, warnings } = await run({ B1: [[1, 100], [2]], E1: `=DFA.MEAN(${formula})` });
  expect(Math.abs(figure('E1') - 50)).toBeLessThan(4 * errorOf('E1'));
  expect(warnings).toEqual([]);
});

describe('an event that was never seen', () => {
  const RARE = { A1: '=IF(RAND()<1E-9,1E9,0)+1' };
  test.each(['MEAN(A1)', 'STDEV(A1)', 'PROB(A1,5)', 'TVAR(A1,0.5)', 'RISKMEASURE(A1,"wang",1)'])(
    'is warned of in DFA.%s',
    async (call) =>
      expect(await warningsOf({ ...RARE, B1: `=DFA.${call}` })).toEqual(
        saying(/^Sheet1!A1: It is random, but the same in every trial/),
      ),
  );

  test('is warned of through rounding noise', async () => {
    const cells = { A1: '=DFA.LOGNORMAL(60,20)', A2: '=A1-A1*0.3-A1*0.7+1+IF(RAND()<1E-9,1E9,0)', B1: '=DFA.MEAN(A2)' };
    expect(await warningsOf(cells)).toEqual(saying(/the same in every trial/));
  });

  test('is not suspected in a line that is switched off', async () =>
    expect(await warningsOf({ A1: 0, A2: '=A1*DFA.LOGNORMAL(1,1)+A1*DFA.PARETO(2,1)', B1: '=DFA.MEAN(A2)' })).toEqual(
      [],
    ));

  test.each(['B1', 'A2'])('does not end a run until %s is precise', async (cell) => {
    const until = { cell, tolerance: 0.01, maxTrials: 50_000 };
    const { trials, warnings } = await run({ ...RARE, A2: '=DFA.OUTPUT(A1)', B1: '=DFA.MEAN(A1)' }, { until });
    expect(trials).toBe(50_000);
    expect(warnings.at(-1)).toContain('not yet known to any precision');
  });
});

test('a statistic of a cell that is not random is warned of', async () =>
  expect(await warningsOf({ A1: 5, B1: '=DFA.MEAN(A1)' })).toEqual(
    saying(/^Sheet1!B1: .*does not depend on any draw/),
  ));

describe('a heavy tail', () => {
  async function cautioned(sample, statistic) {
    let count = 0;
    for (let seed = 1; seed <= 30; seed++)
      count += (await warningsOf({ A1: `=${sample}`, B1: `=${statistic}` }, { trials: 100_000, seed })).length;
    return count;
  }

  test.each([
    ['RAND()^(-1/1.2)', 'DFA.MEAN(A1)'],
    ['RAND()^(-1/1.2)', 'DFA.RISKMEASURE(A1,"mean")'],
    ['DFA.LOGNORMALFROMLOGS(0,2)', 'DFA.STDEV(A1)'],
    ['DFA.LOGNORMALFROMLOGS(0,2)', 'DFA.DOWNSIDE(A1,1)'],
    ['DFA.LOGNORMALFROMLOGS(0,2)', 'DFA.RISKMEASURE(A1,"variance")'],
  ])('of %s is cautioned in %s in nine runs of ten', async (sample, statistic) =>
    expect(await cautioned(sample, statistic)).toBeGreaterThanOrEqual(27),
  );

  test.each([
    ['DFA.LOGNORMAL(100,100)', 'DFA.STDEV(A1)'],
    ['DFA.GAMMA(0.5,1)', 'DFA.MEAN(A1)'],
    ['DFA.LOGNORMALFROMLOGS(0,2)', 'DFA.DOWNSIDE(A1,1,"lower")'],
  ])('is not seen in %s by %s', async (sample, statistic) =>
    expect(await cautioned(sample, statistic)).toBeLessThanOrEqual(1),
  );
});

describe('a tail or a level', () => {
  const INCOMES = { A1: [['=DFA.OUTPUT(RAND(),"A","lower")', '=DFA.OUTPUT(RAND(),"B"," Lower")']] };

  test.each([
    'TVAR(A1,0.995,"lower")',
    'XTVAR(A1,0.005,"upper")',
    'COTVAR(B1,A1,0.995,"lower")',
    'RISKMEASURE(A1,"var",0.995,"lower")',
    'ALLOCATE(A1:B1,"tvar",0.995,"lower")',
    'RISKMEASURE(A1,"varconditions",{0.4,1;0.995,1},"lower")',
  ])('from the wrong end is warned of in DFA.%s', async (call) =>
    expect(await warningsOf({ ...INCOMES, A2: `=DFA.${call}` })).toEqual(
      saying(/^Sheet1!A2: .* holds 99.5% of the trials/),
    ),
  );

  test('that is declared is given with the output', async () => {
    const { outputs } = await run({ ...INCOMES, C1: '=DFA.OUTPUT(RAND(),,"upper")', D1: '=DFA.OUTPUT(RAND())' });
    expect(outputs.map(({ tail }) => tail)).toEqual(['lower', 'lower', 'upper', undefined]);
  });

  test('that is left out, of an income, is warned of', async () => {
    const cells = {
      ...INCOMES,
      A2: '=DFA.TVAR(A1,0.8)',
      A3: '=DFA.TVAR(A1,0.8,"upper")',
      A4: '=DFA.ALLOCATE(A1:B1,"variance")',
    };
    expect(await warningsOf(cells)).toEqual(saying(/^Sheet1!A2: It takes the upper tail/));
  });

  test('must be one of the two words', () => expect(calculate('DFA.OUTPUT(1,"A","bad")')).toBe('#VALUE!'));
});

describe('a total among its parts', () => {
  const LINES = { A1: [['=RAND()', '=RAND()*2', '=RAND()*3', '=RAND()*4']] };
  test.each([
    [{ E1: '=SUM(A1:D1)' }, 'Sheet1!E1 .* 4 other parts'],
    [{ E1: '=ROUND(SUM(A1:D1),2)+10' }, 'Sheet1!E1 .* 4 other parts'],
    [{ C1: '=A1+B1', E1: '=RAND()' }, 'Sheet1!C1 .* Sheet1!A1 and Sheet1!B1'],
  ])('is named: %j', async (more, named) =>
    expect(await warningsOf({ ...LINES, ...more, A2: '=DFA.ALLOCATE(A1:E1,"tvar",0.8)' })).toEqual(saying(named)),
  );

  test('is named among pasted trials', async () => {
    const pasted = Array.from({ length: 20 }, (_, i) => [i, i * i, i + i * i]);
    expect(await warningsOf({ A1: pasted, E1: '=DFA.ALLOCATE(A1:C20,"tvar",0.8)' })).toEqual(
      saying('Sheet1!C1 is among the parts'),
    );
  });

  test('is not seen in a line and its full cession', async () =>
    expect(await warningsOf({ ...LINES, E1: '=-A1', A2: '=DFA.ALLOCATE(A1:E1,"tvar",0.8)' })).toEqual([]));
});

describe('a copula with no effect', () => {
  const PAIR = {
    A1: '=DFA.NORMAL(0,1)',
    A2: '=DFA.NORMAL(0,1)',
    A3: '=DFA.COPULA({1,0.9;0.9,1})',
    C2: '=DFA.STDEV(C1)',
  };

  test.each(['DFA.EMPIRICAL', 'PERCENTILE', 'PERCENTILE.INC'])('through %s of one cell is warned of', async (name) =>
    expect(await warningsOf({ ...PAIR, C1: `=${name}(A1,A3)+${name}(A2,B3)` })).toEqual(
      saying(/^Sheet1!C1: .*DFA.RESAMPLE/),
    ),
  );

  test('because nothing reads it is warned of', async () =>
    expect(await warningsOf({ ...PAIR, C1: '=A1+A2' })).toEqual(saying(/^Sheet1!A3: No formula reads this copula/)));
});

test('past the limit of statistics that feed the model, their errors are left out, with a warning', async () => {
  const fedBy = (count) => ({
    A1: Array.from({ length: count }, (_, i) => ['=RAND()', `=DFA.MEAN(A${i + 1})`]),
    D1: `=SUM(B1:B${count})+RAND()`,
    D2: '=DFA.MEAN(D1)',
  });
  const [within, beyond] = [await run(fedBy(LIMITS.fedStatistics)), await run(fedBy(LIMITS.fedStatistics + 1))];
  expect(within.warnings).toEqual([]);
  expect(within.errorOf('D2') / Math.sqrt((LIMITS.fedStatistics + 1) / 12_000)).toBeCloseTo(1, 1);
  expect(beyond.warnings).toEqual(saying(/^Sheet1!D1: A statistic feeds the model here/));
  expect(beyond.errorOf('D2') / Math.sqrt(1 / 12_000)).toBeCloseTo(1, 1);
});

describe('a tail factor', () => {
  test.each([1.0000001, 1.00001, 1.0001])('takes a last factor of %d as 1', (last) =>
    expect(calculate(`DFA.TAILFACTOR({1.6,1.15,1.06,1.03,${last}})`)).toBeCloseTo(1.0056, 4),
  );

  test('keeps small factors that lie on the curve', () => {
    const excess = (age) => 0.5 * 0.1 ** age;
    const tail = calculate(`DFA.TAILFACTOR({${[1, 2, 3, 4, 5].map((age) => 1 + excess(age))}})`);
    expect((tail - 1) / (excess(6) / 0.9)).toBeCloseTo(1, 5);
  });

  test.each([
    ['{1.05,1.04,1.045,1.035,1.04},"inverse power"', /#NUM!.*diverges/],
    ['{1.6,1.15,1.06,1.03,1.0004}', /swings the fit.*1.0056 without/],
    ['{1.05,1.049,1.048,1.047}', /more than all the development/],
  ])('of %s says that it is absurd', async (args, pattern) =>
    expect(await warningsOf({ A1: `=DFA.TAILFACTOR(${args})` })).toEqual(saying(pattern)),
  );
});

test.each(['CHAINLADDER(A1:D4,"cumulative")', 'LINKFACTORS(A1:D4,"cumulative")', 'CHAINLADDER(F1:I4,"incremental")'])(
  'a factor of 0 in DFA.%s is warned of, by the cell behind it',
  async (call) => {
    const cumulative = [[100, 180, 200, 0], [110, 190, 215], [120, 220], [130]];
    const incremental = [[100, 80, 20, -200], [110, 80, 25], [120, 100], [130]];
    const warnings = await warningsOf({ A1: cumulative, F1: incremental, A10: `=DFA.${call}` });
    expect(warnings).toEqual(saying(/^Sheet1!A10: Sheet1![DI]1 takes its origin to 0/));
  },
);

test('a spread keeps its digits where the first thousand trials are all left out', () => {
  const rows = [...Array(1024).fill(['']), [1e9 + 1], [1e9 + 2], [1e9 + 3]];
  expect(callFunction('DFA.STDEV', [rows])).toEqual([[1]]);
});

test('a replay has the draw of a formula that also holds a statistic', async () => {
  const simulation = await run({ B1: '=RAND()', A1: '=DFA.OUTPUT(DFA.NORMAL(DFA.MEAN(B1),1))' });
  expect(simulation.drawCalls(1)).toMatchObject([{ name: 'DFA.NORMAL', result: [[simulation.valuesOf('A1')[0]]] }]);
});
