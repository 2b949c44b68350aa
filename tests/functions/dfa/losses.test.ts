import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { callFunction } from '../../../src/engine/callFunction';
import { Samples } from '../../../src/engine/run/samples';
import { Machine } from '../../../src/engine/runtime/machine';
import { Columns } from '../../../src/ir/columns';
import recursion from '../../data/aggregateLosses.json';
import { problemsOf, run } from '../../support/books';
import { calculate, expectClose } from '../../support/formulas';
import { naiveProgramme } from './naiveProgramme';

const call = (name, ...args) => callFunction(name, args) as any[][];
const one = (name, ...args) => call(name, ...args)[0][0];
const totals = (...args) => call('DFA.REINSURE', ...args).map(([total]) => total);
const column = (values) => values.map((value) => [value]);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const written = (args) => args.map((arg) => JSON.stringify(arg)).join();

/** Runs some cells, and holds each statistic within four of its standard errors. */
async function expectSimulated(cells, expected: [string, number][], trials = 20_000) {
  const statistics = Object.fromEntries(expected.map(([formula], i) => [`Z${i + 1}`, `=${formula}`]));
  const { figure, errorOf } = await run({ ...cells, ...statistics }, { trials });
  expected.forEach(([formula, value], i) =>
    expectClose([formula, figure(`Z${i + 1}`)], [formula, value], 1e-9, 4 * errorOf(`Z${i + 1}`)),
  );
}

