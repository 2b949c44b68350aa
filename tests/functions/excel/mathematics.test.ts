import fc from 'fast-check';
import fromR from '../../data/excelStatistics.json';
import { calculate, expectClose } from '../../support/formulas';

test.each(fromR as any[])('%s agrees with R', (formula, expected) => {
  expectClose([calculate(formula)].flat(2), expected, 1e-11);
});

const cells = {
  ...{ A1: 4, A2: { value: '7' }, A3: true, A5: 10, A6: 4 },
  ...{ B1: 1, B2: 2, B3: '=2*SUBTOTAL(9,B1:B2)', B4: 8, B5: '=1/0', B6: '=COUNTA("a SUBTOTAL(")+4' },
};

// prettier-ignore
test.each([
  ['ROUND(1.005,2)', 1.01], ['ROUND(-2.5,0)', -3], ['ROUND(1250,-2)', 1300], ['ROUND(2.15,1.9)', 2.2],
  ['ROUND(1E300,20)', 1e300], ['ROUND(5,-400)', 0], ['ROUND(0.1,400)', 0.1], ['ROUND(2^52+1,0)', 2 ** 52 + 1],
  ['ROUNDUP(0.1+0.2,1)', 0.3], ['ROUNDUP(-3.14159,1)', -3.2], ['ROUNDDOWN(4.35*100,0)', 435], ['TRUNC(-8.9)', -8],
  ['INT((0.1+0.7)*10)', 8], ['INT(-8.9)', -9], ['EVEN(-1)', -2], ['ODD(0)', 1], ['ODD(2)', 3], ['ODD(-1.1)', -3],
  ['CEILING(-2.5,2)', -2], ['CEILING(-2.5,-2)', -4], ['CEILING(2.5,-2)', '#NUM!'], ['CEILING(3,0)', 0],
  ['FLOOR(3,0)', '#DIV/0!'], ['FLOOR(0,0)', 0], ['FLOOR.MATH(-5.5,2,-1)', -4], ['CEILING.MATH(-5.5,2,-1)', -6],
  ['FLOOR.PRECISE(-3.2,-1)', -4], ['ISO.CEILING(4.3)', 5],
  ['MROUND(10,3)', 9], ['MROUND(6.05,0.1)', 6], ['MROUND(5,-2)', '#NUM!'], ['MROUND(TRUE,1)', '#VALUE!'],
  ['MOD(-3,2)', 1], ['MOD(3,-2)', -1], ['MOD(3,0)', '#DIV/0!'], ['MOD(1E15,3)', '#NUM!'], ['QUOTIENT(-10,3)', -3],
  ['LOG(1000)', 3], ['LOG(8,2)', 3], ['LOG(10,1)', '#DIV/0!'], ['SIGN(-0.1)', -1], ['COT(0)', '#DIV/0!'],
  ['SIN(2^27)', '#NUM!'], ['ACOTH(1)', '#NUM!'], ['ATAN2(0,0)', '#DIV/0!'], ['ATAN2(-1,0)', Math.PI],
  ['DELTA(5,5)', 1], ['GESTEP(-1)', 0], ['FACT(5.9)', 120], ['FACT(171)', '#NUM!'], ['FACTDOUBLE(7)', 105],
  ['COMBIN(8,2)', 28], ['COMBIN(1E15,5E14)', '#NUM!'], ['COMBINA(4,3)', 20], ['PERMUT(100,3)', 970200],
  ['PERMUTATIONA(3,2)', 9], ['GCD(24,"36")', 12], ['LCM(24,36)', 72], ['GCD(A1:A3)', '#VALUE!'],
  ['ROMAN(499,{0,1,2,3,4})', [['CDXCIX', 'LDVLIV', 'XDIX', 'VDIV', 'ID']]], ['ROMAN(4000)', '#VALUE!'],
  ['ARABIC(" -mcmxii")', -1912], ['ARABIC("A")', '#VALUE!'], ['BASE(255,16,4)', '00FF'], ['DECIMAL("zap",36)', 45745],
  ['DECIMAL("12",2)', '#NUM!'], ['SERIESSUM(2,0,1,{1,2,3})', 17], ['PERCENTOF(B1:B2,{4,8})', 0.25],
  ['PRODUCT(A1:A6)', 160], ['PRODUCT(A2:A4)', 0], ['COUNT(A1:A6,"3",TRUE,"a",B5)', 5], ['COUNTA(A1:A6,B5)', 6],
  ['AVERAGEA(A1:A5)', 3.75], ['MINA(A1:A5)', 0], ['VARA(A2:A3)', 0.5], ['STDEV(A1)', '#DIV/0!'], ['KURT(1,2,3)', '#DIV/0!'],
  ['SUMPRODUCT(A1:A3,{1;2;3})', 4], ['SUMPRODUCT({1,2},{1;2})', '#VALUE!'], ['SUMPRODUCT(A1:A6,B1:B6)', '#DIV/0!'],
  ['SUMPRODUCT(A:A,A:A)', 132], ['SUMXMY2({1,"a",3},{2,5,6})', 10], ['SUMX2PY2({1,2},{1})', '#N/A'],
  ['LARGE(A1:A6,{1,2,4})', [[10, 4, '#NUM!']]], ['SMALL({3,1,2},2)', 2], ['MEDIAN(A2:A4)', '#NUM!'],
  ['PERCENTILE.EXC({1,2,3},0.1)', '#NUM!'], ['PERCENTILE.EXC(SEQUENCE(9),0.1)', 1],
  ['PERCENTRANK({13,12,11,8,4,3,2,1,1,1},{2,5,0})', [[0.333, 0.583, '#N/A']]],
  ['PERCENTRANK.EXC({1,2,3,6,6,6,7,8,9},5.43,1)', 0.3],
  ['RANK(4,A1:A6)', 2], ['RANK.AVG(4,A1:A6,1)', 1.5], ['RANK(5,A1:A6)', '#N/A'],
  ['MODE(1,3,2,2,3)', 3], ['MODE(1,2)', '#N/A'], ['MODE.MULT({1,2,2},{3,1})', [[1], [2]]],
  ['FREQUENCY({1,5,6,20},{10,5,5})', [[1], [2], [0], [1]]], ['PROB({0,1,2},{0.2,0.3,0.5},1,2)', 0.8],
  ['CORREL({1,1},{2,3})', '#DIV/0!'], ['TREND({1,2},{1,2,3})', '#REF!'], ['GROWTH({1,0})', '#NUM!'],
  ['INDEX(LINEST({1;3;2;7},{1,2;2,4;3,6;4,8}),1,1)', 0],
  ['MINVERSE({1,2,3;4,5,6;7,8,9})', '#NUM!'], ['MMULT({1,2},{1,2})', '#VALUE!'], ['MUNIT(2)', [[1, 0], [0, 1]]],
  ['SEQUENCE(2,2,10,-1)', [[10, 9], [8, 7]]], ['SEQUENCE(0)', '#CALC!'], ['SEQUENCE(1E6,1E4)', '#VALUE!'],
  ['GAMMA.INV(0,2,3)', 0], ['CHIINV(1,3)', 0], ['BETA.INV(0.5,2,2,3,3)', '#NUM!'], ['BINOM.DIST(5,4,0.5,TRUE)', '#NUM!'],
  ['SUBTOTAL(9,B1:B4,B6)', 16], ['SUBTOTAL({102,4},B1:B4)', [[3, 8]]], ['SUBTOTAL(9,B1:B5)', '#DIV/0!'],
  ['SUBTOTAL(12,B1:B2)', '#VALUE!'], ['AGGREGATE(9,2,B1:B6)', 16], ['AGGREGATE(9,6,B1:B6)', 22],
  ['AGGREGATE(9,4,B1:B6)', '#DIV/0!'], ['AGGREGATE(15,6,B1:B4/(B1:B4>1),2)', 6], ['AGGREGATE(14,6,B1:B4)', '#VALUE!'],
])('%s is %j', (formula: any, expected) => {
  expect(calculate(formula, cells)).toEqual(expected);
});

test('rounding agrees with the same sum done in whole numbers', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 1e12 }), fc.integer({ min: 0, max: 8 }), (fives, digits) => {
      const units = fives * 5;
      const x = `${units}E-${digits + 1}`;
      const expected = [Math.floor((units + 5) / 10), Math.ceil(units / 10), -Math.floor(units / 10)];
      const found = [`ROUND(${x}`, `ROUNDUP(${x}`, `TRUNC(-${x}`].map((start) => calculate(`${start},${digits})`));
      expect(found).toEqual(expected.map((n) => Number(`${n}E-${digits}`)));
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('every form of every Roman numeral reads back', () => {
  expect(calculate('SUM(--(ARABIC(ROMAN(SEQUENCE(3999),{0,1,2,3,4}))=SEQUENCE(3999)))')).toBe(5 * 3999);
});
