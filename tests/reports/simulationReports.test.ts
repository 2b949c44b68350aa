import fc from 'fast-check';
import { format } from 'numfmt';
import { cumulativePoints } from '../../src/analysis/summaries/cumulativePoints';
import { histogram } from '../../src/analysis/summaries/histogram';
import { inferRisks } from '../../src/analysis/summaries/inferRisks';
import { simulate } from '../../src/engine/run/simulate';
import { modelFingerprint } from '../../src/persistence/modelFingerprint';
import { simulationReports } from '../../src/reports/simulationReports';
import { formatOfOutput } from '../../src/sheets/numberFormats';
import { statusCell } from '../../src/sheets/reportStatus';
import { Sample } from '../../src/statistics/sample';
import { cellKey, positionsIn } from '../../src/workbook/address';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import { book, run } from '../support/books';

const out = (formula, name) => `=DFA.OUTPUT(${formula},"${name}")`;
const blue = (value) => ({ value, fill: '#DDEBF7' });

/** The first report of a run. `figure` reads a table: [value, standard error, whether shaded]. */
async function report(cells, options = {}, extras = {}) {
  const simulation = await run(cells, options, extras);
  const plans = simulationReports(simulation);
  const [plan] = plans;
  const byPosition = new Map(plan.cells.map((cell) => [cellKey(cell.row, cell.column), cell]));
  const at = (row, column) => byPosition.get(cellKey(row, column));
  const find = (text, from) =>
    plan.cells.filter(({ row, value }) => row >= from && value === text).sort((a, b) => a.row - b.row)[0];
  for (const { value } of plans.flatMap(({ cells }) => cells)) {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`A cell holds ${value}.`);
  }
  return {
    simulation,
    plans,
    plan,
    text: plan.cells.flatMap(({ value }) => (typeof value === 'string' ? value : [])).join('\n'),
    beside: (label) => at(find(label, 0).row, 1)!.value,
    valuesIn: (box) => [...positionsIn(box)].map(({ row, column }) => at(row, column)!.value),
    figure(table, label, heading): any[] {
      const start = find(table, 0).row;
      const [{ row }, { column }] = [find(label, find(heading, start).row + 1), find(heading, start)];
      return [at(row, column)!.value, at(row + 1, column)?.value, at(row, column)!.style!.fill !== undefined];
    },
  };
}

const expectWithinError = ([value, error]: number[], exact) => expect(Math.abs(value - exact)).toBeLessThan(4 * error);
const NORMALS = { A1: out('DFA.NORMAL(10,3)', 'Motor'), B1: out('DFA.NORMAL(20,4)', 'Home'), C1: out('A1+B1', 'All') };

