import fc from 'fast-check';
import { calculate, expectClose, expectPathsAgree } from '../../support/formulas';

const d = (text) => `DATE(${text.split('-').map(Number)})`;
const dated = (formula) => formula.replace(/\d{4}-\d\d-\d\d/g, d);

describe('text', () => {
  test.each([
    ['TEXT(1234.567,"$#,##0.00")', '$1,234.57'],
    ['TEXT("0.285","0.0%")', '28.5%'],
    ['TEXT(60,"yyyy-mm-dd")', '1900-02-29'],
    ['TEXT(-1,"yyyy")', '#VALUE!'],
    ['FIXED(-1234.567,-1)', '-1,230'],
    ['FIXED(1.005,2,TRUE)', '1.01'],
    ['DOLLAR(-1234.567,-2)', '($1,200)'],
    ['NUMBERVALUE("2.500,27",",",".")', 2500.27],
    ['NUMBERVALUE("9%%")', 0.0009],
    ['NUMBERVALUE("1.5,0")', '#VALUE!'],
    ['VALUE("$1,000")', 1000],
    ['VALUE(TRUE)', '#VALUE!'],
    ['CODE(CHAR(128))&CHAR(128)&UNICODE("€")', '128€8364'],
    ['UNICHAR(55296)', '#N/A'],
    ['PROPER("2-way o\'neil")', "2-Way O'Neil"],
    ['UPPER("straße")', 'STRAßE'],
    ['TRIM("  a   b ")', 'a b'],
    ['SEARCH("m?r*n","Profit Margin")', 8],
    ['SEARCH("~*","a*b")', 2],
    ['FIND("m","Margin")', '#VALUE!'],
    ['SUBSTITUTE("1, 2011","1","2",3)', '1, 2012'],
    ['REPLACE("abcdefghijk",6,5,"*")', 'abcde*k'],
    ['REPT("ab",1E9)', '#VALUE!'],
    ['TEXTJOIN({"-","+"},TRUE,"a","","b",3)', 'a-b+3'],
    ['TEXTAFTER("a-b_c",{"-","_"},-1)', 'c'],
    ['TEXTBEFORE("Socrates"," ",,,1)', 'Socrates'],
    [
      'TEXTSPLIT("1,2;3",",",";")',
      [
        ['1', '2'],
        ['3', '#N/A'],
      ],
    ],
    ['ARRAYTOTEXT({1,"a";TRUE,#N/A},1)', '{1,"a";TRUE,#N/A}'],
    ['REGEXREPLACE("a1 b2","([a-z])(\\d)","$2$1",-1)', 'a1 2b'],
    ['REGEXTEST(REPT("a",60)&"!","^(a+)+$")', '#VALUE!'],
    ['REGEXTEST(REPT("a",60),"(a|\\w)*?b")', '#VALUE!'],
    ['REGEXTEST(REPT("a",900),".*.*.*.*.*b")', '#VALUE!'],
    ['REGEXTEST(REPT("a",60),"^(a+)+$")', true],
    ['REGEXTEST(REPT("a",30000),"^\\w{2,}$")', true],
    ['REGEXREPLACE("the the 12,345","(\\w+) \\1|(?<=\\d),(?!x)","$1")', 'the 12345'],
    ['REGEXTEST("A","\\A")', '#VALUE!'],
  ])('%s', (formula, expected) => expectClose(calculate(formula), expected));
});

