import fc from 'fast-check';
import { FAMILIES, findFamily } from '../../src/actuarial/distributions/families';
import { Numbers } from '../../src/addin/pane/numbers';
import { readParameter } from '../../src/addin/pane/readParameter';
import { matchCall } from '../../src/addin/session/matchCall';
import { distributionChart } from '../../src/analysis/explore/distributionChart';
import { driversChart } from '../../src/analysis/explore/driversChart';
import { fanChart } from '../../src/analysis/explore/fanChart';
import { previewDistribution } from '../../src/analysis/explore/previewDistribution';
import { findTrial } from '../../src/analysis/explore/replayTrial';
import { sharesBelow } from '../../src/analysis/explore/sharesBelow';
import { probabilityAtMost } from '../../src/statistics/quantiles';
import { Sample } from '../../src/statistics/sample';
import { book, run } from '../support/books';

const english = new Numbers({ name: 'en-US', decimalSeparator: '.', groupSeparator: ',' });
const german = new Numbers({ name: 'de-DE', decimalSeparator: ',', groupSeparator: '.' });
const french = new Numbers({ name: 'fr-FR', decimalSeparator: ',', groupSeparator: '\u202f' });
const explored = async (cells, options = {}) => ({
  simulation: await run(cells, { trials: 50_000, ...options }),
  fingerprint: '',
  parts: [],
  controls: {},
});
const expectWithinError = ({ value, error }, expected) => expect(Math.abs(value - expected)).toBeLessThan(4 * error);

describe('numbers', () => {
  test.each([
    [english, '5%', 'General', 0.05],
    [english, '1,000,000', 'General', 1e6],
    [english, ' (250) ', 'General', -250],
    [english, '€3.50', 'General', 3.5],
    [english, '1 000', 'General', 1000],
    [english, '7', '0.0%', 0.07],
    [english, '2025-12-31', 'dd/mm/yyyy', 46022],
    [english, '1,5', 'General', undefined],
    [english, '', 'General', undefined],
    [english, '1e999', 'General', undefined],
    [german, '1.234,5', 'General', 1234.5],
    [german, '1.5', 'General', undefined],
    [french, '1 234,5', 'General', 1234.5],
  ])('%#: reads what people type', (numbers, text, format, expected) =>
    expect(numbers.parse(text, format)).toBe(expected),
  );

  test('what is offered for editing reads back as the same number', () => {
    const formats = fc.constantFrom('General', '#,##0_);(#,##0)', '0.0%', '$#,##0.00', '#,##0,"k"', '0.00E+00');
    fc.assert(
      fc.property(
        fc.constantFrom(english, german, french),
        formats,
        fc.integer(),
        fc.integer({ min: -12, max: 6 }),
        (numbers, format, digits, power) => {
          const value = Number(`${digits}e${power}`);
          expect(numbers.parse(numbers.editable(value, format), format)).toBe(value);
        },
      ),
    );
  });

  test('a parameter is a number, a list, or cells', () => {
    const snapshot = book({ A1: [[1], [2]], "Bob's!B2": 7, A3: 'text' }, { names: { Level: 'Sheet1!$A$2' } });
    const read = (text, family = 'normal') =>
      readParameter(text, findFamily(family)!.parameters[0], german, snapshot, 'Sheet1');
    expect(['1,5', '=$a$1', "Bob's!B2", 'level'].map((text) => read(text))).toEqual([
      { value: 1.5, formula: '1.5' },
      { value: 1, formula: '$A$1' },
      { value: 7, formula: "'Bob''s'!B2" },
      { value: 2, formula: 'Level' },
    ]);
    expect([read('1;2,5', 'discrete').formula, read('A1:A2', 'discrete').value]).toEqual(['{1,2.5}', [1, 2]]);
    for (const text of ['A3', 'A1:A2', 'A9', '1)+SUM(2', '']) expect(() => read(text)).toThrow();
  });
});

