import fc from 'fast-check';
import { check } from '../../../src/engine/check';
import { simulate } from '../../../src/engine/run/simulate';
import { restoreRiskFormulas } from '../../../src/functions/dialects/risk/conversionRecord';
import { convertRiskFormulas } from '../../../src/functions/dialects/risk/convertRiskFormulas';
import { formatCell } from '../../../src/workbook/address';
import { editSnapshot } from '../../../src/workbook/editSnapshot';
import { savedRiskSettings } from '../../../src/workbook/riskSettings';
import { snapshotOfPlans } from '../../../src/workbook/snapshotOfPlans';
import scipy from '../../data/riskDistributions.json';
import { book, plain, problemsOf, run } from '../../support/books';
import { calculate, expectClose } from '../../support/formulas';

const trials = 10_000;
const column = (formulas) => formulas.map((formula) => [`=${formula}`]);
const edited = (snapshot, edits) =>
  editSnapshot(
    snapshot,
    edits.map(({ address, formula }) => ({ address, change: ({ array }) => ({ formula, array }) })),
  );

function converted(snapshot) {
  const { edits, record } = convertRiskFormulas(snapshot);
  return edited({ ...snapshot, sheets: [...snapshot.sheets, ...snapshotOfPlans([record!]).sheets] }, edits);
}

/** Each figure, a formula with its true value, must lie within 4.5 of its standard errors. */
function expectFigures(simulation, figures) {
  figures.forEach(([formula, expected], i) => {
    const [value, error] = [simulation.statistics, simulation.standardErrors()].map((each) =>
      plain(each.get(`Sheet1!Z${i + 1}`)),
    );
    expectClose([formula, value], [formula, expected], 1e-9, 4.5 * (Number(error) || 0));
  });
}

/** As it is written, and again after conversion. */
async function expectModel(cells, figures, extras = {}, options = { trials }) {
  const snapshot = book({ ...cells, Z1: column(figures.map(([formula]) => formula)) }, extras);
  const before = await simulate(snapshot, options);
  expectFigures(before, figures);
  expectFigures(await simulate(converted(snapshot), options), figures);
  return before;
}

const messagesOf = async (...args: [any, any?, any?]) =>
  (await problemsOf(...args)).map(({ message }) => message).join('\n');

