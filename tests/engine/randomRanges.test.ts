import { problemsOf, run } from '../support/books';
import { expectPathsAgree } from '../support/formulas';

const cells = { A1: [1, 2, 4].map((x) => [x, 10 * x]), C1: '=RANDBETWEEN(1,3)' };
const distinct = (values) => [...new Set(values)].sort((a, b) => a - b);
const outcomes = async (content, more = {}, extras = {}) =>
  distinct((await run({ ...cells, ...more, E2: content }, { outputs: ['E2'] }, extras)).valuesOf('E2'));

test.each([
  ['ROW(OFFSET(A1,C1,0))-C1', [1]],
  ['SUM(OFFSET(OFFSET(A1,C1-1,0),0,0,1,2))', [11, 22, 44]],
  ['LET(r,OFFSET(A1,0,0,C1),SUM(r)*100+ROWS(r)*10+COUNT(r))', [111, 322, 733]],
  ['LET(r,IF(C1=1,A1:A3,B1:B3),@r+SUM(r))', [9, 90]],
  ['@IF(C1=1,A1:A3,B1:B3)', [2, 20]],
  ['SUM(IF(C1=1,A1:A3,B1:B2))', [7, 30]],
  ['IFERROR(COUNTIF(INDEX(A1:B3,0,C1),">1"),-1)', [-1, 2, 3]],
  ['IFERROR(SUM(OFFSET(A1,0,0,C1+NA())),-1)', [-1]],
  ['SUM(OFFSET(A1,C1+4999,0))+ROW(OFFSET(A1,C1+4999,0))', [5001, 5002, 5003]],
])('=%s', async (formula, expected) => expect(await outcomes(`=${formula}`)).toEqual(expected));

test('a name may hold a range of random size', async () =>
  expect(
    await outcomes('=SUM(top)*10+ROWS(top)', {}, { names: { top: 'OFFSET(Sheet1!$A$1,0,0,Sheet1!$C$1)' } }),
  ).toEqual([11, 32, 73]));

test.each(['SUM(OFFSET(A1,0,0,C1))', 'SUM(SEQUENCE(C1))', 'SUM(TAKE(A1:A3,C1))'])(
  '=%s fails where its size does',
  (formula) =>
    expectPathsAgree(formula, { C1: [1, 2, { error: '#N/A' }, { error: '#DIV/0!' }] }, { cells: { A1: cells.A1 } }),
);

test('a size that is random inside another counts towards one limit', async () => {
  const formula = '=DFA.OUTPUT(SUM(OFFSET(A1,0,0,RANDBETWEEN(1,50),RANDBETWEEN(1,50))))';
  expect(await problemsOf({ 'Other!A1': formula.replace('A1', 'Sheet1!A1') })).toMatchObject([{ kind: 'limit' }]);
});

test('sizes that are random side by side each have the limit', async () => {
  const rows = 'ROWS(OFFSET(G1,0,0,RANDBETWEEN(1,1200)))';
  expect(await problemsOf({ A1: `=DFA.OUTPUT(${rows}+${rows})` })).toEqual([]);
});

test('a draw after a random number of draws is none of them', async () => {
  const formula = '=LET(f,LAMBDA(x,RAND()),first,MAX(MAP(DROP({1;2;3;4},C1),f)),next,f(0),(first=next)+(next=f(0)))';
  expect(await outcomes(formula)).toEqual([0]);
});

describe('a range that reaches its own dependent in some trials', () => {
  const sheet = { A1: [[1], [2], ['=E2*2']] };

  test('is #REF! in those, at the cell of the range', async () => {
    const { valuesOf, outputs } = await run({ ...cells, ...sheet, E2: '=SUM(OFFSET(A1,0,0,C1))' }, { outputs: ['E2'] });
    expect(distinct(valuesOf('E2').filter(Number.isFinite))).toEqual([1, 3]);
    expect(outputs[0].fault).toMatchObject({ error: '#REF!', cell: 'Sheet1!E2' });
  });

  test('is #REF! in those as a spill too', async () => {
    const more = { A3: '=G1*2', G1: '=OFFSET(A1,0,0,C1)' };
    expect(await outcomes('=IFERROR(SUM(G1#),-1)', more)).toEqual([-1, 1, 3]);
  });

  test('does not excuse a cycle that every trial has', async () =>
    expect(
      await problemsOf({ ...cells, E2: '=SUM(OFFSET(A1,0,0,C1))+E3', E3: '=E2' }, { outputs: ['E2'] }),
    ).toMatchObject([{ kind: 'cycle' }]));

  test('nor a cycle among the cells that it reads', async () =>
    expect(
      await problemsOf({ ...cells, A3: '=A4', A4: '=A3', E2: '=SUM(OFFSET(A1,0,0,C1))' }, { outputs: ['E2'] }),
    ).toMatchObject([{ kind: 'cycle' }]));
});

test('a long chain of precedents may lie behind one case', async () => {
  const G1 = Array.from({ length: 3000 }, (_, i) => [i === 2999 ? 0 : `=G${i + 2}+1`]);
  expect(await outcomes('=SUM(OFFSET(A1,0,0,C1))', { G1, A3: '=G1' })).toEqual([1, 3, 3002]);
});
