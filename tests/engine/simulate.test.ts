import { join } from 'node:path';
import { check } from '../../src/engine/check';
import { nodePool } from '../../src/engine/runtime/nodePool';
import { valueAtRisk } from '../../src/statistics/quantiles';
import { book, problemsOf, run } from '../support/books';

const model = { A1: 100, A2: '=DFA.LOGNORMAL(A1,30)', A3: '=DFA.OUTPUT(MAX(A2-110,0)+RAND(),"Layer")' };

test('a statistic can feed the model, on the same draws', async () => {
  const { figure, outputs } = await run({
    ...model,
    B1: '=DFA.MEAN(A3)+0.25*DFA.STDEV(A3)',
    B2: '=A3-B1',
    B3: '=DFA.MEAN(B2)/DFA.STDEV(A3)',
  });
  expect(figure('B3')).toBeCloseTo(-0.25, 12);
  expect(outputs.map((output) => output.name)).toEqual(['Layer']);
});

test('a lookup may be keyed by what a statistic feeds', async () => {
  const { figure } = await run({
    A1: '=RAND()',
    A2: '=A1-DFA.VAR(A1,0.25)',
    A3: '=INDEX({100,0},MATCH(A2,{-1,1E-12}))',
    A4: '=DFA.MEAN(A3)',
  });
  expect(figure('A4')).toBeCloseTo(25, 12);
});

test('a trial that is text or a logical is left out', async () => {
  const { figure } = await run({
    A1: '=RAND()',
    A2: '=IF(A1<0.1,A1,FALSE)',
    A3: '=DFA.MEAN(A2)',
    A4: '=DFA.TVAR(A1,DFA.PROB(A1,0.1),"lower")',
  });
  expect(figure('A3')).toBeCloseTo(figure('A4'), 14);
});

test('failed trials are counted, traced to their first cell, and make a statistic an error', async () => {
  const { outputs, warnings, figure } = await run({
    A1: '=RAND()-0.25',
    A2: '=LN(A1)',
    A3: '=DFA.OUTPUT(A2+1)',
    B1: '=DFA.MEAN(A3)',
    B2: '=DFA.PROB(A1,0)',
  });
  expect(outputs[0].sample.summary.errors).toBe(Math.round(1000 * figure('B2')));
  expect(outputs[0].fault).toMatchObject({ error: '#NUM!', cell: 'Sheet1!A2' });
  expect(figure('B1')).toBe('#NUM!');
  expect(warnings[0]).toMatch(/Sheet1!A3 is an error in \d+ of 1,000 trials.*Sheet1!A2/);
});

test.each([
  [
    'a negative sd',
    { ...model, B1: -1, A2: '=DFA.NORMAL(A1,B1)' },
    'Sheet1!B1',
    /sd of DFA.NORMAL must be at least 0.*Sheet1!A2/,
  ],
  ['text in an input', { ...model, A1: 'ten' }, 'Sheet1!A1', /"ten" is not a number/],
  ['a cycle', { ...model, A1: '=A3' }, 'Sheet1!A3', /A3 → Sheet1!A2 → Sheet1!A1 → Sheet1!A3/],
  ['a cycle through a statistic', { ...model, A1: '=DFA.MEAN(A2)' }, 'Sheet1!A2', /circular/],
  ['an unknown function', { ...model, A2: '=FOO(RAND())' }, 'Sheet1!A2', /FOO is not supported/],
  ['a formula that cannot be read', { ...model, A2: '=1+*2' }, 'Sheet1!A2', /cannot be read/],
])('%s stops the run, and is named', async (_, cells, cell, message) => {
  expect(await problemsOf(cells)).toMatchObject([{ cell, message: expect.stringMatching(message) }]);
});

test('outside the cone, a formula is its saved value, whatever made it', async () => {
  const { figure } = await run({
    A1: { formula: 'FOO(1)', value: 7 },
    A2: '=A1+0*RAND()',
    A3: '=DFA.MEAN(A2)',
    B1: '=BAR(A2)',
  });
  expect(figure('A3')).toBe(7);
});

test('a changed input reaches through saved constants', async () => {
  const cells = { A1: 1, A2: { formula: 'A1*2', value: 2 }, A3: '=A2+0*RAND()', A4: '=DFA.MEAN(A3)' };
  expect((await run(cells, { set: { 'Sheet1!A1': 5 } })).figure('A4')).toBe(10);
});

