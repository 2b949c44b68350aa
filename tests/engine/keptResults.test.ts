import { check } from '../../src/engine/check';
import { compile } from '../../src/engine/model';
import { run } from '../../src/engine/run/simulate';
import { book } from '../support/books';

const trials = 256;
const saved = (formula, value) => ({ formula, value });
const valuesOf = async (model, options = {}) =>
  (await run(model, { trials, ...options })).outputs.map(({ sample }) => [...sample.values]);

describe('a second run of one model', () => {
  test('reads the clock again', async () => {
    const model = compile(book({ A1: '=YEAR(TODAY())', A2: '=A1+1', A3: '=DFA.OUTPUT(A2+0*RAND())' }));
    for (const year of [2030, 2031]) {
      jest.useFakeTimers({ now: Date.UTC(year, 5, 15), doNotFake: ['setImmediate'] });
      const [[first]] = await valuesOf(model).finally(() => jest.useRealTimers());
      expect(first).toBe(year + 1);
    }
  });

  test('takes its own entry of a table of simulations', async () => {
    const model = compile(book({ A1: '=_xll.RiskSimtable({10,20})', A2: '=DFA.OUTPUT(A1+0*RAND())' }));
    for (const simulation of [1, 2, 1]) expect((await valuesOf(model, { simulation }))[0][0]).toBe(10 * simulation);
  });

  test('deals Sobol points as a first run would, after a lookup under Monte Carlo', async () => {
    const snapshot = book({ A1: [1, 2, 3].map((key) => [key, '=RAND()']), D1: '=DFA.OUTPUT(VLOOKUP(3,A1:B3,2))' });
    const model = compile(snapshot);
    await valuesOf(model);
    const options = { sampling: 'sobol' };
    expect(await valuesOf(model, options)).toEqual(await valuesOf(compile(snapshot), options));
  });

  test('deals no Sobol points to single claims', async () => {
    const model = compile(book({ A1: '=DFA.OUTPUT(DFA.COMPOUND(2,RAND())+RAND())' }));
    const first = await valuesOf(model, { sampling: 'sobol' });
    expect(await valuesOf(model, { sampling: 'sobol' })).toEqual(first);
  });

  test('enters a cycle of some trials as a first run would', async () => {
    const snapshot = book({ A1: [[1], ['=IFERROR(B1,5)+1']], B1: '=SUM(OFFSET(A1,0,0,RANDBETWEEN(1,2)))', C1: '=B1' });
    const model = compile(snapshot);
    await valuesOf(model, { outputs: ['C1'] });
    const options = { outputs: ['A2', 'C1'] };
    expect(await valuesOf(model, options)).toEqual(await valuesOf(compile(snapshot), options));
  });
});

describe('a saved difference of large numbers may be off by their fifteenth digit', () => {
  const mismatchesOf = (formula, value) =>
    check(book({ A1: [[1e12 + 0.5], [-1e12], ['text'], ['=A1'], ['=A2']], B1: saved(formula, value) }), { all: true })
      .mismatches.length;

  test.each(['A1+A2', 'SUM(A1:A3)', 'SUM(A4:A5)'])('=%s', (formula) =>
    expect([mismatchesOf(formula, 0.505), mismatchesOf(formula, 0.6)]).toEqual([0, 1]),
  );
});

test('a formula that draws or takes a statistic is not compared with its saved value', () => {
  const cells = {
    ...{ A1: saved('RAND()', 0.5), A2: saved('DFA.MEAN(A1)', 0.4), A3: saved('DFA.STDERR(A2)', 0.1) },
    A4: saved('A2*2', 0.8),
  };
  expect(check(book(cells), { all: true })).toMatchObject({ checked: 1, matched: 1, unsupported: [] });
});