describe('dates', () => {
  test.each([
    ['DATE(1900,2,29)', 60],
    ['DATE(1900,3,1)', 61],
    ['DATE(108,14,-2)', 39842],
    ['DAY(0)&"/"&MONTH(60)&"/"&DAY(60)', '0/2/29'],
    ['EDATE(2011-01-31,1)', 40602],
    ['EOMONTH(2011-01-01,-3)', 40482],
    ['WEEKDAY(2008-02-14,{1,2,3,14,4})', [[5, 4, 3, 1, '#NUM!']]],
    ['WEEKNUM(2012-03-09,{1,2,21})', [[10, 11, 10]]],
    ['ISOWEEKNUM(2021-01-03)', 53],
    ['DATEDIF(2001-06-01,2002-08-15,{"Y","M","D","YM","YD","MD"})', [[1, 14, 440, 2, 75, 14]]],
    ['DAYS360(2011-02-28,2011-03-31,{0,1})', [[30, 32]]],
    ['YEARFRAC(2012-01-01,2012-07-30,{0,1,3})', [[209 / 360, 211 / 366, 211 / 365]]],
    ['NETWORKDAYS(2012-10-01,2013-03-01,{41235,41247,41295})', 107],
    ['NETWORKDAYS.INTL(2006-02-28,2006-01-31)', -21],
    ['NETWORKDAYS.INTL(2006-01-01,2006-02-01,"0010001",{38719,38733})', 20],
    ['WORKDAY(2008-10-01,151,{39778,39786,39834})', 39938],
    ['WORKDAY.INTL(2012-01-01,90,11)', 41013],
    ['WORKDAY(1,1E15)', '#NUM!'],
    ['DATEVALUE("22-May-2011")+TIMEVALUE("6:00 PM")', 40685.75],
    ['DATEVALUE("40685")', '#VALUE!'],
    ['SECOND(TIME(1,2,3))', 3],
    ['TODAY()>46000', true],
  ])('%s', (formula, expected) => expectClose(calculate(dated(formula)), expected));

  test.each([
    ['DATE(1904,1,1)', 0],
    ['DATE(1903,12,31)', '#NUM!'],
    ['YEAR(0)&WEEKDAY(0)', '19046'],
    ['TEXT(0,"yyyy")&TEXT(1,"[h]")', '190424'],
    ['COUPNCD(2011-01-25,2011-11-15,2)', 40678 - 1462],
  ])('%s in the 1904 system', (formula, expected) =>
    expect(calculate(dated(formula), {}, { date1904: true })).toBe(expected),
  );

  test('NETWORKDAYS counts the days that WORKDAY went on', () => {
    const cases = [
      fc.integer({ min: 2000, max: 2030 }),
      fc.integer({ min: -400, max: 400 }).filter(Boolean),
      fc.constantFrom(1, 4, 11, '"1101101"'),
    ] as const;
    const holds = (start, days, weekend) => {
      const rest = `${weekend},{2003,2004,2010,1999})`;
      expect(
        calculate(`NETWORKDAYS.INTL(${start + Math.sign(days)},WORKDAY.INTL(${start},${days},${rest},${rest}`) ** 2,
      ).toBe(days ** 2);
    };
    fc.assert(fc.property(...cases, holds), { seed: 1, numRuns: 60 });
  });
});

