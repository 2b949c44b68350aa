import { simulate } from '../../../src/engine/run/simulate';
import { mathematicsFunctions } from '../../../src/functions/excel/mathematics';
import { book, run } from '../../support/books';
import { expectPathsAgree } from '../../support/formulas';

const NA = { error: '#N/A' };
const AWKWARD = [0.25, 0.5, 0.995, 1, 2, 3, 1.005, 0, -2.5, 1234.5, '0.75', 'text', true, false, NA];
const NUMBERS = [0.125, 0.3, 0.9, 1, 2, 7, -3];
const FIXED = { C1: 2, C2: 'note', C4: -1, D1: 3, D2: 0.5, D3: 4, D4: 1 };

const withColumns: any[] = mathematicsFunctions.filter((each: any) => each.columns && each.name !== 'SEQUENCE');

/** An argument that suits the parameter. */
function usual({ kind, name, below, max }) {
  if (kind !== 'number') return kind === 'logical' ? 'TRUE' : 'D1:D4';
  return below === 1 || max === 1 || name === 'A' ? '0.4' : '2';
}

describe.each(withColumns.map((each) => [each.name, each]))('%s', (name, definition) => {
  const parameters = definition.parameters.flatMap((each) => (each.repeats ? [each, each] : [each]));
  const call = (args) => `${name}(${args})`;
  const tolerance = /^(GAMMA|BETA|CHISQ|F|T)\.INV/.test(name) ? 1e-9 : 1e-12;

  test('gives the same on columns, whichever argument varies', async () => {
    const columnForm = jest.spyOn(definition, 'columns');
    const isRange = parameters.map(({ kind }) => kind === 'range' || kind === 'array');
    const oneAwkward = isRange.map((whole, i) => call(parameters.map(usual).with(i, whole ? 'C1:C4' : 'C3')));
    const allVarying = call(isRange.map((whole, i) => (whole ? 'A1:A4' : `A${i + 1}`)));
    const calls = [...oneAwkward, allVarying];
    const choices = { C3: AWKWARD, A1: NUMBERS, A2: NUMBERS, A3: NUMBERS, A4: NUMBERS, A5: NUMBERS };
    const floor = name.startsWith('T.INV') ? 1e-11 : 0;
    await expectPathsAgree(`CHOOSE({${calls.map((_, i) => i + 1)}},${calls})`, choices, {
      cells: FIXED,
      trials: 40,
      tolerance,
      floor,
    });
    expect(columnForm.mock.results.some(({ value }) => value !== undefined)).toBe(true);
  });
});

const SIZES = [1.005, 2.675, -1.005, 0.285, 0.30000000000000004, 7.999999999999999, 4503599627370497, 1e300, -1e-300];

test.each([
  ['ROUND(A1,2)', { A1: SIZES }],
  ['ROUNDUP(A1,-1)', { A1: SIZES }],
  ['INT(A1)', { A1: SIZES }],
  ['INT(A1)', { A1: [0.5, 7.999999999999999] }],
  ['CEILING(A1,0)', { A1: [1, NA] }],
  ['MOD(A1,A2)', { A1: [1, 5.5, -0.3, 123456.789, -1e-20, 1e300], A2: [0.1, 1.1, 1e-6, 3] }],
  ['MOD(A1,12)', { A1: [-13, 0, 11, 24] }],
  ['LOG10(A1)', { A1: [1000, 1e15, 0.001, 1] }],
  ['SUM(A1&"",TRUE)+COUNT(A1&"",A1+0)', { A1: [1, 'a', NA] }],
  ['SUM(MMULT({1,0;2,3},A1:B2)*{1,10;100,1000})', { A1: [1, 2], A2: [3, NA, true], B1: [0.5, -1], B2: [2, 4] }],
  ['SEQUENCE(A1,2,A2,0.5)', { A1: [1, 2, 3], A2: [0, 7] }],
  ['MODE.MULT(A1:C1,2)', { A1: [1, 2], B1: [1, 3], C1: [1, 2, 4] }],
  ['FREQUENCY(A1:A2,{1,2})', { A1: [0, 2, 'a'], A2: [1, 3] }],
  ['SUM(MINVERSE(A1:B2)*{1,10;100,1000})', { A1: [1, 2], A2: [2, 1], B1: [2, 4], B2: [4, 3] }],
  ['LARGE(A1:A3,A4)', { A1: [1, 5, 'a'], A2: [2, 7], A3: [3, true], A4: [0, 1, 1.5, 3, 4] }],
  ['AGGREGATE(4,6,A1:A2)+AGGREGATE(15,6,A1:A2,1)', { A1: [1, 5, NA], A2: [2, NA, 'a'] }],
  ['SUBTOTAL(A3,A1:A2)', { A1: [1, 5, NA], A2: [2, 'a'], A3: [1, 3, 9] }],
])('%s gives exactly the same on columns', (formula, choices) =>
  expectPathsAgree(formula, choices, { trials: 40, tolerance: 0 }),
);