describe('aggregate losses', () => {
  describe.each(recursion.cases)('$name', (known) => {
    const { count, contagion, deductible, limit, severity, levels, amounts } = known;
    const exact = (measure, at) => one('DFA.AGGREGATE', measure, at, count, contagion, deductible, limit, ...severity);

    test("the FFT matches actuar's recursion", () => {
      expectClose(exact('mean', 0), known.mean, 1e-7);
      expectClose(
        amounts.map((x) => exact('cdf', x)),
        known.cdf,
        0,
        2e-4,
      );
      expectClose(
        amounts.map((x) => exact('limited mean', x)),
        known.limited,
        1e-6,
      );
      expectClose(
        levels.map((p) => exact('var', p)),
        known.var,
        1e-4,
        known.step,
      );
      expectClose(
        levels.map((p) => exact('tvar', p)),
        known.tvar,
        1e-6,
      );
    });

    test("a simulation matches the FFT and actuar's recursion within sampling error", () => {
      const claims = contagion < 0 ? 'DFA.BINOMIAL(10,0.3)' : `DFA.CLAIMCOUNT(${count},${contagion})`;
      const cells = {
        A1: `=DFA.LOSSES("claims","Fire",${claims},${written(severity)},"deductible",${deductible},"limit",${limit})`,
      };
      return expectSimulated(cells, [
        ['DFA.MEAN(A1)', known.mean],
        ...levels.flatMap((p, i): any => [
          [`DFA.TVAR(A1,${p})`, known.tvar[i]],
          [`DFA.TVAR(A1,${p})`, exact('tvar', p)],
        ]),
        ...amounts.map((x, i): any => [`DFA.PROB(A1,${x})`, known.cdf[i]]),
      ]);
    });
  });

  test('the FFT gives closed forms: atoms, a geometric sum of exponentials, and an infinite mean under a limit', () => {
    const twoSizes = (measure, at) =>
      one('DFA.AGGREGATE', measure, at, 1, 0, 0, undefined, 'discrete', [[0.3, 0.7]], [[1, 1]]);
    expectClose(
      [0, 0.29, 0.3, 0.6, 0.7].map((x) => twoSizes('cdf', x) * Math.E),
      [1, 1, 1.5, 1.625, 2.125],
      1e-8,
    );
    expectClose([twoSizes('var', 0.3), twoSizes('var', 0.5), twoSizes('tvar', 0.3)], [0, 0.3, 0.5 / 0.7], 1e-9);
    // The total is 0 with probability 1/10, and otherwise exponential with a mean of 50.
    const geometric = (measure, at) => one('DFA.AGGREGATE', measure, at, 9, 1, 0, undefined, 'exponential', 5);
    expectClose(
      [geometric('survival', 100), geometric('tvar', 0.999)],
      [0.9 * Math.exp(-2), 50 * Math.log(900) + 50],
      1e-4,
    );
    expectClose(geometric('limited mean', 1e30), 45, 1e-9);
    expectClose(one('DFA.AGGREGATE', 'mean', 0, 2, 0, 0, 300, 'pareto', 0.5, 100), 400, 1e-9);
  });

  test('the FFT holds for thousands of claims, for whole amounts under a limit, and refuses an impossible count', () => {
    // A Poisson sum of exponentials of mean 1 is a Tweedie variable of power 1.5.
    const tweedie = one('DFA.QUANTILE', 0.99, 'tweedie', 3000, 2 / Math.sqrt(3000), 1.5);
    expectClose(one('DFA.AGGREGATE', 'var', 0.99, 3000, 0, 0, undefined, 'exponential', 1), tweedie, 1e-4);
    expectClose(one('DFA.AGGREGATE', 'cdf', 1, 2, 0, 0, 1000, 'bernoulli', 0.5), 2 / Math.E, 1e-8);
    expect(one('DFA.AGGREGATE', 'cdf', 1, 2, -0.3, 0, 9, 'exponential', 1).message).toMatch(/must be −1\/n/);
  });

  test('a replayed trial shows the table that the run had', async () => {
    const simulation = await run({
      A1: [
        ['Type', 'Retention'],
        ['per risk', 5],
      ],
      A4: '=DFA.REINSURE(A1:B2,"claims","Fire",4,"gamma",2,5)',
      A8: '=DFA.OUTPUT(A6)',
    });
    expect(simulation.drawCalls(9)).toEqual([
      {
        cell: 'Sheet1!A4',
        name: 'DFA.REINSURE',
        args: ['Type', 'Retention', 'per risk', 5, 'claims', 'Fire', 4, 'gamma', 2, 5],
        result: simulation.shown('A4', 9),
      },
    ]);
    expect(simulation.shown('A4', 9)[2][0]).toBe(simulation.valuesOf('A8')[8]);
  });

  test('one loop carries sums, maxima and running totals, alike on both backends, in memory that ignores the count', () => {
    const programFor = (most) => {
      const c = new Columns();
      const count = c.floor(c.multiply(c.uniform('count'), most));
      const [claim, place] = [c.uniform('claim', true), c.earlier(1)];
      const { sums, maxima } = c.compounds(count, [place, c.earlier(place), claim], [place, claim]);
      return new Samples(c, { seed: 1, trials: 256, sampling: 'montecarlo' }).programOf([
        count,
        ...sums,
        ...maxima,
        c.compound(count, claim),
      ]);
    };
    const program = programFor(9);
    expect(program.steps.filter(({ kind }) => kind === 'claims')).toHaveLength(2);
    expect(programFor(900_000).bytes).toBeLessThan(program.bytes + 1024);
    const [simd, plain] = [new Machine(program), new Machine(program, false)];
    for (let trial = 0; trial < 20; trial++) {
      const outputs = simd.runTrial(trial);
      const [n, places, nested, total, last, largest, alone] = outputs;
      expectClose(
        [places, nested, last, total],
        [(n * (n - 1)) / 2, (n * (n - 1) * (n - 2)) / 6, Math.max(0, n - 1), alone],
        0,
        1e-12,
      );
      expect(largest <= total && largest * n >= total).toBe(true);
      expect(plain.runTrial(trial)).toEqual(outputs);
    }
  });

  test('a trial with far more claims than its block gives the same figures when it runs alone', async () => {
    const model = (count) => ({
      A1: [
        ['Type', 'Order', 'Retention', 'Limit', 'Annual deductible'],
        ['per risk', 1, 5, '=G3', 40],
        ['per risk', 2, 3, 4, null],
      ],
      G1: `=IF(G2,700,${count})`,
      G2: '=RAND()<0.02',
      G3: '=DFA.UNIFORM(5,9)',
      A5: '=DFA.REINSURE(A1:E3,"claims","Fire",G1,"pareto",G3,G1/20)',
      A10: '=DFA.COMPOUND(G1,DFA.GEOMETRIC(1/G3))',
      A11: '=DFA.OUTPUT(IF(G2,SUMSQ(A5:D8)+A10,0))',
    });
    const [skewed, even] = [await run(model(3), { trials: 300 }), await run(model(699), { trials: 300 })];
    expect(skewed.valuesOf('A11').filter((value) => value > 0).length).toBeGreaterThan(2);
    expect(skewed.valuesOf('A11')).toEqual(even.valuesOf('A11'));
  });

  test('a single draw, as Excel asks for it, has every claim drawn afresh', () => {
    const random = seedrandom('single');
    const draws = Array.from(
      { length: 400 },
      () => callFunction('DFA.LOSSES', ['claims', 'Fire', 25, 'exponential', 2], { random })[0],
    ) as number[][];
    expectClose(sum(draws.map(([total]) => total)) / 400, 50, 0, 4 * 0.5);
    expectClose(Math.sqrt(sum(draws.map(([total]) => (total - 50) ** 2)) / 400), 10, 0, 4 * 0.38);
    expect(draws.every(([total, largest, count]) => largest < total && count === 25)).toBe(true);
  });

  test('calls that name one stream have the same claims, and others do not', async () => {
    const losses = (stream) => `=DFA.OUTPUT(INDEX(DFA.LOSSES("claims","Fire",3,"gamma",2,5,"stream",${stream}),1,1))`;
    const { valuesOf } = await run({ A1: losses('"fire"'), A2: losses('"Fire"'), A3: losses('C1'), A4: losses('C1') });
    expect(valuesOf('A1')).toEqual(valuesOf('A2'));
    expect(valuesOf('A3')).not.toEqual(valuesOf('A4'));
  });
});