describe('figures', () => {
  test('those of a sum of normals agree with the closed forms', async () => {
    const trials = 50_000;
    const { figure } = await report(NORMALS, { trials });
    expectWithinError(figure('Statistics', 'All', 'Mean'), 30);
    expect(figure('Statistics', 'All', 'Mean')[1] / (5 / Math.sqrt(trials))).toBeCloseTo(1, 0);
    expectWithinError(figure('Statistics', 'All', 'Standard deviation'), 5);
    expectWithinError(figure('Statistics', 'All', 'Coefficient of variation'), 1 / 6);
    expectWithinError(figure('Statistics', 'All', 'Excess kurtosis'), 0);
    expectWithinError(figure('Percentiles', 'All', '99%'), 30 + 5 * 2.326348);
    expectWithinError(figure('Correlations (Pearson)', 'All', 'Motor'), 0.6);
    // The mean of a standard normal beyond its 99th percentile; a part takes its share of the variance of that.
    const z = 2.665214;
    expectWithinError(figure('Over the highest', 'Threshold (VAR)', '1%'), 30 + 5 * 2.326348);
    expectWithinError(figure('Over the lowest', 'Mean beyond it (TVAR)', '1%'), 30 - 5 * z);
    expectWithinError(figure('Over the highest', 'Share of Motor', '1%'), (10 + (9 / 5) * z) / (30 + 5 * z));
    expectWithinError(figure('TVAR: each output’s mean over its own tail', 'Home', '1%'), 20 - 4 * z);
  });

  test('a thin tail gives the maximum, shaded, with a warning', async () => {
    const { figure, text } = await report({ A1: out('RAND()', 'U') }, { trials: 50 });
    const [maximum] = figure('Statistics', 'U', 'Maximum');
    expect(figure('Over the highest', 'U', '1%')).toEqual([maximum, expect.anything(), true]);
    expect(text).toMatch(/Shaded figures are doubtful\. The tail at 99\.9% is thin/);
  });

  test('one trial claims no precision', async () => {
    const { figure } = await report(NORMALS, { trials: 1 });
    expect(figure('Statistics', 'All', 'Mean').slice(0, 2)).toEqual([expect.any(Number), '–']);
    expect(figure('Statistics', 'All', 'Standard deviation')[0]).toBe('–');
  });

  test('constant and all-text outputs have only the figures that exist', async () => {
    const { figure, plan } = await report({ A1: out('7', 'Fixed'), A2: out('IF(RAND()<0.5,"a","b")', 'Word') });
    expect(figure('Statistics', 'Fixed', 'Mean').slice(0, 2)).toEqual([7, 0]);
    expect(figure('Statistics', 'Fixed', 'Skewness')[0]).toBe('–');
    expect(['Mean', 'Trials left out'].map((name) => figure('Statistics', 'Word', name)[0])).toEqual(['–', 1000]);
    expect(plan.charts!.map(({ title }) => title)).toEqual(['Fixed: histogram', 'Fixed: cumulative distribution']);
  });

  test('failed and left-out trials are counted, and the first cell at fault is named', async () => {
    const cells = { A1: '=RAND()', A2: '=SQRT(A1-0.1)', A3: out('IF(A1>0.8,FALSE,A2)', 'Root'), A4: out('A1', 'U') };
    const { figure, text, simulation } = await report(cells);
    const counts = ['Trials in error', 'Trials left out'].map((name) => figure('Statistics', 'Root', name)[0]);
    const u = simulation.valuesOf('A4');
    expect(counts).toEqual([u.filter((x) => x < 0.1).length, u.filter((x) => x > 0.8).length]);
    expect(text).toContain('Sheet1!A2 gives #NUM!');
  });

  test('a heavy tail is flagged, and cut from the histogram with a word', async () => {
    const { figure, plan } = await report({ A1: out('1/RAND()^2', 'Wild') }, { trials: 20_000 });
    expect(figure('Statistics', 'Wild', 'Mean')[2]).toBe(true);
    expect(plan.charts![0].xAxis!.title).toMatch(/% of trials lie off the chart/);
  });

  test.each(['RAND()*1E+290', 'RAND()*1E-300', '1E+15+RAND()', '0*RAND()', '(RAND()+0.3)-RAND()*0'])(
    '%s is charted',
    async (formula) => {
      const { plan, valuesIn } = await report({ A1: out(formula, 'X') });
      expect(valuesIn(plan.charts![0].series[0].y).reduce((sum: number, share: any) => sum + share, 0)).toBeCloseTo(1);
      expect(plan.charts![1].xAxis!.max! - plan.charts![1].xAxis!.min!).toBeGreaterThan(0);
    },
  );

  test('values whose range overflows do not stop the report', async () => {
    const { plan } = await report({ A1: out('(RAND()-0.5)*1E+308*3', 'X') });
    expect(plan.charts![0].xAxis!.title).toContain('100% of trials lie off the chart');
  });

  test('360 outputs get every chart, by name, and bounded correlations', async () => {
    const draws = Array.from({ length: 359 }, (_, i) => [out('DFA.NORMAL(5,1)', `Risk ${i + 1}`)]);
    const { plan, text } = await report({ A1: draws, A360: out('SUM(A1:A359)', 'All') }, { trials: 200 });
    expect(plan.charts).toHaveLength(720);
    expect(plan.charts![716].title).toBe('Risk 359: histogram');
    expect(text).toContain('Only the first 11 of the 360 outputs');
    expect(text).toContain('Share of Risk 359');
  }, 30_000);
});

