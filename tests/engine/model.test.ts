import fc from 'fast-check';
import { decide } from '../../src/analysis/decisions/decide';
import { compile } from '../../src/engine/model';
import { DEFAULT_SETTINGS } from '../../src/engine/run/options';
import { Run } from '../../src/engine/run/run';
import { run } from '../../src/engine/run/simulate';
import { book, plain } from '../support/books';

const trials = 64;

/** All that a run tells, or the problems that stop it. Where an error arose is left out, as equal columns share one node. */
async function told(model, options = {}) {
  try {
    const simulation = await run(model, { trials, ...options });
    return {
      outputs: simulation.outputs.map(({ cell, sample }) => [cell, [...sample.values]]),
      statistics: [...simulation.statistics].map(([cell, shown]) => [cell, plain(shown)]),
      errors: [...simulation.standardErrors()].map(([cell, shown]) => [cell, plain(shown)]),
      drawCells: simulation.drawCells,
    };
  } catch (error) {
    if (!error.problems) throw error;
    return error.problems.map(({ kind }) => kind);
  }
}

describe('a blank input beyond the last cell in use', () => {
  const cells = {
    ...{ A1: 10, A2: 20, A10: { fill: '#DDEBF7' }, B1: '=SUM(A:A)*(1+0*RAND())', C1: '=DFA.MEAN(B1)' },
    E1: [
      ['Today', 'More'],
      ['=A10', 1000],
    ],
    C2: '=DFA.STRATEGY(C1,E1:F2,"More")',
  };
  const options = { trials };

  test('counts under set, with and DFA.STRATEGY', async () => {
    const model = compile(book(cells));
    expect((await run(model, options)).statistics.get('Sheet1!C2')).toBe(1030);
    expect((await run(model, { ...options, set: { A10: 1000 } })).statistics.get('Sheet1!C1')).toBe(1030);
    expect((await run(model.with({ A10: 1000 }), options)).statistics.get('Sheet1!C1')).toBe(1030);
    expect((await run(model, options)).statistics.get('Sheet1!C1')).toBe(30);
  });

  test('counts in the decision tools', async () => {
    const ask = (request) => decide(book(cells), request, options);
    const { strategies } = await ask({ tool: 'strategies', table: 'E1:F2', figures: ['C1'] });
    expect(strategies.at(-1).figures[0].value).toBe(1030);
    const { points } = await ask({ tool: 'sweep', inputs: [{ cell: 'A10', values: [5, 1000] }], figures: ['C1'] });
    expect(points.map(({ figures }) => figures[0].value)).toEqual([35, 1030]);
    const sought = await ask({ tool: 'seek', figure: 'C1', input: 'A10', target: 1030, min: 0, max: 5000 });
    expect(sought.answer.value).toBeCloseTo(1000, 3);
  });
});