describe('catastrophes', () => {
  const table = {
    A1: [
      [0.5, 30, 10, 20, 200],
      [0.1, 100, 100, 150, null],
      [0.4, 0, 25, null, null],
    ],
  };
  const curve = (amount, kind) => calculate(`DFA.EXCEEDANCE(${amount},"${kind}",A1:A3,B1:C3,D1:D3,E1:E3)`, table);

  test('the occurrence curve is that of a beta, a lognormal and a certain event', () => {
    const beta = 'BETA.DIST(x,3,12,TRUE,0,200)';
    const lognormal = 'LOGNORM.DIST(x,LN(160),SQRT(LN(25/16)),TRUE)';
    for (const x of [20, 90]) {
      expectClose(
        curve(x, 'occurrence'),
        calculate(`LET(x,${x},1-EXP(-0.5*(1-${beta})-0.1*(1-${lognormal})-0.4*(x<25)))`),
        1e-10,
      );
    }
  });

  test('an event table simulates to its exact curves, and one event hits both lines', () =>
    expectSimulated(
      { ...table, A5: '=DFA.LOSSES("event table",{"Home","Motor"},A1:A3,B1:C3,D1:D3,E1:E3)', A6: '=D5*E5' },
      [
        ['DFA.MEAN(A5)', 50],
        ['DFA.MEAN(C5)', 1],
        ['DFA.MEAN(D5)', 25],
        ['DFA.MEAN(A6)', 25 * 25 + 0.5 * 300 * 1.25 + 0.1 * 10_000 * (25 / 16)],
        ['DFA.STDEV(A5)', Math.sqrt(0.5 * 2000 + 0.1 * 62_500 + 0.4 * 625)],
        ...[25, 90, 300].flatMap((x): any => [
          [`1-DFA.PROB(B5,${x})`, curve(x, 'occurrence')],
          [`1-DFA.PROB(A5,${x})`, curve(x, 'aggregate')],
        ]),
      ],
    ));

  test('a single draw from an event table has its mean', () => {
    const random = seedrandom('events');
    const args = ['event table', 'Home', [[0.5, 0.1]], [[40, 200]], [[20, 150]], [[200, null]], 'frequency', 5000];
    expectClose(callFunction('DFA.LOSSES', args, { random })[0][0], 5000 * 40, 0, 4 * Math.sqrt(5000 * 7250));
  });

  test('a year table replays whole years in their order, the empty ones too', async () => {
    const cells = {
      A1: [
        [3, 60, 0],
        [1, 5, 5],
        [3, 30, 30],
        [null, null, null],
      ],
      E1: [
        ['Type', 'Retention', 'Limit', 'Annual limit'],
        ['per occurrence', 20, 30, 40],
      ],
      A6: '=DFA.REINSURE(E1:H2,"year table",{"Home","Motor"},4,A1:A4,B1:C4)',
      A10: '=DFA.OUTPUT(A7+1000*E6)',
    };
    const { valuesOf } = await run(cells, { trials: 1024, sampling: 'latin' });
    const counts = [0, 10, 5120].map((value) => valuesOf('A10').filter((each) => each === value).length);
    expect(counts).toEqual([512, 256, 256]);
    expect(call('DFA.LOSSES', 'year table', 'Home', 4, [[3, 1, 3]], [[60, 5, 30]], 'year', 3)).toEqual([
      [90, 60, 2, 90],
    ]);
  });

  test("Ahlgrim's focal state, spread and market share make an event table", () =>
    expectClose(
      call(
        'DFA.FOCALEVENTS',
        2,
        [[3], [1]],
        [[500], [900]],
        [[1000], [900]],
        [
          [0.8, 0.2],
          [0, 1],
        ],
        [
          [0.02, 0.01],
          [0.05, 0],
        ],
      ),
      [
        [1.5, 34, 13, 4],
        [0.5, 45, 45, 0],
      ],
    ));
});