describe('parts and tails', () => {
  const inferred = async (cells) =>
    inferRisks(await run(cells), 'Sheet1').portfolios.map(
      ({ total, parts, tails }) => `${total?.name ?? '?'} = ${parts.map(({ name }) => name).join('+')}: ${tails}`,
    );

  test.each([
    [{}, 'lower,upper'],
    [{ D1: '=DFA.TVAR(C1,0.9)' }, 'upper'],
    [{ D1: '=DFA.COTVAR(A1,C1,0.1,E1)', E1: ' Lower' }, 'lower'],
    [{ D1: '=DFA.ALLOCATE(A1:B1,"tvar",0.1,"lower")' }, 'lower'],
    [{ D1: '=DFA.ALLOCATE(A1:B1,"variance")' }, 'lower,upper'],
    [{ D1: '=DFA.TVAR(A1,0.9)' }, 'lower,upper'],
    [{ D1: '=DFA.TVAR(C1,0.9)', D2: '=DFA.TVAR(C1,0.1,"lower")' }, 'lower,upper'],
  ])('%j gives %s', async (statistics, tails) => {
    expect(await inferred({ ...NORMALS, ...statistics })).toEqual([`All = Motor+Home: ${tails}`]);
  });

  test('parts named by a formula need no total', async () => {
    expect(await inferred({ ...NORMALS, C1: '=DFA.ALLOCATE(A1:B1,"xtvar",0.9)' })).toEqual(['? = Motor+Home: upper']);
  });

  test('parts that the user marked are taken', async () => {
    const simulation = await run({ ...NORMALS, C1: out('RAND()', 'Other') });
    expect(simulationReports(simulation, { parts: ['Sheet1!A1:B1'] })[0].cells.map(({ value }) => value)).toContain(
      'Share of Home',
    );
  });

  test('the finest parts are taken, wherever they lie', async () => {
    const cells = { ...NORMALS, 'Other!A1': out('RAND()', 'Misc'), A3: out('C1+Other!A1', 'Group') };
    expect((await inferred(cells)).map((text) => text.split(/[ =+:]+/).sort())).toEqual([
      ['Group', 'Home', 'Misc', 'Motor', 'lower,upper'],
    ]);
  });

  test('an output that differs from the sum in a few trials is no total, even with the same mean', async () => {
    const nudged = 'A1+B1+IF(D1<0.002,1E-6,0)-IF(D1>0.998,1E-6,0)';
    expect(await inferred({ ...NORMALS, D1: '=RAND()', C1: out(nudged, 'Total') })).toEqual([]);
  });

  test('a total near zero is allocated in amounts', async () => {
    const cells = { A1: out('RAND()', 'Long'), B1: out('-A1', 'Short'), C1: '=DFA.ALLOCATE(A1:B1,"tvar",0.9)' };
    expect((await report(cells)).text).toContain('Amount of Long');
  });
});

describe('the sheet', () => {
  test('is stamped, and has its status where the pane looks', async () => {
    const { beside, plan } = await report(NORMALS, { seed: 7, sampling: 'sobol' });
    expect(['Trials', 'Seed', 'Sampling'].map(beside)).toEqual([1000, 7, 'Sobol']);
    expect(beside('Model fingerprint')).toBe(modelFingerprint(book(NORMALS)));
    expect(plan.cells).toContainEqual(statusCell(modelFingerprint(book(NORMALS))));
  });

  test('replaces our own report, and never a sheet of the user’s', async () => {
    const { plans, simulation } = await report({ ...NORMALS, 'sim sheet1!A1': 'Mine' });
    expect(plans.map(({ name }) => name)).toEqual(['Sim Sheet1 #2']);
    const written = snapshotOfPlans(plans);
    const again = { sheets: [...simulation.snapshot.sheets, ...written.sheets], names: written.names };
    expect(simulationReports(await simulate(again, { trials: 10 }))[0].name).toBe('Sim Sheet1 #2');
    expect(modelFingerprint(again)).toBe(modelFingerprint(simulation.snapshot));
  });

  test('has a name of its own for each source and simulation', async () => {
    const stem = 'A very long name of a sheet no';
    const { plans, simulation } = await report({
      [`${stem}1!A1`]: out('RAND()', 'X'),
      [`${stem}2!A1`]: out('RAND()', 'Y'),
    });
    const second = simulationReports(Object.assign(simulation, { simulation: 2, simulations: 2 }));
    expect(new Set([...plans, ...second].map(({ name }) => name)).size).toBe(4);
  });

  test('lists the inputs that can reach it, as they were run', async () => {
    const cells = { A1: [['Rate', blue(1)]], 'Other!A1': [['Load', blue(2)]], C5: 4 };
    const closed = await report(
      { ...cells, A3: out('B1*C5*RAND()', 'X') },
      { set: { 'Sheet1!B1': 3, 'Sheet1!C5': 5 } },
    );
    expect([closed.beside('Rate'), closed.beside('Sheet1!C5')]).toEqual([3, 5]);
    expect(closed.text).toContain('Sheet1!B1, set for this run');
    expect(closed.text).not.toContain('Load');
    const open = await report({ ...cells, A3: out('Load*RAND()', 'X') }, {}, { names: { Load: 'Other!$B$1' } });
    expect(open.beside('Load')).toBe(2);
  });

  test('prints an accepted mismatch', async () => {
    const cells = { A1: { formula: 'RAND()', value: 0.5 }, A2: { formula: 'A1*2', value: 9 } };
    expect((await report(cells, { acceptMismatches: true })).text).toContain('Sheet1!A2: An accepted mismatch');
  });

  test('keeps a name as text', async () => {
    const { plan, text } = await report({ A1: out('RAND()', '=cmd|[x]') });
    expect(text).toContain('=cmd|[x]');
    expect(plan.cells.filter(({ formula }) => formula)).toMatchObject([{ row: 1, column: 0 }]);
  });

  test.each([
    [undefined, [1e6, 3e6], '2,000,000 '],
    [undefined, [0.01, 0.03], '0.0200 '],
    ['"$"#,##0,"k";[Red]("$"#,##0,"k")', [1e6, 3e6], '$2,000k'],
    ['"$"#,##0,"k";[Red]("$"#,##0,"k")', [-1e3, -4e3], '($2.5k)'],
    ['0%', [0.01, 0.02], '1.50%'],
    ['0', [0, 0, 0, 1], '0.25'],
    ['@', [1, 3], '2.00 '],
    ['yyyy-mm-dd', [45_000, 46_000], '45,500 '],
  ])('shows a mean in the format %s of %j as %s', (source, values, shown) => {
    const sample = new Sample(Float64Array.from(values));
    expect(format(formatOfOutput({ format: source, sample }), sample.summary.mean)).toBe(shown);
  });
});