describe('finance', () => {
  // The worked examples of Microsoft's reference, to the digits that it prints.
  test.each([
    ['PMT(0.08/12,10,10000)', '-1037.03'],
    ['PV(0.08/12,240,500)', '-59777.15'],
    ['FV(0.06/12,10,-200,-500,1)', '2581.40'],
    ['NPER(0.01,-100,-1000,10000,1)', '59.6738657'],
    ['RATE(48,-200,8000)*12', '0.0924'],
    ['IPMT(0.1,3,3,8000)', '-292.45'],
    ['PPMT(0.08,10,10,200000)', '-27598.05'],
    ['CUMIPMT(0.09/12,360,125000,13,24,0)', '-11135.23'],
    ['CUMPRINC(0.09/12,360,125000,13,24,0)', '-934.1071234'],
    ['NPV(0.1,-10000,3000,4200,6800)', '1188.44'],
    ['IRR({-70000,12000,15000},-0.1)', '-0.444'],
    ['MIRR({-120000,39000,30000,21000,37000,46000},0.1,0.12)', '0.126094'],
    ['XNPV(0.09,{-10000,2750,4250,3250,2750},{39448,39508,39751,39859,39904})', '2086.65'],
    ['XIRR({-10000,2750,4250,3250,2750},{39448,39508,39751,39859,39904})', '0.3733625'],
    ['FVSCHEDULE(1,{0.09,0.11,0.1})', '1.3309'],
    ['PDURATION(0.025,2000,2200)', '3.86'],
    ['RRI(96,10000,11000)', '0.0009933'],
    ['EFFECT(0.0525,4)', '0.0535427'],
    ['DOLLARDE(1.02,16)', '1.125'],
    ['DB(1000000,100000,6,7,7)', '15845.10'],
    ['DDB(2400,300,10,10)', '22.12'],
    ['VDB(2400,300,120,6,18)', '396.31'],
    ['VDB(2400,300,120,6,18,1.5)', '311.81'],
    ['VDB(2400,300,10,0,0.875,1.5)', '315.00'],
    ['SYD(30000,7500,10,1)', '4090.91'],
    ['AMORLINC(2400,2008-08-19,2008-12-31,300,1,0.15,1)', '360.0'],
    ['AMORDEGRC(2400,2008-08-19,2008-12-31,300,1,0.15,1)', '776.0'],
    ['PRICE(2008-02-15,2017-11-15,0.0575,0.065,100,2,0)', '94.63436'],
    ['YIELD(2008-02-15,2016-11-15,0.0575,95.04287,100,2,0)', '0.065000'],
    ['DURATION(2018-07-01,2048-01-01,0.08,0.09,2,1)', '10.9191453'],
    ['MDURATION(2008-01-01,2016-01-01,0.08,0.09,2,1)', '5.736'],
    ['ODDFPRICE(2008-11-11,2021-03-01,2008-10-15,2009-03-01,0.0785,0.0625,100,2,1)', '113.5977'],
    ['ODDFYIELD(2008-11-11,2021-03-01,2008-10-15,2009-03-01,0.0575,84.5,100,2,0)', '0.0772'],
    ['ODDLPRICE(2008-02-07,2008-06-15,2007-10-15,0.0375,0.0405,100,2,0)', '99.87829'],
    ['ODDLYIELD(2008-04-20,2008-06-15,2007-12-24,0.0375,99.875,100,2,0)', '0.04519'],
    ['COUPDAYBS(2011-01-25,2011-11-15,2,1)', '71.0'],
    ['COUPDAYSNC(2011-01-25,2011-11-15,2,1)', '110.0'],
    ['ACCRINT(39508,39691,39569,0.1,1000,2,0)', '16.666667'],
    ['ACCRINTM(39539,39614,0.1,1000,3)', '20.54794521'],
    ['PRICEDISC(2008-02-16,2008-03-01,0.0525,100,2)', '99.79583'],
    ['YIELDDISC(2008-02-16,2008-03-01,99.795,100,2)', '0.052823'],
    ['INTRATE(2008-02-15,2008-05-15,1000000,1014420,2)', '0.05768'],
    ['RECEIVED(2008-02-15,2008-05-15,1000000,0.0575,2)', '1014584.65'],
    ['PRICEMAT(2008-02-15,2008-04-13,2007-11-11,0.061,0.061,0)', '99.98450'],
    ['YIELDMAT(2008-03-15,2008-11-03,2007-11-08,0.0625,100.0123,0)', '0.060954'],
    ['TBILLEQ(2008-03-31,2008-06-01,0.0914)', '0.094151'],
    ['TBILLPRICE(2008-03-31,2008-06-01,0.09)', '98.45'],
  ])('%s', (formula, printed) => expect(calculate(dated(formula)).toFixed(printed.split('.')[1].length)).toBe(printed));

  test('IRR finds the one rate of any investment, however bad', () => {
    const holds = (rate, years) =>
      expectClose(calculate(`IRR({-1,${'0,'.repeat(years)}${(1 + rate) ** (years + 1)}})`), rate, 0, 1e-9);
    fc.assert(fc.property(fc.double({ min: -0.95, max: 20, noNaN: true }), fc.integer({ min: 1, max: 30 }), holds), {
      seed: 1,
      numRuns: 40,
    });
  });

  test.each(['PV(A1,A2,A3,50,A4)', 'FV(A1,A2,A3,50,A4)', 'PMT(A1,A2,A3,50,A4)', 'NPV(A1,A2:A4,7)', 'SLN(A3,A1,A2)'])(
    '%s agrees on columns',
    (formula) =>
      expectPathsAgree(
        formula,
        {
          A1: [0, 0.05, 1e-9, -1, -3, '5%'],
          A2: [0, 10, 2.5, -2],
          A3: [100, -5, 'a', { error: '#N/A' }, 3, 4],
          A4: [0, 1, true],
        },
        { trials: 80, tolerance: 1e-7 },
      ),
  );
});