describe('distributions', () => {
  const cases = Object.entries(scipy);
  const snapshot = book({ A1: column(cases.map(([formula]) => `RiskOutput()+${formula}`)) });

  test.each([
    ['as written', () => snapshot],
    ['converted', () => converted(snapshot)],
  ])('agree with SciPy %s', async (_, model) => {
    const { outputs } = await simulate(model(), { trials, sampling: 'latin' });
    cases.forEach(([formula, points], i) => {
      const shares = points.map(([x]) => outputs[i].sample.values.filter((each) => each <= x).length / trials);
      // A Latin hypercube is much closer than this, which is one standard error of plain sampling.
      expectClose([formula, shares], [formula, points.map(([, p]) => p)], 0, 0.5 / Math.sqrt(trials));
    });
    expect(convertRiskFormulas(snapshot).kept).toEqual([]);
  });

  test('keep the conventions that users were caught by', () =>
    expectModel(
      {
        A1: column([
          'RiskLognorm(100,10)',
          'RiskGamma(2,10)',
          'SUM(MAP({1,2,3,4,5},LAMBDA(a,a*RiskPert(1,5,9))))',
          'IFS(RiskUniform(0,1)<0.5,RiskNormal(10,1),TRUE,RiskGamma(2,10),FALSE,RiskTriang(3,2,1))',
          'RiskNormal(50,20,RiskShift(-5),RiskTruncate(40,70))',
        ]),
      },
      [
        ['RiskMean(A1)', 100],
        ['RiskMean(A2)', 20],
        ['RiskMean(A3)', 75],
        ['RiskVariance(A3)', (55 * 16) / 7],
        ['RiskMean(A4)', 15],
        ['RiskTarget(A5,35)+RiskTargetD(A5,64.999999)', 0],
      ],
    ));

  test('draw a random argument once, however often the translation uses it', () =>
    expectModel(
      {
        A1: column([
          'RiskUniform(0,100,RiskShift(RiskUniform(0,9)),RiskTruncate2(10,11))',
          'RiskTrigen(0,RiskUniform(4,6),10,0,100)',
        ]),
      },
      [
        ['RiskTarget(A1,10)+RiskTargetD(A1,11)', 0],
        ['RiskMean(A2)', 5],
      ],
      {},
      { trials: 200 },
    ));

  test('read ranges, blank bounds and the row of an old-style formula', () =>
    expectModel(
      {
        B1: [
          [1, 3],
          [5, 1],
        ],
        D1: 10,
        A1: '=RiskDiscrete(B1:B3,C1:C3,RiskShift(D1),RiskTruncate2(D2,D3),RiskName("x"))',
        A2: '=RiskUniform(0,1,RiskTruncateP(D2,D3))',
      },
      [
        ['RiskMean("X")', 12],
        ['RiskMean(A2)', 0.5],
      ],
    ).then(async () => {
      const { figure } = await run({
        B1: [[1], [7]],
        A2: { formula: 'RiskNormal(B1:B2,0,RiskTruncate(0))' },
        A3: '=RiskMean(A2)',
      });
      expect(figure('A3')).toBe(7);
    }));

  test('a locked input stays at its static value, or at its mean', () =>
    expectModel(
      {
        A1: column([
          'RiskNormal(1,1,RiskLock(),RiskStatic(7))',
          'RiskBinomial(9,0.7,RiskLock())',
          'RiskNormal(0.12,SQRT(0.2),RiskTruncate(-1),RiskLock())',
        ]),
      },
      [
        ['RiskMean(A1)', 7],
        ['RiskMean(A2)', 6],
        ['ROUND(RiskMean(A3),8)', 0.12780098],
      ],
    ));

  test('a new random cell leaves the other draws alone', async () => {
    const cells = { B2: '=RiskOutput()+RiskNormal(0,1)+RAND()' };
    const [before, after] = [await run(cells), await run({ A1: '=RiskOutput()+RiskNormal(0,1)', ...cells })];
    expect(after.valuesOf('B2')).toEqual(before.valuesOf('B2'));
    expect((await run(cells, { seed: 2 })).valuesOf('B2')).not.toEqual(before.valuesOf('B2'));
  });

  test('an unconfirmed convention is warned of once', async () => {
    const { warnings } = await run({
      A1: column(['RiskOutput()+RiskPareto(3,1)', 'RiskOutput()+RiskPareto(4,1)+RiskNormal(0,1)']),
    });
    expect(warnings).toEqual([
      expect.stringMatching(/^Sheet1!A1: RiskPareto\(theta, a\) has the shape theta.*not been confirmed/),
    ]);
  });

  test.each([
    ['RiskNormal(0,1,RiskCopula(B1:C2,1))', /RiskCopula is not supported/],
    ['RiskNormal(0,1,RiskDepC("a",0.5))', /RiskDepC is not supported/],
    ['RiskNormal(0,1,RiskTruncate(0),RiskTruncateP(0.5))', /Keep one/],
    ['RiskNormal(0,1,RiskShift(1),RiskShift(2))', /twice/],
    ['RiskNormal(0,1,IF(TRUE,RiskShift(1)))', /wrong arguments for RiskNormal\(mean, sd\)/],
    ['RiskNormal(0,RiskShift(1)+1)', /RiskShift must be a whole argument/],
    ['RiskPert(1,2,3,4)', /wrong arguments/],
    ['RiskBeta(1,2,3,4)', /use RiskBetaGeneral/],
    ['RiskNegbin(2.5,0.5)', /whole number/],
    ['RiskNormalAlt(0.1,5,0.9,1)', /No normal distribution has these values/],
    ['RiskNormalAlt("mode",5,0.9,9)', /no parameter "mode"/],
    ['RiskBetaGeneralAlt(0.1,1,0.5,2,0.7,3,0.9,4)', /RISKBETAGENERALALT is not supported/],
    ['RiskCompound(2,RiskNormal(0,1),RiskTruncate(0))', /RiskTruncate is not supported in RiskCompound/],
    ['RiskCompound(2,RiskNormal(0,1,RiskCorrmat({1,0;0,1},1)))', /cannot be correlated/],
    ['RiskNormal(0,1,RiskCorrmat({1,0;0,1},3))', /from 1 to 2/],
    ['RiskMean("nobody")', /No inputs or outputs are named "nobody"/],
  ])('%s stops the run', async (formula, message) =>
    expect(await messagesOf({ A1: `=RiskOutput("a")+${formula}` })).toMatch(message),
  );

  test('the quantiles of a distribution lead back to its parameters', () => {
    const holds = (family, shape) => {
      const pairs = [0.1, 0.5, 0.9].map((p) => `${p},DFA.QUANTILE(${p},"${family}",${shape},2,"shift",3)`);
      expectClose(calculate(`DFA.MATCHQUANTILES("${family}",${pairs})`), [[shape, 2, 3]], 1e-6);
    };
    const families = fc.constantFrom('gamma', 'weibull', 'inversegamma', 'loglogistic', 'lognormal');
    fc.assert(
      fc.property(
        families,
        fc.integer({ min: 1, max: 40 }).map((n) => n / 2),
        holds,
      ),
      { seed: 1, numRuns: 25 },
    );
  });

  test('DFA.MATCHQUANTILES gives parameters, then any shift', () => {
    expectClose(calculate('DFA.MATCHQUANTILES("exponential","shift",2,0.5,3)'), [[1 / Math.LN2, 2]]);
    expectClose(calculate('DFA.MATCHQUANTILES("triangular","min",0,"mode",0,0.75,1)'), [[0, 0, 2]]);
    expect(calculate('DFA.MATCHQUANTILES("normal",0,1,0.5,2)')).toEqual([['#NUM!', '#NUM!']]);
  });
});