describe('chart data', () => {
  const numbers = fc.oneof(
    ...[
      fc.integer({ min: -40, max: 90 }),
      fc.integer({ min: 0, max: 300 }).map((x) => x / 10),
      fc.double({ min: -1e9, max: 1e9, noNaN: true }),
    ].map((each) => fc.array(each, { minLength: 1, maxLength: 300, size: 'max' })),
  );

  test('bins and cumulative points agree with counting', () => {
    const property = fc.property(numbers, (values) => {
      const sample = new Sample(Float64Array.from([...values, NaN, Infinity]));
      const shareOf = (holds) => values.filter(holds).length / values.length;
      const { bins, below, above } = histogram(sample);
      expect(bins.length).toBeLessThanOrEqual(52);
      expect(bins.map(({ share }) => share)).toEqual(
        bins.map(({ from, to }) => shareOf((x) => x === from || (x > from && x < to))),
      );
      expect(bins.reduce((sum, { share }) => sum + share, below + above)).toBeCloseTo(1, 12);
      const tops = cumulativePoints(sample).filter(({ x }, i, all) => x !== all[i + 1]?.x);
      expect(tops.map(({ p }) => p)).toEqual(tops.map(({ x }) => shareOf((value) => value <= x)));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('counts get a bar each, gaps included', () => {
    const { bins } = histogram(new Sample(Float64Array.of(0, 0, 1, 3)));
    expect(bins.map(({ from, share }) => [from, share])).toEqual([
      [0, 0.5],
      [1, 0.25],
      [2, 0],
      [3, 0.25],
    ]);
  });
});

describe('the fingerprint', () => {
  const of = (formula) => modelFingerprint(book({ A1: { formula } }));

  test.each([
    ['NORM.S.INV(RAND())', '_xlfn.NORM.S.INV(RAND())'],
    ['DFA.TVAR(B1, 0.5)', '_xldudf_DFA_TVAR(B1,0.5)'],
    ['@INDEX(B:B,(2))+SUM(C1#)', '_xlfn.SINGLE(INDEX(B:B,(2)))+SUM(_xlfn.ANCHORARRAY(C1))'],
    ['LET(x,1000,x)', '_xlfn.LET(_xlpm.x,1E3,_xlpm.x)'],
    ['LAMBDA(a,[b],a)', '_xlfn.LAMBDA(_xlpm.a,_xlop.b,_xlpm.a)'],
    ['Claims[@[Paid loss]]+Claims[@Case]', 'Claims[[#This Row],[Paid loss]]+Claims[[#This Row],[Case]]'],
    ["'C:\\Plans\\[Rates.xlsx]Base'!A1+[Rates.xlsx]Base!A2", '[1]Base!A1+[1]Base!A2'],
  ])('takes %s for %s', (typed, stored) => expect(of(typed)).toBe(of(stored)));

  test('ignores saved values, spills, formats, order and housekeeping', () => {
    const spill = { formula: 'SEQUENCE(2)', value: 1, array: { rows: 2, columns: 1, dynamic: true } };
    const saved = book({ B1: blue(5), A1: spill, A2: 2, C1: { format: '0' } }, { names: { '_xlnm.Print_Area': 'A1' } });
    expect(modelFingerprint(saved)).toBe(modelFingerprint(book({ A1: { formula: 'SEQUENCE(2)' }, B1: 5 })));
  });

  test('changes with any constant, formula or name', () => {
    const models = [
      ...[1, 1 + 2 ** -52, '1', true, 'a', 'A', '=1', '="a"', '="A"', '="@"', '=""', '=(1+2)*3', '=1+2*3'].map((A1) =>
        book({ A1 }),
      ),
      book({ A1: 1, A2: 2 }),
      book({ A1: 2, A2: 1 }),
      book({ 'Other!A1': 1 }),
      ...[{ x: '1' }, { x: '2' }, { y: '1' }].map((names) => book({ A1: 1 }, { names })),
    ];
    expect(new Set(models.map(modelFingerprint)).size).toBe(models.length);
  });
});
