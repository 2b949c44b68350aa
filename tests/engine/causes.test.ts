import { decide } from '../../src/analysis/decisions/decide';
import { book, problemsOf, run } from '../support/books';

const saved = (formula, error) => ({ formula, value: { error } });
const at = (cell, pattern) => [{ cell: `Sheet1!${cell}`, message: expect.stringMatching(pattern) }];

describe.each([
  ['DFA.TVARR', 'DFA.TVAR'],
  ['LOGNORMAL', 'DFA.LOGNORMAL'],
  ['SUMM', 'SUM'],
  ['DFA.LOGNORMEL', 'DFA.LOGNORMAL'],
  ['DFA.MAEN', 'DFA.MEAN'],
  ['DFA.VLOOKUP', 'VLOOKUP'],
  ['RISKNORMEL', 'RiskNormal'],
])('%s is taken for %s', (typed, meant) => {
  const [suggestion, misspelt] = [`Did you mean ${meant}?`, saved(`${typed}(1,2)`, '#NAME?')];

  test('in a random formula', async () =>
    expect(await problemsOf({ A1: `=DFA.OUTPUT(${typed}(RAND(),2))` })).toMatchObject(at('A1', suggestion)));

  test('behind an output', async () =>
    expect(await problemsOf({ A1: misspelt, A2: saved('A1+1', '#NAME?'), A3: '=DFA.OUTPUT(A2+RAND())' })).toMatchObject(
      at('A1', suggestion),
    ));

  test('where nothing reads it', async () =>
    expect((await run({ A1: misspelt, A3: '=DFA.OUTPUT(RAND())' })).warnings).toEqual([
      expect.stringContaining(suggestion),
    ]));
});

test('a name like no other gets no suggestion', async () =>
  expect((await problemsOf({ A1: '=DFA.OUTPUT(MYMACRO(RAND()))' }))[0].message).not.toContain('Did you mean'));

test('a deleted sheet is named once, at the formula that read it', async () => {
  const cells = {
    B1: saved('#REF!A1*2', '#REF!'),
    B2: saved('B1+1', '#REF!'),
    A1: '=DFA.OUTPUT(B2+RAND())',
    A2: '=DFA.OUTPUT(B1*RAND())',
  };
  expect(await problemsOf(cells)).toMatchObject(at('B1', 'has been deleted'));
  const names = { Level: '#REF!$A$1' };
  expect(await problemsOf({ A1: '=DFA.OUTPUT(Level+RAND())' }, {}, { names })).toMatchObject(
    at('A1', 'Its name Level .* deleted'),
  );
});

test('a saved error is traced to the formula in which it arose', async () => {
  const cells = { B1: saved('1/C1', '#DIV/0!'), B2: saved('B1+1', '#DIV/0!'), A1: '=DFA.OUTPUT(B2+RAND())' };
  expect(await problemsOf(cells)).toMatchObject(at('B1', '#DIV/0!'));
});

test('a broken rule is the one problem, and names its input', async () => {
  const cells = {
    A1: [
      ['Spread', -1],
      ['Spread must be above 0', '=IF(Spread>0,0,NA())'],
    ],
    C1: [['=DFA.OUTPUT(DFA.NORMAL(0,Spread))', '=DFA.OUTPUT(B2+RAND())']],
  };
  expect(await problemsOf(cells, {}, { names: { Spread: 'Sheet1!$B$1' } })).toMatchObject(
    at('B1', /^Spread must be above 0\.$/),
  );
});

test('a tornado leaves the table of strategies alone', async () => {
  const blue = (value) => ({ value, fill: '#DDEBF7' });
  const cells = {
    A1: blue(2),
    B1: '=A1*3',
    D1: [
      ['Today', 'More'],
      ['=A1', blue(5)],
    ],
  };
  const snapshot = book(cells, { names: { Strategies: 'Sheet1!$D$1:$E$2' } });
  const { bars, withoutEffect } = await decide(snapshot, { tool: 'tornado', figure: 'B1' });
  expect([bars.map(({ input }) => input.source), withoutEffect]).toEqual([['Sheet1!A1'], []]);
});