describe('any series of changes gives what a fresh compile gives', () => {
  const INPUTS = ['A1', 'A2', 'A3', 'A4', 'A5', 'A9'];
  const ROWS = 6;
  /** `i` is an input, `c` an input or an earlier formula, and `n` the row above. */
  const FORMS = [
    ...['c+c', 'c*c-c', 'c/c', 'IF(c>c,c,c)', 'MAX(c,c)', 'IFERROR(SQRT(c),c)', 'c&""', 'ISFORMULA(i)+c'],
    ...['RAND()*c', 'DFA.NORMAL(c,ABS(i))', 'DFA.GAMMA(1+ABS(i),2)', 'DFA.POISSON(ABS(i))', 'RANDBETWEEN(1,3)+c'],
    ...[
      'DFA.COMPOUND(DFA.POISSON(2),MIN(DFA.LOGNORMAL(1,2),i))',
      'SUM(A:A)',
      'COUNT(A1:A9)',
      'SUM(B$1:Bn)',
      'MAX(B$1:Bn)',
    ],
    ...['INDEX(B$1:Bn,i)', 'OFFSET(A1,MOD(i,5),0)', 'OFFSET(B1,MOD(i,n),0)', 'SUM(OFFSET(A1,0,0,RANDBETWEEN(1,3)))'],
    ...[
      'INDIRECT("A"&(1+MOD(INT(i),5)))',
      'VLOOKUP(c,A1:Bn,2)',
      'SUMIF(A1:A5,">"&i)',
      'SUM(D1#)',
      'SUM(D1:D5)',
      'Rate*c',
    ],
    ...['DFA.MEAN(Z1)+c', 'DFA.VAR(Z1,0.5)*c'],
  ];
  const formulaAt = (row) =>
    fc.tuple(fc.constantFrom(...FORMS), fc.infiniteStream(fc.nat(99))).map(([form, numbers]) => {
      const cells = [...INPUTS, ...Array.from({ length: 2 * (row - 1) }, (_, i) => `B${1 + (i >> 1)}`)];
      const pick = (from) => from[numbers.next().value % from.length];
      const filled = form.replace(/\b[ic]\b/g, (blank) => pick(blank === 'i' ? INPUTS : cells));
      return `=${filled.replace(/n\b/g, String(row - 1))}`;
    });
  const value = fc.oneof(
    { arbitrary: fc.constantFrom(0, 1, 2, 3, 4, 0.5, 2.5), weight: 8 },
    fc.constantFrom(null, 'a', true),
  );
  const rows = Array.from({ length: ROWS - 1 }, (_, i) => i + 2);
  const change = fc.oneof(
    { arbitrary: fc.tuple(fc.constantFrom(...INPUTS, 'D4'), value), weight: 6 },
    fc.tuple(fc.constantFrom(...rows.map((row) => `B${row}`)), value),
    ...rows.slice(0, 2).map((row) => fc.tuple(fc.constant(`B${row}`), formulaAt(row))),
  );
  const workbook = fc.tuple(...rows.map(formulaAt)).map((formulas) => ({
    ...{ A1: 1, A2: 2, A3: 3, A4: 0.5, B1: '=RAND()*A2', Z1: '=DFA.NORMAL(A1,1)' },
    ...Object.fromEntries(formulas.map((formula, i) => [`B${i + 2}`, formula])),
    D1: '=SEQUENCE(1+MOD(INT(N(A3)),4))*RAND()',
    F1: `=DFA.OUTPUT(IFERROR(B${ROWS}+0,-1)+IFERROR(B${ROWS - 1}+0,-2)+IFERROR(B${ROWS - 2}+0,-3)+RAND())`,
    F2: '=DFA.TVAR(F1,0.8)/DFA.MEAN(Z1)',
    F3: `=IFERROR(B${ROWS}+0,0)+DFA.MEAN(Z1)`,
  }));
  const snapshotOf = (cells) => book(cells, { names: { Rate: 'Sheet1!$A$4' } });
  const asChange = (content) => (typeof content === 'string' && content[0] === '=' ? { formula: content } : content);

  const holds = (sampling, next) =>
    fc.assert(
      fc.asyncProperty(
        workbook,
        fc.array(fc.tuple(change, fc.boolean()), { minLength: 1, maxLength: 4 }),
        async (first, steps) => {
          let [cells, model] = [first, compile(snapshotOf(first))];
          const before = await told(model, { sampling });
          const original = model;
          for (const [[cell, content], isRun] of steps) {
            cells = { ...cells, [cell]: content };
            model = next(model, cell, content, cells);
            if (isRun) await told(model, { sampling });
          }
          expect(await told(model, { sampling })).toEqual(await told(compile(snapshotOf(cells)), { sampling }));
          expect(await told(original, { sampling })).toEqual(before);
        },
      ),
      { numRuns: 150 },
    );

  test.each(['montecarlo', 'latin', 'sobol'])('laid over the model, under %s', (sampling) =>
    holds(sampling, (model, cell, content) => model.with({ [cell]: asChange(content) })),
  );

  test.each(['montecarlo', 'sobol'])('read again from the workbook, under %s', (sampling) =>
    holds(sampling, (model, _cell, _content, cells) => model.reread(snapshotOf(cells))),
  );
});