test.each([
  ['EXPON.DIST(A1,2,A2)', [1e-300, 1e-9, 0.3, 500, 1e200]],
  ['WEIBULL(A1,30,2,A2)', [0, 1e-3, 2, 1e200]],
  ['NORM.S.DIST(A1,A2)', [-1e200, -30, 0, 50]],
])('%s keeps its tails on columns', (formula, A1) => expectPathsAgree(formula, { A1, A2: [true, false] }));

describe('whole draws', () => {
  const trials = 3000;
  async function tally(formula, cells = {}) {
    const simulation = await run({ ...cells, Z1: `=DFA.OUTPUT(${formula})` }, { trials });
    const counts = new Map();
    for (const value of simulation.valuesOf('Z1')) counts.set(value, (counts.get(value) ?? 0) + 1);
    return counts;
  }

  test.each([
    'RANDBETWEEN(1,3)',
    'RANDBETWEEN(0.5,3.5)',
    'SUM(RANDARRAY(1,1,1,3,TRUE))',
    'SUM(SEQUENCE(RANDBETWEEN(1,3),1,1,0))',
    'SUM(SEQUENCE(INT(RAND()*3+1),1,1,0))',
    'SUM(SEQUENCE(ROUNDUP(RAND()*3,0),1,1,0))',
  ])('%s gives 1, 2 and 3 alike', async (formula) => {
    const counts = await tally(formula);
    expect([...counts.keys()].sort()).toEqual([1, 2, 3]);
    for (const count of counts.values())
      expect(Math.abs(count - trials / 3)).toBeLessThan(4 * Math.sqrt((trials * 2) / 9));
  });

  test('the elements of RANDARRAY are independent', async () => {
    const counts = await tally('SUM(RANDARRAY(2,1,0,1,TRUE))');
    expect(Math.abs(counts.get(1) - trials / 2)).toBeLessThan(4 * Math.sqrt(trials / 4));
  });

  test('a binomial count with a random chance can size an array', async () => {
    const counts = await tally('SUM(SEQUENCE(1+BINOM.INV(2,RAND(),RAND()),1,1,0))');
    expect([...counts.keys()].sort()).toEqual([1, 2, 3]);
  });

  test.each([
    ['RANDBETWEEN(3,1)', '#NUM!'],
    ['RANDBETWEEN(TRUE,2)', '#VALUE!'],
    ['RANDARRAY(1,1,0.5,2,TRUE)', '#VALUE!'],
  ])('%s is %s', async (formula, error) => {
    const simulation = await run({ A1: `=${formula}`, A2: '=DFA.OUTPUT(RAND())' }, { trials: 4 });
    expect(simulation.shown('A1', 1)).toBe(error);
  });
});

test.each([
  ['SUBTOTAL(109,A1:A3)', { hiddenRows: new Set([1]) }, 5, 0],
  ['SUBTOTAL(9,A1:A3)', { hiddenRows: new Set([1]) }, 7, 0],
  ['SUBTOTAL(9,A1:A3)', { hiddenRows: new Set([1]), filtered: true }, 5, 0],
  ['AGGREGATE(9,5,A1:A3)', { hiddenRows: new Set([1]) }, 5, 0],
  ['AGGREGATE(9,4,A1:A3)', { hiddenRows: new Set([1]), filtered: true }, 7, 0],
  ['SUBTOTAL(109,A1:A3)', {}, 7, 1],
])('%s leaves out the right rows of a sheet with %p', async (formula, rows, sum, warnings) => {
  const snapshot = book({ A1: '=1+RAND()/1E6', A2: 2, A3: 4, B1: `=DFA.OUTPUT(${formula})` });
  const simulation = await simulate({ ...snapshot, sheets: [{ ...snapshot.sheets[0], ...rows }] }, { trials: 8 });
  expect(simulation.outputs[0].sample.values[0]).toBeCloseTo(sum, 5);
  expect(JSON.stringify(simulation.warnings).split('filtered rows').length - 1).toBe(warnings);
});