describe('RiskCorrmat', () => {
  const uniforms = (matrix, count, instance = '') =>
    Array.from({ length: count }, (_, i) => `RiskUniform(0,1,RiskCorrmat(${matrix},${i + 1}${instance}))`);
  const equal = (rho) =>
    Array.from({ length: 5 }, (_, i) => Array.from({ length: 5 }, (_, j) => (i === j ? 1 : j < i ? rho : null)));

  test('gives rank correlations from a lower triangle, by instance, however the matrix is named', async () => {
    const cells = {
      'My data!A1': [[1], [0.6, 1]],
      A1: column([
        ...uniforms("'My data'!$A$1:$B$2", 1),
        'RiskUniform(0,1,RiskCorrmat(Pairs,2))',
        ...uniforms('Pairs', 2, ',"next"'),
      ]),
      B1: column(['(A1-0.5)*(A2-0.5)*12', '(A3-0.5)*(A4-0.5)*12', '(A1-0.5)*(A4-0.5)*12']),
    };
    await expectModel(
      cells,
      [
        ['RiskMean(B1)', 0.6],
        ['RiskMean(B2)', 0.6],
        ['RiskMean(B3)', 0],
      ],
      { names: { Pairs: "'My data'!$A$1:$B$2" } },
    );
  });

  test('takes a correlation of 1, and truncated inputs', () =>
    expectModel(
      {
        D1: [[1], [1, 1]],
        A1: column([
          ...uniforms('D1:E2', 1),
          'RiskUniform(0,9,RiskTruncate(0,1),RiskCorrmat(D1:E2,2))',
          'ROUND(A1-A2,7)',
        ]),
      },
      [['RiskStdDev(A3)', 0]],
    ));

  test('names the eigenvalue of an impossible matrix', async () => {
    const cells = (rho) => ({ D1: equal(rho), A1: column(uniforms('D1:H5', 5)), B1: '=RiskOutput()+SUM(A1:A5)' });
    expect(await messagesOf(cells(-0.5))).toMatch(
      /eigenvalue is -1,.*nearest valid matrix changes Sheet1!D2 from -0.5/,
    );
    expect(await problemsOf(cells(-0.2))).toEqual([]);
  });

  test('warns of two inputs at one position', async () => {
    const { warnings } = await run({
      D1: [[1], [0, 1]],
      A1: column([...uniforms('D1:E2', 1), ...uniforms('D1:E2', 1)]),
      B1: '=RiskOutput()+A1+A2',
    });
    expect(warnings).toEqual([expect.stringMatching(/A2: It has the same position .* as Sheet1!A1/)]);
  });
});