describe('what a change does not reach is kept', () => {
  const cells = { A1: 1, A2: 2, B1: '=DFA.OUTPUT(A1*RAND())', B2: '=DFA.OUTPUT(A2*RAND())' };
  const outcomesOf = (model) => {
    const { calculator } = new Run(model, {}, DEFAULT_SETTINGS);
    return model.book.formulas.map((cell) => calculator.outcomeOf(cell));
  };

  test.each([
    ['a number', (model) => model.with({ A2: 3 })],
    ['a formula', (model) => model.with({ A2: { formula: '1+2' } })],
    ['a new reading', (model) => model.reread(book({ ...cells, A2: 3 }))],
  ])('after %s, only the cells reached are lowered again', (_, change) => {
    const model = compile(book(cells));
    const [before, after] = [outcomesOf(model), outcomesOf(change(model))];
    expect(after).toContain(before[0]);
    expect(after).not.toContain(before[1]);
  });

  test('an unchanged column keeps its sample, if the run before hands it over', async () => {
    const model = compile(book(cells));
    const first = await run(model, { trials });
    const [kept, values] = [first.outputs[0].sample.values.buffer, [...first.outputs[0].sample.values]];
    const onProgress = jest.fn();
    const again = await run(model.with({ C9: 1 }), { trials, spare: first.release(), onProgress });
    expect(onProgress).not.toHaveBeenCalled();
    const changed = await run(model.with({ A2: 3 }), { trials, spare: again.release() });
    expect([...changed.outputs[0].sample.values]).toEqual(values);
    expect(changed.outputs[0].sample.values.buffer).toBe(kept);
    expect([...changed.outputs[1].sample.values]).toEqual(
      (await told(compile(book({ ...cells, A2: 3 })))).outputs[1][1],
    );
  });

  test.each([
    ['another seed', { seed: 2 }, () => undefined],
    ['its owner has sorted it', {}, (values) => values.sort()],
  ])('a sample is not kept under %s', async (_, options, touch) => {
    const model = compile(book(cells));
    const first = await run(model, { trials });
    touch(first.outputs[0].sample.values);
    expect(await told(model, { ...options, spare: first.release() })).toEqual(
      await told(compile(book(cells)), options),
    );
  });
});

test('a run under Sobol points does not depend on what was run before', async () => {
  const snapshot = book({ A1: '=RAND()', A2: '=RAND()+A1', A3: '=RAND()+SUM(A1:A2)' });
  const model = compile(snapshot);
  await told(model, { sampling: 'sobol', outputs: ['A1'] });
  const options = { sampling: 'sobol', outputs: ['A3'] };
  const fresh = await told(compile(snapshot), options);
  expect([await told(model, options), await told(model, options)]).toEqual([fresh, fresh]);
});

test('a long drag does not grow the graph without end', async () => {
  let model = compile(book({ A1: 1, B1: '=DFA.OUTPUT(SUM(A1*SEQUENCE(4000)*RAND()))' }));
  const sizes = [];
  for (let step = 1; step <= 60; step++) {
    model = model.with({ A1: 1 + step / 1000 });
    const once = new Run(model, {}, DEFAULT_SETTINGS);
    once.compile();
    sizes.push(once.lowering.columns.size);
  }
  expect(60 * sizes[0]).toBeGreaterThan(500_000);
  expect(Math.max(...sizes)).toBeLessThan(250_000);
});

test('a saved value is taken until a change reaches it, and is checked as it was saved', async () => {
  const model = compile(book({ A1: 2, A2: { formula: 'A1*10', value: 20 }, A3: '=DFA.MEAN(A2+0*RAND())' }));
  const meanOf = async (each) => (await run(each, { trials })).statistics.get('Sheet1!A3');
  expect([await meanOf(model), await meanOf(model.with({ A1: 3 }))]).toEqual([20, 30]);
  const reread = model.reread(book({ A1: 4, A2: { formula: 'A1*10', value: 40 }, A3: '=DFA.MEAN(A2+0*RAND())' }));
  expect(await meanOf(reread)).toBe(40);
});

test.each([
  [{ A1: NaN }, /must be finite/],
  [{ A1: undefined }, /Give A1 a number/],
  [{ 'Nowhere!A1': 1 }, /no sheet named/],
  [[{ address: { sheet: 'Sheet1', row: -1, column: 0 }, value: 1 }], /A row/],
  [{ B2: 1 }, /part of an array formula/],
])('the change %j is refused', (changes, message) => {
  const spill = { formula: 'SEQUENCE(2)', value: 1, array: { rows: 2, columns: 1, dynamic: true } };
  expect(() => compile(book({ A1: 1, B1: spill })).with(changes)).toThrow(message);
});

test('a text that looks like a formula stays text', () =>
  expect(
    compile(book({ A1: 1 }))
      .with({ A1: '=2+2' })
      .snapshot.sheets[0].cells.get(0),
  ).toEqual({ value: '=2+2' }));