test('a mismatch in the cone stops the run unless it is accepted', async () => {
  const cells = {
    A1: { formula: 'RAND()', value: 0.5 },
    A2: { formula: 'DFA.OUTPUT(A1*2)', value: 3 },
    B1: { formula: '1+1', value: 9 },
  };
  expect(await problemsOf(cells)).toMatchObject([{ kind: 'mismatch', cell: 'Sheet1!A2' }]);
  expect((await run(cells, { acceptMismatches: true })).warnings[0]).toMatch(
    /A2: An accepted mismatch. The workbook shows 3, but we calculate 1/,
  );
  expect(check(book(cells))).toMatchObject({ checked: 1, matched: 0 });
  expect(check(book(cells), { all: true }).mismatches.map(({ cell }) => cell)).toEqual(['Sheet1!A2', 'Sheet1!B1']);
});

test('draws follow the seed, and ignore unrelated cells and the number of trials', async () => {
  const first = (await run(model)).valuesOf('A3');
  expect(
    (await run({ B7: '=DFA.OUTPUT(RAND())', ...model }, { trials: 3000 })).valuesOf('A3').subarray(0, 1000),
  ).toEqual(first);
  expect((await run(model, { seed: 2 })).valuesOf('A3')).not.toEqual(first);
});

test('a named draw keeps its numbers when it moves', async () => {
  const at = async (cell) =>
    (await run({ [cell]: '=DFA.OUTPUT(RAND())' }, {}, { names: { loss: `Sheet1!$${cell[0]}$${cell[1]}` } })).valuesOf(
      cell,
    );
  expect(await at('A1')).toEqual(await at('C5'));
});

test.each(['montecarlo', 'latin', 'sobol'])(
  '%s gives the same trials with 1, 2 or 3 threads, and without SIMD',
  async (sampling) => {
    const options = { trials: 50_001, sampling };
    const alone = (await run(model, options)).valuesOf('A3');
    for (const threads of [2, 3]) {
      const pool = nodePool(threads, join(__dirname, '../../dist/node/worker.js'));
      await pool.started;
      const shared = await run(model, { ...options, pool }).finally(() => pool.close());
      expect(shared.threads).toBe(threads);
      expect(Buffer.from(shared.valuesOf('A3').buffer).equals(Buffer.from(alone.buffer))).toBe(true);
    }
    const plain = (await run(model, { ...options, simd: false })).valuesOf('A3');
    expect(alone.reduce((worst, x, i) => Math.max(worst, Math.abs(plain[i] - x)), 0)).toBeLessThan(1e-11);
  },
);

test('statistics, percentiles and their errors are the same with 1, 2 or 3 threads', async () => {
  const cells = {
    A1: [['=DFA.OUTPUT(DFA.LOGNORMAL(10,4))', '=DFA.OUTPUT(DFA.POISSON(3))', '=DFA.OUTPUT(A1+B1)']],
    A2: [['=DFA.TVAR(A1,0.99)', '=DFA.VAR(B1,0.5)', '=DFA.VAR(C1,0.9)', '=DFA.STDEV(C1)', '=DFA.TVAR(C1,2)']],
    A3: '=DFA.ALLOCATE(A1:B1,"tvar",0.9)',
    A4: '=DFA.STDERR(C2-A2)',
  };
  const told = [];
  for (const threads of [1, 2, 3]) {
    const pool = nodePool(threads, join(__dirname, '../../dist/node/worker.js'));
    await pool.started;
    const posts = pool.workers.map((worker) => jest.spyOn(worker, 'post'));
    const done = await run(cells, { trials: 60_001, pool, percentiles: [0.01] }).finally(() => pool.close());
    expect(posts.some(({ mock }) => mock.calls.some(([{ kind }]) => kind === 'estimate'))).toBe(threads > 1);
    const percentiles = done.outputs.map(({ sample }) => valueAtRisk(sample, 0.01));
    const withErrors = percentiles.map(({ value, standardError }) => [value, standardError]);
    told.push([done.statistics, done.standardErrors(), done.warnings, withErrors]);
  }
  expect(told.slice(1)).toEqual([told[0], told[0]]);
});

test('a replayed trial is the recorded one', async () => {
  const { shown, valuesOf } = await run(model);
  expect(shown('A3', 777)).toBe(valuesOf('A3')[776]);
});

test('a chain of 50,000 formulas runs, and a cycle as long is found', async () => {
  const chain = Array.from({ length: 50_000 }, (_, i) => [`=A${i + 1}+1`]);
  expect((await run({ A1: '=0*RAND()', A2: chain, B1: '=DFA.MEAN(A50001)' }, { trials: 10 })).figure('B1')).toBe(
    50_000,
  );
  expect(await problemsOf({ A1: '=RAND()+A50001', A2: chain, B1: '=DFA.MEAN(A50001)' })).toMatchObject([
    { kind: 'cycle' },
  ]);
});