describe('matching a call to the run', () => {
  const known = (address, p, result) => ({
    cell: 'S!Z1',
    name: 'DFA.VAR',
    args: [
      { kind: 'cells', address },
      { kind: 'value', value: p },
    ],
    result: [[result]],
  });
  const calls: any = [known('S!A1', 0.9, 1), known('S!B1', 0.9, 2), known('S!B1', 0.5, 3)];
  const at = (left) => ({ sheet: 'S', top: 0, bottom: 0, left, right: left });
  const match = (reference, p) =>
    matchCall(calls, { name: 'DFA.VAR', args: [123, p], references: [reference, undefined] });

  test('by address and by value', () =>
    expect([match(at(1), 0.9), match(at(1), [[0.5, 0.9]])]).toEqual([[[2]], [[3, 2]]]));
  test('other arguments have no answer', () =>
    expect([match(at(2), 0.9), match(at(0), 0.95)]).toEqual([undefined, undefined]));
  test('with no address, only where one call fits', () => {
    expect([match(undefined, 0.5), match(undefined, 0.9)]).toEqual([
      [[3]],
      [[expect.objectContaining({ error: '#N/A' })]],
    ]);
  });
});

describe('charts', () => {
  test('shares in one pass are those of DFA.PROB, with the same errors', () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(fc.integer({ min: -5, max: 5 }), fc.constant(NaN)), { minLength: 8 }), (values) => {
        const sample = new Sample(Float64Array.from([0, ...values]), 4);
        const limits = [-2, 0, 0, 3.5];
        const figures = (shares) => shares.flatMap(({ value, standardError }) => [value, standardError]);
        expect(figures(sharesBelow(sample, limits, true))).toEqual(
          figures(limits.map((limit) => probabilityAtMost(sample, limit))).map((x) => expect.closeTo(x, 14)),
        );
      }),
    );
  });

  test("a uniform's exceedance curve is 1 − x, with the binomial error", async () => {
    const [{ points }] = (await distributionChart(await explored({ A1: '=RAND()' }), ['Sheet1!A1'], 'exceedance'))
      .series;
    const middle = points.find(({ at }) => at === 0.5)!;
    expectWithinError(middle, 0.5);
    expect(middle.error / Math.sqrt(0.25 / 50_000)).toBeCloseTo(1, 0);
  });

  test('the drivers of 3X − 4Y have correlations −0.8 and 0.6, and an idle draw is not among them', async () => {
    const model = await explored({
      A1: [
        ['X', '=DFA.NORMAL(0,1)'],
        ['Y', '=DFA.NORMAL(0,1)'],
        ['Idle', '=DFA.OUTPUT(RAND())'],
        ['Z', '=DFA.OUTPUT(3*B1-4*B2)'],
      ],
    });
    const [{ points }] = (await driversChart(model, 'Sheet1!B4')).series;
    expect(points.map(({ at }) => at)).toEqual(['Y', 'X']);
    expectWithinError(points[0], -0.8);
    expectWithinError(points[1], 0.6);
    // The mean of a standard normal beyond its 99th percentile is 2.6652.
    expectWithinError((await driversChart(model, 'Sheet1!B4', 'lower')).series[0].points[0], 0.8 * 2.6652);
  });

  test('the fan of a random walk widens as the root of time, under its years', async () => {
    const model = await explored({
      A1: [
        [2030, 2031, 2032],
        ['=DFA.NORMAL(0,1)', '=A2+DFA.NORMAL(0,1)', '=B2+DFA.NORMAL(0,1)'],
      ],
    });
    const { points } = (await fanChart(model, 'Sheet1!A2:C2')).series.find(({ name }) => name === '95%')!;
    expect(points.map(({ at }) => at)).toEqual(['2030', '2031', '2032']);
    points.forEach((point, year) => expectWithinError(point, 1.64485 * Math.sqrt(year + 1)));
  });

  test('the trial at 1 in 200 has one in 200 beyond it', async () => {
    const model = await explored({ A1: '=RAND()' }, { trials: 2000 });
    const values = model.simulation.valuesOf('A1');
    const beyond = async (oneIn?) => {
      const trial = await findTrial(model, 'Sheet1!A1', 'upper', oneIn);
      return values.filter((x) => x > values[trial - 1]).length;
    };
    expect([await beyond(), await beyond(200)]).toEqual([0, 10]);
  });

  test.each(FAMILIES.map((family) => [family.name, family] as const))(
    'the preview of %s has a shape',
    (name, { parameters }) => {
      const [{ points }] = previewDistribution(
        name,
        parameters.map(({ example }) => example),
      ).chart.series;
      expect(points.filter(({ value }) => value > 0).length).toBeGreaterThan(1);
    },
  );
});
