import { simulate } from '../../src/engine/run/simulate';
import { columnOf, formatPosition, rowOf } from '../../src/workbook/address';
import { cellAt } from '../../src/workbook/snapshot';
import { book, plain } from '../support/books';
import { expectClose } from '../support/formulas';
import { recalculatedByLibreOffice } from './libreOffice';

const DRAW = 'RAND()';
const TRIALS = [1, 2, 3, 4, 5, 6];

/** Rows from `first` on; `#` in a formula is its own row, and `@` the one above. */
const rows = (first, count, formulas) =>
  Array.from({ length: count }, (_, i) =>
    formulas.map((formula) => `=${formula.replaceAll('#', first + i).replaceAll('@', first + i - 1)}`),
  );

const MODELS = {
  Tower: {
    J1: [
      [0, 0],
      [0.1, 2],
      [0.3, 4],
      [0.6, 7],
      [0.9, 10],
    ],
    A1: [[`=${DRAW}`, '=VLOOKUP(A1,J1:K5,2)', 0, 0]],
    A2: rows(2, 10, [
      DRAW,
      'IF(ROW()-1<=$B$1,LOGINV(A#,3.5,0.8),"")',
      'IF(ISNUMBER(B#),MIN(30,MAX(0,B#-20)),0)',
      'MIN(C#,60-SUM(D$1:D@))',
    ]),
    F1: rows(1, 1, [
      'SUM(B2:B11)-SUM(D2:D11)',
      'COUNTIF(B2:B11,">50")+COUNT(B2:B11)/100',
      'IFERROR(LARGE(B2:B11,2),0)',
    ]),
    F2: rows(2, 1, ['SUMIF(C2:C11,">0",B2:B11)', 'IF(B1>0,SUM(OFFSET(D2,0,0,B1)),0)', 'IFERROR(AVERAGE(B2:B11),-1)']),
  },
  Surplus: {
    A1: [[0, 0, 0.04, 40]],
    A2: rows(2, 12, [
      DRAW,
      'NORMINV(A#,100,25)',
      'MAX(0,C@+0.3*(0.04-C@)+0.02*NORMSINV(1-A#))',
      'IF(D@<0,D@,ROUND(D@*(1+C#)+98-B#,2))',
      'IF(AND(D#<0,D@>=0),"ruin","")',
    ]),
    G1: rows(1, 1, [
      'IFERROR(MATCH("ruin",E2:E13,0),0)',
      'NPV(0.05,B2:B13)',
      'STDEV(D2:D13)',
      'SUMPRODUCT((D2:D13<30)*B2:B13)',
    ]),
    G2: rows(2, 1, [
      'INDEX(D2:D13,MATCH(MAX(B2:B13),B2:B13,0))',
      'PERCENTILE(B2:B13,0.9)',
      'CORREL(B2:B13,C2:C13)',
      'PMT(C13+0.01,10,-D13)',
    ]),
  },
  Portfolio: {
    K1: [
      ['Motor', 'Marine', 'Fire'],
      [0, 0.5, 0.7],
      [10, 40, 25],
    ],
    A1: rows(1, 8, [
      DRAW,
      DRAW,
      'LOOKUP(A#,$K$2:$M$2,$K$1:$M$1)',
      'GAMMAINV(B#,2,HLOOKUP(C#,$K$1:$M$3,3,FALSE))',
      'RANK(D#,$D$1:$D$8)',
      'LEFT(C#,2)&"-"&TEXT(D#,"0.0")',
    ]),
    H1: rows(1, 3, [
      'SUMIFS($D$1:$D$8,$C$1:$C$8,INDEX($K$1:$M$1,#),$E$1:$E$8,"<="&1+#*2)',
      'COUNTIF($D$1:$D$8,">"&H#+1)',
      'VLOOKUP(#,$E$1:$F$8,2,FALSE)',
    ]),
    H5: rows(5, 1, [
      'COUNTIF(C1:C8,"M*")',
      'AVERAGEIF(C1:C8,"Fire",D1:D8)',
      'CHOOSE(1+MOD(E1,3),SUM(D1:D4),MEDIAN(D1:D8),"none")',
    ]),
  },
  Reserves: {
    A1: [[100, 150, 175], [110, 168], [125]],
    E1: rows(1, 3, [
      DRAW,
      'SUM(A#:INDEX(A#:C#,1+INT(E#*3)))',
      'EDATE(DATE(2020,1,31),INT(E#*40))',
      'YEARFRAC(DATE(2020,1,1),G#,3)',
      'F#*1.03^-H#',
    ]),
    C2: '=B2*(1+(C1/B1-1)*BETAINV(E1,4,4)*2)',
    B3: [['=A3*SUM(B1:B2)/SUM(A1:A2)*EXP(0.1*NORMSINV(E2))', '=CEILING(B3*SUM(C1:C2)/SUM(B1:B2),5)']],
    A5: rows(5, 1, [
      'SUM(C1:C3)-C1-B2-A3',
      'SLOPE(C1:C3,A1:A3)',
      'CRITBINOM(20,0.3,E3)',
      'IF(OR(A5>120,NOT(C5<7)),"high",WEEKDAY(G1))',
    ]),
  },
};

const shownIn = new Map();
let recalculated;

beforeAll(async () => {
  const plans = [];
  for (const model of Object.keys(MODELS)) {
    const snapshot = book(MODELS[model]);
    const simulation = await simulate(snapshot, { trials: TRIALS.length });
    for (const trial of TRIALS) {
      const shown = new Map(
        simulation.trial(trial).map(({ address, shown }) => [formatPosition(address), { address, shown }]),
      );
      const cells = [...snapshot.sheets[0].cells].map(([key, { value, formula }]) => {
        const position = { row: rowOf(key), column: columnOf(key) };
        return formula === DRAW
          ? { ...position, value: shown.get(formatPosition(position)).shown }
          : { ...position, value, formula };
      });
      plans.push({ name: `${model} ${trial}`, cells });
      shownIn.set(`${model} ${trial}`, shown);
    }
  }
  recalculated = recalculatedByLibreOffice(plans);
});

describe.each(Object.keys(MODELS))('%s', (model) => {
  test.each(TRIALS)("agrees in every cell with LibreOffice's recalculation of trial %d", (trial) => {
    const sheet = `${model} ${trial}`;
    const cells = [...shownIn.get(sheet)];
    expect(cells.length).toBeGreaterThan(20);
    expectClose(
      cells.map(([cell, { shown }]) => [cell, plain(shown)]),
      cells.map(([cell, { address }]) => [cell, plain(cellAt(recalculated, { ...address, sheet }).value)]),
      1e-9,
    );
  });
});