describe('treaties', () => {
  const tower = [
    ['Type', 'Retention', 'Limit', 'Reinstatements', 'Reinstatement rate'],
    ['per occurrence', 20, 30, 1, 1],
    ['Per-Occurrence ', 50, 50, 1, 0],
  ];

  test('a tower with one reinstatement pays 30, 30, 0 and 33.69, 50, 2.36', () => {
    const after = (count) => totals(tower, 'listed events', 'Home', column([83.69, 100, 52.36].slice(0, count)));
    const paid = (layer) => [1, 2, 3].map((count) => after(count)[layer] - (count > 1 ? after(count - 1)[layer] : 0));
    expectClose(
      [paid(0), paid(1), paid(3)],
      [
        [30, 30, 0],
        [33.69, 50, 2.36],
        [20, 20, 50],
      ],
    );
  });

  const LINES = ['home', 'motor'];
  const amount = fc.integer({ min: 1, max: 60 });
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const share = fc.constantFrom(1, 0.6, 0.25);
  const lines = maybe(fc.subarray(LINES, { minLength: 1 }));
  const layer = fc.record({
    limit: amount,
    share,
    deductible: maybe(amount),
    annualLimit: maybe(amount.map((x) => 3 * x)),
  });
  const stage = fc.record({
    type: fc.constantFrom('quota share', 'per risk', 'per occurrence'),
    lines,
    start: amount,
    layers: fc.array(layer, { minLength: 1, maxLength: 3 }),
  });
  const programmes = fc
    .tuple(
      fc.array(stage, { minLength: 1, maxLength: 4 }),
      maybe(fc.record({ retention: amount, limit: amount, share, lines })),
    )
    .map(([stages, stopLoss]: any) =>
      [
        ...stages.flatMap(({ type, lines, start, layers }, i) =>
          type === 'quota share'
            ? { ...layers[0], type, lines, order: i + 1, limit: undefined }
            : layers.map((each, k) => ({
                ...each,
                type,
                lines,
                order: i + 1,
                retention: start + sum(layers.slice(0, k).map(({ limit }) => limit)),
              })),
        ),
        ...(stopLoss ? [{ ...stopLoss, type: 'stop loss', order: 9 }] : []),
      ].reverse(),
    );
  const tableOf = (treaties) => [
    ['Type', 'Lines', 'Order', 'Share', 'Retention', 'Limit', 'Annual deductible', 'Annual limit'],
    ...treaties.map((t) =>
      [t.type, t.lines?.join(', '), t.order, t.share, t.retention, t.limit, t.deductible, t.annualLimit].map(
        (x) => x ?? null,
      ),
    ),
  ];

  test('generated programmes match a hand calculation, and gross = net + ceded in every trial', () => {
    const years = fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(150), fc.nat(80)), {
      minLength: 1,
      maxLength: 12,
    });
    const property = fc.asyncProperty(programmes, years, async (treaties, events) => {
      const n = treaties.length;
      const cells = {
        A1: tableOf(treaties),
        J1: events,
        M1: '=DFA.WHOLEUNIFORM(1,4)',
        M2: '=DFA.WHOLEUNIFORM(0,3)',
        M3: '=DFA.UNIFORM(10,120)',
        A20: `=DFA.REINSURE(A1:H${n + 1},"annual",{"Home","Motor"},{7,9},"claims","Motor",M2,"uniform",M3,M3,"year table",{"Home","Motor"},4,J1:J12,K1:L12,"year",M1)`,
        M4: `=DFA.OUTPUT(A${20 + n}-A${21 + n}-SUM(A20:A${19 + n}))`,
      };
      const { valuesOf, shown } = await run(cells, { trials: 256 });
      expect(valuesOf('M4').every((gap) => Math.abs(gap) < 1e-9)).toBe(true);
      const [year, claims, size] = ['M1', 'M2', 'M3'].map((cell) => shown(cell, 5));
      const hits = events.filter(([each]) => each === year).map(([, ...losses]) => losses);
      const occurrences = [
        { kind: 'annual', losses: [7, 9] },
        ...Array(claims).fill({ kind: 'claims', losses: [0, size] }),
        ...hits.map((losses) => ({ kind: 'events', losses })),
      ];
      const { ceded, largest, largestKept, net } = naiveProgramme(treaties, occurrences, LINES);
      const expected = [
        ...ceded.map((parts, i) => [sum(parts), largest[i], ...parts]),
        [sum(net), largestKept, ...net],
      ];
      const single = call(
        'DFA.REINSURE',
        tableOf(treaties),
        'annual',
        [LINES],
        [[7, 9]],
        'claims',
        'Motor',
        claims,
        'uniform',
        size,
        size,
        'listed events',
        [LINES],
        [...hits, [0, 0]],
      );
      for (const table of [shown('A20', 5), single]) {
        expectClose(
          table.toSpliced(n, 1).map((row) => row.toSpliced(2, 1)),
          expected,
          1e-9,
          1e-9,
        );
      }
    });
    return fc.assert(property, { seed: 7, numRuns: 30 });
  }, 30_000);

  test('a back-up takes over its layer, a blank row cedes nothing, and a quota share may follow a stop loss', () => {
    const headings = ['Type', 'Order', 'Share', 'Retention', 'Limit', 'Annual deductible', 'Annual limit'];
    const programme = [
      headings,
      ['per risk', 1, null, 10, 10, null, 10],
      ['per risk', 1, null, 10, 10, 10, 10],
      headings.map(() => null),
      ['stop loss', 2, null, 50, 5, null, null],
      ['quota share', 3, 0.2, null, null, null, null],
    ];
    expectClose(totals(programme, 'listed claims', 'Fire', [[30, 14, 40]]), [10, 10, 0, 5, 11.8, 84, 47.2]);
  });

  test('the stop loss of Burkett, McIntyre and Sonlin has a limit of 375,000 and a rate on line of 25%', () => {
    const cover = [
      ['Type', 'Share', 'Retention', 'Limit', 'Pricing', 'Rate'],
      ['stop loss', 0.75, 0.8 * 2.5e6, 0.2 * 2.5e6, 'rate on line', 0.25],
    ];
    expect([1.9e6, 2.2e6, 3e6].map((loss) => totals(cover, 'annual', 'All', loss)[0])).toEqual([0, 150_000, 375_000]);
    expectClose(one('DFA.TREATYPREMIUM', cover), 94_000, 0.005);
  });

  test('reinstatements are paid pro rata, each at its own rate, and never for the last limit', () => {
    const programme = [
      ['Type', 'Share', 'Retention', 'Limit', 'Reinstatements', 'Reinstatement rate'],
      ['per risk', 0.5, 5, 10, 2, '0%; 150%'],
    ];
    expectClose(
      [0, 5, 7, 10, 15].map((recovery) => one('DFA.REINSTATEMENTS', programme, recovery)),
      [0, 0, 0.6, 1.5, 1.5],
    );
    expectClose(call('DFA.TREATYACCOUNT', programme, 7, 2), [[1.2, 0, 0, 0, -3.8]]);
  });

  test('commissions are flat, or slide between their bounds, and profit is shared after a margin', () => {
    const headings = [
      'Type',
      'Share',
      'Commission',
      'Profit commission',
      'Reinsurer margin',
      'Slide',
      'Slide loss ratio',
      'Minimum commission',
      'Maximum commission',
    ];
    const programme = [
      headings,
      ['quota share', 0.2, 0.3, 0.5, 0.05, null, null, null, null],
      ['quota share', 0.2, 0.3, null, null, 0.5, 0.65, 0.25, 0.35],
    ];
    const account = (loss) => call('DFA.TREATYACCOUNT', programme, [[loss, loss]], [[100, 100]]);
    expectClose(account(61), [
      [0, 30, 2, 0, 7],
      [0, 32, 0, 0, 7],
    ]);
    expectClose(account(90), [
      [0, 30, 0, 0, -20],
      [0, 25, 0, 0, -15],
    ]);
    expectClose(account(20)[1][1], 35);
  });

  test('a premium follows from a rate or from the run, and its reinstatements pay their part', async () => {
    const headings = [
      'Type',
      'Order',
      'Share',
      'Retention',
      'Limit',
      'Reinstatements',
      'Reinstatement rate',
      'Pricing',
      'Rate',
      'Subject premium',
    ];
    const terms = [
      ['rate on line', 0.2],
      ['rate on premium', 0.04],
      ['loss ratio', 0.8],
      ['sd load', 0.25],
    ];
    const programme = [headings, ...terms.map((price, i) => ['per risk', i + 1, 0.5, 5, 10, 1, 1, ...price, 1000])];
    const each = (x) => column([x, x, x, x]);
    expectClose(call('DFA.TREATYPREMIUM', programme, each(2), each(4), each(0.25)), column([1, 20, 2, 2.4]));
    const cells = {
      A1: [headings, programme[3]],
      A4: '=DFA.REINSURE(A1:J2,"claims","Fire",DFA.POISSON(1),"pareto",2,10)',
      A8: [
        [
          '=DFA.REINSTATEMENTS(A1:J2,A4)',
          '=DFA.TREATYPREMIUM(A1:J2,DFA.MEAN(A4),,DFA.MEAN(A8))',
          '=DFA.TREATYACCOUNT(A1:J2,A4,B8)',
        ],
      ],
      A9: '=DFA.MEAN(A4)/(B8+DFA.MEAN(C8))',
    };
    const { figure, errorOf } = await run(cells);
    expectClose(figure('A9'), 0.8, 1e-10);
    expect(errorOf('B8')).toBeGreaterThan(0);
  });

  test("one reinsurer's treaties default together, and a given u decides", async () => {
    const programme = [
      ['Type', 'Share', 'Reinsurer', 'Default probability', 'Recovery on default'],
      ...['Re A', 're a', 'Re B'].map((name) => ['quota share', 0.1, name, 0.2, 0.4]),
    ];
    const lost = call('DFA.TREATYACCOUNT', programme, [[10, 10, 10]], [[9, 9, 9]], [[0.79, 0.81, 0.1]]).map(
      (row) => row[3],
    );
    expectClose(lost, [0, 6, 0]);
    await expectSimulated(
      { A1: programme, A6: '=DFA.TREATYACCOUNT(A1:E4,{10;10;10},{9;9;9})', G1: '=D6*D7', G2: '=D6*D8' },
      [
        ['DFA.MEAN(D6)', 1.2],
        ['DFA.MEAN(G1)', 36 * 0.2],
        ['DFA.MEAN(G2)', 36 * 0.04],
      ],
    );
  });
});