test('a compound sum draws each claim afresh', async () => {
  const cells = {
    A1: '=IF(RAND()<0.5,0,20)',
    A2: '=DFA.NORMAL(5,2)',
    A3: '=DFA.COMPOUND(A1,A2)',
    B1: '=DFA.MEAN(A3)',
    B2: '=DFA.STDEV(A3)',
  };
  const { figure, errorOf } = await run(cells, { trials: 100_000 });
  expect(Math.abs(figure('B1') - 50)).toBeLessThan(4 * errorOf('B1'));
  expect(Math.abs(figure('B2') - Math.sqrt(10 * 4 + 100 * 25))).toBeLessThan(4 * errorOf('B2'));
});

test('standard errors pass through formulas', async () => {
  const { figure, errorOf } = await run(
    { A1: '=DFA.NORMAL(0,1)', B1: '=DFA.MEAN(A1)', B2: '=3*B1+1', B3: '=DFA.STDERR(B2)', B4: '=B1-B1' },
    { trials: 10_000 },
  );
  expect(errorOf('B1')).toBeCloseTo(0.01, 2.8);
  expect(figure('B3')).toBeCloseTo(3 * errorOf('B1'), 12);
  expect(errorOf('B4')).toBe(0);
});

test('a run goes on until a figure is precise enough, or warns at the cap', async () => {
  const cells = { ...model, B1: '=DFA.TVAR(A3,0.99)' };
  const enough = await run(cells, { until: { cell: 'B1', tolerance: 0.01, maxTrials: 1e7 } });
  expect((1.96 * enough.errorOf('B1')) / enough.figure('B1')).toBeLessThan(0.01);
  expect(enough.trials).toBeLessThan(1e7);
  expect((await run(cells, { until: { cell: 'B1', tolerance: 0.001, maxTrials: 20_000 } })).warnings).toEqual([
    expect.stringContaining('cap of 20,000'),
  ]);
});

test('a run can be cancelled', async () => {
  const controller = new AbortController();
  await expect(
    run(model, { trials: 1e7, signal: controller.signal, onProgress: () => controller.abort() }),
  ).rejects.toMatchObject({ name: 'AbortError' });
});

test.each([
  [{ A1: '=DFA.OUTPUT(IF(RAND()<1E-9,1,0))' }, /A1: It is random, but the same in every trial/],
  [{ A1: '=DFA.PROB(RAND(),1E-9)' }, /A1: No trial lies on one side/],
  [{ A1: '=DFA.COPULA({1,2;2,1})', A2: '=DFA.OUTPUT(B1+RAND())' }, /Nothing spills from Sheet1!A1/],
])('a figure that may mislead comes with a warning, case %#', async (cells, warning) => {
  expect((await run(cells)).warnings).toContainEqual(expect.stringMatching(warning));
});

test('the cells of a spill that has failed are errors, not zeros', async () => {
  const A1 = { formula: 'DFA.COPULA({1,2;2,1})', array: { rows: 1, columns: 2, dynamic: true } };
  expect(await problemsOf({ A1, A2: '=DFA.OUTPUT(B1+RAND())' })).toMatchObject([{ cell: 'Sheet1!A1' }]);
});

test.each([1, 2])('a run on %i thread(s) reuses a released run’s memory, and changes no figure', async (threads) => {
  const pool = nodePool(threads, join(__dirname, '../../dist/node/worker.js'));
  await pool.started;
  const cells = {
    A1: '=DFA.NORMAL(0,1)',
    B1: '=RAND()',
    A2: '=DFA.OUTPUT(SUM(A1:B1))',
    A3: '=DFA.ALLOCATE(A1:B1,"tvar",0.9)',
  };
  try {
    const earlier = await run(cells, { trials: 50_000, seed: 2, pool });
    const spare = earlier.release();
    const buffers = [...spare];
    const again = await run(cells, { trials: 50_000, pool, spare });
    const fresh = await run(cells, { trials: 50_000 });
    expect(buffers).toHaveLength(3);
    expect(buffers.includes(again.valuesOf('A2').buffer)).toBe(true);
    expect(again.figure('A3')).toEqual(fresh.figure('A3'));
    expect(() => earlier.valuesOf('A2')).toThrow('released');
    expect(() => earlier.outputs[0].sample.summary).toThrow('released');
    expect((await run(cells, { trials: 999, pool, spare: again.release() })).valuesOf('A2')).toHaveLength(999);
  } finally {
    pool.close();
  }
});