test('RiskCompound draws each claim afresh, with its terms on each', () =>
  expectModel(
    {
      B1: '=2*RiskExpon(50,RiskName("Claim"))',
      A1: column([
        'RiskCompound(RiskPoisson(5),B1)',
        'RiskCompound(2.9,RiskExpon(100),50,100,RiskName("Layer"),RiskShift(1))',
      ]),
    },
    [
      ['RiskMean(A1)', 500],
      ['RiskVariance(A1)', 100_000],
      ['RiskMean("Layer")', 1 + 200 * (Math.exp(-0.5) - Math.exp(-1.5))],
    ],
  ));

describe('outputs and statistics', () => {
  test('RiskOutput names its cell, from either side', async () => {
    const cells = {
      A1: '=RiskNormal(0,1)',
      B1: 'Label',
      C1: column([
        'RiskOutput()+(A1>0)',
        'A1*2+_xll.RiskOutput("After")',
        'RiskOutput(,"By month",2,RiskUnits("m"))+A1',
      ]),
    };
    for (const snapshot of [book(cells), converted(book(cells))]) {
      const { outputs } = await simulate(snapshot, { trials: 100 });
      expect(outputs.map(({ name, sample }) => [name, sample.count])).toEqual([
        ['Label', 100],
        ['After', 100],
        ['By month 2', 100],
      ]);
    }
  });

  test('statistics of the numbers 1 to 10,000', () =>
    expectModel(
      { A1: '=RiskOutput("Count")+RiskMakeInput(RiskCurrentIter())', B1: 'count', B2: 0.68, C1: '=MIN(A1,5)' },
      [
        ...Object.entries({
          'RiskMin(A1)&" "&RiskMax("Count")&" "&RiskRange(B1)&" "&RiskMode(C1)': '1 10000 9999 5',
          'RiskPercentile(A1,B2)&" "&RiskQtoX(A1,0.25)&" "&RiskPtoX(A1,1)&" "&RiskPtoX(A1,0,1)': '6800 7500 10000 1',
          'RiskXtoP(A1,100)&" "&RiskXtoQ(A1,100)': '0.01 0.99',
          'RiskMean(A1,RiskTruncateP(0.95,))&" "&RiskMean(A1,RiskTruncateP(,0.01))': '9750.5 50.5',
          'RiskMean(A1,RiskTruncate(RiskPtoX(A1,0.95),))&" "&RiskMean(A1,1,RiskTruncateP(0.1,0.2))': '9750 1500',
          'RiskMax(A1,RiskTruncate(B9,"20"))&""': '20',
        }),
      ],
    ));

  test('the kurtosis of a normal is 3', () =>
    expectModel({ A1: '=RiskNormal(5,2)', A2: '=RiskGamma(16,1)' }, [
      ['RiskKurtosis(A1)', 3],
      ['RiskSkewness(A2)', 0.5],
      ['RiskStdDev(A1)', 2],
      ['RiskMode(A1)', '#N/A'],
    ]));

  test('a shared name is refused', async () =>
    expect(
      await messagesOf({ A1: column(['RiskNormal(0,1,RiskName("x"))', 'RiskOutput("X")+A1', 'RiskMean("x")']) }),
    ).toMatch(/2 inputs or outputs/));

  test('RiskSimtable makes a simulation of each entry, on the same draws', async () => {
    const cells = {
      B1: [[10], [20], ['=RiskUniform(30,30)']],
      A1: '=RiskOutput()+RiskSimtable(B1:B9)+RiskNormal(0,1)',
      A2: '=RiskMean(A1,3)-RiskMean(A1)',
      A3: '=RiskCurrentSim()',
    };
    const [first, second] = [await run(cells), await run(cells, { simulation: 2 })];
    expectClose([first.simulations, first.figure('A2'), second.figure('A2'), second.figure('A3')], [3, 20, 10, 2]);
  });
});