describe('a message names the cell', () => {
  const model = {
    A1: [
      ['Type', 'Lines', 'Order', 'Share', 'Retention', 'Limit', 'Reinstatements', 'Reinstatement rate'],
      ['per risk', 'Fire', 1, 1, 10, 20, 1, 1],
      ['per risk', null, 1, 1, 30, 50, null, null],
    ],
    A5: [[5, 'pareto', 2, 10]],
    A6: [[0.1, 50, 10, 100]],
    A8: '=DFA.REINSURE(A1:H3,"claims","Fire",A5,B5,C5:D5,"event table","Home",A6,B6,C6,D6)',
    A14: '=DFA.OUTPUT(A11)',
  };

  test.each([
    [{ A2: 'surplus' }, 'A2', /must be one of "quota share"/],
    [{ A2: null }, 'A2', /type .* is missing/],
    [{ F1: 'Limt' }, 'F1', /but is "limt"/],
    [{ F1: 'Retention' }, 'F1', /repeats/],
    [{ B2: 'Fier' }, 'B2', /"fier", but the losses are of "fire", "home"/],
    [{ C2: 1.5 }, 'C2', /must be whole/],
    [{ C2: '=RANDBETWEEN(1,2)' }, 'C2', /cannot be random/],
    [{ D2: 95 }, 'D2', /from 0 to 1, but is 95/],
    [{ E2: null }, 'E2', /retention .* is missing/],
    [{ E2: '10m' }, 'E2', /holds "10m"/],
    [{ E2: -1 }, 'E2', /at least 0/],
    [{ E2: '=RAND()-2' }, 'E2', /at least 0/],
    [{ E3: 25 }, 'E3', /more than 100%/],
    [{ E3: '=20+RAND()' }, 'E3', /more than 100%/],
    [{ F2: null }, 'F2', /reinstatements needs it/],
    [{ H2: null }, 'H2', /even a free one/],
    [{ H2: '1; 1' }, 'H2', /one for each of the 1/],
    [{ A3: 'quota share' }, 'E3', /does not apply/],
    [{ A3: 'per occurrence' }, 'C3', /another type/],
    [{ A3: 'stop loss', C2: 2 }, 'C2', /after a stop loss/],
    [{ A5: 2e6 }, 'A5', /from 0 to 1,000,000/],
    [{ A5: '=2E6+RAND()' }, 'A5', /from 0 to 1,000,000/],
    [{ C5: -1 }, 'A8', /shape of DFA.PARETO must be above 0/],
    [{ C5: '=-1-RAND()' }, 'A8', /shape of DFA.PARETO must be above 0/],
    [{ A14: '=DFA.OUTPUT(INDEX(DFA.TREATYACCOUNT(A1:H3,A8:A9,J1:J2),2,5))' }, 'J1', /premium .* is blank/],
    [{ A6: null }, 'A6', /rate .* is blank/],
    [{ C6: 60 }, 'C6', /must be below 50/],
    [{ D6: 40 }, 'D6', /at least the mean/],
    [{ A8: '=DFA.REINSURE(A1:H3,"claim","Fire",A5,B5,C5:D5)', A14: '=DFA.OUTPUT(A8)' }, 'A8', /must start with one of/],
    [
      { A14: '=DFA.OUTPUT(RAND()*A15)', A15: '=DFA.AGGREGATE("tvar",0.9,1,0,0,,"pareto",0.9,1)' },
      'A15',
      /mean .* is infinite/,
    ],
  ])('%j', async (changes, cell, message) => {
    const rows = Object.entries(model).flatMap(([corner, content]) =>
      Array.isArray(content)
        ? content.flatMap((row, down) =>
            row.map((value, across) => [`${'ABCDEFGH'[across]}${Number(corner.slice(1)) + down}`, value]),
          )
        : [[corner, content]],
    );
    expect(await problemsOf({ ...Object.fromEntries(rows), ...changes }, { trials: 16 })).toMatchObject([
      { cell: `Sheet1!${cell}`, message: expect.stringMatching(message) },
    ]);
  });

  test('an infinite mean, and a treaty that can never pay, are warned of', async () => {
    const { warnings } = await run({ ...model, C5: 0.9, B3: 'Home' });
    expect(warnings).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/A8.*infinite mean/),
        expect.stringMatching(/A8.*Sheet1!A3 never pays/),
      ]),
    );
  });
});
