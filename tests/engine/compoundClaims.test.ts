import { problemsOf, run } from '../support/books';

const cells = { A1: [[1], [2], [4]] };

test.each([
  ['DFA.COMPOUND(2,RAND())', /cannot be the claim of another/],
  ['RAND()*DFA.MEAN(A1:A3)', /statistic cannot stand inside the claim/],
  ['SUM(OFFSET(A1,0,0,RANDBETWEEN(1,3)))', /cannot differ from claim to claim/],
  ['A1:A2', /severity of a compound sum/],
])('a claim of %s is refused', async (claim, message) =>
  expect(await problemsOf({ ...cells, C1: `=DFA.OUTPUT(DFA.COMPOUND(3,${claim}))` })).toMatchObject([
    { cell: 'Sheet1!C1', message: expect.stringMatching(message) },
  ]),
);

test.each([
  ['an older formula, in line with its own row', { formula: 'SUM(A1:A3*1)+0*RAND()' }, 6],
  ['a formula of arrays', '=SUM(A1:A3*1)+0*RAND()', 21],
  ['a formula that asks for its own row', '=ROW()+0*RAND()', 6],
  ['a saved constant', { formula: 'MyMacro()', value: 5 }, 15],
])("a claim's cell may hold %s", async (_, B2, expected) =>
  expect((await run({ ...cells, B2, C3: '=DFA.OUTPUT(DFA.COMPOUND(3,B2))' })).shown('C3')).toBe(expected),
);

test("a claim's cell that is marked as an output does not name the sum", async () => {
  const { outputs } = await run({ A1: '=DFA.OUTPUT(RAND(),"Claim")', A2: '=DFA.COMPOUND(3,A1)+DFA.OUTPUT(0,"Sum")' });
  const other = await run({ A1: '=DFA.OUTPUT(RAND(),"Claim")', A2: '=DFA.OUTPUT(0,"Sum")+DFA.COMPOUND(3,A1)' });
  for (const each of [outputs, other.outputs]) expect(each.map(({ name }) => name)).toEqual(['Claim', 'Sum']);
});

test('each claim may choose its own range', async () => {
  const { valuesOf } = await run({ ...cells, C1: '=DFA.OUTPUT(DFA.COMPOUND(2,SUM(IF(RAND()<0.5,A1:A2,A2:A3))))' });
  expect(new Set(valuesOf('C1'))).toEqual(new Set([6, 9, 12]));
});