describe('files', () => {
  const saved = (formula, value) => ({ formula, value });

  test.each([[55], [{ error: '#NAME?' }]])('cells that show %j run, with no mismatch', async (shown) => {
    const cells = {
      A1: saved('_xll.RiskNormal(50,10,_xll.RiskStatic(55))', shown),
      A2: saved('_xll.RiskSimtable({1,2})*_xll.RiskNormal(1,1,_xll.RiskLock())', shown),
      A3: saved('A1+0', shown),
      A4: saved('_xll.RiskOutput()+A3*A2/55', shown),
      A5: saved('_xll.RiskMean(A4)', shown === 55 ? 8.04 : shown),
    };
    expect(check(book(cells), { all: true })).toMatchObject({ mismatches: [], unsupported: [] });
    const { figure, errorOf } = await run(cells);
    expectClose(figure('A5'), 50 / 55, 0, 4.5 * errorOf('A5'));
  });

  test("@RISK's settings are read from its names", () => {
    const names = { RiskNumIterations: '5000', RiskNumSimulations: '3', RiskFixedSeed: '42', RiskUseFixedSeed: 'TRUE' };
    expect(savedRiskSettings(book({}, { names }))).toEqual({ trials: 5000, simulations: 3, seed: 42 });
    expect(
      savedRiskSettings(book({}, { names: { ...names, RiskNumIterations: '-1', RiskUseFixedSeed: 'FALSE' } })),
    ).toEqual({ simulations: 3 });
  });

  const xlRisk = {
    'XLRisk!A2': [
      ['Seed', 7],
      ['Update Screen', false],
      ['Iterations', 2000],
      ['Latin Hypercube', true],
    ],
  };

  test("XLRisk's functions have its own meanings", async () => {
    const formulas = [
      '[1]!RiskLogNorm(1,0.5)',
      'RiskBeta(2,2,10,20)',
      'RiskDiscrete({1,3},{0.25,0.75})',
      '_xll.RiskLognorm(1,0.5)',
      'IFERROR(RiskDiscrete({1,3},{1,3}),-1)+IFERROR(RiskDiscrete({3,1},{0.5,0.5}),-1)+IFERROR(RiskTriang(1,1,2),-1)',
    ];
    const means = [Math.exp(1.125), 15, 2.5, 1, -3];
    await expectModel(
      { ...xlRisk, A1: column(formulas) },
      means.map((mean, i) => [`DFA.MEAN(A${i + 1})`, mean]),
    );
    expect(savedRiskSettings(book(xlRisk))).toEqual({ trials: 2000, seed: 7, sampling: 'latin' });
  });

  test("XLRisk's outputs are those on its sheet", async () => {
    const listed = [
      ['Range', 'Name'],
      ["'My model'!$A$1:$A$2", 'Cost'],
      ['Gone!$A$1', 'Lost'],
    ];
    const { outputs, warnings } = await run({
      'XLRisk!G3': listed,
      'My model!A1': column(['[1]!RiskNormal(0,1)', 'A1*2', 'A2+1']),
    });
    expect(outputs.map(({ name }) => name)).toEqual(['Cost 1', 'Cost 2']);
    expect(warnings).toEqual([expect.stringMatching(/^XLRisk!G5/)]);
  });

  test("@RISK's hidden sheets are no part of the model", async () => {
    const cells = {
      A1: '=RiskNormal(RiskSimtable({1,2}),1)',
      'RiskSerializationData8!A1': saved('ModelRef(Sheet1!A1,1,0,0)', { error: '#NAME?' }),
    };
    expect((await run(cells)).outputs.map(({ cell }) => cell)).toEqual(['Sheet1!A1']);
    expect(check(book(cells), { all: true }).unsupported).toEqual([]);
  });

  test("a link without XLRisk's sheet is taken for XLRisk, with a warning", async () => {
    const { warnings } = await expectModel({ A1: '=[1]!RiskLogNorm(1,0.5)' }, [['DFA.MEAN(A1)', Math.exp(1.125)]]);
    expect(warnings).toEqual([expect.stringMatching(/is XLRisk's/)]);
  });
});

describe('conversion', () => {
  const keptIn = (cells) => convertRiskFormulas(book(cells)).kept.map(({ address }) => formatCell(address).slice(7));

  test.each([
    ['@_xll.RiskLognorm(B1, 10,_xll.RiskShift(0),_xll.RiskStatic(50))', 'DFA.LOGNORMAL(B1,10)'],
    [
      'IF(B2 > 1, -RiskPareto2(B1,3,RiskShift(5))^2, "RiskNormal(0,1)")',
      'IF(B2 > 1, -(DFA.PARETO(3,B1)+5)^2, "RiskNormal(0,1)")',
    ],
    ['RiskOutput("Net")+SUM((B1,B2),{1,2})', 'DFA.OUTPUT(SUM((B1,B2),{1,2}),"Net")'],
    ['RiskNormal(50,20,RiskTruncate(,70),RiskShift(-5))', 'DFA.DRAW("normal",50,20,"max",70,"shift",-5)'],
    ['RiskMean(C11,RiskTruncateP(95%,))', 'DFA.TVAR(C11,95%)'],
    ['RiskErlang(RiskPoisson(9),2)', 'LET(part_1,DFA.POISSON(9),DFA.GAMMA(IF(part_1=INT(part_1),part_1,#VALUE!),2))'],
  ])('of %s', (formula, expected) =>
    expect(convertRiskFormulas(book({ A1: `=${formula}` })).edits.map((edit) => edit.formula)).toEqual([expected]),
  );

  const pair = {
    D1: [[1], [0.5, 1]],
    A1: '=RiskNormal(0,1,RiskCorrmat(D1:E2,1))',
    A2: '=RiskNormal(0,1,RiskCorrmat(D1:E2,2))',
    A3: '=RiskGamma(1,1)',
  };

  test('keeps together what a partial conversion would part', () => {
    expect(keptIn(pair)).toEqual([]);
    expect(keptIn({ ...pair, A2: '=RiskNormal(RiskSimtable({1,2}),1,RiskCorrmat(D1:E2,2))' })).toEqual(['A1', 'A2']);
    expect(keptIn({ A1: '=RiskNormal(0,1,RiskName("x"))', A2: '=RiskKurtosis("x")', A3: '=RiskMean("x")' })).toEqual([
      'A1',
      'A2',
    ]);
    expect(keptIn({ A1: '=RiskSimtable({1,2})', A2: '=RiskMean(A1,2)', A3: '=RiskMean(A1)' })).toEqual(['A1', 'A2']);
  });

  test('keeps an old-style formula that would start to spill', () => {
    const formulas = [
      'RiskNormal(B1:B5,1)',
      'B1:B5*RiskNormal(0,1)',
      'RiskDiscrete(B1:B5,C1:C5)+SUM(B1:B5)+SUMPRODUCT(B1:B5*2)+@B1:B5+RiskNormal(0,1,RiskCorrmat(D1:E2,1))',
    ];
    expect(keptIn({ A1: formulas.map((formula) => [{ formula }]) })).toEqual(['A1', 'A2']);
  });

  test('can be undone, except where a cell has been edited since', () => {
    const after = converted(book(pair));
    const { edits, kept } = restoreRiskFormulas(after);
    expect([edits.map(({ formula }) => `=${formula}`), kept]).toEqual([[pair.A1, pair.A2, pair.A3], []]);
    expect(restoreRiskFormulas(edited(after, edits))).toEqual({ edits: [], kept: [] });
    const changed = restoreRiskFormulas(edited(after, [{ address: edits[0].address, formula: '1' }]));
    expect([changed.edits, changed.kept.length]).toEqual([[edits[2]], 2]);
  });

  test('leaves a workbook without such formulas alone', () =>
    expect(convertRiskFormulas(book({ A1: '=RiskLoad(2)' }, { names: { RiskLoad: 'LAMBDA(x,x)' } }))).toEqual({
      edits: [],
      kept: [],
      notes: [],
    }));
});
